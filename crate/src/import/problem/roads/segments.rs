//! Roads as straight segments between shared vertices, and the nearest place on them to a point.

use foldhash::{HashMap, HashMapExt};
use rstar::RTree;
use rstar::primitives::{GeomWithData, Line};

use crate::import::source::lines::Lines;
use crate::model::{Metric, Position, Space};

pub struct Segments {
    pub space: Space,
    pub vertices: Vec<Position>,
    pub ends: Vec<[u32; 2]>,
}

/// Where a point meets the roads.
#[derive(Debug, Clone, Copy)]
pub struct Join {
    pub segment: usize,
    /// From the segment's first end.
    pub along: f64,
    /// From the point.
    pub away: f64,
}

/// Numbers coordinates in the order of their first appearance.
pub fn distinct<'a>(points: impl Iterator<Item = &'a [f64; 2]>) -> (Vec<[f64; 2]>, Vec<u32>) {
    let (mut numbers, mut list) = (HashMap::new(), Vec::new());
    let number = |point: &[f64; 2]| {
        // Adding zero turns -0 into 0.
        *numbers.entry(point.map(|part| (part + 0.0).to_bits())).or_insert_with(|| {
            list.push(*point);
            list.len() as u32 - 1
        })
    };
    let numbered = points.map(number).collect();
    (list, numbered)
}

impl Segments {
    pub fn new(lines: &Lines, space: Space) -> Self {
        let (vertices, numbers) = distinct(lines.vertices.iter());
        let starts = [0].into_iter().chain(lines.ends.iter().copied());
        let pairs = starts.zip(&lines.ends).flat_map(|(start, &end)| numbers[start..end].windows(2));
        let ends = pairs.filter(|pair| pair[0] != pair[1]).map(|pair| [pair[0], pair[1]]).collect();
        Self { space, vertices: vertices.iter().map(|vertex| space.position(vertex)).collect(), ends }
    }

    fn positions(&self, segment: usize) -> [Position; 2] {
        self.ends[segment].map(|end| self.vertices[end as usize])
    }

    fn distance(&self, one: &Position, other: &Position) -> f64 {
        self.space.distance_at(self.space.separation(one, other))
    }

    pub fn length(&self, segment: usize) -> f64 {
        let [start, end] = self.positions(segment);
        self.distance(&start, &end)
    }

    /// For each segment, a number that it shares with those that it can reach.
    pub fn pieces(&self) -> Vec<u32> {
        let mut parents: Vec<u32> = (0..self.vertices.len() as u32).collect();
        let root = |parents: &mut [u32], mut vertex: u32| {
            while parents[vertex as usize] != vertex {
                parents[vertex as usize] = parents[parents[vertex as usize] as usize];
                vertex = parents[vertex as usize];
            }
            vertex
        };
        for ends in &self.ends {
            let [one, other] = ends.map(|end| root(&mut parents, end));
            parents[one.max(other) as usize] = one.min(other);
        }
        self.ends.iter().map(|ends| root(&mut parents, ends[0])).collect()
    }

    /// Each point's nearest place on the segments that pass the test; `None` if none of those has a length.
    pub fn joins(&self, points: &[Position], is_open: impl Fn(usize) -> bool) -> Option<Vec<Join>> {
        let open = (0..self.ends.len()).filter(|&segment| is_open(segment) && self.length(segment) > 0.0);
        let chord = |segment| {
            let [start, end] = self.positions(segment);
            GeomWithData::new(Line::new(start, end), segment)
        };
        // The tree holds chords, and on the Earth a road bulges from its chord by up to this.
        let longest = open.clone().map(|segment| self.length(segment)).fold(0.0, f64::max);
        let is_on_earth = self.space.metric == Metric::GreatCircle;
        let bulge = if is_on_earth { longest * longest / (8.0 * self.space.earth_radius()) } else { 0.0 };
        let tree = RTree::bulk_load(open.map(chord).collect());
        let nearest = |point: &Position| {
            let mut best = None::<Join>;
            for (chord, square) in tree.nearest_neighbor_iter_with_distance_2(*point) {
                if best.is_some_and(|best| square.sqrt() - bulge >= best.away) {
                    break;
                }
                let join = self.join(chord.data, point, is_on_earth);
                best = best.filter(|best| best.away <= join.away).or(Some(join));
            }
            best
        };
        points.iter().map(nearest).collect()
    }

    fn join(&self, segment: usize, point: &Position, is_on_earth: bool) -> Join {
        let ([start, end], length) = (self.positions(segment), self.length(segment));
        let (way, offset) = (step(&end, -1.0, &start), step(point, -1.0, &start));
        let (along, foot) = if is_on_earth {
            let (radius, up) = (self.space.earth_radius(), unit(&start));
            let ahead = unit(&step(&way, -dot(&way, &up), &up));
            let angle = dot(&offset, &ahead).atan2(dot(point, &up));
            (radius * angle, step(&start.map(|part| part * angle.cos()), radius * angle.sin(), &ahead))
        } else {
            let share = dot(&offset, &way) / dot(&way, &way);
            (share * length, step(&start, share, &way))
        };
        let at = |along: f64, place: &Position| Join { segment, along, away: self.distance(point, place) };
        let nearer = |best: Join, other: Join| if other.away < best.away { other } else { best };
        let at_an_end = nearer(at(0.0, &start), at(length, &end));
        if 0.0 < along && along < length { nearer(at_an_end, at(along, &foot)) } else { at_an_end }
    }
}

fn dot(one: &Position, other: &Position) -> f64 {
    one[0] * other[0] + one[1] * other[1] + one[2] * other[2]
}

fn step(from: &Position, times: f64, way: &Position) -> Position {
    [0, 1, 2].map(|axis| from[axis] + times * way[axis])
}

fn unit(vector: &Position) -> Position {
    let length = dot(vector, vector).sqrt();
    vector.map(|part| part / length)
}
