//! Looks for a price of the first knapsack at which no set, whatever it costs, beats the cutoff.

/// How fast the price falls with the budget on a plane: as its power −1.5.
const ELASTICITY: f64 = 1.5;
const OVERSHOOT: f64 = 1.5;
/// Each takes a new tuning and new trees.
const MOST_PRICES: usize = 14;

/// A set that may be over the budget or under it.
pub(super) struct Sample {
    pub items: Vec<usize>,
    pub excess: f64,
    pub value: f64,
}

/// The sets seen so far are lines in the price. Kelley's cutting-plane method minimises the highest of them.
#[derive(Default)]
pub(super) struct PriceSearch {
    pub samples: Vec<Sample>,
    /// Each price tried, with its bound.
    tried: Vec<(f64, f64)>,
}

impl PriceSearch {
    /// Keeps the best set of each cost.
    pub(super) fn add(&mut self, sample: Sample) {
        match self.samples.iter_mut().find(|known| known.excess == sample.excess) {
            Some(known) if known.value < sample.value => *known = sample,
            Some(_) => {}
            None => self.samples.push(sample),
        }
    }

    /// No bound at this price is below this.
    pub(super) fn least_bound(&self, price: f64) -> f64 {
        self.samples.iter().map(|set| set.value - price * set.excess).fold(f64::NEG_INFINITY, f64::max)
    }

    /// The price to try after one that gave this bound; `None` if there is no better one. `unit` is a typical price.
    pub(super) fn next(
        &mut self,
        (price, bound): (f64, f64),
        cutoff: f64,
        (capacity, unit): (f64, f64),
    ) -> Option<f64> {
        self.tried.push((price, bound));
        let hopeful = self.tried.iter().filter(|tried| self.least_bound(tried.0) <= cutoff);
        let next = hopeful.min_by(|a, b| a.1.total_cmp(&b.1)).map(|tried| tried.0).or_else(|| self.lowest_crossing());
        let next = next.or_else(|| {
            let top = self
                .samples
                .iter()
                .max_by(|a, b| (a.value - price * a.excess).total_cmp(&(b.value - price * b.excess)))?;
            // Far enough to bring that set under the cutoff, unless a poor incumbent makes that absurd.
            let needed = (top.value - price * top.excess - cutoff) / top.excess.abs();
            let likely = ELASTICITY * price.max(0.01 * unit) * top.excess.abs() / capacity.max(1.0);
            let step = OVERSHOOT.powi(self.tried.len() as i32) * needed.max(1e-3 * likely).min(likely);
            (top.excess != 0.0).then(|| (price + step.copysign(top.excess)).max(price / 2.0))
        })?;
        (next.is_finite() && (next - price).abs() > 1e-9 * price && self.tried.len() < MOST_PRICES)
            .then_some(next.max(0.0))
    }

    /// Where the sets under the budget and those over it are equally high.
    fn lowest_crossing(&self) -> Option<f64> {
        let (under, over) =
            (|| self.samples.iter().filter(|it| it.excess < 0.0), || self.samples.iter().filter(|it| it.excess > 0.0));
        let crossings = under().flat_map(|under| {
            over().map(move |over| {
                let price = (over.value - under.value) / (over.excess - under.excess);
                (price, under.value - price * under.excess)
            })
        });
        crossings.max_by(|a, b| a.1.total_cmp(&b.1)).map(|crossing| crossing.0)
    }
}
