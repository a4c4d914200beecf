//! Who is served, in the input's own words and columns.

use serde_json::{Value, json};
use submax::{Problem, export};

use crate::{assert_close, dice, load, load_all};

const TOWNS: &str = "town,x,y,population,region,post,open\n\
    =A,0,0,10,05,01067,no\nB,1,0,20,05,80331,no\nC,3,0,30,13,20095,yes\nD,4,0,5,13,50667,no\nE,30,0,1.5,13,,no\n";

#[test]
fn a_target_goes_to_its_nearest_site_and_sites_are_sorted_by_what_they_serve() {
    let loaded = load(TOWNS, "radius=5 limit=1 existing-column=open");
    let plan = loaded.problem().assignments(&[0]).unwrap();
    let rows: Vec<_> = plan.rows.iter().map(|row| (row.item, row.distance.or(row.nearest_distance).unwrap())).collect();
    assert_eq!(rows, [(Some(0), 0.0), (Some(0), 1.0), (Some(2), 0.0), (Some(2), 1.0), (None, 27.0)]);
    let sites: Vec<_> = plan.sites.iter().map(|site| (site.item, site.existing, site.demand, site.loss)).collect();
    assert_eq!(sites, [(2, true, 35.0, Some(0.0)), (0, false, 30.0, Some(0.0))]);
    let regions: Vec<_> = plan.regions.iter().map(|region| (&*region.name, region.demand, region.served)).collect();
    assert_eq!(regions, [("13", 36.5, 35.0), ("05", 30.0, 30.0)]);
    assert_eq!((plan.demand, plan.served, plan.unserved_targets), (66.5, 65.0, 1));
    assert_eq!(
        [&*plan.nouns.items, &plan.nouns.targets, plan.nouns.weight.as_ref().unwrap()],
        ["sites", "towns", "people"]
    );
}

#[test]
fn losses_and_totals_agree_with_evaluating_each_smaller_plan() {
    let questions = ["radius=30", "objective=decay radius=40", "objective=p-median", "objective=p-center"];
    let more = ["radius=40 times=2", "radius=40 capacity=14"];
    for (seed, question) in (0..36).zip(questions.iter().chain(&more).cycle()) {
        let mut roll = dice(seed);
        let file = if seed < 18 {
            (0..14).fold("x,y,weight\n".into(), |file: String, _| {
                file + &format!("{},{},{}\n", roll(99), roll(99), 1 + roll(9))
            })
        } else {
            let row = |pair: usize| format!("s{},t{},{},{}\n", pair / 9, pair % 9, roll(99), 1 + pair % 9);
            format!("site,town,distance,weight\n{}", (0..72).map(row).collect::<String>())
        };
        let (loaded, items) = (load(file, &format!("{question} limit=5")), [7, 0, 2, 3, 5]);
        let problem = loaded.problem();
        let (plan, whole) = (problem.assignments(&items).unwrap(), problem.evaluate(&items).unwrap());
        let figure = |plan: &submax::Evaluation| plan.max_distance.or(plan.total_distance).unwrap_or(-plan.value);
        for site in &plan.sites {
            let rest: Vec<_> = items.into_iter().filter(|&item| item != site.item).collect();
            assert_close(site.loss.unwrap(), figure(&problem.evaluate(&rest).unwrap()) - figure(&whole), 1e-9);
            assert!(site.demand <= site.capacity.unwrap_or(f64::MAX) + 1e-9, "{question}");
        }
        assert_close(plan.rows.iter().map(|row| row.weight).sum(), plan.demand, 1e-9);
        assert_close(plan.sites.iter().map(|site| site.demand).sum(), plan.served, 1e-9);
        let distances = plan.rows.iter().map(|row| (row.weight, row.distance.unwrap_or(0.0)));
        let found = match (whole.max_distance, whole.total_distance) {
            (Some(_), _) => distances.map(|pair| pair.1).fold(0.0, f64::max),
            (_, Some(_)) => distances.map(|pair| pair.0 * pair.1).sum(),
            _ => -plan.served,
        };
        assert_close(found, figure(&whole), 1e-9);
    }
}

