//! The most demand that sites with capacities can serve, by Dinic's algorithm.

const SOURCE: usize = 0;
const SINK: usize = 1;

/// Arc `a ^ 1` is the reverse of arc `a`.
struct Residual {
    arcs_from: Vec<Vec<usize>>,
    heads: Vec<usize>,
    rooms: Vec<f64>,
}

/// Each site has a capacity and its targets, and gives a target at most its weight / `times`.
pub(super) fn most_served(weights: &[f64], times: f64, capacities: &[f64], reaches: &[Vec<usize>]) -> f64 {
    let first_site = 2 + weights.len();
    let arcs_from = vec![Vec::new(); first_site + reaches.len()];
    let mut residual = Residual { arcs_from, heads: Vec::new(), rooms: Vec::new() };
    weights.iter().enumerate().for_each(|(target, &weight)| residual.join(2 + target, SINK, weight));
    for ((site, &capacity), targets) in (first_site..).zip(capacities).zip(reaches) {
        residual.join(SOURCE, site, capacity);
        targets.iter().for_each(|&target| residual.join(site, 2 + target, weights[target] / times));
    }
    let mut served = 0.0;
    while let Some(depths) = residual.depths() {
        served += residual.block(&depths);
    }
    served
}

impl Residual {
    fn join(&mut self, from: usize, to: usize, capacity: f64) {
        for (from, to, room) in [(from, to, capacity), (to, from, 0.0)] {
            self.arcs_from[from].push(self.heads.len());
            self.heads.push(to);
            self.rooms.push(room);
        }
    }

    /// How many arcs with room each node is from the source, if the sink can be reached.
    fn depths(&self) -> Option<Vec<usize>> {
        let (mut depths, mut queue, mut next) = (vec![usize::MAX; self.arcs_from.len()], vec![SOURCE], 0);
        depths[SOURCE] = 0;
        while let Some(&node) = queue.get(next) {
            for &arc in &self.arcs_from[node] {
                if self.rooms[arc] > 0.0 && depths[self.heads[arc]] == usize::MAX {
                    depths[self.heads[arc]] = depths[node] + 1;
                    queue.push(self.heads[arc]);
                }
            }
            next += 1;
        }
        (depths[SINK] != usize::MAX).then_some(depths)
    }

    /// Fills every shortest path, and returns how much that took.
    fn block(&mut self, depths: &[usize]) -> f64 {
        let (mut tried, mut path, mut sent) = (vec![0; depths.len()], Vec::new(), 0.0);
        loop {
            let node = path.last().map_or(SOURCE, |&arc: &usize| self.heads[arc]);
            if node == SINK {
                let amount = path.iter().fold(f64::INFINITY, |least, &arc| least.min(self.rooms[arc]));
                for arc in path.drain(..) {
                    self.rooms[arc] -= amount;
                    self.rooms[arc ^ 1] += amount;
                }
                sent += amount;
                continue;
            }
            match self.arcs_from[node].get(tried[node]) {
                Some(&arc) if self.rooms[arc] > 0.0 && depths[self.heads[arc]] == depths[node] + 1 => path.push(arc),
                Some(_) => tried[node] += 1,
                None => match path.pop() {
                    Some(arc) => tried[self.heads[arc ^ 1]] += 1,
                    None => return sent,
                },
            }
        }
    }
}
