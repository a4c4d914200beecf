//! Seeded instances. A recipe gives the same instance on every platform and in every release.

mod benchmark;
mod chen;
mod labels;
mod tang;

pub use labels::SizeLabels;
use serde::{Deserialize, Serialize};

use crate::model::{Decimal, Error, Instance};

/// Which instance to generate. What is `None` takes the family's default.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Recipe {
    /// An id from [`families`].
    pub family: String,
    /// Any number.
    #[serde(default)]
    pub seed: u64,
    /// How many items.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub items: Option<u64>,
    /// How many targets.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub targets: Option<u64>,
    /// The chance that an item reaches a target; in the hard families, an item of cost 1.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub density: Option<f64>,
    /// The budget.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub budget: Option<f64>,
}

impl Recipe {
    /// The family at its default size.
    pub fn new(family: &str, seed: u64) -> Self {
        Self { family: family.into(), seed, items: None, targets: None, density: None, budget: None }
    }
}

/// A family of instances and its defaults.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct FamilyInfo {
    /// Its name on the command line.
    pub id: &'static str,
    /// Its name for people.
    pub name: &'static str,
    /// How it is drawn, and by whose recipe.
    pub description: &'static str,
    /// What its sizes mean.
    pub labels: SizeLabels,
    /// The default number of items.
    pub items: u64,
    /// The default number of targets.
    pub targets: u64,
    /// The default density.
    pub density: f64,
    /// The default budget.
    pub budget: f64,
    #[serde(skip)]
    draw: fn(&Sizes) -> Result<Instance, Error>,
}

/// A recipe with the defaults filled in. Each family checks the limits before it allocates.
struct Sizes {
    seed: u64,
    items: u64,
    targets: u64,
    density: f64,
    budget: Decimal,
}

static FAMILIES: &[FamilyInfo] = &[
    benchmark::EASY_COVERAGE,
    benchmark::EASY_FACILITY,
    benchmark::EASY_INFLUENCE,
    benchmark::HARD_COVERAGE,
    benchmark::HARD_FACILITY,
    benchmark::HARD_INFLUENCE,
    tang::SOCIAL,
    tang::WORDS,
    chen::CUT,
    chen::CUT_IN_GROUPS,
    chen::CUT_WITH_COSTS,
    chen::REGRESSION,
    tang::GREEDY_TRAP,
    tang::MODIFIED_GREEDY_TRAP,
];

/// Every family.
pub fn families() -> &'static [FamilyInfo] {
    FAMILIES
}

/// Draws an instance.
///
/// ```
/// let mut recipe = submax::Recipe::new("hard-cov", 7);
/// recipe.items = Some(20);
/// assert_eq!(submax::generate(&recipe)?.objective.item_count(), 20);
/// # Ok::<(), submax::Error>(())
/// ```
pub fn generate(recipe: &Recipe) -> Result<Instance, Error> {
    let family = FAMILIES.iter().find(|family| family.id == recipe.family).ok_or_else(|| {
        let known: Vec<_> = FAMILIES.iter().map(|family| family.id).collect();
        Error::input("family", format!("unknown family `{}`; choose from {}", recipe.family, known.join(", ")))
    })?;
    let budget = recipe.budget.unwrap_or(family.budget);
    let sizes = Sizes {
        seed: recipe.seed,
        items: recipe.items.unwrap_or(family.items),
        targets: recipe.targets.unwrap_or(family.targets),
        density: recipe.density.unwrap_or(family.density),
        budget: Decimal::try_from(budget)
            .map_err(|_| Error::input("budget", format!("{budget} is negative or not finite")))?,
    };
    if !(0.0..=1.0).contains(&sizes.density) {
        return Err(Error::input("density", format!("{} is out of range: it must be from 0 to 1", sizes.density)));
    }
    for (field, count) in [("items", sizes.items), ("targets", sizes.targets)] {
        if count == 0 {
            return Err(Error::input(field, "must be at least 1"));
        }
    }
    let mut instance = (family.draw)(&sizes)?;
    instance.name.get_or_insert_with(|| format!("{}, seed {}", family.id, recipe.seed));
    Ok(instance)
}