#[test]
fn a_split_target_has_a_row_for_each_part_and_backup_coverage_counts_the_sites() {
    let pairs = "site,town,weight\nA,t,10\nB,t,10\nA,u,0\n";
    let split = load(pairs, "capacity=3 limit=2").problem().assignments(&[0, 1]).unwrap();
    let parts: Vec<_> = split.rows.iter().map(|row| (row.target, row.item, row.weight)).collect();
    assert_eq!(parts, [(0, Some(0), 3.0), (0, Some(1), 3.0), (0, None, 4.0), (1, Some(0), 0.0)]);
    let backup = load(pairs, "times=4 limit=2").problem().assignments(&[0, 1]).unwrap();
    assert_eq!((backup.rows[0].in_reach, backup.rows[1].in_reach, backup.served), (Some(2), Some(1), 5.0));
}

#[test]
fn exports_carry_the_inputs_own_columns_as_text_also_after_saving() {
    let loaded = load(TOWNS, "radius=5 limit=1 existing-column=open");
    let problem = &Problem::from_json(&loaded.problem().instance().unwrap().to_json()).unwrap();
    let rows = export::assignments_csv(problem, &[0]).unwrap();
    let rows: Vec<_> = rows.lines().collect();
    assert_eq!(rows[0], "\u{feff}target,item,weight,distance,nearestDistance,town,x,y,population,region,post,open");
    assert_eq!(rows[1], r#""'=A","'=A",10,0,,"'=A",0,0,10,"'05","'01067",no"#);
    assert_eq!(rows[5], "E,,1.5,,27,E,30,0,1.5,13,,no");
    let sites = export::sites_csv(problem, &[0]).unwrap();
    assert_eq!(sites.lines().nth(1), Some("C,yes,35,2,0,C,3,0,30,13,20095,yes"));
    let map: Value = serde_json::from_str(&export::geojson(problem, &[0]).unwrap()).unwrap();
    let [site, town] = [&map["features"][1], &map["features"][3]];
    assert_eq!((&site["properties"]["role"], &site["properties"]["post"]), (&json!("site"), &json!("01067")));
    assert_eq!(town["geometry"], json!({ "type": "Point", "coordinates": [1.0, 0.0] }));
    assert_eq!((&town["properties"]["item"], &town["properties"]["population"]), (&json!("=A"), &json!(20)));
}

#[test]
fn a_long_table_keeps_what_describes_its_items_and_targets_and_its_units() {
    let pairs = "store,customer,km,owner,state,note\nS,a,1,Ltd,TX,p\nS,b,2,Ltd,TX,q\nT,a,3,Inc,TX,r\nT,b,1,Inc,TX,s\nT,c,1,Inc,OK,t\n";
    let weights = "customer,visits,item\na,5,pen\nb,7,ink\nc,1,pad\n";
    let loaded = load_all(&[("f", pairs.as_bytes()), ("g", weights.as_bytes())], "target-table=g limit=2");
    let rows = export::assignments_csv(loaded.problem(), &[0, 1]).unwrap();
    assert!(
        rows.ends_with(
            "distance,state,visits,\"item (input)\"\r\na,S,5,1,TX,5,pen\r\nb,T,7,1,TX,7,ink\r\nc,T,1,1,OK,1,pad\r\n"
        ),
        "{rows}"
    );
    assert!(export::sites_csv(loaded.problem(), &[0]).unwrap().ends_with("owner\r\nS,no,12,2,,Ltd\r\n"));
    let plan = loaded.problem().assignments(&[0]).unwrap();
    assert_eq!((plan.units.as_deref(), plan.region_column.as_deref()), (Some("km"), Some("state")));
    assert_eq!(
        [&*plan.nouns.item, &plan.nouns.target, plan.nouns.weight.as_ref().unwrap()],
        ["store", "customer", "visits"]
    );
    assert!(export::geojson(loaded.problem(), &[0]).unwrap_err().to_string().contains("no coordinates"));
}
