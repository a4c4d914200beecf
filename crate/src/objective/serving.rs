//! Backup and capacities change what any coverage objective is worth, and leave its demand and distances as they are.

use super::backup::Backup;
use super::capacitated::Capacitated;
use super::oracle::Oracle;
use super::structure::{Covers, Distances, Structure, Terms};
use crate::model::{Error, Planning, limits};
use crate::work::{Meter, Pausable};

#[derive(Clone)]
pub(crate) enum Serving {
    Backup(Backup),
    Capacitated(Capacitated),
}

impl Serving {
    /// `None` if the planning leaves the objective as it is.
    pub(crate) fn of(coverage: &dyn Structure, planning: &Planning) -> Result<Option<Self>, Error> {
        let times = planning.times.unwrap_or(1);
        if times == 1 && planning.capacities.is_none() {
            return Ok(None);
        }
        let place = if planning.capacities.is_some() { "planning.capacities" } else { "planning.times" };
        let too_many =
            || Error::input(place, format!("at most {} pairs may be in reach; use a smaller radius", limits::PAIRS));
        let backup = Backup { covers: coverage.covers().ok_or_else(too_many)?.into(), times };
        Ok(Some(match &planning.capacities {
            Some(capacities) => Self::Capacitated(Capacitated::new(backup, capacities)),
            None => Self::Backup(backup),
        }))
    }

    pub(crate) fn over<'a>(serving: Option<&'a Self>, coverage: Box<dyn Structure + 'a>) -> Box<dyn Structure + 'a> {
        let own: &dyn Structure = match serving {
            None => return coverage,
            Some(Self::Backup(backup)) => backup,
            Some(Self::Capacitated(capacitated)) => capacitated,
        };
        Box::new(Served { coverage, own })
    }
}

struct Served<'a> {
    coverage: Box<dyn Structure + 'a>,
    own: &'a dyn Structure,
}

impl Structure for Served<'_> {
    fn oracle(&self) -> Result<Box<dyn Oracle>, Error> {
        self.own.oracle()
    }

    fn value_grid(&self) -> Option<f64> {
        self.own.value_grid()
    }

    fn demand(&self) -> Option<f64> {
        self.coverage.demand()
    }

    fn covers(&self) -> Option<Covers> {
        self.coverage.covers()
    }

    fn distances(&self) -> Option<&dyn Distances> {
        self.coverage.distances()
    }

    fn terms<'a: 'm, 'm>(&'a self, meter: &'m mut dyn Meter, most_pairs: u64) -> Pausable<'m, Option<Terms<'a>>> {
        self.own.terms(meter, most_pairs)
    }
}
