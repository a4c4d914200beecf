//! Text formats that are known and not read. Taken for a table, each would pose a problem that nobody meant.

use crate::import::number::whole_word;
use crate::import::preview::Fault;
use crate::import::reading::Read;
use crate::import::source::{Origin, Part, json, xml};
use crate::import::text::{data_lines, head};

const AS_EDGES: &str = "save it as GraphML, GML or a list of edges";
const AS_LAYER: &str = "export the layer as GeoJSON or CSV";
const AS_TABLE: &str = "save the table as CSV";
const AS_DISTANCES: &str = "save it as CSV with a row for each origin, destination and distance";
const UNCAPACITATED: &str =
    "capacities make it no submodular problem. To do without them, save the points or the costs as CSV";

const XML_ROOTS: [(&str, &str, &str); 6] = [
    ("gexf", "a GEXF network", AS_EDGES),
    ("osm", "OpenStreetMap XML", AS_LAYER),
    ("FeatureCollection", "a layer in the Geography Markup Language", AS_LAYER),
    ("Workbook", "an Excel 2003 XML workbook", "save it as .xlsx or CSV"),
    ("document", "a flat OpenDocument file", "save it as .ods or CSV"),
    ("html", "a web page", "copy its table or text and paste that"),
];
/// By a member of the outermost object.
const JSON_KEYS: [(&str, &str, &str); 8] = [
    ("arcs", "TopoJSON", AS_LAYER),
    ("geometryType", "Esri JSON", AS_LAYER),
    ("elements", "Overpass or Cytoscape JSON", "export it as GeoJSON or GraphML"),
    ("nodes", "a node-link network", AS_EDGES),
    ("origin_addresses", "a routing matrix of Google's", AS_DISTANCES),
    ("sources_to_targets", "a routing matrix of Valhalla's", AS_DISTANCES),
    ("routes", "a routing service's route, not its table", AS_DISTANCES),
    ("columns", "a data frame in JSON", AS_TABLE),
];
/// By the start of the first line that is no comment, in lower case.
const FIRST_LINES: [(&str, &str, &str); 7] = [
    ("@relation ", "in Weka's ARFF", AS_TABLE),
    ("dl n", "a network in UCINET's DL", AS_EDGES),
    ("nodedef>", "a network in GDF", AS_EDGES),
    ("33d32945", "a Steiner tree problem in STP", AS_EDGES),
    ("digraph ", "a network in DOT", AS_EDGES),
    ("strict digraph", "a network in DOT", AS_EDGES),
    ("ncols ", "an Esri ASCII raster", "export its cells as a CSV of x, y and weight"),
];

pub fn refuse(part: &Part) -> Read<()> {
    let known = |list: &[(&str, &'static str, &'static str)], test: &dyn Fn(&str) -> bool| {
        list.iter().find(|entry| test(entry.0)).map(|entry| (entry.1, entry.2))
    };
    let verdict = match part.origin {
        Origin::Xml => {
            let root = xml::root(part).unwrap_or_default();
            let other = ("XML of a kind that is not read", "give KML, GPX, GraphML or CSV");
            known(&XML_ROOTS, &|name| name.eq_ignore_ascii_case(&root)).or(Some(other))
        }
        Origin::Json => {
            // Damage is the better explanation.
            json::each_in_sequence(&part.name, part.text(), &mut |_| Ok(()))?;
            let members = json::pick(&part.name, part.text(), JSON_KEYS.map(|entry| entry.0))?;
            let entry = JSON_KEYS.iter().zip(members).find(|(_, member)| member.is_some());
            let way = "give GeoJSON, OSRM's table, a list of records, an object of lists, or an instance file with \"format\": \"submax\"";
            Some(entry.map_or(("JSON of a kind that is not read", way), |(entry, _)| (entry.1, entry.2)))
        }
        Origin::Text => {
            let first = data_lines(head(part.text())).next().unwrap_or("").to_lowercase();
            let is_dot = first.trim_start_matches("strict ").starts_with("graph") && first.ends_with('{');
            let dot = is_dot.then_some(("a network in DOT", AS_EDGES));
            known(&FIRST_LINES, &|start| first.starts_with(start)).or(dot).or_else(|| benchmark(part.text()))
        }
        Origin::Array | Origin::Sheet | Origin::Records(_) => None,
    };
    verdict.map_or(Ok(()), |(what, way)| Err(Fault::new(&part.name, format!("the file is {what}; {way}"))))
}

fn benchmark(text: &str) -> Option<(&'static str, &'static str)> {
    let lines: Vec<Vec<_>> = data_lines(head(text)).take(6).map(|line| line.split_whitespace().collect()).collect();
    let widths: Vec<_> = lines.iter().map(Vec::len).collect();
    let whole = |line: usize, word: usize| whole_word(lines.get(line)?.get(word)?);
    // After the number of problems: a problem's number and optimum; points, medians and capacity; then the points.
    let at = usize::from(widths.first() == Some(&1));
    if widths[at..].starts_with(&[2, 3, 4, 4]) && (whole(at + 2, 0), whole(at + 3, 0)) == (Some(1), Some(2)) {
        return Some(("OR-Library's capacitated p-median problem (pmedcap)", UNCAPACITATED));
    }
    let (first, second) = (whole(0, 0)?, whole(0, 1)?);
    let rest = || data_lines(text).skip(1).map(str::split_whitespace);
    // Each warehouse's capacity and cost; then each customer's demand, and its cost at each warehouse.
    let announced = first.saturating_mul(2).saturating_add(second.saturating_mul(first.saturating_add(1)));
    let is_uneven = || rest().take(1000).any(|words| words.count() != widths[1]);
    if widths.starts_with(&[2, 2]) && is_uneven() && rest().flatten().count() as u64 == announced {
        return Some(("OR-Library's capacitated warehouse location problem", UNCAPACITATED));
    }
    let is_member = |word: &str| whole_word(word).is_some_and(|node| (1..=second).contains(&node));
    (widths[0] == 2 && widths.len() > 1 && is_uneven() && rest().flatten().all(is_member) && rest().count() as u64 == first)
        .then_some(("an hMETIS hypergraph", "take off its first line to choose among the lines, or put \"p hs\" and the two counts, nodes first, there to choose nodes"))
}
