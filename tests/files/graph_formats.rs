//! One network, in the formats of graph programs and contests.

use serde_json::json;

use crate::load;

/// A path 1–2–3, and 4 by itself.
const NUMBERED: [&str; 7] = [
    "c made up\np edge 4 2\ne 1 2\ne 3 2\n",
    "p ds 4 2\n1 2\nc between\n2 3\n",
    "% METIS\n4 2\n2\n1 3\n2\n\n",
    "4 2 001\n2 1\n1 1 3 1\n2 1\n\n",
    "*Vertices 4\n*Edgeslist\n2 1 3\n",
    "%%MatrixMarket matrix coordinate real hermitian\n4 4 2\n2 1 1\n3 2 1\n",
    "Creator \"me\"\ngraph\n[\n node [ id 1 ] node [ id 2 ] node [ id 3 ] node [ id 4 ]\n edge [ source 1 target 2 ] edge [ source 2 target 3 ]\n]",
];
/// Arcs from "A & B" to C, weighing 2, and from C to D.
const LABELLED: [&str; 3] = [
    "*Network n\n*vertices 3\n1 \"A & B\" 0.1 0.2 box\n2 C\n3 \"D\"\n*Arcs\n1 2 2 c Blue\n2 3\n",
    "graph [ directed 1 node [ id 7 label \"A &amp; B\" graphics [ id 0 ] ] node [ id 8 label \"C\" ] node [ id 9 name \"D\" ]
      edge [ source 7 target 8 weight 2.0 ] edge [ target 9 source 8 ] ]",
    r#"<?xml version="1.0"?><graphml><key id="d0" for="node" attr.name="name"/><key id="d1" for="edge" attr.name="weight"/>
      <graph edgedefault="directed"><node id="n0"><data key="d0">A &amp; B</data></node>
      <node id="n1"><data key="d9"><y:NodeLabel>C</y:NodeLabel></data></node><node id="D"/>
      <edge source="n0" target="n1"><data key="d1">2</data></edge><edge source="n1" target="D"/></graph></graphml>"#,
];
const HITTING_SET: &str = "c made up\np hs 3 3\n1 2\n2 3\n3\n";

pub fn samples() -> Vec<String> {
    NUMBERED.iter().chain(&LABELLED).chain(&[HITTING_SET]).map(|&text| text.into()).collect()
}

#[test]
fn an_undirected_format_has_both_directions_whatever_is_asked() {
    for (text, options) in NUMBERED.iter().flat_map(|text| [(text, "limit=1"), (text, "limit=1 direction=directed")]) {
        let instance = load(text, options).json();
        assert_eq!(instance["objective"]["covers"], json!([[0, 1], [0, 1, 2], [1, 2], [3]]), "{text}");
        assert_eq!(instance["items"], json!(["1", "2", "3", "4"]), "{text}");
    }
}

#[test]
fn labels_weights_and_directions_are_the_files() {
    for text in LABELLED {
        let instance = load(text, "limit=1").json();
        assert_eq!(instance["items"], json!(["A & B", "C", "D"]), "{text}");
        assert_eq!(instance["objective"]["covers"], json!([[0, 1], [1, 2], [2]]), "{text}");
        assert_eq!(load(text, "objective=cut").best().value, 3.0, "{text}");
    }
    let mixed = load("*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3\n", "limit=1").json();
    assert_eq!(mixed["objective"]["covers"], json!([[0, 1], [1, 2], [1, 2]]));
}

#[test]
fn a_hitting_set_chooses_nodes() {
    assert_eq!(load(HITTING_SET, "limit=1").json()["objective"]["covers"], json!([[0], [0, 1], [1, 2]]));
}

#[test]
fn a_damaged_graph_says_where() {
    load("p edge 4 2\ne 1 5\n", "limit=1").fails_with("line 2: expected a node from 1 to 4, found \"5\"");
    load("p edge 4 5\ne 1 2\n", "limit=1").fails_with("announces 5 edges and lists 1");
    load("*Vertices 2\n*Edges\n1 3\n", "limit=1").fails_with("line 3: expected a vertex from 1 to 2");
    load(&LABELLED[1][..60], "limit=1").fails_with("cut short");
    load(LABELLED[2].replace("</graph>", ""), "limit=1").fails_with("line 4: malformed XML");
}
