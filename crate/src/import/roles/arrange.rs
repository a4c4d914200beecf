//! Tells apart several files or sheets: the main data, sites, items' costs and groups, and targets' weights.

use super::coordinates;
use crate::import::headers::{Role, has_word};
use crate::import::preview::{Choice, Fault};
use crate::import::reading::{Read, Reading};
use crate::import::source::{Origin, Part};
use crate::import::table::Table;
use crate::import::text::quoted;

const SITE_WORDS: [&str; 4] = ["site", "candidate", "facilit", "store"];

pub struct Arrangement<'a> {
    pub data: &'a Part<'a>,
    pub sites: Option<&'a Part<'a>>,
    pub items: Option<&'a Part<'a>>,
    pub targets: Option<&'a Part<'a>>,
    pub existing: Option<&'a Part<'a>>,
    /// Every part but the main one.
    pub others: Vec<&'a Part<'a>>,
}

/// What a part's columns suggest.
#[derive(Default, Clone, Copy)]
struct Looks {
    is_table: bool,
    has_points: bool,
    has_costs: bool,
    has_weights: bool,
    /// It has a row for each name, and no pairs.
    is_list: bool,
    /// How many of the main table's columns that the user named it has.
    named: usize,
}

impl Looks {
    fn of(part: &Part, user: &Reading) -> Self {
        let Ok(table) = Table::open(&mut user.trial(), part, "") else { return Self::default() };
        let (has_costs, has_weights) = (
            [Role::Cost, Role::Group].iter().any(|&role| table.has_named(user, role))
                || [Role::Capacity, Role::Existing].iter().any(|&role| table.has_given(user, role)),
            table.has_named(user, Role::Weight),
        );
        let has_points = coordinates::has_points(user, &table);
        let has_pairs = table.guess(Role::Item).is_some() && table.guess(Role::Target).is_some();
        let is_unique = table.free().next().is_some_and(|column| !table.repeats(column));
        let is_matrix = table.numeric.iter().filter(|&&numeric| numeric).count() > 3;
        let is_list = (has_costs || has_weights) && is_unique && !(has_points || has_pairs || is_matrix);
        let roles = [Role::Item, Role::Target, Role::Distance, Role::Probability, Role::Benefit, Role::Response];
        // Among points, the items may be in the file of sites.
        let named = roles[usize::from(has_points)..].iter().filter(|&&role| table.has_given(user, role)).count();
        Self { is_table: table.width > 1 || has_points, has_points, has_costs, has_weights, is_list, named }
    }
}

