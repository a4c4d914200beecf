//! Distances that are listed or are a network's shortest paths, and what becomes of the pairs that have none.

use super::draft::Draft;
use super::{goal, reach};
use crate::import::preview::{Answer, Fault};
use crate::import::reading::{Read, Reading};
use crate::import::text::{counted, listed};
use crate::model::{Demand, DistanceTable, Network, Objective, Service};

const KEY: &str = "missing-distance";

pub fn along(reading: &mut Reading, network: Network, demand: Demand) -> Read<DistanceTable> {
    let items = network.origins.len();
    Ok(DistanceTable::along(network, demand, &mut |done| reading.advance(done, items))?)
}

/// The shortest paths of a network whose nodes are the items and the targets.
pub fn of_network(reading: &mut Reading, network: Network, weights: Option<Vec<f64>>) -> Read<DistanceTable> {
    let name = goal::name_for_distances(reading);
    // A few edges in a row make a likely radius.
    let service = goal::of_distances(reading, name, network.edges.iter().map(|edge| 4.0 * edge.2))?;
    reading.preview.goal = goal::in_words(reading, service, goal::OWN_UNITS) + " Distances are shortest paths.";
    let weights = weights.unwrap_or_else(|| vec![1.0; network.nodes]);
    along(reading, network, Demand::new(weights, service))
}

/// The total of a median depends on what a target is charged that nothing reaches, so only the user can say.
pub fn ask_if_apart(reading: &Reading, table: &DistanceTable) -> Read<()> {
    let is_total = table.demand.service == Service::Median && !goal::is_center(reading);
    if !is_total || table.missing_pairs == 0 || reading.given(KEY).is_some() {
        return Ok(());
    }
    let far = table.far().to_string();
    let answer = Answer::new(format!("As {far}, ten times the longest path"), &[(KEY, &far)]);
    let pairs = table.missing_pairs;
    let question = format!("{pairs} pairs have no path. How far does a node count that no chosen one reaches?");
    Err(Fault::question(KEY, question, vec![answer]).see(KEY))
}

pub fn pose(
    reading: &mut Reading,
    mut table: DistanceTable,
    (items, targets): (Vec<String>, Vec<String>),
) -> Read<Draft> {
    match table.demand.service {
        Service::Within { .. } => {
            reach::warn(reading, table.pairs.serves.iter().map(Vec::len).max().unwrap_or(0), targets.len());
        }
        Service::Median if table.missing_pairs > 0 && goal::is_center(reading) => refuse_unreached(&table, &targets)?,
        Service::Median if table.missing_pairs > 0 => table = charge_unreached(reading, table)?,
        _ => {}
    }
    Ok(Draft::new(Objective::Distances(table), items, Some(targets)))
}

fn charge_unreached(reading: &mut Reading, table: DistanceTable) -> Read<DistanceTable> {
    let (longest, missing) = (table.longest, table.missing_pairs);
    let far = reading.number(KEY, Some(table.far()))?.filter(|&far| far >= longest);
    let far = far.ok_or_else(|| Fault::of_option(KEY, format!("must be at least the longest distance, {longest}")))?;
    let all = missing + table.pair_count() as u64;
    let text = format!(
        "{missing} of {all} pairs have no distance; a target that no chosen item reaches counts as {far} away."
    );
    // A table shows its gaps to its owner, and a network does not.
    if table.network.is_some() {
        reading.caveat(text)
    } else {
        reading.assume(KEY, text)
    }
    Ok(table.with_missing_distance(far)?)
}

fn refuse_unreached(table: &DistanceTable, targets: &[String]) -> Read<()> {
    let mut is_reached = vec![false; targets.len()];
    table.pairs.serves.iter().flatten().for_each(|&target| is_reached[target as usize] = true);
    let lost: Vec<_> = targets.iter().zip(is_reached).filter(|pair| !pair.1).map(|pair| pair.0).collect();
    if lost.is_empty() {
        return Ok(());
    }
    let (count, names) = (counted(lost.len(), "target"), listed(&lost));
    Err(Fault::of_option(
        "objective",
        format!("p-center needs a way to every target, and none leads to {count}: {names}"),
    ))
}
