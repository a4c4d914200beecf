//! Networks, as a dominating set, an independent cascade, a cut, or distances along their edges.

use super::distances;
use super::draft::{Draft, saturated};
use super::extras::Extras;
use super::goal::{self, CENTER, DECAY, Goal, MEDIAN, WITHIN};
use super::links::Links;
use crate::import::preview::{Answer, Fault};
use crate::import::reading::{Read, Reading};
use crate::import::text::counted;
use crate::model::{Decimal, Network, Objective, Picture};

pub const OBJECTIVES: [(&str, &str); 3] = [
    ("dominating-set", "Dominating set: the nodes chosen or next to one"),
    ("cascade", "Cascade: the expected spread along edges"),
    ("cut", "Cut: the edges between the chosen and the rest"),
];
const MOST_EDGES_DRAWN: usize = 20_000;

/// What the file says of its edges.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Unstated,
    /// A comment says that they go both ways.
    Undirected,
    /// The format says so, and lists one of the two. No option can make such an edge go one way.
    Symmetric,
    Directed,
}

pub struct Graph {
    pub nodes: Vec<String>,
    pub edges: Links,
    /// Whether the numbers on the edges come from the file.
    pub has_numbers: bool,
    pub direction: Direction,
    /// The nodes' weights, from a matrix's margin.
    pub weights: Option<Vec<f64>>,
}

/// Whether the numbers on a network's edges are asked to be lengths.
pub fn has_lengths(reading: &Reading) -> bool {
    let takes_radius = matches!(reading.given("objective"), None | Some("coverage" | "facility"));
    reading.names_distances() || (takes_radius && reading.is_set("radius"))
}

pub fn objective(reading: &mut Reading) -> Read<&'static str> {
    let wanted = match reading.given("objective") {
        _ if has_lengths(reading) => goal::name_for_distances(reading),
        None | Some("coverage") => OBJECTIVES[0].0,
        Some(name) => name,
    };
    let name = reading.choose("objective", &[&OBJECTIVES[..], &[WITHIN, DECAY, MEDIAN, CENTER]].concat(), wanted)?;
    if reading.given("objective") == Some(WITHIN.0) {
        reading.typed("radius", None);
    }
    Ok(name)
}

/// Whether the options are those of a network.
pub fn is_wanted(reading: &Reading) -> bool {
    OBJECTIVES.iter().any(|known| reading.given("objective") == Some(known.0)) || reading.given("direction").is_some()
}

/// `other` is the kind that the file has if it is no network.
pub fn ask_if_network(file: &str, other: &str) -> Fault {
    let answers = vec![
        Answer::new("Nodes of one network", &[("kind", "network")]),
        Answer::new("Items and targets, which are different things", &[("kind", other)]),
    ];
    let question =
        "The same names stand on both sides. Are they the nodes of one network, or items and the targets they serve?";
    Fault::question(file, question, answers)
}

impl Graph {
    pub fn pose(self, reading: &mut Reading, extras: &mut Extras) -> Read<Draft> {
        let objective = objective(reading)?;
        let (count, has_lengths) = (self.nodes.len(), has_lengths(reading));
        let directions = [("undirected", "Go both ways"), ("directed", "Go from start to end")];
        let goes_one_way =
            self.direction == Direction::Directed || (self.direction == Direction::Unstated && objective == "cascade");
        let default = directions[usize::from(goes_one_way)].0;
        let is_directed = objective != "cut" && reading.choice("direction", &directions, default)? == "directed";
        if objective != "cut" {
            reading.assume(
                "direction",
                if is_directed { "Edges go one way, from start to end." } else { "Edges go both ways." },
            );
        }
        if is_directed && self.direction == Direction::Symmetric {
            reading.note("The file is symmetric, so each edge is there in both directions.");
        }
        let is_directed = is_directed && self.direction != Direction::Symmetric;
        if self.has_numbers && objective == OBJECTIVES[0].0 {
            reading.note("The numbers on the edges play no part in a dominating set.");
        }
        let (mut arcs, loops) = (Links::default(), self.edges.pairs().filter(|edge| edge.0 == edge.1).count());
        for (from, to, number) in self.edges.pairs().filter(|edge| edge.0 != edge.1) {
            arcs.push("network", from, to, number)?;
            if !is_directed {
                arcs.push("network", to, from, number)?;
            }
        }
        drop(self.edges);
        let repeats =
            arcs.merge_repeats(if has_lengths { f64::min } else { f64::max }) / if is_directed { 1 } else { 2 };
        if repeats > 0 {
            let rule = if has_lengths { ", at its shortest" } else { ", at its largest" };
            let rule = if self.has_numbers && objective != OBJECTIVES[0].0 { rule } else { "" };
            reading.note(format!("An edge that is listed again counts once{rule}: {}.", counted(repeats, "repeat")));
        }
        if loops > 0 {
            reading.note(format!("An edge from a node to itself adds nothing: {}.", counted(loops, "loop")));
        }
        let drawn = arcs.pairs().filter(|arc| is_directed || arc.0 < arc.1).map(|arc| (arc.0 as u32, arc.1 as u32));
        let drawn: Vec<_> = drawn.take(MOST_EDGES_DRAWN + 1).collect();
        if self.weights.is_some() && objective != OBJECTIVES[0].0 && !has_lengths {
            reading.note("This objective has no weights for nodes, so the file's are not used.");
        }
        let mut draft = match objective {
            _ if has_lengths => {
                if !self.has_numbers {
                    reading.note("The edges have no lengths, so each is 1 long.");
                }
                let edges = arcs.pairs().filter(|arc| is_directed || arc.0 < arc.1);
                let edges = edges.map(|(from, to, length)| (from as u32, to as u32, length)).collect();
                let weights = extras.weights(reading, &self.nodes, self.weights)?;
                let table = distances::of_network(reading, Network::new(count, edges, is_directed), weights)?;
                distances::ask_if_apart(reading, &table)?;
                distances::pose(reading, table, (self.nodes.clone(), self.nodes))?
            }
            "cascade" => cascade(reading, self.nodes, &arcs, self.has_numbers)?,
            "cut" => {
                let edges = arcs.pairs().filter(|arc| arc.0 < arc.1);
                let edges = edges.map(|(from, to, weight)| (from as u32, to as u32, weight)).collect();
                reading.preview.goal = "Maximize the weight of the edges between the chosen nodes and the rest.".into();
                Draft::new(Objective::SparseCut { nodes: count, edges }, self.nodes, None)
            }
            _ => dominating_set(reading, self.nodes, arcs, self.weights, extras)?,
        };
        draft.instance.picture =
            (drawn.len() <= MOST_EDGES_DRAWN).then_some(Picture::Network { directed: is_directed, edges: drawn });
        Ok(draft)
    }
}

