//! One pass over the files. Asking for an option is what puts it in the preview, so the form cannot drift from the
//! readers.

use super::number::{self, Mark};
use super::options::{OPTIONS, Options, spelled};
use super::preview::{Assumption, Choice, Fault, Field, LeftOut, Preview};
use super::text::quoted;
use crate::model::Decimal;

pub type Read<T> = Result<T, Fault>;
/// Each value of an option, and that value in words.
pub type Choices = [(&'static str, &'static str)];

const LINES_LISTED: usize = 10;
const MOST_ASSUMPTIONS: usize = 60;

pub struct Reading<'a> {
    options: &'a Options,
    progress: Option<&'a mut dyn FnMut(f64)>,
    reported: f64,
    pub preview: Preview,
    /// The warnings that go with the instance, to stand beside every result.
    pub caveats: Vec<String>,
}

impl<'a> Reading<'a> {
    pub fn new(options: &'a Options, progress: Option<&'a mut dyn FnMut(f64)>) -> Self {
        Self { options, progress, reported: 0.0, preview: Preview::default(), caveats: Vec::new() }
    }

    /// A reading with the same options, for a look that leaves no trace in the preview.
    pub fn trial(&self) -> Self {
        Self::new(self.options, None)
    }

    pub fn finish(mut self) -> Preview {
        let fields = std::mem::take(&mut self.preview.fields);
        let field_of = |key: &str| fields.iter().find(|field| field.key == key);
        self.preview.fields = OPTIONS.iter().filter_map(|option| field_of(option.key).cloned()).collect();
        if self.preview.fault.is_none() {
            let given = self.options.values.iter().filter(|&(&key, value)| (key, value.as_str()) != ("units", "auto"));
            self.preview.unused = given.map(|(&key, _)| key).filter(|key| field_of(key).is_none()).collect();
        }
        self.preview
    }

    pub fn suggests(&self) -> bool {
        self.options.suggests
    }

    pub fn allows_unlimited(&self) -> bool {
        self.options.is_unlimited
    }

