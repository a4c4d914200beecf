//! Points, their distances and their sites.

use serde_json::json;

use crate::{assert_close, dice, load, load_all};

const CITIES: &str = "name,lat,lon\nParis,48.8566,2.3522\nLondon,51.5074,-0.1278\n";

/// The haversine formula, which the importer does not use.
fn metres([lon_a, lat_a]: [f64; 2], [lon_b, lat_b]: [f64; 2]) -> f64 {
    let half = |degrees: f64| (degrees.to_radians() / 2.0).sin().powi(2);
    let sum = half(lat_b - lat_a) + lat_a.to_radians().cos() * lat_b.to_radians().cos() * half(lon_b - lon_a);
    2.0 * 6_371_008.8 * sum.sqrt().asin()
}

#[test]
fn the_metric_and_the_units_are_stated_and_used() {
    let expected = metres([2.3522, 48.8566], [-0.1278, 51.5074]);
    for (units, size) in [("m", 1.0), ("km", 1000.0), ("mi", 1609.344)] {
        let loaded = load(CITIES, &format!("limit=1 units={units}"));
        assert_close(loaded.best().total_distance.unwrap() * size, expected, 1e-3);
        assert!(loaded.preview.goal.ends_with(&format!("in {units}. Distances are great-circle.")));
    }
    assert_eq!(
        [load(CITIES, "limit=1 radius=343km").best().value, load(CITIES, "limit=1 radius=344km").best().value],
        [1.0, 2.0]
    );
    assert_eq!(load("x,y\n0,0\n3,4\n", "limit=1").best().total_distance, Some(5.0));
    assert_eq!(load("x,y\n0,0\n3,4\n", "limit=1 metric=manhattan").best().total_distance, Some(7.0));
    assert_eq!(load("0.5 0.5\n3.5 4.5\n", "limit=1").best().total_distance, Some(5.0));
    assert_eq!(load("x,y\n0.1,0\n0.4,0\n", "limit=1 radius=0.3").best().value, 2.0);
    load("x,y\n0,0\n", "limit=1 radius=2km").fails_with("unit that does not fit");
}

#[test]
fn columns_text_and_geojson_give_the_same_points() {
    let expected = load(CITIES, "limit=1").json();
    let feature = |name, x, y| json!({ "type": "Feature", "properties": { "name": name }, "geometry": { "type": "Point", "coordinates": [x, y, 35] } });
    let road = json!({ "type": "Feature", "properties": null, "geometry": { "type": "LineString", "coordinates": [[0, 0], [1, 1]] } });
    let features = [
        feature("Paris", 2.3522, 48.8566),
        road,
        json!({ "type": "Feature", "geometry": null }),
        feature("London", -0.1278, 51.5074),
    ];
    let layer = load(format!("{:#}", json!({ "type": "FeatureCollection", "features": features })), "limit=1");
    assert_eq!((&layer.json()["objective"], &layer.json()["items"]), (&expected["objective"], &expected["items"]));
    assert_eq!(layer.lines_left_out(), [2, 3]);
    layer.warns("2 of the 4 rows");
    assert_eq!(
        load("where,name\nPOINT (2.3522 48.8566),Paris\npoint z(-0.1278 51.5074 9),London\n", "limit=1").json(),
        expected
    );
    assert_eq!(load(CITIES.replace(',', ";").replace('.', ","), "limit=1").json(), expected);
    assert_eq!(load("lon;lat\n2.352;48.857\n", "limit=1").picture()["demand"], json!([[2.352, 48.857]]));
}

#[test]
fn a_point_off_the_earth_or_misspelt_is_named() {
    load("lat,lon\n37.7,-122.4\n-122.5,37.8\n", "limit=1")
        .fails_with("line 3, column 1 (\"lat\"): \"-122.5\" is off the Earth");
    load("wkt,name\nPOINT (1 2),a\nPOINT (1),b\n", "limit=1").fails_with("line 3, column 1 (\"wkt\")");
}

