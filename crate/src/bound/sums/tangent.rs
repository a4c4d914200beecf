//! A linear bound on one concave term.
//!
//! The term lies below its tangent at any point. An item whose amount is past that point needs only its own rise less the
//! tangent's level, which is less than the tangent would give it: the bound is for whole items, not for fractions.

use crate::objective::sums::Curve;

/// From the first guess these leave less than a millionth. Any point gives a valid tangent.
const NEWTON_STEPS: usize = 3;
/// Of a capped term that a good set fills exactly, or more than fills, this share is handed out at first.
const FIRST_SHARES: (f64, f64) = (0.4, 0.7);

/// What is left of a term beyond the sum of the taken items.
#[derive(Clone, Copy)]
pub(super) struct Term {
    pub curve: Curve,
    pub sum: f64,
}

/// It touches the term at `point`, and is at `level` where nothing more is chosen.
#[derive(Clone, Copy, Default)]
pub(super) struct Tangent {
    pub point: f64,
    pub slope: f64,
    pub level: f64,
}

impl Tangent {
    /// What an amount gains. `rise` is what it adds to the term alone.
    #[inline(always)]
    pub(super) fn gain(&self, amount: f64, rise: impl FnOnce() -> f64) -> f64 {
        if amount > self.point { rise() - self.level } else { self.slope * amount }
    }
}

impl Term {
    #[inline]
    pub(super) fn rise(self, amount: f64) -> f64 {
        self.curve.rise(self.sum, amount)
    }

    /// The amount past which it rises no more.
    pub(super) fn room(self) -> f64 {
        if let Curve::Capped { cap, .. } = self.curve { (cap - self.sum).max(0.0) } else { f64::INFINITY }
    }

    /// A dual keeps its slope as items are taken. It is the share of a capped term that is handed out, and else the whole
    /// sum at the tangent's point. It must be finite and not negative.
    #[inline]
    pub(super) fn tangent(self, dual: f64) -> Tangent {
        let point = (dual - self.sum).max(0.0);
        match self.curve {
            Curve::Sqrt => {
                let (root, rise) = ((self.sum + point).sqrt().max(1e-200), self.rise(point));
                Tangent { point, slope: 0.5 / root, level: 0.5 * rise / root * rise }
            }
            Curve::Log => {
                let slope = 1.0 / (1.0 + self.sum + point);
                Tangent { point, slope, level: (self.rise(point) - slope * point).max(0.0) }
            }
            Curve::Capped { slope, .. } => {
                let (room, share) = (self.room(), dual.min(1.0));
                let slope = if room > 0.0 { slope } else { 0.0 };
                Tangent { point: room, slope: slope * (1.0 - share), level: slope * share * room }
            }
        }
    }

    /// The dual whose tangent has about this level. The bound is convex in the levels, so steps are taken on those.
    #[inline]
    pub(super) fn dual_at(self, level: f64) -> f64 {
        match self.curve {
            _ if level <= 0.0 => 0.0,
            Curve::Sqrt => {
                let root = self.sum.sqrt();
                (root + level + (level * (level + 2.0 * root)).sqrt()).powi(2)
            }
            Curve::Log => {
                // The level is r − 1 + e^(−r) at a rise of r.
                let newton = |rise: f64, _| rise + (rise + (-rise).exp_m1() - level) / (-rise).exp_m1();
                let guess = ((2.0 * level).sqrt() + level / 3.0).min(level + 1.0);
                let rise = if level < 1e-8 { guess } else { (0..NEWTON_STEPS).fold(guess, newton) };
                self.sum + (1.0 + self.sum) * rise.exp_m1()
            }
            Curve::Capped { slope, .. } => level / (slope * self.room()),
        }
    }

    /// A dual to start from, if a good set adds so much.
    pub(super) fn dual_near(self, amount: f64) -> f64 {
        match self.curve {
            Curve::Sqrt | Curve::Log => self.sum + amount,
            Curve::Capped { .. } if amount < self.room() => 0.0,
            Curve::Capped { .. } if amount < self.room() + 1.0 => FIRST_SHARES.0,
            Curve::Capped { .. } => FIRST_SHARES.1,
        }
    }

    /// How far the level must move for the point to move by its own size: point² × |g″|.
    #[inline]
    pub(super) fn give(self, point: f64) -> f64 {
        let whole = self.sum + point;
        match self.curve {
            Curve::Sqrt => 0.25 * (point / whole) * (point / whole.sqrt()),
            Curve::Log => (point / (1.0 + whole)).powi(2),
            Curve::Capped { .. } => f64::INFINITY,
        }
    }
}
