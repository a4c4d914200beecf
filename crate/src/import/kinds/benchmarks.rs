//! Published benchmarks: OR-Library's p-median and set covering, and budgeted maximum coverage (BMCP).

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use super::words::{Words, whole};
use crate::import::draft::Draft;
use crate::import::labels::numbered;
use crate::import::links::{self, COVERAGE, DECAY, Goal, Links, MEDIAN, OWN_UNITS};
use crate::import::reading::{Read, Reading, counted};
use crate::import::source::Part;
use crate::import::{Fault, Kind};
use crate::model::{Decimal, limits};

fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split(['\r', '\n']).map(str::trim).filter(|line| !line.is_empty() && !line.starts_with(['#', '%']))
}

/// The line's whole numbers, up to four, if it has nothing else among those.
fn numbers(line: &str) -> Option<Vec<u64>> {
    line.split_whitespace().take(4).map(whole).collect()
}

pub(in crate::import) fn recognise(text: &str) -> Option<Kind> {
    by_words(text).or_else(|| by_first_lines(text))
}

/// However its lines wrap, a whole file has just the words that it announces. Even lines are left to be a table.
fn by_words(text: &str) -> Option<Kind> {
    let words = || lines(text).flat_map(str::split_whitespace);
    whole(words().next()?)?;
    let widths: Vec<_> = lines(text).take(200).map(|line| line.split_whitespace().count()).collect();
    if widths.len() > 1 && widths.iter().all(|&width| width == widths[0]) {
        return None;
    }
    let upto = |word: Option<&str>, most: u64| whole(word?).filter(|number| (1..=most).contains(number));
    let p_median = || {
        let mut words = words();
        let (nodes, edges) = (upto(words.next(), u64::MAX)?, upto(words.next(), u64::MAX)?);
        upto(words.next(), nodes)?;
        (0..edges)
            .try_for_each(|_| upto(words.next(), nodes).and(upto(words.next(), nodes)).and(words.next()).map(drop))?;
        words.next().is_none().then_some(Kind::PMedian)
    };
    let set_covering = || {
        let mut words = words();
        let (rows, columns) = (upto(words.next(), u64::MAX)?, upto(words.next(), u64::MAX)?);
        (0..columns).try_for_each(|_| words.next().map(drop))?;
        for _ in 0..rows {
            (0..whole(words.next()?)?).try_for_each(|_| upto(words.next(), columns).map(drop))?;
        }
        words.next().is_none().then_some(Kind::SetCovering)
    };
    if widths[0] == 2 { set_covering() } else { p_median().or_else(set_covering) }
}

/// This knows a damaged file too, which then gets its own format's message.
fn by_first_lines(text: &str) -> Option<Kind> {
    let mut lines = lines(text).peekable();
    let first = lines.next()?;
    if first.len() < 200 && bmcp_header(first).is_some() {
        return Some(Kind::Bmcp);
    }
    match numbers(first)?[..] {
        [nodes, edges, medians] if medians <= nodes && edges > 0 => {
            let (mut count, mut highest) = (0, 0);
            for line in lines {
                let mut words = line.split_whitespace();
                let ends = [words.next(), words.next()].map(|word| word.and_then(whole).filter(|&node| node > 0));
                highest = highest.max(ends[0]?).max(ends[1].unwrap_or(0));
                count += 1;
                if highest > nodes {
                    return None;
                }
            }
            // A table's first row would not be so far from all others: this is a header that the file does not keep.
            (count == edges || (edges > nodes.min(2 * highest) && edges > 20 && count > 0)).then_some(Kind::PMedian)
        }
        [_, columns] => {
            let second = numbers(lines.peek()?)?.len();
            let is_wrapped =
                second > 3 || (second as u64 == columns && lines.any(|line| line.split_whitespace().count() != second));
            is_wrapped.then_some(Kind::SetCovering)
        }
        _ => None,
    }
}

pub(in crate::import) fn read(reading: &mut Reading, part: &Part, kind: Kind) -> Read<Draft> {
    reading.assume("kind", format!("{} is in the format of {}.", part.name, reading.preview.title));
    let mut words = Words::new(part);
    match kind {
        Kind::PMedian => p_median(reading, part, &mut words),
        Kind::SetCovering => set_covering(reading, part, &mut words),
        _ => bmcp(reading, part, &mut words),
    }
}