    /// The user's value, without offering the option.
    pub fn given(&self, key: &str) -> Option<&'a str> {
        self.options.values.get(key).map(String::as_str)
    }

    /// Whether the user gave a value other than `none`.
    pub fn is_set(&self, key: &str) -> bool {
        self.given(key).is_some_and(|value| value != "none")
    }

    /// Without a budget, costs count only where the least is asked for.
    pub fn counts_costs(&self) -> bool {
        self.is_set("budget") || self.is_set("cover")
    }

    /// Whether the user named an objective that only distances have.
    pub fn names_distances(&self) -> bool {
        matches!(self.given("objective"), Some("p-median" | "p-center" | "decay"))
    }

    pub fn is_offered(&self, key: &str) -> bool {
        self.preview.fields.iter().any(|field| field.key == key)
    }

    /// Offers an option, or changes the offer.
    pub fn offer(&mut self, key: &str, choices: Vec<Choice>, value: &str) {
        let info = OPTIONS.iter().find(|option| option.key == key).expect("readers ask for listed options");
        let hint = if choices.is_empty() { info.help } else { "" };
        let given = self.given(key).is_some();
        self.preview.fields.retain(|field| field.key != key);
        let (key, label, section) = (info.key, info.label, info.section);
        self.preview.fields.push(Field { key, label, hint, section, choices, value: value.into(), given });
    }

    pub fn choice(&mut self, key: &'static str, choices: &Choices, default: &'static str) -> Read<&'static str> {
        self.choose(key, choices, self.given(key).unwrap_or(default))
    }

    /// Like [`Self::choice`], where each choice stands for a value.
    pub fn pick<T: Copy + PartialEq>(
        &mut self,
        key: &'static str,
        choices: &[(T, (&'static str, &'static str))],
        default: T,
    ) -> Read<T> {
        let default_name = choices.iter().find(|choice| choice.0 == default).map_or("", |choice| choice.1.0);
        let name = self.choice(key, &choices.iter().map(|choice| choice.1).collect::<Vec<_>>(), default_name)?;
        Ok(choices.iter().find(|choice| choice.1.0 == name).map_or(default, |choice| choice.0))
    }

    /// Offers the choices with `wanted` in force, which the caller made of the user's value or of its own default.
    pub fn choose(&mut self, key: &'static str, choices: &Choices, wanted: &str) -> Read<&'static str> {
        let spelled = spelled(wanted);
        let found = choices.iter().map(|choice| choice.0).find(|value| *value == spelled);
        self.offer(key, choices.iter().map(|&(value, label)| Choice::new(value, label)).collect(), &spelled);
        found.ok_or_else(|| {
            let known: Vec<_> = choices.iter().map(|choice| choice.0).collect();
            Fault::of_option(key, format!("{} does not apply here; use {}", quoted(wanted), known.join(", ")))
        })
    }

    /// A typed option. `none` lifts the default.
    pub fn typed(&mut self, key: &'static str, default: Option<String>) -> Option<String> {
        let value = self.given(key).map(String::from).or(default);
        self.offer(key, Vec::new(), value.as_deref().unwrap_or(""));
        value.filter(|value| value != "none")
    }

    pub fn decimal(&mut self, key: &'static str, default: Option<Decimal>) -> Read<Option<Decimal>> {
        let Some(text) = self.typed(key, default.map(|number| number.to_string())) else { return Ok(None) };
        let (number, unit) = typed_number(key, &text)?;
        // Nothing is converted, and 50% is no share of the total.
        if number::is_measure(unit) && (key, unit) != ("probability", "%") {
            let cause = format!("{} takes no unit here; give a number in the file's own units", quoted(&text));
            return Err(Fault::of_option(key, cause));
        }
        Ok(Some(number))
    }

    pub fn number(&mut self, key: &'static str, default: Option<f64>) -> Read<Option<f64>> {
        let default = default.map(Decimal::try_from).transpose()?;
        Ok(self.decimal(key, default)?.map(Decimal::to_f64))
    }

    pub fn count(&mut self, key: &'static str, default: Option<u64>) -> Read<Option<u64>> {
        self.decimal(key, default.map(Decimal::from))?.map(|number| whole(key, number)).transpose()
    }

    /// States what was decided, unless the user decided it.
    pub fn assume(&mut self, key: &'static str, text: impl Into<String>) {
        if self.given(key).is_none() {
            self.state(Some(key), text.into());
        }
    }

    /// States a rule that no option changes.
    pub fn note(&mut self, text: impl Into<String>) {
        self.state(None, text.into());
    }

    /// Points out a sign that the problem is not the one that the user means.
    pub fn warn(&mut self, text: impl Into<String>) {
        let (warnings, text) = (&mut self.preview.warnings, text.into());
        if warnings.len() < MOST_ASSUMPTIONS && !warnings.contains(&text) {
            warnings.push(text);
        }
    }

    /// A warning that also stands beside every result.
    pub fn caveat(&mut self, text: String) {
        self.warn(&text);
        self.caveats.push(text);
    }

    fn state(&mut self, option: Option<&'static str>, text: String) {
        let stated = &mut self.preview.assumptions;
        if stated.len() < MOST_ASSUMPTIONS && stated.iter().all(|other| other.text != text) {
            stated.push(Assumption { text, option });
        }
    }

    pub fn leave_out(&mut self, table: &str, line: usize, reason: &str) {
        let all = &mut self.preview.left_out;
        match all.iter_mut().find(|rows| rows.reason == reason && rows.table == table) {
            Some(rows) => {
                rows.count += 1;
                rows.lines.extend((rows.count <= LINES_LISTED).then_some(line));
            }
            None => all.push(LeftOut { table: table.into(), reason: reason.into(), count: 1, lines: vec![line] }),
        }
    }

    /// Reports a step's progress, in hundredths. The next step starts from 0 again.
    pub fn advance(&mut self, done: usize, all: usize) {
        let share = done as f64 / all.max(1) as f64;
        if let Some(report) = &mut self.progress
            && (share - self.reported).abs() >= 0.01
        {
            self.reported = share;
            report(share);
        }
    }
}

/// A number that the user typed, and its unit.
pub fn typed_number(key: &'static str, text: &str) -> Read<(Decimal, &'static str)> {
    let fault = |cause: &str| Fault::of_option(key, format!("{} {cause}", quoted(text)));
    let written = number::parse(text).ok_or_else(|| fault("is not a number"))?;
    if written.mark == Some(Mark::Comma) && written.is_ambiguous {
        return Err(fault("could be read in two ways; leave the comma out or write a point"));
    }
    Ok((written.decimal(false).map_err(|cause| fault(&cause))?, written.unit))
}

pub fn whole(key: &'static str, number: Decimal) -> Read<u64> {
    let units = number.whole_units(0).filter(|_| number.last_place().is_none_or(|place| place >= 0));
    let fault = || Fault::of_option(key, format!("{number} is not a whole number from 0 to 10^19"));
    units.and_then(|units| units.try_into().ok()).ok_or_else(fault)
}
