//! Distances along roads, and along the edges of a network.

use serde_json::{Value, json};
use submax::Problem;

use crate::{Loaded, assert_close, dice, load, load_all};

fn roads(lines: &Value) -> String {
    let feature =
        |line: &Value| json!({ "type": "Feature", "geometry": { "type": "LineString", "coordinates": line } });
    json!({ "type": "FeatureCollection", "features": lines.as_array().unwrap().iter().map(feature).collect::<Vec<_>>() })
        .to_string()
}

fn along(points: &str, lines: &str, options: &str) -> Loaded {
    load_all(&[("f", points.as_bytes()), ("r", lines.as_bytes())], options)
}

fn distances_from(problem: &Problem, item: usize) -> Vec<f64> {
    problem.assignments(&[item]).unwrap().rows.iter().map(|row| row.distance.unwrap_or(f64::INFINITY)).collect()
}

fn floyd_warshall(nodes: usize, arcs: impl IntoIterator<Item = (usize, usize, f64)>) -> Vec<Vec<f64>> {
    let mut table = vec![vec![f64::INFINITY; nodes]; nodes];
    for (from, to, length) in arcs.into_iter().chain((0..nodes).map(|node| (node, node, 0.0))) {
        table[from][to] = table[from][to].min(length);
    }
    for via in 0..nodes {
        let onward = table[via].clone();
        for row in &mut table {
            let first = row[via];
            row.iter_mut().zip(&onward).for_each(|(known, second)| *known = known.min(first + second));
        }
    }
    table
}

#[test]
fn shortest_paths_are_floyd_warshalls_with_and_without_contraction() {
    // From about 200 origins on, a network that goes both ways is contracted.
    for (seed, nodes, directed) in [(1, 12, false), (2, 30, true), (3, 330, false), (4, 400, false), (5, 260, true)] {
        let mut roll = dice(seed);
        let mut edge = |at: usize| {
            let from = if seed == 4 && at.is_multiple_of(4) { 0 } else { roll(nodes) };
            (from, if roll(9) == 0 { roll(nodes) } else { (at + roll(20)) % nodes }, roll(40) as f64 / 4.0)
        };
        let edges: Vec<_> = (0..nodes * 5 / 2).map(&mut edge).collect();
        let back = edges.iter().filter(|_| !directed).map(|&(from, to, length)| (to, from, length));
        let truth = floyd_warshall(nodes, edges.iter().copied().chain(back));
        let destinations: Vec<_> = (0..nodes / 3).map(|_| roll(nodes)).collect();
        for radius in [None, Some(1.0), Some(14.0)] {
            let objective = json!({ "type": radius.map_or("facility", |_| "coverage"), "radius": radius, "nodes": nodes,
                "edges": edges, "directed": directed, "destinations": destinations, "weights": vec![1; nodes / 3] });
            let file = json!({ "format": "submax", "version": 2, "objective": objective, "constraints": [] });
            let problem = Problem::from_json(&file.to_string()).unwrap();
            for (item, truth) in truth.iter().enumerate() {
                let within = |&node: &usize| Some(truth[node]).filter(|&far| far <= radius.unwrap_or(far));
                let expected: Vec<_> = destinations.iter().map(|node| within(node).unwrap_or(f64::INFINITY)).collect();
                assert_eq!(distances_from(&problem, item), expected, "seed {seed}, from {item}, within {radius:?}");
            }
        }
    }
}

