//! What is left of a set cover problem: columns with costs, the rows that they cover, and a point of its LP.

/// Lists in rising order, end to end.
#[derive(Clone)]
pub(super) struct Lists {
    starts: Vec<u32>,
    entries: Vec<u32>,
}

impl Lists {
    pub fn new<List: IntoIterator<Item = u32>>(lists: impl IntoIterator<Item = List>) -> Self {
        let (mut starts, mut entries) = (vec![0], Vec::new());
        for list in lists {
            entries.extend(list);
            starts.push(entries.len() as u32);
        }
        Self { starts, entries }
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub fn of(&self, at: usize) -> &[u32] {
        &self.entries[self.starts[at] as usize..self.starts[at + 1] as usize]
    }

    pub fn iter(&self) -> impl Iterator<Item = &[u32]> {
        self.starts.windows(2).map(|ends| &self.entries[ends[0] as usize..ends[1] as usize])
    }

    fn transposed(&self, count: usize) -> Self {
        let mut starts = vec![0; count + 1];
        self.entries.iter().for_each(|&entry| starts[entry as usize + 1] += 1);
        (0..count).for_each(|at| starts[at + 1] += starts[at]);
        let (mut next, mut entries) = (starts.clone(), vec![0; self.entries.len()]);
        for (at, list) in (0..).zip(self.iter()) {
            for &entry in list {
                entries[next[entry as usize] as usize] = at;
                next[entry as usize] += 1;
            }
        }
        Self { starts, entries }
    }
}

#[derive(Clone)]
pub(super) struct Matrix {
    pub columns: Lists,
    pub rows: Lists,
    /// Each column's item.
    pub items: Vec<usize>,
    /// Whole numbers, whose sum is exact in doubles.
    pub costs: Vec<f64>,
    pub fractions: Vec<f64>,
    /// For each row, how many more columns must cover it.
    pub needs: Vec<u32>,
    pub prices: Vec<f64>,
    /// The LP's dual steps over its primal ones; 0 until it has been tuned.
    pub weight: f64,
}

/// A cover in the making: some items, and what they leave.
#[derive(Clone)]
pub(super) struct Node {
    pub taken: Vec<usize>,
    pub cost: f64,
    pub matrix: Matrix,
}

impl Matrix {
    pub fn new(columns: Lists, needs: Vec<u32>, items: Vec<usize>, costs: Vec<f64>) -> Self {
        let (fractions, prices) = (vec![0.0; items.len()], vec![0.0; needs.len()]);
        Self { rows: columns.transposed(needs.len()), columns, items, costs, fractions, needs, prices, weight: 0.0 }
    }

    /// About the work of one pass over it.
    pub fn size(&self) -> u64 {
        (20 + self.columns.entries.len() + 4 * (self.columns.len() + self.rows.len())) as u64
    }

    pub fn can_be_covered(&self) -> bool {
        self.rows.iter().zip(&self.needs).all(|(row, &need)| row.len() >= need as usize)
    }

    /// Only these columns, and the rows that still have a need. A column that is left with no row goes too.
    pub fn within(&self, has_column: impl Fn(usize) -> bool, needs: &[u32]) -> Self {
        let (mut numbers, mut prices) = (vec![u32::MAX; self.rows.len()], Vec::new());
        for row in (0..self.rows.len()).filter(|&row| needs[row] > 0) {
            numbers[row] = prices.len() as u32;
            prices.push(self.prices[row]);
        }
        let (mut kept, mut columns) =
            (Vec::new(), Lists { starts: vec![0], entries: vec![0; self.columns.entries.len() + 1] });
        let mut end = 0;
        for column in (0..self.columns.len()).filter(|&column| has_column(column)) {
            let start = end;
            for &row in self.columns.of(column) {
                columns.entries[end] = numbers[row as usize];
                end += usize::from(numbers[row as usize] != u32::MAX);
            }
            if end > start {
                kept.push(column);
                columns.starts.push(end as u32);
            }
        }
        columns.entries.truncate(end);
        Self {
            rows: columns.transposed(prices.len()),
            items: kept.iter().map(|&column| self.items[column]).collect(),
            costs: kept.iter().map(|&column| self.costs[column]).collect(),
            fractions: kept.iter().map(|&column| self.fractions[column]).collect(),
            needs: needs.iter().copied().filter(|&need| need > 0).collect(),
            weight: self.weight,
            columns,
            prices,
        }
    }

    /// Its connected parts, the largest last.
    pub fn components(self) -> Vec<Self> {
        let (mut is_seen, mut is_reached) = (vec![false; self.columns.len()], vec![false; self.rows.len()]);
        let (mut numbers, mut parts) = (vec![0; self.rows.len()], Vec::new());
        for first in 0..self.rows.len() {
            if std::mem::replace(&mut is_reached[first], true) {
                continue;
            }
            let (mut rows, mut columns, mut done) = (vec![first], Vec::new(), 0);
            while let Some(&row) = rows.get(done) {
                done += 1;
                for column in self.rows.of(row).iter().map(|&column| column as usize) {
                    if !std::mem::replace(&mut is_seen[column], true) {
                        columns.push(column);
                        let others = self.columns.of(column).iter().map(|&row| row as usize);
                        rows.extend(others.filter(|&row| !std::mem::replace(&mut is_reached[row], true)));
                    }
                }
            }
            if rows.len() == self.rows.len() {
                return vec![self];
            }
            rows.sort_unstable();
            (0..).zip(&rows).for_each(|(number, &row)| numbers[row] = number);
            let lists = columns.iter().map(|&column| self.columns.of(column).iter().map(|&row| numbers[row as usize]));
            let pick = |numbers: &[f64], places: &[usize]| places.iter().map(|&at| numbers[at]).collect();
            let items = columns.iter().map(|&column| self.items[column]).collect();
            parts.push(Self {
                fractions: pick(&self.fractions, &columns),
                prices: pick(&self.prices, &rows),
                weight: self.weight,
                ..Self::new(
                    Lists::new(lists),
                    rows.iter().map(|&row| self.needs[row]).collect(),
                    items,
                    pick(&self.costs, &columns),
                )
            });
        }
        parts.sort_by_key(Self::size);
        parts
    }
}

impl Node {
    pub fn root(matrix: Matrix) -> Self {
        Self { taken: Vec::new(), cost: 0.0, matrix }
    }

    /// With these distinct columns taken, and only the others that are kept.
    pub fn child(&self, taken: &[usize], is_kept: impl Fn(usize) -> bool) -> Self {
        let (matrix, mut needs) = (&self.matrix, self.matrix.needs.clone());
        let mut is_left = vec![true; matrix.columns.len()];
        for &column in taken {
            is_left[column] = false;
            matrix
                .columns
                .of(column)
                .iter()
                .for_each(|&row| needs[row as usize] = needs[row as usize].saturating_sub(1));
        }
        Self {
            taken: self.taken.iter().copied().chain(taken.iter().map(|&column| matrix.items[column])).collect(),
            cost: self.cost + taken.iter().map(|&column| matrix.costs[column]).sum::<f64>(),
            matrix: matrix.within(|column| is_left[column] && is_kept(column), &needs),
        }
    }
}
