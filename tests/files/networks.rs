//! Edge lists, Matrix Market files and benchmarks.

use serde_json::json;
use submax::import::Kind;

use crate::{load, load_all};

const EDGES: &str = "from,to\na,b\na,c\nb,c\na,b\nc,c\n";

#[test]
fn a_dominating_set_covers_each_node_and_its_neighbours() {
    let path = "# FromNodeId\tToNodeId\n10\t30\n30 50\n50\t70\n70\t10\n90\t90\n";
    assert_eq!(
        load(path, "limit=1").json()["objective"]["covers"],
        json!([[0, 1, 3], [0, 1, 2], [1, 2, 3], [0, 2, 3], [4]])
    );
    let directed = load(EDGES, "limit=1 direction=directed").json();
    assert_eq!(directed["objective"]["covers"], json!([[0, 1, 2], [1, 2], [2]]));
    assert_eq!(directed["picture"], json!({ "type": "network", "directed": true, "edges": [[0, 1], [0, 2], [1, 2]] }));
    assert_eq!(
        load_all(&[("e", EDGES.as_bytes()), ("w", b"node,weight\na,1\nb,2\nc,4\n")], "limit=1").best().value,
        7.0
    );
}

#[test]
fn bare_numbers_are_two_kinds_of_thing_unless_they_could_be_a_graph() {
    let loaded = load("1 1\n2 3\n3 2\n", "limit=1");
    assert_eq!((loaded.preview.kind, loaded.best().value), (Some(Kind::Pairs), 1.0));
    loaded.assumes("two kinds of thing");
    assert_eq!(load("1 2\n2 3\n", "limit=1").answer("different things").best().value, 1.0);
    assert_eq!(load("1 2\n2 3\n", "limit=1").answer("one network").best().value, 3.0);
    assert_eq!(load("1 2\n2 3\n", "limit=1 objective=dominating-set").best().value, 3.0);
}

#[test]
fn a_cascade_has_its_papers_defaults() {
    let instance = load(EDGES, "objective=cascade budget=2").json();
    assert_eq!(instance["objective"]["edges"], json!([[0, 1, 1.0], [0, 2, 0.5], [1, 2, 0.5]]));
    assert_eq!(
        (&instance["objective"]["samples"], &instance["constraints"][0]["costs"]),
        (&json!(200), &json!([2, 1, 1]))
    );
    assert_eq!(
        load("a b 0.25\nb c 0.5\n", "objective=cascade limit=1").json()["objective"]["edges"],
        json!([[0, 1, 0.25], [1, 2, 0.5]])
    );
    let constant = load(EDGES, "objective=cascade budget=1 costs=unit probability=1").json();
    assert_eq!(
        (&constant["objective"]["edges"][1], &constant["constraints"][0]["costs"]),
        (&json!([0, 2, 1.0]), &json!([1, 1, 1]))
    );
}

#[test]
fn a_cut_comes_from_edges_or_from_a_matrix() {
    let loaded = load("a b 2\nb a 2\nb c 3\n", "objective=cut");
    assert_eq!(loaded.json()["objective"]["edges"], json!([[0, 1, 2.0], [1, 2, 3.0]]));
    assert_eq!(loaded.best().value, 5.0);
    assert_eq!(load(",a,b,c\na,0,2,0\nb,2,0,3\nc,0,3,0\n", "objective=cut").json(), loaded.json());
    load(",a,b,c\na,0,2,0\nb,2,0,3\n", "objective=cut").fails_with("same nodes");
}

#[test]
fn matrix_market_has_networks_and_matrices() {
    let network = "%%MatrixMarket matrix coordinate real symmetric\n% note\n4 4 2\n2 1 0.5\n3 2 2\n";
    assert_eq!(load(network, "limit=1").json()["objective"]["covers"], json!([[0, 1], [0, 1, 2], [1, 2], [3]]));
    assert_eq!(load(network, "objective=cut").best().value, 2.5);
    let array = "%%MatrixMarket matrix array real general\n2 3\n1\n2\n3\n4\n5\n6\n";
    assert_eq!(load(array, "limit=1").json()["objective"]["benefits"], json!([[1.0, 2.0], [3.0, 4.0], [5.0, 6.0]]));
    load(network.replace("3 2 2", "5 2 2"), "limit=1")
        .fails_with("line 5, column 1: expected a row from 1 to 4, found 5");
    load(network.replace("4 4 2", "4 4 3"), "limit=1").fails_with("the file ends where a row should be");
    load(network.replace("4 4 2", "4 4 1"), "limit=1").fails_with("line 5, column 1: \"3\" comes after all");
}

