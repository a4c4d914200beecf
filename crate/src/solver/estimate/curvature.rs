//! The total curvature κ = 1 − min g(v | all others) / g(v), which u_app uses where costs are equal.

use crate::bound::knapsack::Piece;
use crate::solver::partial::Partial;
use crate::solver::run::Run;

/// The curvature on top of the set, of pieces with their gains there.
pub(super) async fn curvature(run: &mut Run, set: &mut Partial, pieces: &[Piece]) -> f64 {
    let pieces = &pieces[..pieces.iter().take_while(|piece| piece.gain > 0.0).count()];
    // Leaving each out in turn takes n log n additions by halving. An entry is a span to leave out, a span to add
    // first, and how many additions to keep before that. The oracle is used alone, since these sets do not fit.
    let mut pending = vec![(0..pieces.len(), 0..0, 0)];
    let (mut added, mut least) = (0, 1.0f64);
    while let Some((out, other, kept)) = pending.pop().filter(|_| least > 0.0) {
        (kept..added).for_each(|_| set.oracle.undo());
        added = kept + other.len();
        for piece in &pieces[other] {
            set.oracle.add(piece.item);
            run.spend(20 + 3 * set.oracle.work_per_gain()).await;
        }
        if let [piece] = pieces[out.clone()] {
            least = least.min(run.gain(set, piece.item) / piece.gain);
        } else if !out.is_empty() {
            let middle = out.start + out.len() / 2;
            pending.push((middle..out.end, out.start..middle, added));
            pending.push((out.start..middle, middle..out.end, added));
        }
    }
    (0..added).for_each(|_| set.oracle.undo());
    1.0 - least.max(0.0)
}
