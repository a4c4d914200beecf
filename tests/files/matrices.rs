//! Matrices whose names, margins or extra columns could be taken for cells, or the other way round.

use serde_json::json;

use crate::{load, load_all};

const CELLS: &str = "site,a,b,c\nA,1,0,1\nB,0,1,0\n";

#[test]
fn only_the_cells_are_targets() {
    for text in [
        "site,demand_1,demand_2,demand_3\nA,1,0,1\nB,0,1,0\n",
        "site,Alien,Star Wars,Up\nA,1,0,1\nB,0,1,0\n",
        "site,BERN,MADRID,ROME\nA,1,0,1\nB,0,1,0\n",
        "name,id,a,b,c\nA,101,1,0,1\nB,102,0,1,0\n",
        "id,name,a,b,c\n101,A,1,0,1\n102,B,0,1,0\n",
        ",name,a,b,c\n0,A,1,0,1\n1,B,0,1,0\n",
        ",x,y,z\nA,1,0,1\nB,0,1,0\n",
        ",Police station,School,Harbour\nA,1,0,1\nB,0,1,0\n",
        "zip,a,b,c\n94110,1,0,1\n94111,0,1,0\n",
        "site,cost,weight,a,b,c\nA,1,7,1,0,1\nB,1,8,0,1,0\n",
        ",Site 1,Site 2\nCustomer 1,1,0\nCustomer 2,0,1\nCustomer 3,1,0\n",
        &format!("{CELLS}Total,1,1,1\nweight,1,1,1\n"),
    ] {
        let expected = json!({ "type": "coverage", "weights": [1.0, 1.0, 1.0], "covers": [[0, 2], [1]] });
        assert_eq!(load(text, "limit=1").json()["objective"], expected, "{text}");
    }
}

#[test]
fn only_a_name_that_says_distances_makes_them() {
    let total = |name| load_all(&[(name, CELLS.as_bytes())], "limit=1").best().total_distance;
    assert_eq!(["districts.csv", "distribution.csv"].map(total), [None; 2]);
    assert_eq!(["dist_km.csv", "RoadDistances.csv"].map(total), [Some(1.0); 2]);
}

#[test]
fn margins_are_stated_and_cannot_contradict_each_other() {
    load(format!("{CELLS}Pop,3,1,2\n"), "limit=1").assumes("The row \"Pop\" holds the targets' weights");
    load(format!("{CELLS}demand,1,2,3\npopulation,4,5,6\n"), "limit=1").fails_with("line 5, column 1");
    load(format!("{CELLS}weight,1,2,3\ncost,4,5,6\n"), "limit=1").fails_with("\"cost\" lies the wrong way");
    load(format!("{CELLS}Total,9,9,9\n"), "limit=1").assumes("line 4 starts with \"Total\", and counts as data");
    let knapsack = "item,weight,a,b,c\nA,3,1,0,1\nB,2,0,1,0\n";
    load(knapsack, "budget=2").fails_with("column 2 (\"weight\"): the rows are items");
    assert_eq!(load(knapsack, "budget=2 cost-column=weight").best().labels.unwrap(), ["B"]);
}

#[test]
fn a_networks_matrix_has_edges_from_rows_to_columns() {
    let array = "%%MatrixMarket matrix array integer general\n3 3\n0 0 0 1 0 0 1 0 0\n";
    let listed = "%%MatrixMarket matrix coordinate integer general\n3 3 2\n1.0e+00 2 1\n1 3 1\n";
    for text in ["0,1,1\n0,0,0\n0,0,0\n", array, listed] {
        let edges = load(text, "limit=1 objective=cascade").json()["objective"]["edges"].clone();
        assert_eq!(edges, json!([[0, 1, 1.0], [0, 2, 1.0]]), "{text}");
    }
    assert_eq!(load("0,2,0\n2,0,3\n0,3,0\n", "objective=cut").best().value, 5.0);
    assert_eq!(load("1 2 3\n2 3 4\n3 4 5\n", "objective=cut").best().value, 12.0);
    let weighted = ",a,b,c\na,0,1,0\nb,1,0,0\nc,0,0,0\nweight,1,1,5\n";
    assert_eq!(load(weighted, "limit=1 objective=dominating-set").best().value, 5.0);
}