#[test]
fn points_join_the_nearest_place_on_a_line_as_a_plain_search_finds() {
    for seed in 0..12 {
        let mut roll = dice(seed);
        let vertices: Vec<_> = (0..14).map(|_| [roll(10_000) as f64 / 7.0, roll(10_000) as f64 / 7.0]).collect();
        // One line passes every vertex, with bends, and a few more make junctions, a ring and a repeat.
        let mut lines = vec![(0..14).collect::<Vec<_>>(), vec![2, 3, 3]];
        lines.extend((0..3).map(|_| vec![roll(14), roll(14), roll(14)]));
        let points: Vec<_> = (0..9).map(|_| [roll(1500) as f64, roll(1500) as f64]).chain([vertices[5]]).collect();
        let apart = |a: [f64; 2], b: [f64; 2]| (a[0] - b[0]).hypot(a[1] - b[1]);
        let segments: Vec<_> =
            lines.iter().flat_map(|line| line.windows(2)).filter(|ends| ends[0] != ends[1]).collect();
        let foot = |point: [f64; 2], ends: &[usize]| {
            let (a, b) = (vertices[ends[0]], vertices[ends[1]]);
            let share = ((point[0] - a[0]) * (b[0] - a[0]) + (point[1] - a[1]) * (b[1] - a[1])) / apart(a, b).powi(2);
            [0, 1].map(|axis| a[axis] + share.clamp(0.0, 1.0) * (b[axis] - a[axis]))
        };
        let mut edges: Vec<_> =
            segments.iter().map(|ends| (ends[0], ends[1], apart(vertices[ends[0]], vertices[ends[1]]))).collect();
        let mut joins: Vec<(&[usize], [f64; 2])> = Vec::new();
        for (at, &point) in points.iter().enumerate() {
            let feet = segments.iter().map(|&ends| (ends, foot(point, ends)));
            let (ends, place) = feet.min_by(|a, b| apart(point, a.1).total_cmp(&apart(point, b.1))).unwrap();
            edges.push((14 + at, 24 + at, apart(point, place)));
            edges.extend(ends.iter().map(|&end| (end, 24 + at, apart(vertices[end], place))));
            let alongside = joins.iter().enumerate().filter(|(_, other)| ends.iter().all(|end| other.0.contains(end)));
            edges.extend(alongside.map(|(other, join)| (24 + other, 24 + at, apart(join.1, place))));
            joins.push((ends, place));
        }
        let truth =
            floyd_warshall(34, edges.iter().flat_map(|&(from, to, length)| [(from, to, length), (to, from, length)]));
        let lines: Value =
            lines.iter().map(|line| json!(line.iter().map(|&at| vertices[at]).collect::<Vec<_>>())).collect();
        let rows: String = points.iter().map(|[x, y]| format!("{x},{y}\n")).collect();
        let loaded = along(&format!("x,y\n{rows}"), &roads(&lines), "limit=1");
        for item in 0..10 {
            let found = distances_from(loaded.problem(), item);
            (0..10).for_each(|target| assert_close(found[target], truth[14 + item][14 + target], 1e-8));
        }
    }
}

#[test]
fn on_the_earth_roads_are_in_metres_or_the_units_of_the_radius() {
    const DEGREE: f64 = 111_195.080_233_5;
    let (points, lines) =
        ("name,lon,lat\nA,0.5,0.001\nB,2.002,1\n", roads(&json!([[[0, 0], [2, 0]], [[2, 0], [2, 3]]])));
    let loaded = along(points, &lines, "limit=1");
    assert_close(distances_from(loaded.problem(), 0)[1], DEGREE * (2.501 + 0.002 * 1f64.to_radians().cos()), 0.01);
    assert_eq!(loaded.picture()["sites"], json!([[0.5, 0.001], [2.002, 1.0]]));
    assert_eq!(along(points, &lines, "limit=1 radius=279km").best().value, 2.0);
    assert_eq!(along(points, &lines, "limit=1 radius=278 units=km").best().value, 1.0);
    let saved = Problem::from_json(&loaded.json().to_string()).unwrap();
    assert_eq!(distances_from(&saved, 0), distances_from(loaded.problem(), 0));
}

