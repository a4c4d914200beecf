//! Items against targets, with neighbouring targets merged until the columns fit a screen.

use std::cmp::Reverse;

use serde::{Deserialize, Serialize};

use super::served::{Pairs, instance_of};
use crate::model::{Error, Instance};
use crate::problem::Problem;

/// Which matrix to make.
#[derive(Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct MatrixShape {
    /// The items to give a row, chosen or not.
    pub rows: Vec<usize>,
    pub most_columns: usize,
    /// Whether to bring together the targets that one item serves, with those left out last.
    pub grouped: bool,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct MatrixRow {
    pub item: usize,
    pub label: String,
    /// For each column, the mean share of a target's most that this item alone gives.
    pub offered: Vec<f64>,
    /// The part of that which goes to targets that it serves best.
    pub serving: Vec<f64>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct MatrixColumn {
    /// The label of its first target.
    pub label: String,
    pub targets: usize,
    /// What its targets get, and the most that they could.
    pub got: f64,
    pub most: f64,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Matrix {
    pub rows: Vec<MatrixRow>,
    pub columns: Vec<MatrixColumn>,
    /// How many targets the set serves.
    pub served: usize,
}

impl Problem {
    pub(crate) fn matrix(&self, items: &[usize], shape: &MatrixShape) -> Result<Matrix, Error> {
        let (instance, served) = (instance_of(self)?, self.served(items)?);
        let mut pairs = Pairs::new(self, &shape.rows)?;
        let mut order: Vec<usize> = (0..served.got.len()).collect();
        if shape.grouped {
            // Doubles that are not negative sort as their bits do.
            let key = |&target: &usize| {
                let worth = [served.got[target], served.most[target]].map(f64::to_bits);
                (served.by[target].unwrap_or(usize::MAX), Reverse(worth))
            };
            order.sort_by_cached_key(key);
        }
        let mut column_of = vec![0; order.len()];
        let mut columns = Vec::new();
        for targets in order.chunks(order.len().div_ceil(shape.most_columns.max(1)).max(1)) {
            targets.iter().for_each(|&target| column_of[target] = columns.len());
            let sum = |amounts: &[f64]| targets.iter().map(|&target| amounts[target]).sum();
            let (label, got, most) = (instance.column_label(targets[0]), sum(&served.got), sum(&served.most));
            columns.push(MatrixColumn { label, targets: targets.len(), got, most });
        }
        let row = |&item: &usize| {
            let (mut offered, mut serving) = (vec![0.0; columns.len()], vec![0.0; columns.len()]);
            pairs.for_each(item, |target, amount| {
                let (column, most) = (column_of[target], served.most[target]);
                let share = if most > 0.0 { amount / most / columns[column].targets as f64 } else { 0.0 };
                offered[column] += share;
                if served.by[target].is_some_and(|place| items[place] == item) {
                    serving[column] += share;
                }
            });
            MatrixRow { item, label: instance.label(item), offered, serving }
        };
        let rows = shape.rows.iter().map(row).collect();
        Ok(Matrix { rows, columns, served: served.counts.iter().sum() })
    }
}

impl Instance {
    fn column_label(&self, target: usize) -> String {
        let is_node = matches!(self.objective.type_name(), "cut" | "cascade");
        if is_node { self.label(target) } else { self.target_label(target) }
    }
}