fn dominating_set(
    reading: &mut Reading,
    nodes: Vec<String>,
    mut arcs: Links,
    own: Option<Vec<f64>>,
    extras: &mut Extras,
) -> Read<Draft> {
    let costs = costs(reading, &arcs, nodes.len(), "unit")?;
    (0..nodes.len()).try_for_each(|node| arcs.push("network", node, node, 1.0))?;
    arcs.renumber(&|_| 1.0);
    let weights = extras.weights(reading, &nodes, own)?;
    let measure = if weights.is_some() { "weight" } else { "number" };
    let mut draft = arcs.pose(reading, Goal::Cover, (nodes.clone(), nodes), weights)?;
    reading.preview.goal = format!("Maximize the {measure} of nodes that are chosen or one edge from a chosen node.");
    draft.facts.costs = costs;
    Ok(draft)
}

fn cascade(reading: &mut Reading, nodes: Vec<String>, arcs: &Links, has_numbers: bool) -> Read<Draft> {
    let constant = reading.number("probability", None)?;
    let mut in_degrees = vec![0u32; nodes.len()];
    arcs.pairs().for_each(|(_, to, _)| in_degrees[to] += 1);
    let has_own = has_numbers && arcs.numbers().all(|number| number <= 1.0);
    if constant.is_some_and(|chance| chance > 1.0) {
        return Err(Fault::of_option("probability", "must be from 0 to 1"));
    }
    let rule = if has_own { "is its number in the file" } else { "is 1 / the in-degree of its end" };
    reading.assume("probability", format!("An edge's probability {rule}."));
    let chance = |to: usize, own: f64| constant.unwrap_or(if has_own { own } else { 1.0 / f64::from(in_degrees[to]) });
    let edges = arcs.pairs().map(|(from, to, own)| (from as u32, to as u32, chance(to, own))).collect();
    let samples = saturated(reading.count("samples", Some(200))?.unwrap_or(0));
    let seed = reading.count("seed", Some(1))?.unwrap_or(1);
    reading.preview.goal =
        format!("Maximize the mean number of nodes that the chosen ones activate, over {samples} sampled graphs.");
    let costs = costs(reading, arcs, nodes.len(), "degree")?;
    let mut draft = Draft::new(Objective::Cascade { nodes: nodes.len(), edges, samples, seed }, nodes, None);
    draft.facts.costs = costs;
    Ok(draft)
}

/// `None` if every node costs 1, or a second table says what.
fn costs(reading: &mut Reading, arcs: &Links, nodes: usize, default: &'static str) -> Read<Option<Vec<Decimal>>> {
    let rules = [("unit", "1 for every node"), ("degree", "The node's out-degree")];
    if reading.is_offered("cost-column") || reading.choice("costs", &rules, default)? == "unit" {
        return Ok(None);
    }
    reading.assume("costs", "A node costs its out-degree, and at least 1.");
    let mut degrees = vec![0u64; nodes];
    arcs.pairs().for_each(|(from, ..)| degrees[from] += 1);
    Ok(Some(degrees.into_iter().map(|degree| degree.max(1).into()).collect()))
}
