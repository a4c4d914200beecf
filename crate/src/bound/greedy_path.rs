//! The bounds that come with a greedy sequence X: u_dom, Λ and Leskovec's. They hold for monotone objectives only.
//!
//! Each rests on Δ at the prefixes of X: the fractional knapsack over the *whole* budget, with the gains on top of the
//! prefix of every candidate outside it.

/// A greedy sequence so far. All figures are gains over the set that it started from.
#[derive(Debug, Clone, Copy)]
pub(crate) struct GreedyPath {
    pub length: usize,
    pub gain: f64,
    /// Λ: the least of gain + Δ over the prefixes.
    pub lambda: f64,
    /// Δ at the last prefix.
    delta: f64,
    /// 1 − ∏β, kept in this form because the product can be within rounding of 1.
    closed: f64,
}

impl GreedyPath {
    pub(crate) fn new(delta: f64) -> Self {
        Self { length: 0, gain: 0.0, lambda: delta, delta, closed: 0.0 }
    }

    /// Appends an item with a positive gain; `delta` is Δ after it.
    pub(crate) fn push(&mut self, gain: f64, delta: f64) {
        self.closed += (1.0 - self.closed) * (gain / self.delta).min(1.0);
        self.length += 1;
        self.gain += gain;
        self.delta = delta;
        self.lambda = self.lambda.min(self.leskovec());
    }

    pub(crate) fn leskovec(&self) -> f64 {
        self.gain + self.delta
    }

    /// u_dom. Where nothing is left to gain, β is 0.
    pub(crate) fn dominant(&self) -> f64 {
        if self.delta > 0.0 && self.closed > 0.0 { self.gain / self.closed } else { self.leskovec() }
    }
}
