//! A column's role needs evidence from its header and its values. Where two readings remain, the importer asks.

use serde_json::json;
use submax::import::Kind;

use crate::{load, load_all};

/// Site 22 is nearest, at 12 in all, and site 21 has the larger numbers.
const TRIPS: [(u32, u32, f64); 6] =
    [(21, 1, 9.5), (21, 2, 8.0), (21, 3, 2.0), (22, 1, 3.0), (22, 2, 4.0), (22, 3, 5.0)];

/// `row` has {n} for the row's number, {s} for the site, {t} for the target and {d} for the distance.
fn trips(header: &str, row: &str) -> String {
    let line = |(number, &(site, target, distance)): (usize, &(u32, u32, f64))| {
        let row = row.replace("{n}", &(number + 1).to_string()).replace("{d}", &distance.to_string());
        row.replace("{s}", &site.to_string()).replace("{t}", &target.to_string()) + "\n"
    };
    format!("{header}\n{}", TRIPS.iter().enumerate().map(line).collect::<String>())
}

pub fn samples() -> Vec<String> {
    vec![
        trips("OBJECTID,IN_FID,NEAR_FID,NEAR_DIST", "{n},{s},{t},{d}"),
        trips("from,to,entry_cost,total_cost,Impact", "{s},{t},{s},{d},{n}"),
        "a,b,c,y\n1,gas,3,4\n2,oil,1,7\n4,gas,2,1\n3,wood,5,5\n".into(),
        "stop_id,stop_name,X,Y\n7,Mill,10.7561,59.9081\n9,Mill,10.7472,59.9115\n".into(),
    ]
}

#[test]
fn a_distance_is_known_by_the_words_of_its_header() {
    for (header, row) in [
        ("from_id,to_id,travel_time_p50", "{s},{t},{d}"),
        ("Depot,Shop,DriveTimeSec", "d{s},s{t},{d}"),
        ("FacilityID,IncidentID,FacilityRank,Total_Length,Shape_Length", "{s},{t},{n},{d},{n}0"),
        ("OID_,OriginOID,DestinationOID,Total_Kilometers", "{n},{s},{t},{d}"),
        ("fid,hub_fid,spoke_fid,HubDist,near_rank", "{n},{s},{t},{d},{t}"),
        ("InputID,TargetID,walk_min", "{s},{t},{d}"),
        ("start_vid,end_vid,agg_cost", "{s},{t},{d}"),
        ("origin,destination,entry_cost,network_cost,exit_cost,total_cost", "{s},{t},{s},{n},{t},{d}"),
        ("Lager,Kunde,Fahrzeit", "L{s},K{t},{d}"),
        ("home,school,time", "h{t},s{s},{d}"),
        ("warehouse,customer,cost", "w{s},c{t},{d}"),
        ("site,zone,zone_lon,zone_lat,triptime", "{s},{t},1{t}.5,5{t}.25,{d}"),
    ] {
        let loaded = load(trips(header, row), "limit=1");
        assert!(loaded.problem.is_ok(), "{header}: {:?}", loaded.problem);
        assert_eq!((loaded.best().total_distance, loaded.chosen().ends_with("22")), (Some(12.0), true), "{header}");
    }
}

#[test]
fn a_number_with_no_certain_role_is_asked_about() {
    for (header, row) in
        [("Sensor,Scenario,Impact", "s{s},c{t},{d}"), ("from,to,value", "{s},{t},{d}"), ("", "a{s} b{t} {d}")]
    {
        let asked = || load(trips(header, row), "limit=1");
        asked().fails_with(" a distance to keep small, a benefit or a weight");
        assert_eq!(asked().answer("distance").best().total_distance, Some(12.0));
        let value = |answer| asked().answer(answer).best().value;
        assert_eq!(["benefit", "weight", "not use"].map(value), [19.5, 31.5, 3.0], "{header}");
    }
    load(trips("user,video,watch_time", "u{s},v{t},{d}"), "limit=1").fails_with("Is \"watch_time\" a distance");
    load(trips("sensor,scenario,Damage,probability", "s{s},c{t},{d},0.{t}"), "limit=1").fails_with("Is \"Damage\"");
    load(trips("site,zone,weight", "s{s},z{t},{d}"), "limit=1").fails_with("Is \"weight\" a distance");
}

