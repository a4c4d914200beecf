//! Networks, as a dominating set, an independent cascade or a cut.

use super::matrix::Grid;
use crate::import::Fault;
use crate::import::draft::{Draft, saturated};
use crate::import::extras::Extras;
use crate::import::labels::Labels;
use crate::import::links::{Goal, Links};
use crate::import::reading::{Read, Reading, counted};
use crate::import::table::{Role, Table};
use crate::model::{Decimal, Objective, Picture, limits};

pub(super) const OBJECTIVES: [(&str, &str); 3] = [
    ("dominating-set", "Dominating set: the nodes chosen or next to one"),
    ("cascade", "Cascade: the expected spread along edges"),
    ("cut", "Cut: the edges between the chosen and the rest"),
];
const MOST_EDGES_DRAWN: usize = 20_000;

pub(super) struct Graph {
    pub nodes: Vec<String>,
    pub edges: Links,
    /// Whether the numbers on the edges come from the file.
    pub has_numbers: bool,
    /// Whether the file says that edges go both ways.
    pub is_symmetric: bool,
    /// The nodes' weights, from a matrix's margin.
    pub weights: Option<Vec<f64>>,
}

pub(super) fn objective(reading: &mut Reading) -> Read<&'static str> {
    let wanted = reading.given("objective").filter(|&name| name != "coverage");
    reading.choose("objective", &OBJECTIVES, wanted.unwrap_or(OBJECTIVES[0].0))
}

pub(in crate::import) fn read(reading: &mut Reading, mut table: Table, extras: &mut Extras) -> Read<Draft> {
    let objective = objective(reading)?;
    reading
        .assume("kind", "Both ends of an edge are nodes of one network; in a long table they are two kinds of thing.");
    table.reserve(reading, &[Role::From, Role::To, Role::Probability, Role::Weight]);
    let [from, to] = table.claim_names(reading, [Role::From, Role::To])?;
    let number = match objective {
        "cascade" if reading.given("probability").is_none() => {
            let is_chance =
                |cell: &str| crate::import::number::parse(cell).is_some_and(|number| number.value(false) <= 1.0);
            let spare = table.spare_number().or(table.guess(Role::Weight));
            let spare = spare.filter(|&column| table.all_cells(column, &is_chance) && !table.is_whole(column));
            table.claim(reading, Role::Probability, spare)?
        }
        "cut" => table.claim(reading, Role::Weight, table.spare_number().or(table.guess(Role::Benefit)))?,
        _ => None,
    };
    table.note_unused(reading);
    let (mut nodes, mut edges) = (Labels::default(), Links::default());
    table.each_row(reading, &mut |cells, row| {
        let names = (cells.label(row, from)?, cells.label(row, to)?);
        let number = number.map_or(Ok(1.0), |column| {
            let number =
                if objective == "cut" { cells.amount(row, column)? } else { cells.probability(row, column)? };
            cells.needed(column, number)
        })?;
        edges.push(&table.part.name, nodes.number(names.0), nodes.number(names.1), number)?;
        Ok(limits::check_size(&table.part.name, nodes.len() as u64, 0, 0)?)
    })?;
    let is_symmetric = table.comments.contains("undirected") || table.comments.contains("% sym");
    Graph { nodes: nodes.into_list(reading), edges, has_numbers: number.is_some(), is_symmetric, weights: None }
        .pose(reading, extras)
}

/// A square matrix, as edges from items to targets.
pub(super) fn of_matrix(reading: &mut Reading, grid: Grid, extras: &mut Extras) -> Read<Draft> {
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
    let mut draft = Graph { nodes, edges: grid.links, has_numbers, is_symmetric: false, weights: grid.weights }
        .pose(reading, extras)?;
    draft.facts.costs = grid.facts.costs.or(draft.facts.costs);
    draft.facts.groups = grid.facts.groups;
    Ok(draft)
}

impl Graph {
    pub fn pose(self, reading: &mut Reading, extras: &mut Extras) -> Read<Draft> {
        let objective = objective(reading)?;
        let count = self.nodes.len();
        let directions = [("undirected", "Go both ways"), ("directed", "Go from start to end")];
        let default = directions[usize::from(objective == "cascade" && !self.is_symmetric)].0;
        let is_directed = objective != "cut" && reading.choice("direction", &directions, default)? == "directed";
        if objective != "cut" {
            reading.assume(
                "direction",
                if is_directed { "Edges go one way, from start to end." } else { "Edges go both ways." },
            );
        }
        let (mut arcs, loops) = (Links::default(), self.edges.pairs().filter(|edge| edge.0 == edge.1).count());
        for (from, to, number) in self.edges.pairs().filter(|edge| edge.0 != edge.1) {
            arcs.push("network", from, to, number)?;
            if !is_directed {
                arcs.push("network", to, from, number)?;
            }
        }
        drop(self.edges);
        let repeats = arcs.merge_repeats(f64::max) / if is_directed { 1 } else { 2 };
        if repeats > 0 {
            let rule = if self.has_numbers && objective != OBJECTIVES[0].0 { ", at its largest" } else { "" };
            reading.note(format!("An edge that is listed again counts once{rule}: {}.", counted(repeats, "repeat")));
        }
        if loops > 0 {
            reading.note(format!("An edge from a node to itself adds nothing: {}.", counted(loops, "loop")));
        }
        let drawn = arcs.pairs().filter(|arc| is_directed || arc.0 < arc.1).map(|arc| (arc.0 as u32, arc.1 as u32));
        let drawn: Vec<_> = drawn.take(MOST_EDGES_DRAWN + 1).collect();
        if self.weights.is_some() && objective != OBJECTIVES[0].0 {
            reading.note("This objective has no weights for nodes, so the file's are not used.");
        }
        let mut draft = match objective {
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
    let weights = extras.weights(reading, &nodes, own)?;
    let measure = if weights.is_some() { "weight" } else { "number" };
    let mut draft = arcs.pose(reading, (Goal::Cover, ""), (nodes.clone(), nodes), weights)?;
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