impl<'a> Arrangement<'a> {
    pub fn of(reading: &mut Reading, parts: &'a [Part<'a>]) -> Read<Self> {
        let chosen = |key: &'static str| match reading.given(key) {
            None | Some("none" | "points" | "grid") => Ok(None),
            Some(name) => named(parts, key, name).map(Some),
        };
        let [data, mut sites, mut items, mut targets] =
            [chosen("data")?, chosen("sites")?, chosen("item-table")?, chosen("target-table")?];
        let mut existing = chosen("existing")?;
        let is_called_existing = |index: usize| has_word(&parts[index].name, "existing");
        let looks: Vec<_> = parts
            .iter()
            .map(|part| if parts.len() > 1 { Looks::of(part, reading) } else { Looks::default() })
            .collect();
        let likelihood = |&index: &usize| {
            let (look, name) = (looks[index], parts[index].name.to_lowercase());
            let is_sites = look.has_points && SITE_WORDS.iter().any(|word| name.contains(word));
            let is_demand = look.has_points && look.has_weights;
            let is_free = ![sites, items, targets, existing].contains(&Some(index));
            let is_notes = !look.is_table && parts[index].origin == Origin::Sheet;
            let is_side = is_sites || is_called_existing(index);
            let is_array = parts[index].origin == Origin::Array;
            (is_free, is_array, !is_notes, !look.is_list, look.named, is_demand, !is_side, parts[index].text().len())
        };
        let data =
            data.or((0..parts.len()).max_by_key(likelihood)).ok_or_else(|| Fault::new("files", "there are none"))?;
        if existing == Some(data) {
            let cause = "it names the main file; mark the existing sites there in a column, and name that";
            return Err(Fault::new("existing", cause).see("existing-column"));
        }
        let mut rest: Vec<_> = (0..parts.len()).filter(|&index| index != data).collect();
        // Only what has no other use is taken for existing sites: one may as well choose which of them to keep.
        rest.sort_by_key(|&index| is_called_existing(index));
        for index in rest {
            let look = &looks[index];
            if [sites, items, targets, existing].contains(&Some(index)) {
                continue;
            }
            let has_sites = sites.is_some() || reading.given("sites").is_some() || !looks[data].has_points;
            let has_use = if look.has_points { !has_sites } else { look.has_costs || look.has_weights };
            // A sheet may be anything, but a file was brought for a reason.
            let is_meant = look.is_list || parts[index].origin != Origin::Sheet;
            let (slot, key, what) = match look {
                _ if is_called_existing(index) && !has_use => (&mut existing, "existing", "the existing sites"),
                Looks { has_points: true, .. } if looks[data].has_points => (&mut sites, "sites", "the sites"),
                Looks { has_costs: true, .. } if is_meant => (&mut items, "item-table", "the items' costs or groups"),
                Looks { has_weights: true, .. } if is_meant => (&mut targets, "target-table", "the targets' weights"),
                _ => continue,
            };
            if slot.is_none() && reading.given(key).is_none() {
                *slot = Some(index);
                reading.assume(key, format!("{} has {what}.", parts[index].name));
                if key == "sites" && is_called_existing(index) {
                    let name = &parts[index].name;
                    reading
                        .warn(format!("The choice is among the sites of {name}. To add to them, name it as existing."));
                }
            }
        }
        let others: Vec<_> = (0..parts.len()).filter(|&index| index != data).map(|index| &parts[index]).collect();
        let [sites, items, targets, existing] =
            [sites, items, targets, existing].map(|index| index.map(|index| &parts[index]));
        if !others.is_empty() {
            reading.assume("data", format!("{} has the main data.", parts[data].name));
            reading.offer("data", parts.iter().map(choice).collect(), &parts[data].name);
            for (key, part) in [("item-table", items), ("target-table", targets), ("existing", existing)] {
                let choices = [Choice::new("none", "None")].into_iter().chain(others.iter().copied().map(choice));
                reading.offer(key, choices.collect(), part.map_or("none", |part| &part.name));
            }
        } else if reading.given("data").is_some() {
            reading.offer("data", vec![choice(&parts[data])], &parts[data].name);
        }
        Ok(Self { data: &parts[data], sites, items, targets, existing, others })
    }

    /// A file with no part in the problem is an error, unless the user set it aside or will see a preview.
    pub fn account_for(&self, reading: &mut Reading, parts: &[Part]) -> Read<()> {
        let is_set_aside = |key| matches!(reading.given(key), Some("none" | "points" | "grid"));
        let is_known = reading.suggests()
            || reading.given("data").is_some()
            || ["sites", "item-table", "target-table", "existing"].into_iter().any(is_set_aside);
        let sites = self.sites.filter(|_| reading.is_offered("sites"));
        let used = [Some(self.data), sites, self.items, self.targets, self.existing];
        for part in parts.iter().filter(|part| !used.iter().flatten().any(|used| used.name == part.name)) {
            if !is_known && part.origin != Origin::Sheet {
                Table::open(&mut reading.trial(), part, "")?;
                let cause =
                    "nothing in it is used; leave it out, or name it as the item-table, the target-table or existing";
                return Err(Fault::new(&part.name, cause));
            }
            reading.note(format!("{} is not used. It can be chosen as a table of costs or weights.", part.name));
        }
        Ok(())
    }
}

pub fn choice(part: &Part) -> Choice {
    Choice::new(&part.name, &part.name)
}

/// A sheet goes by its own name too.
fn named(parts: &[Part], key: &'static str, name: &str) -> Read<usize> {
    let is_in = |part: &Part| part.name.starts_with(&format!("{name}: ")) || part.name.ends_with(&format!(": {name}"));
    let found = parts.iter().position(|part| part.name == name).or_else(|| parts.iter().position(is_in));
    found.ok_or_else(|| {
        let names: Vec<_> = parts.iter().map(|part| part.name.as_str()).collect();
        Fault::of_option(key, format!("no file or sheet is called {}; there are {}", quoted(name), names.join(", ")))
    })
}