#[test]
fn of_two_columns_that_fit_alike_the_user_chooses() {
    let asked = load(trips("origin,destination,Total_Minutes,Total_Miles", "{s},{t},{n},{d}"), "limit=1");
    assert_eq!(asked.answer("Miles").best().total_distance, Some(12.0));
    let plain = load(trips("origin,destination,duration,distance", "{s},{t},{n},{d}"), "limit=1");
    plain.warns("\"distance\" is the distance, though \"duration\" could be too");
    let towns = "x,y,pop_2010,pop_2020\n0,0,1,5\n9,0,4,2\n";
    assert_eq!(load(towns, "limit=1 radius=1").answer("2020").best().value, 5.0);
}

#[test]
fn the_values_must_bear_out_the_header() {
    // A sorted table shows a target's second row only far down.
    let rows = (0..2).flat_map(|site| (0..500).map(move |zone| format!("s{site},z{zone},{}\n", 2 + site + zone)));
    load(format!("site,zone,Impact\n{}", rows.collect::<String>()), "limit=1").fails_with("Is \"Impact\"");
    assert_eq!(load(trips("site,zone,households", "s{s},z{t},{t}0"), "limit=1").best().value, 60.0);
    assert_eq!(load(trips("site,zone,capacity", "s{s},z{t},{s}0"), "limit=1").best().value, 3.0);
    assert_eq!(load(trips("site,zone,time", "s{s},z{t},170000000{n}"), "limit=1").best().value, 3.0);
    load(trips("site,zone,km,homes", "s{s},z{t},{d},{t}0"), "limit=1")
        .warns("\"homes\" has one number for each target");
    let backwards = load(trips("from,to,minutes,population", "z{t},s{s},{d},{t}"), "limit=1");
    assert_eq!(backwards.answer("Choose among \"to\"").best().total_distance, Some(26.0));
    assert_eq!(load("user,topic,messages\na,x,3\nb,x,1\nb,y,2\nc,z,5\n", "item-column=user limit=1").best().value, 6.0);
}

#[test]
fn flags_counters_and_regions_are_no_items() {
    let pairs =
        [("Mill", "p"), ("Mill", "q"), ("Quay", "q"), ("Quay", "r"), ("Quay", "s"), ("Yard", "p"), ("Yard", "s")];
    let firsts = [
        ("open", "0 0 1 1 1 0 0"),
        ("built", "no no yes yes yes no no"),
        ("n", "1 2 3 4 5 6 7"),
        ("district", "N N S S S N N"),
    ];
    for (header, cells) in firsts {
        let rows = cells.split(' ').zip(pairs).map(|(first, (stop, block))| format!("{first},{stop},{block}\n"));
        let loaded = load(format!("{header},stop,block\n{}", rows.collect::<String>()), "limit=1");
        assert!(loaded.problem.is_ok(), "{header}: {:?}", loaded.problem);
        assert_eq!((loaded.chosen(), loaded.best().value), ("Quay".into(), 3.0), "{header}");
    }
}

#[test]
fn two_columns_of_the_same_names_are_a_network_or_a_question() {
    let edges = |header| format!("{header}\nAda,Bo\nBo,Cy\nBo,Di\nCy,Di\nDi,Ed\n");
    for header in ["\"V1\",\"V2\"", "gene1,gene2", "person_a,person_b", "Source,Target"] {
        assert_eq!(load(edges(header), "limit=1").best().value, 4.0, "{header}");
    }
    assert_eq!(load(edges("mentor,pupil"), "limit=1").answer("one network").best().value, 4.0);
    assert_eq!(load(edges("item,target"), "limit=1").preview.kind, Some(Kind::Pairs));
    let roads = "from,to,length\n1,2,4\n2,3,1\n3,4,2\n4,5,7\n";
    assert_eq!(load(roads, "limit=1").answer("one network").best().value, 3.0);
}

#[test]
fn a_label_leads_back_to_its_row() {
    let items = |text: &str| load(text, "limit=1").json()["items"].clone();
    assert_eq!(
        items("fid,stop_code,stop_name,x,y\n1,A7,Mill,0,0\n2,B2,Mill,1,0\n3,C5,Quay,2,0\n"),
        json!(["Mill (A7)", "Mill (B2)", "Quay (C5)"])
    );
    assert_eq!(items("id,name,x,y\n7,Mill,0,0\n9,Quay,1,0\n"), json!(["Mill", "Quay"]));
    assert_eq!(items("meter_id,x,y\n407,0,0\n112,1,0\n"), json!(["407", "112"]));
    assert_eq!(
        items("street,sites,x,y\nElm,4,0,0\nOak,2,1,0\nElm,9,2,0\n"),
        json!(["Elm (line 2)", "Oak", "Elm (line 4)"])
    );
    assert_eq!(items("x,y\n0,0\n,\n1,n/a\n2,0\n"), json!(["point 1", "point 3"]));
    let stops: (_, &[u8]) = ("stops", b"id,name,x,y\n7,Mill,0,0\n8,Mill,1,0\n9,Quay,5,0\n");
    let weighted = load_all(&[stops, ("people", b"id,weight\n7,1\n8,1\n9,10\n")], "limit=1");
    assert_eq!(weighted.chosen(), "Quay (9)");
}

