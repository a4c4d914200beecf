//! Headers, comments and extra columns that could be taken for something else.

use serde_json::json;
use submax::import::Kind;

use crate::{load, load_all};

#[test]
fn a_column_of_ids_is_never_an_amount() {
    for header in
        ["demand_id,facility_id", "Customer Number,Store No.", "Demand location,Candidate location", "demandNode,site"]
    {
        let best = load(format!("{header},distance\n1,10,5\n2,10,6\n1,11,1\n2,11,2\n"), "limit=1").best();
        assert_eq!((best.labels.unwrap(), best.total_distance), (vec!["11".into()], Some(3.0)), "{header}");
    }
}

#[test]
fn a_word_that_ends_in_id_is_no_id() {
    let text = "HUMID,ACID,userId,OBJECTID,plot id,y\n1,2,1,1,1,3\n2,1,2,2,2,5\n3,7,3,3,3,7\n";
    assert_eq!(load(text, "objective=regression limit=1").json()["items"], json!(["HUMID", "ACID"]));
}

#[test]
fn coordinates_and_weights_go_by_the_names_that_programs_give_them() {
    for header in ["POINT_X,POINT_Y,TotalPopulation", "decimalLongitude,decimalLatitude,pop2020"] {
        let picture = load(format!("NAME,{header}\nA,1.5,2.5,10\nB,4.5,6.5,20\n"), "limit=1").picture();
        assert_eq!((&picture["demand"][1], &picture["weights"]), (&json!([4.5, 6.5]), &json!([10.0, 20.0])));
    }
}

#[test]
fn a_matrix_made_long_covers_only_where_it_says_so() {
    for (header, yes, no) in [("covered", "1", "0"), ("value", "1.0", "0.0"), ("in_range", "TRUE", "FALSE")] {
        let text = format!("site,town,{header}\nA,x,{yes}\nA,y,{no}\nB,x,{no}\nB,y,{yes}\n");
        let expected = json!({ "type": "coverage", "weights": [1.0, 1.0], "covers": [[0], [1]] });
        assert_eq!(load(text, "limit=1").json()["objective"], expected, "{header}");
    }
    let text = "site,town,signal\nA,x,7\nA,y,0\n";
    assert_eq!(load(text, "limit=1 objective=coverage benefit-column=signal").best().value, 1.0);
}

#[test]
fn a_column_of_ratings_does_not_displace_the_others() {
    let text = "site,target,distance,rating\nA,x,1,4\nA,y,9,4\nB,x,2,3\nB,y,3,3\n";
    assert_eq!(load(text, "limit=1 objective=facility").best().total_distance, Some(5.0));
    assert_eq!(load("user,movie,rating,duration\n1,A,4,90\n", "limit=1").preview.kind, Some(Kind::Ratings));
    let priced = load("user,movie,rating,price\n1,A,4,10\n2,A,4,10\n1,B,3,2\n", "budget=5");
    assert_eq!(
        (priced.preview.kind, &priced.json()["constraints"][0]["costs"]),
        (Some(Kind::Ratings), &json!([10, 2]))
    );
}

#[test]
fn one_usual_word_does_not_make_a_header_for_certain() {
    let loaded = load("tower,north,5\nmill,south,3\n", "limit=1");
    assert_eq!(loaded.best().value, 5.0);
    loaded.assumes("line 1 is data");
    load("tower,north\nmill,south\nmill,east\n", "limit=1").assumes("line 1 is the header");
}

#[test]
fn comments_are_no_data_wherever_they_stand() {
    let expected = load("1 2\n2 3\n", "limit=1 kind=network").json();
    for text in [
        "1,2\n# second batch, 2020\n2,3\n",
        "#my own little network\n1 2\n#more edges\n2 3\n",
        "1 2 # first\n2 3\n",
        "1\t2 # first\n#7\t8\n2\t3\n",
    ] {
        assert_eq!(load(text, "limit=1 kind=network").json(), expected, "{text}");
    }
    let tags = load("item,target\na,x\n#b,y\n", "limit=1");
    assert_eq!(tags.json()["items"], json!(["a", "#b"]));
    tags.assumes("line 3 starts with \"#b\", and counts as data");
    assert_eq!(load("# x y\n0 0\n3 4\n", "limit=1").best().total_distance, Some(5.0));
    assert_eq!(load("# demographic data\n1 1\n1 2\n2 3\n", "limit=1").preview.kind, Some(Kind::Pairs));
}

#[test]
fn an_objective_means_the_same_in_any_case() {
    assert_eq!(load("a,x,1\na,y,9\nb,x,2\nb,y,3\n", "limit=1 objective=P_Median").best().total_distance, Some(5.0));
}

#[test]
fn a_unit_that_would_not_be_converted_is_refused() {
    let text = "item,target,distance,cost\na,x,30,1\n";
    load(text, "budget=50% radius=40").fails_with("budget: \"50%\" takes no unit");
    load(text, "budget=$1 radius=1h").fails_with("radius: \"1h\" takes no unit");
    assert_eq!(load("item,target\na,x\n", "limit=1 probability=25%").best().value, 0.25);
}

#[test]
fn a_second_file_that_is_of_no_use_is_an_error() {
    let pairs: (_, &[u8]) = ("pairs", b"item,target\na,x\nb,y\nb,z\nb,w\n");
    let unknown: (_, &[u8]) = ("fees", b"who,fee\na,1\nb,9\n");
    load_all(&[pairs, ("costs", b"item,cost\n")], "budget=1").fails_with("costs: the table has no rows");
    load_all(&[pairs, unknown], "budget=1").fails_with("fees: nothing in it is used");
    assert_eq!(load_all(&[pairs, unknown], "budget=1 item-table=fees").best().value, 1.0);
    assert_eq!(load_all(&[pairs, unknown], "budget=1 item-table=none").best().value, 3.0);
}

#[test]
fn a_targets_weight_is_not_taken_for_the_pairs_number() {
    let body = "A,x,5,20\nB,x,2,20\nB,y,4,10\nA,y,4,10\n";
    for flags in ["", "weight-column=population"] {
        let best = |name| {
            load(format!("site,town,{name},population\n{body}"), &format!("limit=1 objective=facility {flags}")).best()
        };
        assert_eq!((best("value").value, best("time").total_distance), (140.0, Some(80.0)));
    }
}

#[test]
fn the_header_is_found_under_a_title_with_a_comma_or_by_the_users_names() {
    let titled = load("Coverage, by plant\nWerk,Kunde,Menge\nA,x,1\nA,y,2\n", "limit=1");
    assert_eq!((titled.best().value, titled.lines_left_out()), (3.0, vec![1]));
    let named = load("set,element\nset,x\nb,element\n", "limit=1 item-column=set target-column=element");
    assert_eq!(named.json()["items"], json!(["set", "b"]));
}

#[test]
fn ids_that_are_guarded_for_excel_keep_their_zeros() {
    let text = "item,target\n=\"007\",x\n\"=\"\"008\"\"\",y\n=A1,z\n";
    assert_eq!(load(text, "limit=1").json()["items"], json!(["007", "008", "=A1"]));
}