#[test]
fn sites_come_from_a_second_file_or_a_grid() {
    let demand: (_, &[u8]) = ("a", b"name,x,y,population\np,0,0,5\np,8,4,7\n");
    let sites: (_, &[u8]) = ("b", b"name,x,y,cost\nnear,1,0,2\nfar,8,3,9\nmid,4,4,1\n");
    let loaded = load_all(&[sites, demand], "radius=1 budget=5");
    assert_eq!(
        (loaded.best().labels.unwrap(), &loaded.json()["targetLabels"]),
        (vec!["near".into()], &json!(["p (line 2)", "p (line 3)"]))
    );
    let picture = load_all(&[demand], "grid=2 radius=3 limit=1").picture();
    let (sites, demand) = ([[2.0, 1.0], [6.0, 1.0], [2.0, 3.0], [6.0, 3.0]], [[0.0, 0.0], [8.0, 4.0]]);
    assert_eq!(
        picture,
        json!({ "type": "map", "metric": "euclidean", "radius": 3.0, "sites": sites, "demand": demand, "weights": [5.0, 7.0] })
    );
}

#[test]
fn a_site_covers_the_points_within_its_radius() {
    for seed in 0..30 {
        let mut below = dice(seed);
        // Round a pole, across the date line, and anywhere.
        let ([x, y], [width, height]) =
            [([-180.0, 88.0], [360.0, 2.0]), ([178.0, -2.0], [4.0, 4.0]), ([-180.0, -90.0], [360.0, 180.0])]
                [seed as usize % 3];
        let mut share = || below(100_000) as f64 / 1e5;
        let points: Vec<_> =
            (0..80).map(|_| [(x + width * share() + 180.0) % 360.0 - 180.0, y + height * share()]).collect();
        let text: String = points.iter().map(|[x, y]| format!("{x},{y}\n")).collect();
        type Measure = fn([f64; 2], [f64; 2]) -> f64;
        let metrics: [(_, Measure); 3] = [
            ("great-circle", metres),
            ("euclidean", |a, b| (a[0] - b[0]).hypot(a[1] - b[1])),
            ("manhattan", |a, b| (a[0] - b[0]).abs() + (a[1] - b[1]).abs()),
        ];
        for (metric, distance) in metrics {
            let radius = distance(points[0], points[1]) * share() + 1e-7;
            let close = |&site: &[f64; 2]| points.iter().filter(|&&other| distance(site, other) <= radius).count();
            let loaded = load(format!("lon,lat\n{text}"), &format!("limit=1 metric={metric} radius={radius:e}"));
            for (site, point) in points.iter().enumerate() {
                assert_eq!(loaded.problem().describe(&[site]).unwrap().value, close(point) as f64, "{seed} {metric}");
            }
        }
    }
}

#[test]
fn a_geometry_gives_the_points_in_whatever_it_comes() {
    let features = |properties: serde_json::Value| {
        [2, 3].map(|y| json!({ "type": "Feature", "properties": properties, "geometry": { "type": "Point", "coordinates": [1, y] } }))
    };
    let layer = |properties| json!({ "type": "FeatureCollection", "features": features(properties) }).to_string();
    for text in [
        layer(json!({ "x": 500, "y": 700 })),
        layer(json!({ "name": "a", "zone": "north", "distance": 3 })),
        layer(json!([])),
        json!(features(json!({}))).to_string(),
        features(json!({})).map(|feature| feature.to_string()).join("\r\n"),
        "geometry\nPOINT (1 2)\nPOINT (1 3)\n".into(),
        "POINT (1 2)\nPOINT (1 3)\n".into(),
        "wkt,x,y\nPOINT (1 2),500,700\nPOINT (1 3),500,800\n".into(),
    ] {
        assert_eq!(load(&text, "limit=1").picture()["demand"], json!([[1.0, 2.0], [1.0, 3.0]]), "{text}");
    }
    let chosen = load(layer(json!({ "x": 500, "y": 700 })), "limit=1 x-column=x y-column=y");
    assert_eq!(chosen.picture()["demand"][0], json!([500.0, 700.0]));
}

#[test]
fn sites_in_degrees_do_not_serve_demand_in_a_plane() {
    let demand: (_, &[u8]) = ("a", b"x,y,population\n500000,4000000,5\n");
    load_all(&[demand, ("b", b"lon,lat\n-3,40\n")], "limit=1").fails_with("b: these sites are in longitude and");
}

#[test]
fn distances_are_rounded_on_request() {
    let total = |round| load("x,y\n0,0\n1,1\n3,3\n", &format!("limit=1 round={round}")).best().total_distance.unwrap();
    assert_eq!(["down", "nearest", "up"].map(total), [3.0, 4.0, 5.0]);
    assert_close(total("none"), 3.0 * 2f64.sqrt(), 1e-12);
}
