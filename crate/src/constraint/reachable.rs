/// Past these the table would cost more than it saves.
const MOST_UNITS: u128 = 1 << 16;
const MOST_WORK: u128 = 1 << 28;

/// The sums that the candidates' costs can reach. Budget beyond the last of them is of no use to a bound.
#[derive(Default)]
pub(crate) struct Reachable {
    /// For each amount, the largest reachable one that is not above it.
    at_most: Vec<u32>,
}

impl Reachable {
    #[inline(never)]
    pub(crate) fn new(costs: impl ExactSizeIterator<Item = u128>, capacity: u128) -> Self {
        if capacity > MOST_UNITS || capacity * costs.len() as u128 > MOST_WORK {
            return Self::default();
        }
        let mut sums = vec![0u64; capacity as usize / 64 + 1];
        sums[0] = 1;
        for cost in costs.filter(|&cost| cost <= capacity) {
            let (words, bits) = (cost as usize / 64, cost % 64);
            for word in (words..sums.len()).rev() {
                let below = if word > words { sums[word - words - 1] } else { 0 };
                let pair = u128::from(sums[word - words]) << 64 | u128::from(below);
                sums[word] |= (pair << bits >> 64) as u64;
            }
        }
        let mut last = 0;
        let largest = |amount: u32| {
            if sums[amount as usize / 64] >> (amount % 64) & 1 == 1 {
                last = amount;
            }
            last
        };
        Self { at_most: (0..=capacity as u32).map(largest).collect() }
    }

    #[inline]
    pub(crate) fn at_most(&self, amount: u64) -> u64 {
        usize::try_from(amount).ok().and_then(|amount| self.at_most.get(amount)).map_or(amount, |&sum| sum.into())
    }
}
