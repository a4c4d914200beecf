//! The network of the roads and the points that join them, with no node that is only a bend.

use super::segments::{Join, Segments};

type Edge = (u32, u32, f64);

/// The number of nodes, and the edges. Point i is node i.
pub fn network(segments: &Segments, joins: &[Join]) -> (usize, Vec<Edge>) {
    // After the points come the places where they join, and then the vertices.
    let points = joins.len() as u32;
    let mut order: Vec<_> = (0..points).zip(joins).collect();
    order.sort_by(|one, other| one.1.segment.cmp(&other.1.segment).then(one.1.along.total_cmp(&other.1.along)));
    let (mut order, mut edges) = (order.into_iter().peekable(), Vec::new());
    for (segment, ends) in segments.ends.iter().enumerate() {
        let (mut last, mut done) = (2 * points + ends[0], 0.0);
        while let Some((point, join)) = order.next_if(|next| next.1.segment == segment) {
            edges.extend([(last, points + point, join.along - done), (point, points + point, join.away)]);
            (last, done) = (points + point, join.along);
        }
        edges.push((last, 2 * points + ends[1], segments.length(segment) - done));
    }
    without_bends(2 * joins.len() + segments.vertices.len(), &edges, joins.len())
}

/// Each chain of edges becomes one, and one that leads nowhere goes. The first `kept` nodes stay as they are.
fn without_bends(nodes: usize, edges: &[Edge], kept: usize) -> (usize, Vec<Edge>) {
    // For each node, how many edges it has, and their numbers XORed: from one edge of a bend, that gives the other.
    let mut touching = vec![(0, 0); nodes];
    for (index, &(from, to, _)) in edges.iter().enumerate() {
        for end in [from, to] {
            let (count, mixed) = touching[end as usize];
            touching[end as usize] = (count + 1, mixed ^ index);
        }
    }
    let (mut numbers, mut count) = (vec![None; nodes], 0);
    for node in (0..nodes).filter(|&node| node < kept || touching[node].0 > 2) {
        numbers[node] = Some(count);
        count += 1;
    }
    let mut chains = Vec::new();
    for (first, &(from, to, length)) in edges.iter().enumerate() {
        for (start, next) in [(from, to), (to, from)] {
            let Some(start) = numbers[start as usize] else { continue };
            let (mut edge, mut node, mut length) = (first, next, length);
            while numbers[node as usize].is_none() && touching[node as usize].0 == 2 {
                edge ^= touching[node as usize].1;
                (node, length) = (edges[edge].0 ^ edges[edge].1 ^ node, length + edges[edge].2);
            }
            chains.extend(numbers[node as usize].filter(|&end| start < end).map(|end| (start, end, length)));
        }
    }
    (count as usize, chains)
}
