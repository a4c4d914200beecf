//! The input's own words and columns, which answers and exports carry. Solvers never look at them.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// What the data calls its things, in lower case.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Nouns {
    /// Such as "site".
    pub item: String,
    /// Its plural.
    pub items: String,
    /// Such as "town".
    pub target: String,
    /// Its plural.
    pub targets: String,
    /// What the targets' weights count, such as "people". `None` if each weighs 1.
    pub weight: Option<String>,
}

impl Nouns {
    /// Of singulars whose plurals are regular.
    pub(crate) fn new(item: &str, target: &str, weight: Option<&str>) -> Self {
        let weight = weight.map(String::from);
        Self { item: item.into(), items: plural(item), target: target.into(), targets: plural(target), weight }
    }
}

pub(crate) fn plural(noun: &str) -> String {
    match noun.strip_suffix('y') {
        _ if noun == "person" => "people".into(),
        Some(stem) if !stem.ends_with(['a', 'e', 'o', 'u']) => format!("{stem}ies"),
        _ if ["s", "ch", "x"].iter().any(|end| noun.ends_with(end)) => format!("{noun}es"),
        _ => format!("{noun}s"),
    }
}

/// A column of the input, as it was written.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct OwnColumn {
    pub name: String,
    pub of: Side,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub holds: Option<Holds>,
    #[serde(default, skip_serializing_if = "Texts::is_empty")]
    pub cells: Texts,
}

/// What a column is known to hold. Coordinates, weights and features are in the problem already, so they have no cells.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Holds {
    X,
    Y,
    Weight,
    /// The next number of each row of features.
    Feature,
    /// The names by which the targets are summed up.
    Region,
}

impl OwnColumn {
    #[cfg(feature = "files")]
    pub(crate) fn new(name: &str, of: Side, cells: Texts) -> Self {
        Self { name: name.into(), of, holds: None, cells }
    }
}

/// Whose rows a column has.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Side {
    Items,
    Targets,
    /// Cell i is that of item i and of target i.
    Both,
}

/// Many short texts in one allocation. Past its end, each is empty.
#[derive(Debug, Clone, Default)]
pub(crate) struct Texts {
    all: String,
    spans: Vec<[u32; 2]>,
}

impl Texts {
    pub(crate) fn get(&self, index: usize) -> &str {
        self.spans.get(index).map_or("", |&[start, end]| &self.all[start as usize..end as usize])
    }

    pub(crate) fn set(&mut self, index: usize, text: &str) {
        self.spans.resize(self.spans.len().max(index + 1), [0; 2]);
        self.spans[index] = [self.all.len(), self.all.len() + text.len()].map(|offset| offset as u32);
        self.all += text;
    }

    fn is_empty(&self) -> bool {
        self.spans.is_empty()
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.spans.len()).map(|index| self.get(index))
    }
}

impl<T: AsRef<str>> FromIterator<T> for Texts {
    fn from_iter<I: IntoIterator<Item = T>>(list: I) -> Self {
        let mut texts = Self::default();
        list.into_iter().enumerate().for_each(|(index, text)| texts.set(index, text.as_ref()));
        texts
    }
}

impl PartialEq for Texts {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

impl Serialize for Texts {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter())
    }
}

impl<'de> Deserialize<'de> for Texts {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Vec::<String>::deserialize(deserializer)?.into_iter().collect())
    }
}
