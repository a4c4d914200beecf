//! Gives columns their roles: as the user says, else by their headers, else by their places.

use super::roles::is_known_header;
use super::{Role, Table, key, words};
use crate::import::reading::{Read, Reading, quoted, shortened};
use crate::import::{Choice, Fault, number};

const MOST_CHOICES: usize = 100;

impl Table<'_> {
    /// The header, or else the number.
    pub fn title(&self, column: usize) -> String {
        self.name(column).map_or_else(|| format!("column {}", column + 1), |name| shortened(name, 60))
    }

    pub fn name(&self, column: usize) -> Option<&str> {
        self.names.get(column).map(String::as_str).filter(|name| !name.is_empty())
    }

    /// For a sentence: `column 2 ("demand")`.
    pub fn mention(&self, column: usize) -> String {
        format!(
            "column {}{}",
            column + 1,
            self.name(column).map_or(String::new(), |name| format!(" ({})", quoted(name)))
        )
    }

    pub fn place(&self, line: usize, column: usize) -> String {
        format!("{}, {}", self.part.place(line), self.mention(column))
    }

    /// The columns that have no role yet and are not blank.
    pub fn free(&self) -> impl Iterator<Item = usize> {
        let is_used =
            |&column: &usize| self.name(column).is_some() || self.sample.iter().any(|row| !row.cell(column).is_empty());
        (0..self.width).filter(|&column| self.roles[column].is_none()).filter(is_used)
    }

    /// Whether the sample has something there, and all of it passes the test.
    pub fn all_cells(&self, column: usize, test: &dyn Fn(&str) -> bool) -> bool {
        let mut cells =
            self.sample.iter().map(|row| row.cell(column)).filter(|cell| !number::is_missing(cell)).peekable();
        cells.peek().is_some() && cells.all(test)
    }

    pub fn repeats(&self, column: usize) -> bool {
        let cell = |index: usize| self.sample[index].cell(column);
        (1..self.sample.len())
            .any(|index| !cell(index).is_empty() && (0..index).any(|before| cell(before) == cell(index)))
    }

    /// The free column whose header suits the role best.
    pub fn guess(&self, role: Role) -> Option<usize> {
        let suits = |&column: &usize| match role {
            // "demand" is a weight if it holds numbers, and a target if not.
            Role::Target => !self.numeric[column] || !Role::Weight.fits_well(&self.names[column]),
            Role::Weight => {
                self.numeric[column] || key(&self.names[column]) == role.noun() || !self.all_cells(column, &|_| true)
            }
            _ => true,
        };
        let named = self.free().take(self.names.len().min(1000));
        let fits = named.filter_map(|column| Some((role.fit(&self.names[column])?, column)));
        let fits: Vec<_> = fits.filter(|(_, column)| suits(column)).collect();
        let &(_, best) = fits.iter().min()?;
        // "Demand 1" and "Demand 2" are a matrix's targets.
        (role.fits_well(&self.names[best]) || fits.len() == 1 || !self.is_matrix).then_some(best)
    }

    /// Whether a usual header names the role outright.
    pub fn names_outright(&self, role: Role) -> bool {
        self.guess(role).is_some_and(|column| role.fits_well(&self.names[column]))
    }

    /// The column that the user means by a header or by a number from 1.
    pub fn find(&self, wanted: &str) -> Option<usize> {
        let by = |same: &dyn Fn(&String) -> bool| self.names.iter().position(same);
        let by_number =
            || wanted.trim_start_matches('#').parse().ok().filter(|number| (1..=self.width).contains(number));
        let loose = Some(key(wanted)).filter(|loose| !loose.is_empty() && !wanted.starts_with('#'));
        let by_key = || by(&|name| Some(key(name)) == loose);
        by(&|name| name == wanted).or_else(by_key).or_else(|| Some(by_number()? - 1))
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
            Ok(None)
        } else {
            self.claim_as(reading, role, self.guess(role).or(fallback))
        }
    }

    /// The role's column, which is `default` unless the user says otherwise.
    pub fn claim_as(&mut self, reading: &mut Reading, role: Role, default: Option<usize>) -> Read<Option<usize>> {
        let option = role.option();
        let wanted = reading.given(option).filter(|&wanted| wanted != "none");
        let column =
            if reading.given(option).is_some() { wanted.and_then(|wanted| self.find(wanted)) } else { default };
        let value = |column: usize| format!("#{}", column + 1);
        let choices = (0..self.width.min(MOST_CHOICES)).map(|column| Choice::new(value(column), self.title(column)));
        let choices = [Choice::new("none", "None")].into_iter().chain(choices).collect();
        reading.offer(option, choices, &column.map_or("none".into(), value));
        let Some(column) = column else {
            let Some(wanted) = wanted else { return Ok(None) };
            let cause =
                format!("{} has no column {}; it has {}", self.part.name, quoted(wanted), self.list(0..self.width));
            return Err(Fault::of_option(option, cause));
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

    /// The two columns that name a pair: by header, or else the first that nothing else explains.
    pub fn claim_names(&mut self, reading: &mut Reading, roles: [Role; 2]) -> Read<[usize; 2]> {
        let mut columns = [None; 2];
        for by_place in [false, true] {
            for (role, column) in roles.into_iter().zip(&mut columns).filter(|(_, column)| column.is_none()) {
                let is_explained = |column: usize| {
                    let fits = |role: Role| self.name(column).is_some_and(|name| role.fit(name).is_some());
                    // R and pandas start each row with its number, under no header.
                    let is_index = self.has_header() && self.name(column).is_none() && self.width > 2;
                    is_index
                        || self.numeric[column]
                            && [
                                Role::Weight,
                                Role::Cost,
                                Role::Distance,
                                Role::Probability,
                                Role::Benefit,
                                Role::Rating,
                            ]
                            .into_iter()
                            .any(fits)
                };
                let is_fraction = |column: usize| self.has_header() && self.numeric[column] && !self.is_whole(column);
                let other = roles[usize::from(role == roles[0])];
                let hints = |role: Role, column| self.name(column).is_some_and(|name| role.by_word(name).is_some());
                let unlikeliness = |&column: &usize| (is_fraction(column), hints(other, column), !hints(role, column));
                let first = self.free().filter(|&column| !is_explained(column)).min_by_key(unlikeliness);
                if by_place || self.has(reading, role) {
                    *column = self.claim_as(reading, role, self.guess(role).or(first))?;
                }
            }
        }
        Ok([self.require(roles[0], columns[0])?, self.require(roles[1], columns[1])?])
    }

    pub fn is_whole(&self, column: usize) -> bool {
        self.all_cells(column, &|cell| {
            cell.strip_suffix(".0").unwrap_or(cell).bytes().all(|byte| byte.is_ascii_digit())
        })
    }

    /// A column of numbers that nothing explains: the third of a bare table, or the only one left under a header.
    pub fn spare_number(&self) -> Option<usize> {
        let is_spare = |&column: &usize| {
            let is_other = self.name(column).map_or(self.has_header(), |name| is_known_header(name) || is_serial(name));
            self.numeric[column] && !is_other
        };
        let mut spare = self.free().filter(is_spare);
        spare.next().filter(|_| !self.has_header() || spare.next().is_none())
    }

    pub fn assign(&mut self, reading: &mut Reading, column: usize, role: Role) {
        self.roles[column] = Some(role);
        if let Some(shown) = reading.preview.tables[self.slot].columns.get_mut(column) {
            shown.role = Some(role.noun());
        }
    }

    pub fn note_unused(&self, reading: &mut Reading) {
        if self.free().next().is_some() {
            reading.note(format!("Not used from {}: {}.", self.part.name, self.list(self.free())));
        }
    }

    fn list(&self, mut columns: impl Iterator<Item = usize>) -> String {
        let titles: Vec<_> = columns.by_ref().take(12).map(|column| self.title(column)).collect();
        titles.join(", ") + if columns.next().is_some() { " and more" } else { "" }
    }
}

impl Role {
    fn label(self) -> &'static str {
        match self {
            Self::From => "start of an edge",
            Self::To => "end of an edge",
            Self::RowLabel => "name of the row",
            other => other.noun(),
        }
    }
}

/// Whether a header names numbers that count or date rows and measure nothing.
pub(in crate::import) fn is_serial(header: &str) -> bool {
    // Not by the last two letters alone, which MADRID and HUMID have too.
    let whole = key(header);
    words(header).last().is_some_and(|word| word == "id")
        || (whole.ends_with("id") && is_known_header(header))
        || ["fid", "index", "row", "no", "year", "date", "timestamp", "unnamed0"].contains(&whole.as_str())
}
