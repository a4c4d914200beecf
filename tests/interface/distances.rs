//! Tables of distances and networks in an instance file. The fixtures are frozen.

use submax::{Instance, Problem};

use crate::solve;

const TABLE: &str = include_str!("fixtures/distances-v2.json");
const NETWORK: &str = include_str!("fixtures/network-v2.json");

#[test]
fn the_frozen_files_keep_their_answers_and_words_also_after_a_round_trip() {
    let again = |text| Instance::from_json(text).unwrap().to_json();
    for [table, network] in [[TABLE, NETWORK], [&again(TABLE), &again(NETWORK)]] {
        let (median, covered) = (solve(table, "auto"), solve(network, "auto"));
        assert_eq!((median.items, median.value, median.total_distance), (vec![1], 222.0, Some(78.0)));
        assert_eq!((covered.items, covered.value), (vec![1], 5.0));
        let plan = Problem::from_json(table).unwrap().assignments(&[1]).unwrap();
        assert_eq!((&*plan.nouns.targets, plan.units.as_deref()), ("villages", Some("min")));
        assert_eq!((&*plan.regions[0].name, plan.regions[0].mean_distance), ("south", Some(5.6)));
    }
}

#[test]
fn bad_distances_are_refused_by_their_place() {
    for (file, good, bad, words) in [
        (TABLE, "[9, 4]", "[9, -4]", "objective: distances[0][1]: -4.0 is negative"),
        (TABLE, "[9, 4]", "[9]", "distances[0]: has 1 entries, but there are 2 served"),
        (TABLE, "[1, 0]", "[1, 1]", "serves[0]: lists target 1 twice"),
        (TABLE, "[1, 0]", "[1, 3]", "serves[0][1]: index 3 is out of range"),
        (TABLE, "[[1, 0], ", "[", "serves: has 1 entries"),
        (TABLE, "\"missing\": 50", "\"missing\": 10", "missing: 10.0 is out of range"),
        (TABLE, "\"weights\": [1, 2, 3],", "", "missing field `weights`"),
        (TABLE, "\"version\": 2", "\"version\": 2, \"distanceOffset\": 1", "it follows from them"),
        (TABLE, "\"of\": \"items\"", "\"of\": \"rows\"", "ownColumns"),
        (NETWORK, "[0, 1, 2]", "[0, 4, 2]", "edges[0][1]: index 4 is out of range"),
        (NETWORK, "[0, 1, 2]", "[0, 1, -2]", "edges[0][2]: -2.0 is negative"),
        (NETWORK, "[0, 3]", "[0, 4]", "origins[1]: index 4 is out of range"),
        (NETWORK, "[1, 2, 4]", "[1, 2]", "weights: has 2 entries, but there are 3 destinations"),
        (NETWORK, "\"nodes\": 4", "\"nodes\": 4e9", "would need about"),
        (NETWORK, "\"radius\": 5", "\"radius\": 5, \"missing\": 9", "a field `missing`"),
    ] {
        assert!(file.contains(good), "{good}");
        let message = Problem::from_json(&file.replacen(good, bad, 1)).unwrap_err().to_string();
        assert!(message.contains(words), "expected `{words}` in: {message}");
    }
}

#[test]
fn too_many_shortest_paths_are_refused_before_any_is_found() {
    let objective = serde_json::json!({ "type": "facility", "nodes": 7000, "edges": [], "weights": vec![1; 7000] });
    let file = serde_json::json!({ "format": "submax", "version": 2, "objective": objective, "constraints": [] });
    let message = Problem::from_json(&file.to_string()).unwrap_err().to_string();
    assert!(message.contains("49,000,000 shortest paths or more are over the limit of 40,000,000"), "{message}");
}
