//! The incremental oracle, which is all that a solver needs of a set function.

/// What may be assumed of a set function. It decides which bounds hold.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Shape {
    /// Submodular, and no gain is negative.
    Monotone,
    /// Submodular and never below 0, but a gain may be negative.
    NonMonotone,
    /// Monotone but not submodular: the single gains of a set add up to at least `ratio` times its joint gain.
    Weak {
        /// A lower bound on the submodularity ratio γ, from 0 to 1.
        ratio: f64,
    },
}

/// A set function with a current set, which grows by [`add`](Self::add) and shrinks by [`undo`](Self::undo).
///
/// Implement it to solve an objective of your own with [`Problem::with_oracle`](crate::Problem::with_oracle). The
/// empty set must be worth 0 and no set less. A guarantee is only as true as [`shape`](Self::shape).
///
/// ```
/// use submax::{Constraint, Oracle, Problem, Search, Settings};
///
/// /// The square root of a sum.
/// #[derive(Clone)]
/// struct Root { sizes: Vec<f64>, sums: Vec<f64> }
///
/// impl Oracle for Root {
///     fn item_count(&self) -> usize { self.sizes.len() }
///     fn value(&self) -> f64 { self.sums[self.sums.len() - 1].sqrt() }
///     fn gain(&mut self, item: usize) -> f64 { (self.sums[self.sums.len() - 1] + self.sizes[item]).sqrt() - self.value() }
///     fn add(&mut self, item: usize) { self.sums.push(self.sums[self.sums.len() - 1] + self.sizes[item]) }
///     fn undo(&mut self) { self.sums.pop(); }
///     fn fork(&self) -> Box<dyn Oracle> { Box::new(self.clone()) }
/// }
///
/// let oracle = Root { sizes: vec![9.0, 1.0, 16.0], sums: vec![0.0] };
/// let problem = Problem::with_oracle(oracle, &[Constraint::Cardinality { limit: 2 }])?;
/// let mut search = Search::new(&problem, Settings::default())?;
/// while !search.advance(1_000_000).done {}
/// assert_eq!(search.outcome(0.0).value, 5.0);
/// # Ok::<(), submax::Error>(())
/// ```
pub trait Oracle: Send + Sync {
    /// How many items there are.
    fn item_count(&self) -> usize;

    /// The value of the current set.
    fn value(&self) -> f64;

    /// What an item outside the current set would add to the value.
    fn gain(&mut self, item: usize) -> f64;

    /// Adds an item outside the current set.
    fn add(&mut self, item: usize);

    /// Removes the item added last.
    fn undo(&mut self);

    /// An independent oracle with the same current set. Large tables should be shared, not copied.
    fn fork(&self) -> Box<dyn Oracle>;

    /// Writes each item's gain to the same place in `gains`. Solvers call this once a node, so the loop over items is
    /// compiled for each oracle.
    fn gains(&mut self, items: &[usize], gains: &mut [f64]) {
        for (&item, gain) in items.iter().zip(gains) {
            *gain = self.gain(item);
        }
    }

    /// What solvers may assume.
    fn shape(&self) -> Shape {
        Shape::Monotone
    }

    /// A value that no set exceeds. It is the upper bound until a solver has a better one.
    fn ceiling(&self) -> f64 {
        f64::INFINITY
    }

    /// Roughly how many nanoseconds one gain takes. It sizes the slices of a search.
    fn work_per_gain(&self) -> u64 {
        200
    }

    /// Does about `work` nanoseconds of set-up and returns the share done so far, 1 when ready. A search calls it until
    /// then. The other methods must be right without it, though they may be slow.
    fn prepare(&mut self, work: u64) -> f64 {
        let _ = work;
        1.0
    }
}
