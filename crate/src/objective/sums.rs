//! Sums of concave functions of modular sums, Σ_j g_j(Σ_i a_ij x_i), as an objective states them for its relaxation.

/// A rising concave function through the origin.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Curve {
    Sqrt,
    /// ln(1 + x).
    Log,
    /// slope × min(x, cap).
    Capped {
        slope: f64,
        cap: f64,
    },
}

impl Curve {
    /// What an amount adds on top of a sum, without the cancellation of a difference.
    #[inline]
    pub(crate) fn rise(self, sum: f64, amount: f64) -> f64 {
        match self {
            Self::Sqrt => amount / ((sum + amount).sqrt() + sum.sqrt() + f64::MIN_POSITIVE),
            Self::Log => (amount / (1.0 + sum)).ln_1p(),
            Self::Capped { slope, cap } => slope * amount.min(cap - sum).max(0.0),
        }
    }
}

pub(crate) trait Sums: Send + Sync {
    /// One for each term.
    fn curves(&self) -> Vec<Curve>;

    /// What the item adds to each term's sum. `buffer` is for a row that is not stored.
    fn amounts<'a>(&'a self, item: usize, buffer: &'a mut Vec<f64>) -> Amounts<'a>;

    /// About the work of reading an item's amounts.
    fn work_per_item(&self) -> u64;
}

/// No amount is negative.
#[derive(Clone, Copy)]
pub(crate) enum Amounts<'a> {
    /// 1 for each of these terms.
    Ones(&'a [u32]),
    Listed(&'a [u32], &'a [f64]),
    Full(&'a [f64]),
}

impl Amounts<'_> {
    #[inline(always)]
    pub(crate) fn for_each(self, mut visit: impl FnMut(usize, f64)) {
        match self {
            Self::Ones(terms) => terms.iter().for_each(|&term| visit(term as usize, 1.0)),
            Self::Listed(terms, amounts) => {
                terms.iter().zip(amounts).for_each(|(&term, &amount)| visit(term as usize, amount));
            }
            Self::Full(amounts) => amounts.iter().enumerate().for_each(|(term, &amount)| visit(term, amount)),
        }
    }
}
