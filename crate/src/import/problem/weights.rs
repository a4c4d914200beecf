//! Targets' weights, from a table that may have several rows for each.

use super::values::Values;
use crate::import::headers::Role;
use crate::import::preview::{Answer, Fault};
use crate::import::reading::{Read, Reading};
use crate::import::roles::evidence::Spread;
use crate::import::table::{Cells, Row, Table};
use crate::import::text::counted;

/// A target's rows may each repeat its weight, or each add to it.
#[derive(Default)]
pub struct Weights {
    targets: Vec<Tally>,
    first_difference: Option<Fault>,
    blanks: usize,
}

#[derive(Default, Clone, Copy)]
struct Tally {
    sum: f64,
    largest: f64,
    line: usize,
    rows: u32,
    differs: bool,
}

impl Weights {
    pub fn add(&mut self, cells: &Cells, row: &Row, column: usize, target: usize, weight: Option<f64>) {
        self.targets.resize(self.targets.len().max(target + 1), Tally::default());
        if self.targets[target].line == 0 {
            self.targets[target].line = row.line;
        }
        let Some(weight) = weight else { return self.blanks += 1 };
        let tally = &mut self.targets[target];
        if tally.rows > 0 && weight != tally.largest {
            tally.differs = true;
            let cause =
                "differs from the weight on an earlier row of this target; mend it, or say how repeated weights count";
            self.first_difference.get_or_insert_with(|| cells.fault(row, column, cause).see("weights"));
        }
        (tally.sum, tally.largest, tally.rows) = (tally.sum + weight, tally.largest.max(weight), tally.rows + 1);
    }

    /// Beside a distance or a benefit, a weight can only be the target's own.
    pub fn finish(
        self,
        reading: &mut Reading,
        table: &Table,
        column: usize,
        targets: &[String],
        must_repeat: bool,
    ) -> Read<Vec<f64>> {
        let repeated = self.targets.iter().filter(|tally| tally.rows > 1).count();
        let differing = self.targets.iter().filter(|tally| tally.differs).count();
        let default =
            if must_repeat || Spread::of_counts(repeated, differing) != Spread::Varies { "once" } else { "sum" };
        let choices =
            [("once", "Each row repeats the weight"), ("sum", "Add them up"), ("largest", "Take the largest")];
        let rule = reading.choice("weights", &choices, default)?;
        match (rule, self.first_difference) {
            ("once", Some(fault)) => {
                let answers =
                    choices[1..].iter().map(|&(rule, label)| Answer::new(label, &[("weights", rule)])).collect();
                return Err(Fault { answers, ..fault });
            }
            ("once", None) if repeated > 0 => {
                reading.assume("weights", "A target's rows all give one weight, which counts once.")
            }
            ("sum", _) => reading.assume("weights", "A target's rows give different weights, so it weighs their sum."),
            _ => {}
        }
        if self.blanks > 0 {
            reading.note(format!(
                "There is no weight on {}, so it must come from the target's other rows.",
                counted(self.blanks, "row")
            ));
        }
        let weight = |tally: &Tally| (tally.rows > 0).then_some(if rule == "sum" { tally.sum } else { tally.largest });
        let entries = self.targets.iter().map(|tally| (tally.line, weight(tally))).collect();
        Values::new(column, entries).complete(table, targets, Role::Weight)
    }
}
