//! Chooses the items without a fraction that the next steps may use.

use crate::random::Random;

/// Those that the last steps had, and the others, each with its rank.
#[derive(Default)]
pub(super) struct Applicants {
    known: Vec<(f64, usize)>,
    new: Vec<(f64, usize)>,
}

impl Applicants {
    /// `closeness` is above 0 for an item that may soon matter. New items get in by chance, the closer the likelier: the
    /// very best would all be neighbours.
    pub(super) fn add(&mut self, item: usize, closeness: f64, is_known: bool, random: &mut Random) {
        if is_known {
            self.known.push((closeness, item));
        } else {
            self.new.push((closeness * if closeness > 0.0 { random.unit() } else { 1.0 }, item));
        }
    }

    /// The best so many of each kind. Without the known ones, the levels would drift back to where those were wanted.
    pub(super) fn admit(mut self, most_known: usize, most_new: usize) -> impl Iterator<Item = usize> {
        for (list, most) in [(&mut self.known, most_known), (&mut self.new, most_new)] {
            if list.len() > most {
                list.select_nth_unstable_by(most, |a, b| b.0.total_cmp(&a.0));
                list.truncate(most);
            }
        }
        self.known.into_iter().chain(self.new).map(|(_, item)| item)
    }
}