/// Nodes, edges and p; then each edge's ends and length.
fn p_median(reading: &mut Reading, part: &Part, words: &mut Words) -> Read<Draft> {
    let (nodes, edges) = (words.count("the number of nodes")?, words.count("the number of edges")?);
    let medians = words.count("the number of medians")?;
    limits::check_size(&part.name, nodes, nodes, nodes.saturating_mul(nodes).max(edges))?;
    let mut lengths = BTreeMap::new();
    for _ in 0..edges {
        let (from, to) = (words.index("a node", nodes)?, words.index("a node", nodes)?);
        lengths.insert((from.min(to), from.max(to)), words.amount("a length")?);
    }
    words.end()?;
    if let repeats @ 1.. = edges as usize - lengths.len() {
        reading
            .note(format!("Of an edge that is listed again, the last length counts: {}.", counted(repeats, "repeat")));
    }
    let mut neighbours = vec![Vec::new(); nodes as usize];
    for ((from, to), length) in lengths {
        neighbours[from].push((to, length));
        neighbours[to].push((from, length));
    }
    let mut links = Links::default();
    for start in 0..neighbours.len() {
        let reached = (0..).zip(shortest_paths(&neighbours, start)).filter(|(_, distance)| distance.is_finite());
        let (targets, distances) = reached.unzip();
        links.push_item(targets, distances);
        reading.advance(start, neighbours.len());
    }
    let name = reading.choose("objective", &[MEDIAN, links::WITHIN, DECAY], Goal::name_for_distances(reading))?;
    let sample: Vec<_> = links.numbers().take(10_000).collect();
    let goal = Goal::Distances(links::service(reading, name, &|reading| links::radius(reading, &sample))?);
    let labels = numbered(neighbours.len());
    Ok(Draft { limit: Some(medians), ..links.pose(reading, (goal, OWN_UNITS), (labels.clone(), labels), None)? })
}

/// Dijkstra's method. The bits of doubles from 0 up are in the same order as the doubles.
fn shortest_paths(neighbours: &[Vec<(usize, f64)>], start: usize) -> Vec<f64> {
    let mut distances = vec![f64::INFINITY; neighbours.len()];
    distances[start] = 0.0;
    let mut queue = BinaryHeap::from([Reverse((0, start))]);
    while let Some(Reverse((bits, node))) = queue.pop() {
        if bits > distances[node].to_bits() {
            continue;
        }
        for &(next, length) in &neighbours[node] {
            let distance = f64::from_bits(bits) + length;
            if distance < distances[next] {
                distances[next] = distance;
                queue.push(Reverse((distance.to_bits(), next)));
            }
        }
    }
    distances
}

/// Rows and columns; each column's cost; then for each row, how many columns cover it and which.
fn set_covering(reading: &mut Reading, part: &Part, words: &mut Words) -> Read<Draft> {
    reading.choice("objective", &[COVERAGE], COVERAGE.0)?;
    let (rows, columns) = (words.count("the number of rows")?, words.count("the number of columns")?);
    limits::check_size(&part.name, columns, rows, 0)?;
    let costs = (0..columns).map(|_| words.cost()).collect::<Read<_>>()?;
    let mut links = Links::default();
    for row in 0..rows as usize {
        for _ in 0..words.count("the number of columns that cover a row")? {
            links.push(&part.name, words.index("a column", columns)?, row, 1.0)?;
        }
        reading.advance(words.at, words.length());
    }
    words.end()?;
    let mut draft =
        links.pose(reading, (Goal::Cover, ""), (numbered(columns as usize), numbered(rows as usize)), None)?;
    draft.facts.costs = Some(costs);
    Ok(draft)
}

/// "m=585 n=600 knapsack size=2000".
fn bmcp_header(line: &str) -> Option<(u64, u64, Decimal)> {
    let line: String = line.to_lowercase().split_whitespace().collect();
    let (items, rest) = line.strip_prefix("m=")?.split_once("n=")?;
    let (targets, budget) = rest.split_once("knapsacksize=")?;
    Some((whole(items)?, whole(targets)?, budget.parse().ok()?))
}

/// The header; the items' costs, the targets' weights and a 0–1 matrix of items by targets, each under a heading.
fn bmcp(reading: &mut Reading, part: &Part, words: &mut Words) -> Read<Draft> {
    reading.choice("objective", &[COVERAGE], COVERAGE.0)?;
    let first = lines(part.text()).next().unwrap_or("");
    let expected =
        || Fault::new(&part.name, "expected a first line such as \"m=585 n=600 knapsack size=2000\"").see("kind");
    let (items, targets, budget) = bmcp_header(first).ok_or_else(expected)?;
    limits::check_size(&part.name, items, targets, 0)?;
    first.split_whitespace().for_each(|_| _ = words.next());
    words.pass_heading();
    let costs = (0..items).map(|_| words.cost()).collect::<Read<_>>()?;
    words.pass_heading();
    let weights = (0..targets).map(|_| words.amount("a profit")).collect::<Read<_>>()?;
    words.pass_heading();
    let mut links = Links::default();
    for item in 0..items as usize {
        for target in 0..targets as usize {
            match words.count("0 or 1")? {
                0 => {}
                1 => links.push(&part.name, item, target, 1.0)?,
                other => return Err(words.fault(format!("expected 0 or 1, found {other}"))),
            }
        }
        reading.advance(words.at, words.length());
    }
    words.end()?;
    let mut draft = links.pose(
        reading,
        (Goal::Cover, ""),
        (numbered(items as usize), numbered(targets as usize)),
        Some(weights),
    )?;
    (draft.facts.costs, draft.budget) = (Some(costs), Some(budget));
    Ok(draft)
}