#[test]
fn points_that_are_cut_off_or_far_from_a_road_are_listed_and_a_total_distance_asks() {
    let points = "name,x,y\nA,0,0\nB,1000,0\nHut,2000,900\nIsle,500,300\n";
    // The last line crosses the first without a shared vertex, as a bridge does.
    let lines = roads(&json!([[[0, 0], [2000, 0]], [[500, -10], [500, 300]]]));
    let with = |options: &str| along(points, &lines, &format!("coordinate-units=m {options}"));
    let covered = with("radius=5km limit=1");
    covered.warns("does not reach 1 point: \"Isle\"");
    covered.warns("1 point far from any road, by over 500 m and up to 900 m: \"Hut\"");
    assert_eq!((covered.best().value, covered.best().notes.len()), (3.0, 2));
    with("objective=p-center limit=1").fails_with("What is to become of them?");
    assert_eq!(with("limit=1").answer("Join").best().total_distance, Some(3700.0));
    assert_eq!(with("limit=2").answer("Keep").chosen(), "B Isle");
    assert_eq!(with("objective=p-center limit=2").answer("Keep").best().max_distance, Some(1900.0));
}

#[test]
fn bad_roads_are_refused_with_the_cause() {
    let points = "lon,lat\n7.1,50.1\n7.2,50.2\n";
    let line = |coordinates: Value| roads(&json!([[[7, 50], [8, 50]], coordinates]));
    for (lines, words) in [
        ("a,b\n1,2\n".into(), "r: it is not GeoJSON"),
        (r#"{"type":"Point","coordinates":[7,50]}"#.into(), "it has no LineString"),
        (line(json!([[7, 50], [8]])), "r, feature 2: a position needs two numbers"),
        (line(json!([7, 50])), "a position needs two numbers"),
        (line(json!("x")), "not those of a line"),
        (line(json!([[400_000, 5_500_000], [400_100, 5_500_000]])), "these roads are in a plane"),
        (line(json!([[7, 50], [8, 51]]))[..90].into(), "malformed JSON"),
        (roads(&json!([[[7, 50], [7, 50]]])), "no line has a length"),
    ] {
        along(points, &lines, "roads=r limit=1").fails_with(words);
    }
    let good = line(json!([]));
    along("site,town\na,b\n", &good, "limit=1").fails_with("roads need a main file of points");
    along(points, &good, "metric=manhattan limit=1").fails_with("great-circle or euclidean");
    load(&good, "roads=f limit=1").fails_with("no file of points");
    load(points, "roads=r limit=1").fails_with("roads: no file is called \"r\"");
}

#[test]
fn a_network_with_lengths_takes_a_radius_and_the_medians() {
    let edges = "from,to,length\na,b,2\nb,c,2\nc,d,2\nd,e,9\nb,f,1\n".to_string();
    assert_eq!(load(&edges, "radius=3 limit=1").best().value, 4.0);
    assert_eq!(load(&edges, "objective=p-center limit=1").best().max_distance, Some(9.0));
    assert_eq!(load(&edges, "objective=p-median limit=2").best().total_distance, Some(9.0));
    assert_eq!(load(&edges, "direction=directed radius=4 limit=1").chosen(), "a");
    let minutes = edges.replace("length", "minutes");
    load(&minutes, "radius=3 limit=1").warns("only the pairs that are listed count");
    assert_eq!(
        load(format!("{minutes}b,a,1\n"), "kind=network objective=p-median limit=2").best().total_distance,
        Some(8.0)
    );
    let apart = load(format!("{edges}x,y,1\n"), "objective=p-median limit=2");
    assert_eq!(apart.answer("ten times").best().total_distance, Some(23.0));
    let dimacs = "p sp 3 4\na 1 2 5\na 2 1 5\na 2 3 4\na 3 2 4\n";
    assert_eq!(load(dimacs, "objective=p-median limit=1").best().total_distance, Some(9.0));
    let gml = "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 length 40 weight 3 ] ]";
    assert_eq!(load(gml, "objective=p-center limit=1").best().max_distance, Some(40.0));
}