#[test]
fn a_second_table_may_have_several_rows_for_a_target() {
    let files: [(_, &[u8]); 2] =
        [("reach", b"site,zone\na,x\nb,y\n"), ("people", b"zone,sex,population\nx,f,4\nx,m,4\ny,f,5\ny,m,2\n")];
    assert_eq!(load_all(&files, "limit=1 target-table=people weights=sum").best().value, 8.0);
    assert_eq!(load_all(&files, "limit=1 target-table=people").answer("largest").best().value, 5.0);
}

#[test]
fn infinity_is_out_of_reach() {
    let matrix = load("site,p,q,r\nA,Inf,2,inf\nB,∞,5,1\n", "limit=1 radius=9");
    assert_eq!(matrix.json()["objective"]["serves"], json!([[1], [1, 2]]));
    let long = load("site,zone,time\nA,p,inf\nA,q,2\nB,p,1.7976931348623157e+308\nB,q,1\n", "limit=1");
    assert_eq!((long.best().total_distance, &long.json()["targetLabels"]), (Some(21.0), &json!(["p", "q"])));
}

#[test]
fn a_square_matrix_is_one_whatever_its_names() {
    let text = "town,Lat,Long,Zone\nLat,0,4,9\nLong,4,0,3\nZone,9,3,0\n";
    assert_eq!(load(text, "limit=1 objective=p-median").best().total_distance, Some(7.0));
    assert_eq!(load(text, "limit=1").answer("Distances").best().total_distance, Some(7.0));
}

#[test]
fn categories_become_indicators() {
    let text = "size,roof,lift,rent\n1,flat,no,11\n2,tile,yes,2\n3,flat,yes,13\n5,reed,no,5\n4,tile,no,4\n";
    let loaded = load(text, "objective=regression limit=2");
    assert_eq!(loaded.json()["items"], json!(["size", "roof = flat", "roof = tile", "roof = reed", "lift = no"]));
    assert_eq!(loaded.chosen(), "size roof = flat");
    let rows: String = (0..120).map(|row| format!("{row},t{},{}\n", row / 2, row % 7)).collect();
    let asked = load(format!("size,town,rent\n{rows}"), "objective=regression limit=1");
    asked.fails_with("\"town\" has over 50 categories");
    assert_eq!(asked.answer("not use").chosen(), "size");
}

#[test]
fn a_hash_inside_a_name_is_no_remark() {
    let text = "site,customer\nA,7 # 10-2\nA,7 # 11-5\n# 4 Elm St,7 # 10-2\n";
    let instance = load(text, "limit=1").json();
    assert_eq!(
        (&instance["items"], &instance["targetLabels"]),
        (&json!(["A", "# 4 Elm St"]), &json!(["7 # 10-2", "7 # 11-5"]))
    );
}

#[test]
fn skipping_is_advised_only_for_a_few_slips() {
    let advice = |text: &str| load(text, "limit=1").preview.fault.unwrap().option;
    assert_eq!(advice("item,target,weight\na,x,1\nb,y,lots\nc,z,2\n"), Some("bad-rows"));
    assert_eq!(advice("item,target\na,x\nb,y,z\nc,z,w,v\nd,x,y\ne,x\nf,y\n"), Some("kind"));
    assert_eq!(advice("name: test\nversion: 2\nitems: a b c\nauthor: me\n"), Some("kind"));
}

#[test]
fn a_radius_that_decides_nothing_is_pointed_out() {
    let (points, table) = ("x,y\n0,0\n3,0\n9,0\n9,0\n", trips("site,zone,km", "s{s},z{t},{d}"));
    load(points, "limit=1 radius=1").warns("each site reaches only itself");
    load(points, "limit=1 radius=6").warns("one site reaches everything");
    load(&table, "limit=1 radius=5").warns("one site reaches everything");
    load(&table, "limit=1 radius=1").warns("no site reaches anything");
    assert!(load(points, "limit=1 radius=3").preview.warnings.is_empty());
    assert!(load(&table, "limit=1 radius=4").preview.warnings.is_empty());
}
