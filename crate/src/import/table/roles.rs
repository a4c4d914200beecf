//! What a column can be for, and the names that people give such columns.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::import) enum Role {
    Item,
    Target,
    From,
    To,
    Name,
    /// A demand point's name, where sites have their own file.
    DemandName,
    RowLabel,
    ItemKey,
    TargetKey,
    Group,
    Point,
    X,
    Y,
    Distance,
    Probability,
    Benefit,
    Rating,
    Response,
    Weight,
    Cost,
    /// A matrix's cells, or a regression's features.
    Values,
}

use Role::*;

const NAMED: [Role; 15] =
    [Item, Target, From, To, Name, Group, Point, X, Y, Distance, Probability, Benefit, Rating, Weight, Cost];

impl Role {
    /// Its option, its name in the preview, and its usual headers with the likeliest first.
    fn facts(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Item => (
                "item-column",
                "item",
                "item site facility candidate sensor set store station warehouse depot camera tower movie film \
                 channel influencer source origin from name",
            ),
            Target => (
                "target-column",
                "target",
                "target destination dest customer client element demand demandpoint zone tract room topic user \
                 person area to",
            ),
            From => ("item-column", "from", "from fromnode source src origin node1 start u"),
            To => ("target-column", "to", "to tonode target dst destination dest node2 end v"),
            Name => ("item-column", "name", "name label title site station store place city item id objectid code"),
            DemandName => ("target-column", "name", ""),
            RowLabel => ("label-column", "labels", ""),
            ItemKey => ("item-key", "item", ""),
            TargetKey => ("target-key", "target", ""),
            Group => ("group-column", "group", "group category"),
            Point => ("point-column", "point", "geometry thegeom geom wkt"),
            X => ("x-column", "longitude or x", "longitude lon long lng x easting xcoord"),
            Y => ("y-column", "latitude or y", "latitude lat y northing ycoord"),
            Distance => ("distance-column", "distance", "distance dist traveltime duration km mile minute meter metre"),
            Probability => ("probability-column", "probability", "probability prob chance p"),
            Benefit => ("benefit-column", "benefit", "benefit utility similarity score"),
            Rating => ("rating-column", "rating", "rating star"),
            Response => ("response-column", "response", "response y outcome target"),
            Weight => ("weight-column", "weight", "weight demand population pop importance priority"),
            Cost => ("cost-column", "cost", "cost price"),
            Values => ("", "values", ""),
        }
    }

    pub fn option(self) -> &'static str {
        self.facts().0
    }

    pub fn noun(self) -> &'static str {
        self.facts().1
    }

    pub fn is_numeric(self) -> bool {
        matches!(self, X | Y | Distance | Probability | Benefit | Rating | Response | Weight | Cost | Values)
    }

    /// How well a header suits the role; the smaller the better.
    pub fn fit(self, header: &str) -> Option<usize> {
        let rank = |word: &str| self.facts().2.split(' ').position(|known| known == word && !word.is_empty());
        let whole = key(header);
        let by_word = || {
            let words = header.split(|letter: char| !letter.is_alphabetic()).filter(|word| word.len() > 2);
            words.filter_map(|word| rank(&word.to_lowercase())).min().filter(|_| self.is_numeric())
        };
        stems(&whole)
            .enumerate()
            .find_map(|(cut, stem)| Some(2 * rank(stem)? + cut.min(1)))
            .or_else(|| Some(100 + by_word()?))
    }
}

/// A header without case, spaces, punctuation or a unit in brackets.
pub(in crate::import) fn key(header: &str) -> String {
    let name = header.split(['(', '[', '\u{ff08}']).next().filter(|name| !name.is_empty()).unwrap_or(header);
    name.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn stems(key: &str) -> impl Iterator<Item = &str> {
    ["", "s", "id", "name", "label", "code"].into_iter().filter_map(move |ending| key.strip_suffix(ending))
}

/// Whether a cell reads like the header of a column that we know.
pub(super) fn is_known_header(cell: &str) -> bool {
    let is_word = cell.len() < 40 && key(cell).len() > 1;
    is_word && NAMED.iter().any(|role| role.fit(cell).is_some_and(|fit| fit < 100))
}
