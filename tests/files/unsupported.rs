//! Formats that are known and not read are refused by name, with a way forward.

use crate::load;

#[test]
fn each_is_named_and_none_is_taken_for_a_table() {
    let files: [(&[u8], _); 14] = [
        (b"\0\0\x27\x0a\0\0\0\0", "a shapefile; export"),
        (b"PAR1\x15\x04", "Parquet; save"),
        (b"<?xml version=\"1.0\"?>\n<gexf><graph/></gexf>", "GEXF network; save"),
        (b"<?xml version=\"1.0\"?>\n<stock a=\"1\" b=\"2\"/>", "XML of a kind that is not read"),
        (br#"{"type": "Topology", "arcs": [[[0, 0]]], "objects": {"a": {"type": "Point"}}}"#, "TopoJSON; export"),
        (br#"{"directed": false, "nodes": [{"id": 1}], "links": []}"#, "node-link network"),
        (br#"{"lat": [1, 2], "lon": [3, 4]}"#, "columns of a table"),
        (br#"{"a": {"b": 1}}"#, "JSON of a kind that is not read"),
        (b"graph G {\n a -- b;\n b -- c;\n}\n", "DOT"),
        (b"p cnf 3 2\n1 -3 0\n2 3 -1 0\n", "problem \"cnf\" is not read"),
        (b"1\n1 70\n3 1 20\n1 5 5 4\n2 9 1 3\n3 2 8 6\n", "capacitated p-median"),
        (b"2 2\n50 75.\n50 0.\n8\n1.5 2.5\n9\n3.5 1.25\n", "capacitated warehouse"),
        (b"3 5\n1 2\n2 4 5\n1 3 4 5\n", "hMETIS"),
        (b"% data\n@RELATION plots\n@ATTRIBUTE a NUMERIC\n@DATA\n1\n", "ARFF"),
    ];
    for (bytes, words) in files {
        let loaded = load(bytes, "limit=1");
        loaded.fails_with(words);
        assert_ne!(loaded.preview.fault.unwrap().option, Some("bad-rows"));
    }
}
