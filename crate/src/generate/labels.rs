use serde::Serialize;

/// What a recipe's sizes mean in one family. `None` marks a size that the family ignores.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct SizeLabels {
    /// What `items` counts.
    pub items: Option<&'static str>,
    /// What `targets` counts.
    pub targets: Option<&'static str>,
    /// What `density` sets.
    pub density: Option<&'static str>,
    /// What `budget` limits.
    pub budget: Option<&'static str>,
}

impl SizeLabels {
    pub(super) const USUAL: Self = Self::all("Items", "Targets", "Density", "Budget");

    pub(super) const fn all(
        items: &'static str,
        targets: &'static str,
        density: &'static str,
        budget: &'static str,
    ) -> Self {
        Self { items: Some(items), targets: Some(targets), density: Some(density), budget: Some(budget) }
    }
}
