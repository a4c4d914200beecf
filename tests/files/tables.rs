//! Long tables, matrices, second tables, ratings and observations.

use serde_json::json;
use submax::import::{Importer, Kind, Options};

use crate::{assert_close, load, load_all};

const DISTANCES: &str = "site,town,distance,demand\nA,x,0,10\nA,y,6,1\nB,x,4,10\nB,y,2,1\n";

#[test]
fn distances_pose_coverage_decay_or_p_median() {
    assert_eq!(load(DISTANCES, "limit=1 radius=4").json()["objective"]["serves"], json!([[0], [0, 1]]));
    assert_eq!(load(DISTANCES, "limit=1").best().total_distance, Some(6.0));
    for (decay, value) in [("linear", 10.25), ("exponential", 10.0 + (-0.75f64).exp()), ("inverse", 10.0 + 1.0 / 1.75)]
    {
        assert_close(
            load(DISTANCES, &format!("limit=1 objective=facility radius=8 decay={decay}")).best().value,
            value,
            1e-12,
        );
    }
}

#[test]
fn a_pair_with_no_distance_is_far_and_not_near() {
    let text = "site,town,distance\nA,x,1\nA,y,\nB,x,5\nB,y,5\n";
    let loaded = load(text, "limit=1");
    assert_eq!((loaded.best().total_distance, loaded.lines_left_out()), (Some(10.0), vec![3]));
    loaded.assumes("1 of 4 pairs have no distance");
    assert_eq!(load(text, "limit=1 missing-distance=6").best().total_distance, Some(7.0));
    load(text, "limit=1 missing-distance=4").fails_with("at least the longest distance, 5");
}

#[test]
fn repeated_weights_count_once_or_add_up() {
    let weights = |text, options| load(text, options).json()["objective"]["weights"].clone();
    let (agreeing, differing) = ("a x 2\nb x 2\nb y 3\n", "a x 2\nb x 5\nb y 3\n");
    assert_eq!(weights(agreeing, "limit=1"), json!([2.0, 3.0]));
    assert_eq!(weights(agreeing, "limit=1 weights=sum"), json!([4.0, 3.0]));
    assert_eq!(weights(differing, "limit=1 objective=coverage"), json!([7.0, 3.0]));
    assert_eq!(weights(differing, "limit=1 weights=largest"), json!([5.0, 3.0]));
    load(DISTANCES.replace("4,10", "4,100"), "limit=1").fails_with("line 4, column 4 (\"demand\"): \"100\" differs");
    let one_slip: String =
        (0..20).map(|row| format!("i{row} t{} {}\n", row / 2, if row == 7 { 50 } else { 5 })).collect();
    load(one_slip, "limit=1").fails_with("line 8, column 3");
}

#[test]
fn a_third_column_follows_its_header_or_the_objective() {
    let body = "a,x,0.5\nb,x,0.25\nb,y,0.5\n";
    assert_eq!(load(format!("item,target,probability\n{body}"), "limit=2").best().value, 1.125);
    assert_eq!(load(format!("item,target,benefit\n{body}"), "limit=2").best().value, 1.0);
    assert_eq!(load(format!("item,target,w\n{body}"), "limit=2 objective=facility weight-column=w").best().value, 1.0);
    assert_eq!(load(body, "limit=2 objective=influence").best().value, 1.125);
    assert_eq!(load(body, "limit=2 objective=p-median").best().total_distance, Some(0.75));
    assert_eq!(load("item,target\na,x\nb,x\n", "limit=2 objective=influence probability=0.5").best().value, 0.75);
    load("item,target,probability\na,x,50\n", "limit=1")
        .fails_with("line 2, column 3 (\"probability\"): \"50\" is no probability");
}

#[test]
fn headers_that_we_do_not_know_are_stated_as_guesses() {
    let loaded = load("Werk;Kunde;Menge\nA;x;2\nB;y;3\n", "limit=1");
    assert_eq!(loaded.best().labels.unwrap(), ["B"]);
    loaded.assumes("line 1 is the header");
    assert_eq!(load(",who,what\n0,A,x\n1,B,x\n", "limit=1").json()["items"], json!(["A", "B"]));
    assert_eq!(load("A,x\nB,y\n", "limit=1").json()["items"], json!(["A", "B"]));
    assert_eq!(load("A,x\nB,y\n", "limit=1 header=1").json()["items"], json!(["B"]));
    assert_eq!(load("A,x\nB,y\n", "limit=1 item-column=2").json()["items"], json!(["x", "y"]));
    load("item,target,weight,weight\na,x,1,2\n", "limit=1").fails_with("have one name");
}

