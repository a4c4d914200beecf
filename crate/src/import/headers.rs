//! What a column can be for, and the names that people give such columns.

use super::number;
use super::text::is_among;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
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
    Capacity,
    /// Whether a site is open already.
    Existing,
    /// A matrix's cells, or a regression's features.
    Values,
    /// The user set it aside.
    Ignored,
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
            Distance => (
                "distance-column",
                "distance",
                "distance dist traveltime duration km mile minute meter metre kilometer kilometre impedance \
                 entfernung distanz fahrzeit reisezeit distancia distanza afstand",
            ),
            Probability => ("probability-column", "probability", "probability prob chance p"),
            Benefit => ("benefit-column", "benefit", "benefit utility similarity score"),
            Rating => ("rating-column", "rating", "rating star"),
            Response => ("response-column", "response", "response y outcome target"),
            Weight => (
                "weight-column",
                "weight",
                "weight demand population pop importance priority inhabitant resident einwohner habitant población",
            ),
            Cost => ("cost-column", "cost", "cost price"),
            Capacity => ("capacity-column", "capacity", "capacity capacities kapazität capacité capacidad"),
            Existing => ("existing-column", "existing", "existing exists open built operating status bestand existant"),
            Values => ("", "values", ""),
            Ignored => ("", "not used", ""),
        }
    }

    pub fn option(self) -> &'static str {
        self.facts().0
    }

    pub fn noun(self) -> &'static str {
        self.facts().1
    }

    /// Its name in a sentence.
    pub fn label(self) -> &'static str {
        match self {
            From => "start of an edge",
            To => "end of an edge",
            RowLabel => "name of the row",
            Existing => "mark of an existing site",
            other => other.noun(),
        }
    }

    pub fn is_numeric(self) -> bool {
        matches!(self, X | Y | Distance | Probability | Benefit | Rating | Response | Weight | Cost | Capacity | Values)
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
        self.by_stem(header).or_else(|| Some(LOOSE + (self.is_numeric() || self == Existing).then(by_word)??))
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
        let rank = |word: &String| self.rank(word).or_else(|| self.rank(word.strip_suffix('s')?));
        words(header).iter().filter(|word| word.len() > 2 || *word == "km").filter_map(rank).min()
    }
}

/// A header without case, spaces, punctuation or a unit in brackets.
pub fn key(header: &str) -> String {
    let name = header.split(['(', '[', '\u{ff08}']).next().filter(|name| !name.is_empty()).unwrap_or(header);
    name.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The first words of a header in lower case, whether spaces, marks or capitals part them.
pub fn words(header: &str) -> Vec<String> {
    let (mut spaced, mut is_after_small) = (String::new(), false);
    for letter in header.chars().take(200) {
        spaced.extend((is_after_small && letter.is_uppercase()).then_some(' '));
        spaced.extend(if letter.is_alphabetic() { letter } else { ' ' }.to_lowercase());
        is_after_small = letter.is_lowercase();
    }
    spaced.split_whitespace().map(String::from).collect()
}

/// Whether a cell reads like the header of a column that we know.
pub fn is_known_header(cell: &str) -> bool {
    let is_word = cell.len() < 40 && key(cell).len() > 1;
    is_word && NAMED.iter().any(|role| role.fits_well(cell))
}

/// Whether one of the header's words is in the list, in the singular or the plural.
pub fn has_word(header: &str, list: &str) -> bool {
    words(header)
        .iter()
        .any(|word| is_among(list, word) || word.strip_suffix('s').is_some_and(|one| is_among(list, one)))
}

/// Whether a cell says that a site is open already; `None` if it says neither yes nor no.
pub fn is_open(cell: &str) -> Option<bool> {
    const YES: &str = "t ja j oui si sí sim wahr vrai verdadero existing exists open built current active operating ☑";
    const NO: &str = "f nein non não falsch faux falso new candidate potential proposed planned possible closed ☐";
    let word = cell.to_lowercase();
    match number::tick(cell).or_else(|| number::rough(cell)) {
        Some(number) => [0.0, 1.0].contains(&number).then_some(number == 1.0),
        None => Some(is_among(YES, &word)).filter(|&is_yes| is_yes || is_among(NO, &word)),
    }
}

/// Whether a header names ids.
pub fn is_id(header: &str) -> bool {
    const LAST_WORDS: &str = "id fid oid vid gid uid uuid objectid geoid code fips zip postcode key ref no nr";
    // Not by the last two letters alone, which MADRID and HUMID have too.
    words(header).last().is_some_and(|word| is_among(LAST_WORDS, word))
        || (words(header).len() > 1 && words(header)[0] == "id")
        || (key(header).ends_with("id") && is_known_header(header))
}

/// Whether a header names numbers that count, rank or date rows and measure nothing.
pub fn is_serial(header: &str) -> bool {
    let is_order = words(header).last().is_some_and(|word| is_among("rank seq timestamp", word));
    is_id(header) || is_order || is_among("index row year date unnamed0", &key(header))
}

/// Whether a header could name the time or the length of a way, without saying so as plainly as [`Role::Distance`]'s.
pub fn sounds_like_travel(header: &str) -> bool {
    const MEASURES: &str = "time length len second sec hour hr tt eta travel drive driving walk walking latency rtt \
        delay zeit dauer länge temps durée tiempo duración";
    // Time that is spent on something, a moment, or the length of something else.
    const OTHERS: &str = "watch play spent dwell view session listen read stamp departure arrival start end service \
        text message score index share count";
    let is_compound = |word: &String| ["time", "dist", "distance", "length"].iter().any(|end| word.ends_with(end));
    let is_minutes = words(header).last().is_some_and(|word| is_among("min mins", word));
    (has_word(header, MEASURES) || words(header).iter().any(is_compound) || is_minutes)
        && !has_word(header, OTHERS)
        && !is_serial(header)
}

/// What two headers share if they differ only as `node1` and `node2`, or `user_a` and `user_b`, do.
pub fn shared_stem(one: &str, other: &str) -> Option<String> {
    let stem = |header: &str| {
        let mut words = words(header);
        words.retain(|word| !is_among("a b i j u v x y one two first second left right", word));
        words.concat()
    };
    (stem(one) == stem(other)).then(|| stem(one))
}

/// Whether a header is one that programs make up for a column that has none, such as V1.
pub fn is_default_header(header: &str) -> bool {
    words(header).iter().all(|word| is_among("v x c col column var field", word))
}
