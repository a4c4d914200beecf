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

const LOOSE: usize = 100;
const ENDINGS: [&str; 12] = ["", "s", "id", "name", "label", "code", "no", "nr", "num", "number", "index", "idx"];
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
            Name => (
                "item-column",
                "name",
                "name label title site station store place city item id objectid code \
                 geoid fips zip postcode node",
            ),
            DemandName => ("target-column", "name", ""),
            RowLabel => ("label-column", "labels", ""),
            ItemKey => ("item-key", "item", ""),
            TargetKey => ("target-key", "target", ""),
            Group => ("group-column", "group", "group category"),
            Point => ("point-column", "point", "geometry thegeom geom wkt"),
            X => (
                "x-column",
                "longitude or x",
                "longitude lon long lng x easting xcoord xcoordinate coordx pointx posx \
                 xpos intptlong",
            ),
            Y => (
                "y-column",
                "latitude or y",
                "latitude lat y northing ycoord ycoordinate coordy pointy posy ypos \
                 intptlat",
            ),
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

    fn rank(self, word: &str) -> Option<usize> {
        self.facts().2.split(' ').position(|known| known == word && !word.is_empty())
    }

    /// How well a header suits the role; the smaller the better. From [`LOOSE`] on, only one of its words does.
    pub fn fit(self, header: &str) -> Option<usize> {
        let by_word = || {
            let is_name = match &words(header)[..] {
                [_, last] if ["node", "point", "location", "no", "nr"].contains(&last.as_str()) => true,
                [.., last] => ENDINGS[2..6].contains(&last.as_str()),
                [] => false,
            };
            self.by_word(header).filter(|_| !is_name)
        };
        self.by_stem(header).or_else(|| Some(LOOSE + self.is_numeric().then(by_word)??))
    }

    /// Whether the whole header is a usual one.
    pub fn fits_well(self, header: &str) -> bool {
        self.by_stem(header).is_some()
    }

    fn by_stem(self, header: &str) -> Option<usize> {
        let whole = key(header);
        // "demand_id" names things, and is no demand.
        let endings = if self.is_numeric() { &ENDINGS[..2] } else { &ENDINGS };
        endings.iter().find_map(|ending| Some(2 * self.rank(whole.strip_suffix(ending)?)? + ending.len().min(1)))
    }

    /// The best rank of any of the header's words, as in "Candidate location" or "Site 4".
    pub fn by_word(self, header: &str) -> Option<usize> {
        words(header).iter().filter(|word| word.len() > 2).filter_map(|word| self.rank(word)).min()
    }
}

/// A header without case, spaces, punctuation or a unit in brackets.
pub(in crate::import) fn key(header: &str) -> String {
    let name = header.split(['(', '[', '\u{ff08}']).next().filter(|name| !name.is_empty()).unwrap_or(header);
    name.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The first words of a header in lower case, whether spaces, marks or capitals part them.
pub(in crate::import) fn words(header: &str) -> Vec<String> {
    let (mut spaced, mut is_after_small) = (String::new(), false);
    for letter in header.chars().take(200) {
        spaced.extend((is_after_small && letter.is_uppercase()).then_some(' '));
        spaced.extend(if letter.is_alphabetic() { letter } else { ' ' }.to_lowercase());
        is_after_small = letter.is_lowercase();
    }
    spaced.split_whitespace().map(String::from).collect()
}

/// Whether a cell reads like the header of a column that we know.
pub(in crate::import) fn is_known_header(cell: &str) -> bool {
    let is_word = cell.len() < 40 && key(cell).len() > 1;
    is_word && NAMED.iter().any(|role| role.fits_well(cell))
}
