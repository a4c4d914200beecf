//! The planner's options, on each kind of file.

use serde_json::json;

use crate::{Loaded, load, load_all};

const TOWNS: &str = "town,x,y,population,existing,capacity\n\
    A,0,0,10,no,5\nB,1,0,20,no,25\nC,10,0,30,yes,7\nD,11,0,5,,9\nE,30,0,1,no,9\n";
const TIMES: &str = "clinic,village,minutes\nK,a,4\nK,b,9\nK,c,30\nL,a,12\nL,b,11\nL,c,13\nM,a,25\nM,b,20\nM,c,2\n";

fn with(main: &str, name: &str, second: &str, options: &str) -> Loaded {
    load_all(&[("f", main.as_bytes()), (name, second.as_bytes())], options)
}

#[test]
fn a_cover_needs_no_limit_and_keeps_the_costs() {
    let pairs = "item,target,cost\nall,a,0.7\nall,b,0.7\none,a,0.1\ntwo,b,0.2\n";
    let cheapest = load(pairs, "cover=all");
    assert_eq!(cheapest.json()["constraints"][0]["budget"], json!(1));
    assert_eq!((cheapest.chosen(), cheapest.best().cost), ("one two".into(), Some(0.3)));
    assert_eq!(load(pairs, "cover=all cost-column=none").chosen(), "all");
    assert_eq!(load(pairs, "cover=all limit=1").chosen(), "all");
    assert_eq!(load(TOWNS, "cover=90% radius=2").best().cost, Some(2.0));
    load(pairs, "cover=none").fails_with("sets no budget");
    load(pairs, "cover=95").fails_with("cover: \"95\" is no share");
    load(TOWNS, "cover=all").fails_with("radius: missing");
    load(TOWNS, "cover=all objective=p-median").fails_with("cover: p-median has no total demand");
}

#[test]
fn a_cover_lifts_a_benchmarks_own_limit_and_keeps_an_instance_files() {
    assert_eq!(load("4 3 1\n1 2 5\n2 3 9\n3 4 5\n", "cover=all radius=5").best().cost, Some(2.0));
    let file = load("item,target,cost\nx,a,3\ny,b,4\n", "budget=3").json().to_string();
    assert_eq!(load(&file, "cover=50%").chosen(), "x");
    let lifted = load(&file, "cover=all budget=none");
    assert_eq!(lifted.best().cost, Some(7.0));
    assert_eq!(load(lifted.json().to_string(), "cover=none").json().get("planning"), None);
}

#[test]
fn p_center_is_asked_of_points_tables_matrices_and_instance_files() {
    let worst = |loaded: Loaded| (loaded.chosen(), loaded.best().max_distance.unwrap());
    assert_eq!(worst(load(TOWNS, "objective=p-center limit=1")), ("D".into(), 19.0));
    assert_eq!(worst(load(TIMES, "objective=p-center limit=1")), ("L".into(), 13.0));
    assert_eq!(worst(load("site,a,b,c\nK,4,9,30\nL,12,11,13\n", "objective=p-center limit=1")), ("L".into(), 13.0));
    let median = load(TOWNS, "limit=1").json().to_string();
    let center = load(&median, "objective=p-center");
    assert_eq!(load(center.json().to_string(), "objective=p-median").json().to_string(), median);
    assert_eq!(worst(center), ("D".into(), 19.0));
    load(format!("{TIMES}K,d,inf\n"), "objective=p-center limit=2").fails_with("none leads to 1 target: \"d\"");
    load("item,target\na,b\n", "objective=p-center limit=1").fails_with("no column is the distance");
}

#[test]
fn a_column_marks_existing_sites_in_the_spellings_that_people_use() {
    let marked = load(TOWNS, "existing-column=existing radius=2 limit=1").best();
    assert_eq!((marked.value, marked.value_before, marked.items.len()), (65.0, Some(35.0), 1));
    for (yes, no) in
        [("1", "0"), ("TRUE", "FALSE"), ("x", ""), ("Ja", "Nein"), ("existing", "candidate"), ("1.0", "n/a")]
    {
        let file = format!("name,x,y,cost,state\nA,0,0,2,{no}\nB,5,0,,{yes}\n");
        assert_eq!(
            load(file, "existing-column=state budget=2").json()["planning"],
            json!({ "existing": [1] }),
            "{yes}"
        );
    }
    load("name,x,y,open\nA,0,0,no\nB,5,0,soon\n", "existing-column=open limit=1").fails_with("neither yes nor no");
    load("site,town,open\nA,a,no\nA,b,yes\n", "existing-column=open limit=1").fails_with("differs from what line 2");
    let second = with(TIMES, "g", "clinic,built\nK,yes\nL,no\nM,no\n", "existing-column=built limit=1");
    assert_eq!((second.chosen(), second.best().total_distance), ("M".into(), Some(15.0)));
}