#[test]
fn second_tables_join_by_name_in_any_order() {
    let pairs: (_, &[u8]) = ("pairs", b"item,target\na,x\nb,y\nc,z\nc,x\n");
    let costs: (_, &[u8]) = ("costs", b"price;group;name\n3,5;east;c\n1;west;a\n2;west;b\n9;west;gone\n");
    let weights: (_, &[u8]) = ("weights", b"target,population\nz,1\ny,5\nx,4\n");
    for files in [[pairs, costs, weights], [weights, costs, pairs]] {
        let loaded = load_all(&files, "budget=3.5");
        assert_eq!(loaded.json()["constraints"][0]["costs"], json!([1, 2, 3.5]));
        assert_eq!((loaded.best().value, loaded.lines_left_out()), (9.0, vec![5]));
        assert_eq!(load_all(&files, "budget=3.5 group-limit=1").best().value, 5.0);
        assert_eq!(load_all(&files, "group-limit=west=0,2").json()["constraints"][0]["limits"], json!([0, 2]));
    }
    assert_eq!(load_all(&[pairs, ("bare", b"a 1\nb 2\nc 4\n")], "budget=3 item-table=bare").best().value, 2.0);
    load_all(&[pairs, ("costs", b"item,cost\na,1\n")], "budget=3").fails_with("no cost for \"b\", nor for 1 other");
    load_all(&[pairs, ("costs", b"item,cost\na,1\nb,\nc,1\n")], "budget=3").fails_with("costs, line 3, column 2");
    load("item,target,cost\na,x,1\na,y,2\n", "budget=3")
        .fails_with("line 3, column 3 (\"cost\"): \"2\" differs from what line 2");
}

#[test]
fn a_matrix_is_the_same_in_either_orientation() {
    let by_rows = load("site,p,q,r,cost\nA,1,0,2,3\nB,,5,1,4\nweight,1,2,3,\n", "budget=4").json();
    assert_eq!(by_rows["objective"]["benefits"], json!([[1.0, 0.0, 6.0], [0.0, 10.0, 3.0]]));
    assert_eq!(by_rows["constraints"][0]["costs"], json!([3, 4]));
    assert_eq!(load("customer,A,B,weight\np,1,,1\nq,0,5,2\nr,2,1,3\ncost,3,4,\n", "budget=4").json(), by_rows);
    let numbered = ",101,102,103\n7,1,0,1\n8,0,1,0\n";
    assert_eq!(load(numbered, "limit=1").json()["items"], json!(["7", "8"]));
    assert_eq!(load(numbered, "limit=1 items-are=columns").json()["items"], json!(["101", "102", "103"]));
    assert_eq!(
        load(",hall,lab,yard\nA,x,,X\nB,,yes,no\n", "limit=1").json()["objective"]["covers"],
        json!([[0, 2], [1]])
    );
    assert_eq!(load(",p,q\nA,0,6\nB,4,3\n", "limit=1 objective=p-median").best().total_distance, Some(6.0));
}

#[test]
fn a_bare_matrix_keeps_every_cell_in_its_place() {
    let benefits = load(",0.5,,0.7\n0.2,0.1,,0.3\n0.4,0.6,,0.9\n", "limit=1").json()["objective"]["benefits"].clone();
    assert_eq!(benefits, json!([[0.0, 0.2, 0.4], [0.5, 0.1, 0.6], [0.0, 0.0, 0.0], [0.7, 0.3, 0.9]]));
    assert_eq!(load("1,2,3,4\n4,5,6,1\n", "limit=1").best().value, 9.0);
    let weighted = load("5,7\n1,0,1\n0,1,1\n", "limit=1").json();
    assert_eq!(
        weighted["objective"],
        json!({ "type": "coverage", "weights": [5.0, 7.0], "covers": [[0], [1], [0, 1]] })
    );
    load("0.1,0.2,0.3\n0.4,0.5\n0.6,0.7,0.8\n0.1,0.1,0.1\n", "limit=1")
        .fails_with("line 2, column 3: the row has 2 cells");
    load("5,7,8,9\n1,0,1\n0,1,1\n", "limit=1").fails_with("4 weights for 2 targets");
}

