//! Places in the formats of maps and routers, and the systems of their coordinates.

use serde_json::{Value, json};

use crate::workbooks::zip;
use crate::{assert_close, load, load_all};

const KML: &str = r#"<?xml version="1.0"?><kml xmlns="k"><Document><name>All</name><Folder>
    <Placemark><name><![CDATA[A & B]]></name><ExtendedData><Data name="population"><value>3</value></Data></ExtendedData>
      <Point><coordinates> 1.5, 2,0 </coordinates></Point></Placemark></Folder>
    <Placemark><name>C</name><ExtendedData><SchemaData><SimpleData name="population">4</SimpleData></SchemaData></ExtendedData>
      <Point><coordinates>3,4</coordinates></Point></Placemark></Document></kml>"#;
const GPX: &str = r#"<?xml version="1.0"?><gpx><metadata><name>All</name></metadata>
    <wpt lat="2" lon="1.5"><name>A &amp; B</name><extensions><population>3</population></extensions></wpt>
    <wpt lon="3" lat="4"><name>C</name><extensions><population>4</population></extensions></wpt>
    <trk><trkseg><trkpt lat="9" lon="9"/></trkseg></trk></gpx>"#;
const RECORDS: &str =
    r#"[{"name": "A & B", "lon": 1.5, "lat": 2, "population": 3}, {"name": "C", "lat": 4, "lon": 3, "population": 4}]"#;
const OSRM: &str =
    r#"{"code": "Ok", "durations": [[5, null, 1], [2, 3, 4]], "sources": [{"name": "Elm"}, {"name": ""}]}"#;
/// An L of three squares, whose centroid is at 5/6, 5/6.
const BENT: &str = "[[0,0],[0,2],[1,2],[1,1],[2,1],[2,0],[0,0]]";

fn feature(kind: &str, coordinates: &str) -> String {
    format!(
        r#"{{"type": "Feature", "properties": {{"weight": 1}}, "geometry": {{"type": "{kind}", "coordinates": {coordinates}}}}}"#
    )
}

fn in_crs(name: &str, points: [&str; 2]) -> String {
    let features = points.map(|point| feature("Point", point)).join(",");
    format!(
        r#"{{"type": "FeatureCollection", "crs": {{"type": "name", "properties": {{"name": "{name}"}}}}, "features": [{features}]}}"#
    )
}

pub fn samples() -> Vec<String> {
    let shapes = [feature("MultiPolygon", &format!("[[{BENT}]]")), in_crs("EPSG:3857", ["[0, 0]", "[5, 9]"])];
    [KML, GPX, RECORDS, OSRM, "wkt\n\"POLYGON ((0 0, 0 2, 2 0, 0 0))\"\n"]
        .map(String::from)
        .into_iter()
        .chain(shapes)
        .collect()
}

fn demand(text: impl AsRef<[u8]>) -> Value {
    load(text, "limit=1").json()["objective"]["demand"].clone()
}

#[test]
fn kml_gpx_and_json_records_give_what_a_table_gives() {
    let expected = load("name,lon,lat,population\nA & B,1.5,2,3\nC,3,4,4\n", "limit=1").json();
    let kmz = zip(&[("doc.kml".into(), KML.into())], &|size| size as u32);
    for bytes in [KML.as_bytes(), &kmz, GPX.as_bytes(), RECORDS.as_bytes()] {
        assert_eq!(load(bytes, "limit=1").json(), expected, "{}", String::from_utf8_lossy(bytes));
    }
    let cyrillic =
        b"<?xml version='1.0' encoding='windows-1251'?><gpx><wpt lat='1' lon='2'><name>\xcc\xe8\xf0</name></wpt></gpx>";
    assert_eq!(load(cyrillic, "limit=1").json()["items"], json!(["Мир"]));
}

