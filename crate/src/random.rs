//! Seeded random numbers that are the same on every platform and in every release.

use rand_pcg::Pcg32;
use rand_pcg::rand_core::Rng;

/// The draws are derived here, not by a library whose distributions may change: stored seeds depend on them.
pub(crate) struct Random(Pcg32);

impl Random {
    pub(crate) fn new(seed: u64) -> Self {
        Self(Pcg32::new(seed, 0x5375_626d_6178))
    }

    /// Uniform in [0, 1).
    pub(crate) fn unit(&mut self) -> f64 {
        f64::from(self.0.next_u32()) / 4_294_967_296.0
    }

    /// Uniform among `0..count`.
    pub(crate) fn below(&mut self, count: usize) -> usize {
        ((u64::from(self.0.next_u32()) * count as u64) >> 32) as usize
    }

    pub(crate) fn chance(&mut self, probability: f64) -> bool {
        self.unit() < probability
    }

    /// Each of `0..count` with the same probability, in time that grows with the subset and not with `count`.
    pub(crate) fn subset(&mut self, count: u32, probability: f64) -> Vec<u32> {
        // The chance to miss 1, 2, 4, … in a row. A logarithm would do, but its last bit differs between platforms.
        let misses: Vec<f64> = std::iter::successors(Some(1.0 - probability), |miss| Some(miss * miss))
            .take_while(|&miss| miss > 1e-10)
            .take(32)
            .collect();
        let (mut subset, mut next) = (Vec::new(), 0u64);
        loop {
            let (draw, mut missed) = (self.unit(), 1.0);
            for (bit, miss) in misses.iter().enumerate().rev() {
                if missed * miss > draw {
                    missed *= miss;
                    next += 1 << bit;
                }
            }
            if next >= u64::from(count) {
                return subset;
            }
            subset.push(next as u32);
            next += 1;
        }
    }

    /// Uniform between `low` and `high`, rounded to a multiple of `1 / steps`.
    pub(crate) fn rounded(&mut self, low: f64, high: f64, steps: f64) -> f64 {
        ((low + (high - low) * self.unit()) * steps).round() / steps
    }
}