#[test]
fn ratings_give_probabilities_and_costs_by_the_mean() {
    let text = "196\t242\t3\t881250949\n186\t242\t4\t891717742\n22\t242\t4\t878887116\n22\t51\t2\t880606923\n";
    let instance = load(text, "budget=1").json();
    assert_eq!(instance["items"], json!(["242", "51"]));
    assert_eq!(
        instance["objective"],
        json!({ "type": "influence", "targets": 3, "reaches": [[0, 1, 2], [2]], "probabilities": [0.37, 0.2] })
    );
    assert_eq!(instance["constraints"][0]["costs"], json!([0.73, 0.4]));
    assert_eq!(load(text.replace('\t', "::"), "budget=1").json(), instance);
    assert_eq!(
        load(format!("userId,movieId,rating,timestamp\n{}", text.replace('\t', ",")), "budget=1").json(),
        instance
    );
    assert_eq!(load(text, "limit=1 objective=facility").best().value, 11.0);
}

#[test]
fn a_regression_finds_the_columns_that_make_the_response() {
    let text = "id,a,b,c,note,y\n1,1,5,2,p,0\n2,2,3,7,q,-7\n3,4,4,1,r,11\n4,3,,2,s,5\n5,7,1,3,t,16\n6,0,2,0,u,1\n";
    let loaded = load(text, "objective=regression limit=2");
    assert_eq!((&loaded.json()["items"], loaded.lines_left_out()), (&json!(["a", "b", "c"]), vec![5]));
    assert_eq!(loaded.best().labels.unwrap(), ["a", "c"]);
    assert_close(loaded.best().value, 1.0, 1e-9);
}

#[test]
fn a_preview_offers_what_it_chose_and_reads_its_own_offers_back() {
    for template in submax::import::templates() {
        let (mut importer, mut options) = (Importer::default(), Options::default());
        template.files.iter().for_each(|file| drop(importer.add(file.name, file.text.into())));
        options.suggest().set("objective", template.options.get("objective").unwrap_or(&"")).unwrap();
        let (preview, problem) = importer.read(&options, &mut |_| {});
        let chosen = problem.unwrap().instance().unwrap().to_json();
        for field in &preview.fields {
            assert!(
                field.choices.is_empty() || field.choices.iter().any(|choice| choice.value == field.value),
                "{field:?}"
            );
            let (again, problem) = importer.read(options.clone().set(field.key, &field.value).unwrap(), &mut |_| {});
            // Naming the column of groups is what turns them on.
            if field.key != "group-column" {
                assert_eq!(problem.unwrap().instance().unwrap().to_json(), chosen, "{} {}", template.id, field.key);
                assert_eq!(again.unused, [""; 0], "{} {}", template.id, field.key);
            }
        }
    }
}

#[test]
fn a_preview_comes_even_with_a_fault() {
    let preview = load(DISTANCES, "objective=coverage limit=1").preview;
    assert_eq!((preview.kind, preview.fault.unwrap().option), (Some(Kind::Pairs), Some("radius")));
    assert_eq!(preview.tables[0].rows[1].cells, ["A", "y", "6", "1"]);
    assert_eq!(preview.tables[0].columns[2].role, Some("distance"));
    assert!(preview.fields.iter().any(|field| field.key == "radius" && field.value.is_empty()));
}

#[test]
fn a_long_table_reports_its_progress() {
    let mut importer = Importer::default();
    importer.add("long", (0..5000).map(|row| format!("i{row},t{row}\n")).collect::<String>().into());
    let mut shares = Vec::new();
    importer.read(Options::default().suggest(), &mut |share| shares.push(share)).1.unwrap();
    assert!(shares.is_sorted() && (90..=100).contains(&shares.len()) && shares[shares.len() - 1] > 0.98);
}