#[test]
fn a_p_median_uses_shortest_paths_and_an_edges_last_length() {
    let loaded = load(" 3 4 1\r\n 1 2 1\r\n 2 3 4\r\n 1 3 20\r\n 2 1 3\r\n", "");
    assert_eq!((loaded.preview.kind, loaded.best().total_distance), (Some(Kind::PMedian), Some(7.0)));
    load("100 200 5\n1 2 30\n2 3 46\n", "").fails_with("the file ends where a node should be");
}

#[test]
fn set_covering_and_bmcp_ignore_how_lines_wrap() {
    let covering = load("2 5\n1 2 3 4\n5 2 1\n5\n1 3\n", "budget=4").json();
    assert_eq!(covering["objective"]["covers"], json!([[0], [], [1], [], [0]]));
    let head = "\r\nm=2\tn=3\tknapsack size=5\r\nThe weight of 2 items\r\n2\t4\r\nThe profit of 3 elements\r\n5 1 4\r\nRelation matix\r\n";
    let bmcp = load(format!("{head}1\t1\t0\t0\t1\t1"), "");
    assert_eq!(
        bmcp.json()["objective"],
        json!({ "type": "coverage", "weights": [5.0, 1.0, 4.0], "covers": [[0, 1], [1, 2]] })
    );
    assert_eq!(load(format!("{head}1 1 0\n0 1 1\n"), "").json(), bmcp.json());
    assert_eq!((bmcp.best().value, load(format!("{head}1 1 0 0 1 1"), "budget=6").best().value), (6.0, 10.0));
    load(format!("{head}1 1 0\n0 2 1\n"), "").fails_with("line 9, column 2: expected 0 or 1");
}

#[test]
fn benchmarks_are_known_however_they_wrap() {
    let covering = load("2 5\n1.5 2 3 4 5\n2 1 5\n1 3\n", "budget=4").json();
    assert_eq!(covering["constraints"][0]["costs"], json!([1.5, 2, 3, 4, 5]));
    for text in ["2 5\n1.5 2 3\n4 5\n2 1 5\n1 3\n", "2 5 1.5 2 3 4 5 2 1 5 1 3", "2\n5\n1.5\n2\n3\n4\n5\n2 1 5\n1 3"] {
        assert_eq!(load(text, "budget=4").json(), covering, "{text}");
    }
    assert_eq!(load("3 3 1\n1 2 1 2 3 4\n1 3 20\n", "").best().total_distance, Some(5.0));
}

#[test]
fn a_first_line_of_counts_is_no_edge() {
    let loaded = load("4 5\n1 2\n2 3\n3 4\n1 3\n2 4\n", "limit=4 kind=network");
    assert_eq!((loaded.best().value, loaded.lines_left_out()), (4.0, vec![1]));
    assert_eq!(load("4 2\n1 2 5\n2 3 7\n", "objective=cut").best().value, 12.0);
    load("3 2\n1 2\n1 3\n", "limit=1 kind=network").assumes("it could be the numbers of nodes and edges");
}

#[test]
fn networkx_writes_attributes_in_braces() {
    assert_eq!(load("1 2 {'weight': 3}\n2 3 {'weight': 4.5}\n", "objective=cut").best().value, 7.5);
    let mixed = "1 2 {'colour': 'red', 'year': 3}\n2 3 {}\n3 4 {'colour': 'blue', 'year': 1}\n";
    assert_eq!(load(mixed, "objective=dominating-set limit=1").json()["items"], json!(["1", "2", "3", "4"]));
}

#[test]
fn naming_a_column_of_weights_makes_a_long_table() {
    assert_eq!(load("source,target,w\n1,1,5\n1,2,3\n2,3,9\n", "limit=1 weight-column=w").best().value, 9.0);
}

#[test]
fn a_one_on_every_edge_is_no_probability() {
    let text = "%%MatrixMarket matrix coordinate integer general\n3 3 2\n1 3 1\n2 3 1\n";
    assert_eq!(load(text, "objective=cascade limit=1").json()["objective"]["edges"], json!([[0, 2, 0.5], [1, 2, 0.5]]));
}
