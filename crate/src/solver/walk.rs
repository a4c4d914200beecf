//! Changes to the current set that are charged for, and pause.

use super::partial::Partial;
use super::run::Run;

/// Adds an item that fits.
pub(super) async fn add(run: &mut Run, set: &mut Partial, item: usize) {
    set.add(item);
    run.spend(20 + 2 * set.oracle.work_per_gain()).await;
}

/// Removes the items past the first `length`.
pub(super) async fn back_to(run: &mut Run, set: &mut Partial, length: usize) {
    while set.items.len() > length {
        set.undo();
        run.spend(10 + set.oracle.work_per_gain()).await;
    }
}

/// Makes the set its first `base` items and then `items`, keeping what is already in place.
pub(super) async fn move_to(run: &mut Run, set: &mut Partial, base: usize, items: &[usize]) {
    let shared = set.items[base..].iter().zip(items).take_while(|(old, new)| old == new).count();
    run.charge(shared as u64);
    back_to(run, set, base + shared).await;
    for &item in &items[shared..] {
        add(run, set, item).await;
    }
}
