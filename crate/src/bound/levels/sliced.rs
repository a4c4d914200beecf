//! Lists stored four abreast (sliced ELLPACK), longest first. A kernel then runs down four at once in vectors, and its
//! loops end where the last ones did, which the processor predicts.

use wide::f64x2;

pub(super) const WIDTH: usize = 4;

/// Four numbers, one for each list of a slice.
pub(super) type Lanes = [f64x2; 2];

#[inline(always)]
pub(super) fn load([a, b, c, d]: [f64; WIDTH]) -> Lanes {
    [f64x2::from_array([a, b]), f64x2::from_array([c, d])]
}

#[inline(always)]
pub(super) fn store([low, high]: Lanes) -> [f64; WIDTH] {
    let ([a, b], [c, d]) = (low.to_array(), high.to_array());
    [a, b, c, d]
}

#[inline(always)]
pub(super) fn gather(numbers: &[f64], [a, b, c, d]: [u32; WIDTH]) -> Lanes {
    load([numbers[a as usize], numbers[b as usize], numbers[c as usize], numbers[d as usize]])
}

/// The lists that are not empty, longest first.
pub(super) fn by_length(lengths: &[u32]) -> Vec<u32> {
    let longest = lengths.iter().copied().max().unwrap_or(0) as usize;
    let mut starts = vec![0u32; longest + 2];
    lengths.iter().for_each(|&length| starts[longest - length as usize + 1] += 1);
    (1..starts.len()).for_each(|at| starts[at] += starts[at - 1]);
    let (filled, mut order) = (starts[longest] as usize, vec![0; lengths.len()]);
    for (list, &length) in (0..).zip(lengths) {
        let next = &mut starts[longest - length as usize];
        order[*next as usize] = list;
        *next += 1;
    }
    order.truncate(filled);
    order
}

pub(super) struct Sliced {
    starts: Vec<u32>,
    indices: Vec<[u32; WIDTH]>,
    deficits: Vec<[f64; WIDTH]>,
}

impl Sliced {
    /// Room for the lists in this order. Short ones are padded with the index `spare`, and a deficit that never counts.
    pub(super) fn new(order: &[u32], lengths: &[u32], spare: usize, has_deficits: bool) -> Self {
        let mut starts = vec![0];
        order.iter().step_by(WIDTH).for_each(|&list| starts.push(starts[starts.len() - 1] + lengths[list as usize]));
        let length = starts[starts.len() - 1] as usize;
        let deficits = vec![[f64::MAX; WIDTH]; if has_deficits { length } else { 0 }];
        Self { starts, indices: vec![[spare as u32; WIDTH]; length], deficits }
    }

    /// The first cell of the list at this place in the order. Its next ones are `WIDTH` apart.
    #[inline]
    pub(super) fn first_cell(&self, place: usize) -> usize {
        self.starts[place / WIDTH] as usize * WIDTH + place % WIDTH
    }

    pub(super) fn cells(&mut self) -> (&mut [u32], &mut [f64]) {
        (self.indices.as_flattened_mut(), self.deficits.as_flattened_mut())
    }

    /// How many lists there is room for.
    pub(super) fn len(&self) -> usize {
        (self.starts.len() - 1) * WIDTH
    }

    /// About the work of one pass.
    pub(super) fn work(&self) -> u64 {
        (self.indices.len() + self.deficits.len() + 4 * self.starts.len()) as u64
    }

    #[inline(always)]
    pub(super) fn indices(&self, slice: usize) -> &[[u32; WIDTH]] {
        &self.indices[self.starts[slice] as usize..self.starts[slice + 1] as usize]
    }

    #[inline(always)]
    pub(super) fn pairs(&self, slice: usize) -> impl Iterator<Item = ([u32; WIDTH], Lanes)> {
        let deficits = &self.deficits[self.starts[slice] as usize..self.starts[slice + 1] as usize];
        self.indices(slice).iter().zip(deficits).map(|(&indices, &deficits)| (indices, load(deficits)))
    }

    /// Σ numbers[index] for each list of the slice.
    #[inline(always)]
    pub(super) fn sums(&self, slice: usize, numbers: &[f64]) -> Lanes {
        self.indices(slice).iter().fold([f64x2::ZERO; 2], |[low, high], &indices| {
            let gathered = gather(numbers, indices);
            [low + gathered[0], high + gathered[1]]
        })
    }
}