#[test]
fn geojson_comes_as_a_sequence_or_as_bare_geometries() {
    let [one, other] = ["[1, 2]", "[3, 4]"].map(|point| format!(r#"{{"type": "Point", "coordinates": {point}}}"#));
    for text in [
        format!("\u{1e}{}\n\u{1e}{}\n", feature("Point", "[1,\n2]"), feature("Point", r#"["3", "4"]"#)),
        format!("{one}\n{other}\n"),
        format!(r#"{{"type": "GeometryCollection", "geometries": [{one}, {other}]}}"#),
        r#"{"type": "MultiPoint", "coordinates": [[1, 2], [3, 4, 5]]}"#.into(),
    ] {
        assert_eq!(demand(&text), json!([[1.0, 2.0], [3.0, 4.0]]), "{text}");
    }
}

#[test]
fn a_polygon_counts_at_its_centre_of_area() {
    let square = |low, high| format!("[[{low},{low}],[{high},{low}],[{high},{high}],[{low},{high}],[{low},{low}]]");
    let ring = "<LinearRing><coordinates>0,0 0,2 1,2 1,1 2,1 2,0 0,0</coordinates></LinearRing>";
    for text in [
        feature("Polygon", &format!("[{BENT}]")),
        feature("Polygon", &format!("[{},{}]", square(0, 2), square(1, 2))),
        feature(
            "MultiPolygon",
            &format!("[[{}],[[[0,1],[1,1],[1,2],[0,2]]],[[[1,0],[2,0],[2,1],[1,1]]]]", square(0, 1)),
        ),
        "name,wkt\na,\"MULTIPOLYGON (((0 0, 2 0, 2 2, 0 2, 0 0), (1 1, 2 1, 2 2, 1 2, 1 1)))\"\n".into(),
        format!("<kml><Placemark><Polygon><outerBoundaryIs>{ring}</outerBoundaryIs></Polygon></Placemark></kml>"),
    ] {
        (0..2).for_each(|axis| assert_close(demand(&text)[0][axis].as_f64().unwrap(), 5.0 / 6.0, 1e-12));
    }
    let outlined = [feature("Polygon", &format!("[{}]", square(0, 9))), feature("Point", "[1, 2]")].join("\n");
    assert_eq!(demand(&outlined), json!([[1.0, 2.0]]));
    assert_eq!(load(&outlined, "limit=1 polygons=centroids").json()["objective"]["demand"][0], json!([4.5, 4.5]));
}

#[test]
fn a_projected_system_is_not_degrees() {
    let close = ["[10, 20]", "[40, 60]"];
    let covered = |name, radius| load(in_crs(name, close), &format!("limit=1 radius={radius}"));
    assert_eq!(["49", "0.05km"].map(|radius| covered("urn:ogc:def:crs:EPSG::25832", radius).best().value), [1.0, 2.0]);
    assert_eq!(covered("EPSG:2263", "16m").answer("Feet").best().value, 2.0);
    assert_eq!(covered("urn:ogc:def:crs:OGC:1.3:CRS84", "50").best().value, 1.0);
    assert_eq!(
        load("wkt\nSRID=27700;POINT(10 20)\nSRID=27700;POINT(40 60)\n", "limit=1").best().total_distance,
        Some(50.0)
    );
    // At 60° north, Web Mercator doubles lengths.
    let north = || load(in_crs("EPSG:3857", ["[0, 8399738]", "[1000, 8399738]"]), "limit=1");
    assert_close(north().answer("Earth").best().total_distance.unwrap(), 500.0, 1.0);
    assert_eq!(north().answer("map").best().total_distance, Some(1000.0));
    let (demand, sites) = (in_crs("EPSG:25832", close), in_crs("EPSG:25833", close));
    load_all(&[("a", demand.as_bytes()), ("b", sites.as_bytes())], "limit=1 sites=b").fails_with("another crs");
}

#[test]
fn degrees_are_not_silently_a_plane() {
    let expected = load("lon,lat\n151.2093,-33.8688\n151.2153,-33.8568\n", "limit=1").best().total_distance;
    let (plain, swapped) = ("151.2093,-33.8688\n151.2153,-33.8568\n", "-33.8688,151.2093\n-33.8568,151.2153\n");
    assert_eq!(load(format!("X,Y\n{plain}"), "limit=1").answer("Longitude and").best().total_distance, expected);
    assert_eq!(load(format!("x,y\n{swapped}"), "limit=1").answer("Latitude and").best().total_distance, expected);
    assert_eq!(load(swapped, "limit=1").answer("Latitude and").best().total_distance, expected);
    assert_eq!(load(format!("X,Y\n{plain}"), "limit=1 radius=1km").best().value, 1.0);
    assert_eq!(
        load("lon,lat\n500000,4000000\n500003,4000004\n", "limit=1").answer("plane").best().total_distance,
        Some(5.0)
    );
    let unnamed = "Ort,Nord,Ost\na,47.301,8.512\nb,47.322,8.503\nc,47.313,8.544\nd,47.344,8.525\n";
    assert_eq!(
        load(unnamed, "limit=1").answer("Latitude and").json()["objective"]["demand"][0],
        json!([8.512, 47.301])
    );
    load("x,y\n0.1234,0.9876\n0.5678,0.0123\n", "limit=1").assumes("in a plane");
}

#[test]
fn a_routing_table_has_its_sources_as_sites() {
    let loaded = load(OSRM, "limit=1");
    assert_eq!((loaded.chosen(), loaded.best().total_distance), ("source 2".into(), Some(9.0)));
    let both = OSRM.replace("\"sources\"", "\"distances\": [[1, 1, 1], [7, 7, 7]], \"sources\"");
    assert_eq!(load(both, "limit=1").answer("Distances").chosen(), "Elm");
}
