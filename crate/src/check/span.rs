//! A figure as far as rounding lets it be known.

use crate::model::Instance;

/// Of two sums of millions of terms, in different orders.
const ROUNDING: f64 = 1e-9;

#[derive(Debug, Clone, Copy)]
pub(super) struct Span {
    pub low: f64,
    pub high: f64,
}

/// A set's figures.
#[derive(Debug, Clone, Copy)]
pub(super) struct Plain {
    pub value: Span,
    pub total_distance: Option<Span>,
    pub max_distance: Option<Span>,
}

impl Span {
    pub fn at(figure: f64) -> Self {
        Self { low: figure, high: figure }
    }

    pub fn holds(self, figure: f64) -> bool {
        self.low - ROUNDING * self.low.abs() <= figure && figure <= self.high + ROUNDING * self.high.abs()
    }
}

impl Plain {
    pub fn worth(value: f64) -> Self {
        Self::within(Span::at(value))
    }

    pub fn within(value: Span) -> Self {
        Self { value, total_distance: None, max_distance: None }
    }

    /// Of a problem posed in distances, whose value is what the total leaves of the offset.
    pub fn in_distance(instance: &Instance, total: Span, worst: Span) -> Self {
        let offset = instance.distance_offset.unwrap_or(f64::NAN);
        let value = Span { low: offset * (1.0 - ROUNDING) - total.high, high: offset * (1.0 + ROUNDING) - total.low };
        Self { value, total_distance: Some(total), max_distance: Some(worst) }
    }
}
