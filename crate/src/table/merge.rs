//! Coverage targets that the same items cover are one target.

use crate::objective::structure::{Row, RowBuffer, Rows};
use crate::work::Meter;

/// Targets that no item so far tells apart.
#[derive(Clone, Copy)]
struct Class {
    size: u32,
    /// The last item to cover some of them, and the class that those have moved to.
    split_by: usize,
    part: u32,
}

/// Moves the weight of each target to the first that is like it.
pub(crate) async fn merge_equal_targets(meter: &mut dyn Meter, rows: &dyn Rows, items: &[usize], weights: &mut [f64]) {
    const EMPTY: Class = Class { size: 0, split_by: usize::MAX, part: 0 };
    let mut classes = vec![Class { size: weights.len() as u32, ..EMPTY }];
    let (mut class_of, mut unused) = (vec![0u32; weights.len()], Vec::new());
    let mut buffer = RowBuffer::default();
    for &item in items {
        let Row::Listed { targets, .. } = rows.row(item, &mut buffer) else { continue };
        for &target in targets {
            let old = class_of[target as usize] as usize;
            if classes[old].split_by != item {
                if classes[old].size == 1 {
                    continue;
                }
                let part = unused.pop().unwrap_or_else(|| {
                    classes.push(EMPTY);
                    classes.len() as u32 - 1
                });
                classes[part as usize] = EMPTY;
                (classes[old].split_by, classes[old].part) = (item, part);
            }
            let part = classes[old].part;
            class_of[target as usize] = part;
            classes[part as usize].size += 1;
            classes[old].size -= 1;
            if classes[old].size == 0 {
                unused.push(old as u32);
            }
        }
        meter.spend(rows.work(targets.len()) + 2 * targets.len() as u64).await;
    }
    let mut firsts = vec![u32::MAX; classes.len()];
    for (target, &class) in class_of.iter().enumerate() {
        let first = &mut firsts[class as usize];
        *first = (*first).min(target as u32);
        let weight = std::mem::take(&mut weights[target]);
        weights[*first as usize] += weight;
    }
    meter.spend(4 * weights.len() as u64).await;
}
