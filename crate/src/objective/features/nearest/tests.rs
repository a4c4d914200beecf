//! The kernels and all that rests on them, against plain loops.

use std::sync::Arc;

use super::dots::{Block, LANES, Whole};
use super::space::Nearest;
use crate::model::{Metric, Vectors};
use crate::objective::Oracle;
use crate::objective::features::exact::Measure;
use crate::objective::features::{facility, medoids};
use crate::objective::structure::{RowBuffer, Structure, Targets};
use crate::random::Random;
use crate::team::Team;
use crate::work::testing::{Unpaused, finish};

fn plain(measure: Measure, a: &[f64], b: &[f64]) -> f64 {
    let sum = |term: fn(f64, f64) -> f64| a.iter().zip(b).map(|(&a, &b)| term(a, b)).sum::<f64>();
    match measure {
        Measure::Euclidean => sum(|a, b| (a - b).powi(2)).sqrt(),
        Measure::SquaredEuclidean => sum(|a, b| (a - b).powi(2)),
        Measure::Manhattan => sum(|a, b| (a - b).abs()),
        _ => 1.0 - sum(|a, b| a * b) / sum(|a, _| a * a).sqrt() / sum(|_, b| b * b).sqrt(),
    }
}

/// Rows of many widths and scales, far from 0 or round it, with twins, near twins and an outlier, stored or not.
fn spaces() -> impl Iterator<Item = (Arc<Nearest>, Random)> {
    (0..200).map(|seed| {
        let mut random = Random::new(seed);
        let (count, width) = (2 + random.below(25), [1, 2, 7, 16, 33, 150][random.below(6)]);
        let (scale, shift) = ([1.0, 1e-40, 1e30][random.below(3)], [0.0, 0.0, 1e6][random.below(3)]);
        let steps = [8.0, 1e9][random.below(2)];
        let mut number = |_| scale * (shift + (random.below(steps as usize) as f64 + 0.5) / steps - 0.5);
        let mut rows: Vec<Vec<_>> = (0..count).map(|_| (0..width).map(&mut number).collect()).collect();
        for factor in [1.0, 1.0 + 1e-7, -1.0, 1e5].into_iter().take(random.below(5)) {
            rows.push(rows[0].iter().map(|number| number * factor).collect());
        }
        let rows = Vectors::from_rows(&rows).unwrap();
        let metrics = [Metric::Euclidean, Metric::SquaredEuclidean, Metric::Manhattan, Metric::Cosine];
        let metric = metrics.get(seed as usize % 5);
        let space = metric.map_or_else(|| facility::new(&rows), |&metric| medoids::new(&rows, metric).unwrap());
        while space.bounds.prepare(&Team::default(), [0, u64::MAX][seed as usize % 2], 1) < 1.0 {}
        (Arc::new(space), random)
    })
}

fn plain_value(space: &Nearest, set: &[usize]) -> f64 {
    let best = |row| set.iter().map(|&item| space.benefit(space.exact.between(item, row))).fold(0.0, f64::max);
    (0..space.len()).map(best).sum()
}

#[test]
fn both_whole_kernels_equal_a_plain_loop() {
    let mut random = Random::new(1);
    for blocks_per_row in [1, 3, 200] {
        let mut block = |_| Block(std::array::from_fn(|_| random.below(1001) as i16 - 500));
        let whole = Whole { blocks: (0..11 * blocks_per_row).map(&mut block).collect(), blocks_per_row };
        let number = |row: u32, at: usize| whole.blocks[row as usize * blocks_per_row + at / LANES].0[at % LANES];
        let dot = |a, b| (0..blocks_per_row * LANES).map(move |at| i32::from(number(a, at)) * i32::from(number(b, at)));
        for (rows, columns) in [(1, 1), (2, 4), (5, 11), (11, 6), (0, 3), (3, 0)] {
            let (rows, columns): (Vec<_>, Vec<_>) = ((0..rows).collect(), (0..columns).rev().collect());
            let expected: Vec<_> =
                rows.iter().flat_map(|&a| columns.iter().map(move |&b| dot(a, b).sum::<i32>() as f32)).collect();
            for kernel in [Whole::dots, Whole::dots_anywhere] {
                let mut found = vec![f32::NAN; expected.len()];
                kernel(&whole, &rows, &columns, &mut found);
                assert_eq!(found, expected);
            }
        }
    }
}

#[test]
fn distances_are_exact_and_bounds_are_below_them_and_close() {
    for (space, _) in spaces() {
        let (exact, mut buffer, count) = (&space.exact, RowBuffer::default(), space.len());
        let mut block = vec![0.0; count * count];
        exact.fill(&(0..count).collect::<Vec<_>>(), 0..count, &mut block);
        for (a, b) in (0..count).flat_map(|a| (0..count).map(move |b| (a, b))) {
            let (distance, expected) =
                (exact.between(a, b), plain(exact.measure, &exact.rows.row(a), &exact.rows.row(b)));
            assert!((distance - expected).abs() <= 1e-13 * if exact.measure.is_angular() { 1.0 } else { expected });
            assert_eq!([distance; 2], [exact.between(b, a), block[a * count + b]]);
            assert!((a != b || distance == 0.0) && (distance <= space.far || !space.is_in_distances));
            let bound = f64::from(space.bounds.row(a, &mut buffer.ahead)[b]) * space.far;
            assert!(bound <= distance && distance - bound < 0.02 * space.far, "{bound} for {distance}");
        }
    }
}

#[test]
fn the_oracle_the_screen_and_assignments_agree_with_plain_sums() {
    for (space, mut random) in spaces() {
        let (mut oracle, mut screen, mut set) = (space.oracle_among(&[1]), space.screen(u64::MAX).unwrap(), Vec::new());
        let close = 1e-13 * space.ceiling();
        for _ in 0..4 {
            finish(screen.follow(&mut Unpaused, &set));
            for item in 0..space.len() {
                let (with, gain) = ([&set[..], &[item]].concat(), oracle.gain(item));
                assert!((gain - (plain_value(&space, &with) - plain_value(&space, &set))).abs() <= close);
                assert!(gain <= oracle.bound(item) && gain <= screen.bound(item));
                assert!(set.contains(&item) || (space.value(&with) - plain_value(&space, &with)).abs() <= close);
                oracle.add(item);
                oracle.undo();
            }
            let item = random.below(space.len());
            if !set.contains(&item) {
                oracle.add(item);
                set.push(item);
            }
            assert!((oracle.value() - plain_value(&space, &set)).abs() <= close);
        }
    }
}

#[test]
fn a_row_has_every_pair_that_gains() {
    for (space, mut random) in spaces() {
        let (targets, mut buffer) = (&*space, RowBuffer::default());
        let open: Vec<_> = targets.open(&[random.below(space.len())]).into_iter().map(f64::next_up).collect();
        let rows = targets.rows(&open);
        rows.read_ahead(&[1, 0], &mut buffer);
        for item in 0..space.len() {
            let mut found = Vec::new();
            rows.row(item, &mut buffer).for_each(|target, deficit| found.push((target, deficit)));
            let all = space.distances_from(item).into_iter().map(|distance| -space.benefit(distance)).enumerate();
            assert!(all.filter(|&(target, deficit)| deficit < open[target].min(0.0)).all(|pair| found.contains(&pair)));
        }
    }
}
