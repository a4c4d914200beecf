//! A cell for each item and target, and the objectives that such cells can have.

use super::draft::Draft;
use super::extras::Extras;
use super::goal::{COVERAGE, FACILITY, Goal, INFLUENCE};
use super::graph::{self, Direction, Graph};
use super::links::Links;
use super::values::ItemFacts;
use crate::import::preview::Fault;
use crate::import::reading::{Read, Reading};
use crate::model::OwnColumn;

/// The cells, by item and target, and what stands in the margins.
pub struct Grid {
    pub links: Links,
    pub items: Vec<String>,
    pub targets: Vec<String>,
    pub weights: Option<Vec<f64>>,
    pub facts: ItemFacts,
    pub columns: Vec<OwnColumn>,
}

/// Whether the rows are the items.
pub fn choose_axis(reading: &mut Reading, default: bool) -> Read<bool> {
    let axes = [("columns", "Columns"), ("rows", "Rows")];
    let rows_are_items = reading.choice("items-are", &axes, axes[usize::from(default)].0)? == "rows";
    let (items, targets) = if rows_are_items { ("row", "column") } else { ("column", "row") };
    reading.assume("items-are", format!("Each {items} is an item, and each {targets} a target."));
    Ok(rows_are_items)
}

/// Whether the options are those of distances.
pub fn wants_distances(reading: &Reading) -> bool {
    match reading.given("objective") {
        _ if reading.names_distances() => true,
        Some("influence") => false,
        _ => !graph::is_wanted(reading) && reading.given("radius").is_some(),
    }
}

pub fn pose(reading: &mut Reading, grid: Grid, is_in_distances: bool, extras: &mut Extras) -> Read<Draft> {
    if graph::is_wanted(reading) {
        return as_network(reading, grid, extras);
    }
    let goal = if is_in_distances { None } else { Some(goal_of_cells(reading, &grid)?) };
    let (weights, names) = (extras.weights(reading, &grid.targets, grid.weights)?, (grid.items, grid.targets));
    let draft = match goal {
        Some(goal) => grid.links.pose(reading, goal, names, weights),
        None => grid.links.pose_distances(reading, names, weights),
    };
    Ok(Draft { facts: grid.facts, columns: grid.columns, ..draft? })
}

fn goal_of_cells(reading: &mut Reading, grid: &Grid) -> Read<Goal> {
    let is_bits = grid.links.numbers().all(|number| number == 1.0);
    let largest = grid.links.numbers().fold(0.0, f64::max);
    let is_sparse = 2 * (grid.links.numbers().count() as u64) < grid.items.len() as u64 * grid.targets.len() as u64;
    let (default, why) = if is_bits {
        (COVERAGE.0, "Every cell is 0 or 1, so this is coverage.")
    } else if largest <= 1.0 && is_sparse && grid.weights.is_none() {
        (INFLUENCE.0, "Most cells are 0 and none is above 1, so they are probabilities of influence.")
    } else {
        (FACILITY.0, "The cells are benefits, of which each target gets the best.")
    };
    let mut choices = vec![COVERAGE, FACILITY, INFLUENCE];
    if grid.items.len() == grid.targets.len() {
        choices.extend(graph::OBJECTIVES);
    }
    let name = reading.choice("objective", &choices, default)?;
    reading.assume("objective", why);
    if name == COVERAGE.0 && !is_bits {
        reading.note("An item covers a target wherever their cell is above 0.");
    }
    if name == INFLUENCE.0 && largest > 1.0 {
        return Err(Fault::of_option(
            "objective",
            format!("influence needs probabilities, but a cell holds {largest}"),
        ));
    }
    Ok(if name == COVERAGE.0 {
        Goal::Cover
    } else if name == INFLUENCE.0 {
        Goal::Influence
    } else {
        Goal::Benefit
    })
}

/// A square matrix, as edges from items to targets.
fn as_network(reading: &mut Reading, grid: Grid, extras: &mut Extras) -> Read<Draft> {
    let is_numbered = |names: &[String]| names.iter().zip(1usize..).all(|(name, number)| *name == number.to_string());
    let is_square = grid.items.len() == grid.targets.len();
    if !is_square || !(grid.items == grid.targets || is_numbered(&grid.items) || is_numbered(&grid.targets)) {
        return Err(Fault::of_option(
            "objective",
            "a network's matrix has the same nodes, in the same order, both ways",
        ));
    }
    let has_numbers = grid.links.numbers().any(|number| number != 1.0);
    let nodes = if is_numbered(&grid.items) { grid.targets } else { grid.items };
    let mut draft =
        Graph { nodes, edges: grid.links, has_numbers, direction: Direction::Unstated, weights: grid.weights }
            .pose(reading, extras)?;
    draft.facts = grid.facts.or(draft.facts);
    Ok(draft)
}