#[test]
fn a_file_of_existing_points_adds_items_that_cost_nothing() {
    let towns = "name,x,y,cost,group\nA,0,0,1,g\nB,10,0,1,g\nC,20,0,5,g\n";
    let open = "name,x,y,owner\nB,10,0,\nA,21,0,town\n";
    let loaded = with(towns, "old.csv", open, "existing=old.csv radius=2 budget=1 group-limit=1");
    assert_eq!(loaded.json()["items"], json!(["A", "B", "C", "A (existing)"]));
    assert_eq!((loaded.chosen(), loaded.best().value), ("A".into(), 3.0));
    let saved = load(towns, "radius=2 budget=1 group-limit=1").json().to_string();
    let later = with(&saved, "old.csv", open, "existing=old.csv");
    assert_eq!(later.json()["objective"], loaded.json()["objective"]);
    assert_eq!((later.chosen(), later.best().value), ("A".into(), 3.0));
}

#[test]
fn a_file_of_names_marks_existing_items_and_an_unknown_name_is_an_error() {
    for names in [
        "K\nM\n",
        "\u{feff}name\r\n\"K\"\r\n\r\nM,\r\n",
        "year,clinic\n1990,K\n2004,M\n",
        "K,old\nM,older\n",
        "sep=,\nname\nK\nM\n",
        "Open in May\n\nname\nK\nM\n",
    ] {
        assert_eq!(
            with(TIMES, "g", names, "existing=g limit=1").json()["planning"]["existing"],
            json!([0, 2]),
            "{names}"
        );
    }
    with(TIMES, "g", "K\nN\n", "existing=g limit=1").fails_with("g, line 2: no item is called \"N\"");
    with(TIMES, "g", "N\nK\n", "existing=g limit=1").fails_with("g, line 1: no item is called \"N\"");
    with(TIMES, "g", "name\nOld name\nK\n", "existing=g limit=1").fails_with("g, line 2: no item is called");
    let network = with("from,to\na,b\nb,c\nc,d\nd,e\ne,f\n", "existing.txt", "b\n", "limit=1");
    assert_eq!((network.chosen(), network.best().value), ("e".into(), 6.0));
}

#[test]
fn columns_of_capacities_and_existing_sites_count_only_when_they_are_named() {
    let plain = load(TOWNS, "radius=2 limit=1");
    assert_eq!(plain.json().get("planning"), None);
    plain.assumes("\"capacity\" looks as if it holds capacities");
    plain.assumes("\"existing\" looks as if it marks existing sites");
    let pairs = load("site,town,capacity\nA,a,50\nB,b,70\nB,c,70\n", "limit=1");
    assert_eq!(pairs.json()["objective"]["weights"], json!([1.0, 1.0, 1.0]));
    assert_eq!(load("site,town,open\nA,a,0\nB,b,1\n", "limit=2").best().value, 2.0);
    assert_eq!(load("site,capacity,a,b\nA,9,1,0\nB,9,0,1\n", "limit=2").json()["targetLabels"], json!(["a", "b"]));
    with(TIMES, "g", "clinic,capacity\nK,1\nL,2\nM,3\n", "item-table=g budget=2").fails_with("no column is the cost");
    assert_eq!(load(TOWNS, "weight-column=capacity radius=2 limit=1").best().value, 30.0);
}

#[test]
fn capacities_come_from_a_column_a_number_or_both() {
    let capacities = |loaded: Loaded| loaded.json()["planning"]["capacities"].to_string();
    assert_eq!(capacities(load(TOWNS, "capacity-column=capacity radius=2 limit=1")), "[5.0,25.0,7.0,9.0,9.0]");
    assert_eq!(capacities(load(TIMES, "capacity=2 radius=9 limit=1")), "[2.0,2.0,2.0]");
    let beds = "clinic,beds\nK,1\nM,3\n";
    with(TIMES, "g", beds, "capacity-column=beds radius=9 limit=1").fails_with("no capacity for 1 site: \"L\"");
    assert_eq!(capacities(with(TIMES, "g", beds, "capacity-column=beds capacity=8 radius=9 limit=1")), "[1.0,8.0,3.0]");
    let added = with(TOWNS, "g", "x,y,capacity\n4,4,99\n", "existing=g capacity-column=#6 radius=2 limit=1");
    assert!(capacities(added).ends_with("9.0,99.0]"));
}

#[test]
fn an_option_that_does_not_fit_is_refused_by_name() {
    for (key, value) in [("times", "2"), ("capacity", "5"), ("capacity-column", "capacity")] {
        let loaded = load(TOWNS, &format!("objective=p-median limit=1 {key}={value}"));
        assert_eq!(loaded.preview.fault.map(|fault| fault.option), Some(Some(key)));
    }
    load(TOWNS, "radius=2 limit=1 times=0").fails_with("times: must be from 1");
    load(TOWNS, "radius=2 limit=1 capacity=-4").fails_with("capacity: \"-4\" is negative");
    load(TOWNS, "sites=grid limit=1 existing-column=existing").fails_with("existing-column: this file has no columns");
    load(TOWNS, "limit=1 existing=nowhere.csv").fails_with("existing: no file or sheet is called");
}
