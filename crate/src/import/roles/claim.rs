//! Gives columns their roles: as the user says, else by their headers, else by their places.

use crate::import::headers::{Role, has_word, is_known_header, is_open, is_serial, key, sounds_like_travel};
use crate::import::options::OPTIONS;
use crate::import::preview::{Answer, Choice, Fault};
use crate::import::reading::{Read, Reading};
use crate::import::table::Table;
use crate::import::text::{either, quoted};

const MOST_CHOICES: usize = 100;
const MOST_ANSWERS: usize = 6;

impl Table<'_> {
    /// The free columns whose headers suit the role, and how well; the smaller the better.
    pub fn fits(&self, role: Role) -> Vec<(usize, usize)> {
        let suits = |column: usize| match role {
            // "demand" is a weight if it holds numbers, and a target if not.
            Role::Target => !self.numeric[column] || !Role::Weight.fits_well(&self.names[column]),
            Role::Weight => {
                self.numeric[column] || key(&self.names[column]) == role.noun() || !self.all_cells(column, &|_| true)
            }
            Role::Distance => self.numeric[column] || role.fits_well(&self.names[column]),
            Role::Capacity => self.numeric[column],
            Role::Existing => self.all_cells(column, &|cell| is_open(cell).is_some()),
            _ => true,
        };
        let named = self.free().take(self.names.len().min(1000));
        named.filter_map(|column| Some((role.fit(&self.names[column])?, column))).filter(|fit| suits(fit.1)).collect()
    }

    fn best_fits(&self, role: Role) -> Vec<usize> {
        let fits = self.fits(role);
        let best = fits.iter().map(|fit| fit.0).min();
        fits.iter().filter(|fit| Some(fit.0) == best).map(|fit| fit.1).collect()
    }

    /// The free column whose header suits the role best.
    pub fn guess(&self, role: Role) -> Option<usize> {
        let fits = self.fits(role);
        let &(_, best) = fits.iter().min()?;
        // "Demand 1" and "Demand 2" are a matrix's targets.
        (role.fits_well(&self.names[best]) || fits.len() == 1 || !self.is_matrix).then_some(best)
    }

    /// Whether a usual header names the role outright.
    pub fn names_outright(&self, role: Role) -> bool {
        self.guess(role).is_some_and(|column| role.fits_well(&self.names[column]))
    }

    /// Whether the user's option or a header gives the role a column here.
    pub fn has(&self, reading: &Reading, role: Role) -> bool {
        reading.given(role.option()).map_or_else(|| self.guess(role), |wanted| self.find(wanted)).is_some()
    }

    /// Like [`Self::has`], but not by a column's number, which would fit any table.
    pub fn has_named(&self, reading: &Reading, role: Role) -> bool {
        self.guess(role).is_some() || self.has_given(reading, role)
    }

    /// Whether the user gave the role one of this table's headers.
    pub fn has_given(&self, reading: &Reading, role: Role) -> bool {
        let is_header =
            |wanted: &str| self.names.iter().any(|name| key(name) == key(wanted)) && !wanted.starts_with('#');
        reading.given(role.option()).is_some_and(is_header)
    }

    /// Keeps guesses away from the columns that the user gave these roles.
    pub fn reserve(&mut self, reading: &Reading, roles: &[Role]) {
        for &role in roles.iter().filter(|role| !reading.is_offered(role.option())) {
            if let Some(column) = reading.given(role.option()).and_then(|wanted| self.find(wanted)) {
                self.roles[column] = Some(role);
            }
        }
    }

    /// The role's column, with `fallback` if no header suits. `None` too if a second table has taken the role.
    pub fn claim(&mut self, reading: &mut Reading, role: Role, fallback: Option<usize>) -> Read<Option<usize>> {
        if reading.is_offered(role.option()) {
            return Ok(None);
        }
        let best = self.best_fits(role);
        let matters = role.is_numeric() && (role != Role::Cost || reading.counts_costs() || reading.suggests());
        let differ = || best.iter().any(|&column| self.name(column) != self.name(best[0]));
        if matters && differ() && !self.is_matrix && reading.given(role.option()).is_none() {
            self.offer(reading, role, None);
            return Err(self.which(role, &best));
        }
        self.claim_as(reading, role, self.guess(role).or(fallback))
    }

    fn offer(&self, reading: &mut Reading, role: Role, column: Option<usize>) {
        let value = |column: usize| format!("#{}", column + 1);
        let choices = (0..self.width.min(MOST_CHOICES)).map(|column| Choice::new(value(column), self.title(column)));
        let choices = [Choice::new("none", "None")].into_iter().chain(choices).collect();
        reading.offer(role.option(), choices, &column.map_or("none".into(), value));
    }

    /// After a question, offers the roles that reading did not get to, so that a form can answer it too.
    pub fn offer_rest(&self, reading: &mut Reading, roles: &[Role]) {
        for &role in roles {
            if !reading.is_offered(role.option()) {
                self.offer(reading, role, reading.given(role.option()).and_then(|wanted| self.find(wanted)));
            }
        }
    }

    /// Asks which of several columns has the role.
    pub fn which(&self, role: Role, columns: &[usize]) -> Fault {
        let columns = &columns[..columns.len().min(MOST_ANSWERS)];
        let titles: Vec<_> = columns.iter().map(|&column| quoted(&self.title(column))).collect();
        let answer = |&column: &usize| Answer::new(self.title(column), &[(role.option(), &self.reference(column))]);
        let none = matches!(role, Role::Weight | Role::Cost).then(|| Answer::new("None", &[(role.option(), "none")]));
        let question = format!("Which column is the {}: {}?", role.label(), either(&titles));
        Fault::question(&self.part.name, question, columns.iter().map(answer).chain(none).collect())
    }

    /// The role's column, which is `default` unless the user says otherwise.
    pub fn claim_as(&mut self, reading: &mut Reading, role: Role, default: Option<usize>) -> Read<Option<usize>> {
        let option = role.option();
        let wanted = reading.given(option).filter(|&wanted| wanted != "none");
        let column =
            if reading.given(option).is_some() { wanted.and_then(|wanted| self.find(wanted)) } else { default };
        self.offer(reading, role, column);
        let Some(column) = column else {
            let Some(wanted) = wanted else { return Ok(None) };
            return Err(self.no_column(option, wanted));
        };
        if let Some(other) =
            self.roles[column].filter(|&other| other != role && !(other.is_numeric() && role.is_numeric()))
        {
            let cause = format!("{} cannot be both the {} and the {}", self.mention(column), other.noun(), role.noun());
            return Err(Fault::of_option(option, cause));
        }
        let twin =
            |&other: &usize| other != column && self.name(other).is_some() && self.name(other) == self.name(column);
        if wanted.is_none_or(|wanted| Some(wanted) == self.name(column))
            && let Some(other) = (0..self.width).find(twin)
        {
            let cause = format!("{} and column {} have one name; choose by number", self.mention(column), other + 1);
            return Err(Fault::new(&self.part.name, cause).see(option));
        }
        if self.name(column).is_none_or(|name| key(name) != role.noun()) {
            reading.assume(option, format!("In {}, {} is the {}.", self.part.name, self.mention(column), role.label()));
        }
        self.assign(reading, column, role);
        Ok(Some(column))
    }

    /// Like [`Self::claim`], for a role that must have a column.
    pub fn require(&self, role: Role, column: Option<usize>) -> Read<usize> {
        let cause = || format!("no column is the {}; there are {}", role.label(), self.list(0..self.width));
        column.ok_or_else(|| Fault::new(&self.part.name, cause()).see(role.option()))
    }

    /// The columns of numbers that neither a header nor the numbers themselves explain.
    pub fn unexplained(&self) -> impl Iterator<Item = usize> {
        let is_explained = |name: &str| {
            is_known_header(name)
                || is_serial(name)
                || has_word(name, "x y")
                || [Role::X, Role::Y].iter().any(|role| role.fit(name).is_some())
        };
        let is_counter =
            |column: usize| column == 0 && self.width > 2 && self.sample.len() > 2 && self.counts_up(column);
        let numbers = self.free().take(1000).filter(|&column| self.numeric[column]);
        numbers.filter(move |&column| {
            !(self.name(column).map_or(self.has_header(), is_explained)
                || self.is_moments(column)
                || is_counter(column))
        })
    }

    /// The third column of a bare table, or the only unexplained one under a header.
    pub fn spare_number(&self) -> Option<usize> {
        let mut spare = self.unexplained();
        spare.next().filter(|_| !self.has_header() || spare.next().is_none())
    }

    /// Whether it holds the seconds or milliseconds since 1970, of a day from 1995 to 2036.
    pub fn is_moments(&self, column: usize) -> bool {
        let is_moment = |number: f64| [number, number / 1e3].iter().any(|seconds| (8e8..2.1e9).contains(seconds));
        self.name(column).is_none_or(sounds_like_travel)
            && self.all_cells(column, &|cell| cell.parse().is_ok_and(is_moment))
    }

    /// Keeps guesses away from those of the columns that have no role yet.
    pub fn set_aside(&mut self, reading: &mut Reading, columns: &[usize]) {
        for &column in columns {
            if self.roles[column].is_none() {
                self.roles[column] = Some(Role::Ignored);
                reading.note(format!("{} is no item's cost, and is not used.", quoted(&self.title(column))));
            }
        }
    }

    /// The columns that look like capacities or like marks of existing sites, and that the user gave no role.
    pub fn unasked(&self, reading: &Reading) -> Vec<(Role, usize)> {
        let options = OPTIONS.iter().filter(|option| option.value_name == "COLUMN");
        let given: Vec<_> = options.filter_map(|option| self.find(reading.given(option.key)?)).collect();
        let fits = |role| self.fits(role).into_iter().map(move |fit| (role, fit.1));
        let is_plain = |&(role, column): &(Role, usize)| !self.is_matrix || role.fits_well(&self.names[column]);
        fits(Role::Capacity)
            .chain(fits(Role::Existing))
            .filter(|fit| !given.contains(&fit.1))
            .filter(is_plain)
            .collect()
    }

    /// Such columns change the question, so they count only if the user says so. No guess may take them either.
    pub fn hold_back(&mut self, reading: &mut Reading, unasked: &[(Role, usize)]) {
        for &(role, column) in unasked {
            self.roles[column] = Some(Role::Ignored);
            let what = if role == Role::Capacity { "holds capacities" } else { "marks existing sites" };
            let title = quoted(&self.title(column));
            reading
                .assume(role.option(), format!("{title} looks as if it {what}, and is not used unless it is named."));
        }
    }

    /// The answer that a column plays no part.
    pub fn not_used(&self, reading: &Reading, column: usize) -> Answer {
        let earlier = reading.given("ignore-columns").filter(|&list| list != "none");
        let list = earlier.map_or(String::new(), |list| format!("{list},")) + &self.reference(column);
        Answer::new("Do not use it", &[("ignore-columns", &list)])
    }
}
