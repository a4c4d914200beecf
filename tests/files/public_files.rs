//! Public files with known answers, from `../shared`. `npm test` includes them where that folder is present.

use serde_json::{Value, json};

use crate::assert_close;
use crate::command_line::{Ran, run_in};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/data");
const SF: &str = "sf-distances.csv --item-column name --target-column DestinationName --distance-column distance \
    --weight-column demand --limit 4";

macro_rules! with_the_files {
    ($(fn $name:ident() $body:block)*) => {$(
        #[test]
        #[ignore = "needs ../shared"]
        fn $name() $body
    )*};
}

fn converted(arguments: &str) -> Value {
    let ran = run_in(FOLDER, &format!("convert {arguments}"), "");
    assert!(
        ran.errors.lines().all(|line| !line.starts_with("left out") || line.ends_with("a comment")),
        "{}",
        ran.errors
    );
    ran.json()
}

#[track_caller]
fn optimum(arguments: &str) -> Value {
    let result = run_in(FOLDER, &format!("solve {arguments} --json --threads 1 --time-limit 120"), "").json();
    assert_eq!(result["status"], "optimal", "{arguments}");
    result
}

fn count(list: &Value) -> usize {
    list.as_array().unwrap().len()
}

/// Whether a run meets an `expect` of `../shared/inputs/cases.json`.
fn holds(expected: &Value, ran: &Ran) -> bool {
    let texts = |list: &Value| {
        list.as_array().into_iter().flatten().map(|text| text.as_str().unwrap().to_owned()).collect::<Vec<_>>()
    };
    if let Some(alternatives) = expected["either"].as_array() {
        return alternatives.iter().any(|one| holds(one, ran));
    }
    if expected["refusal"].is_array() || ran.status != 0 {
        let is_named = |word: &String| ran.errors.to_lowercase().contains(&word.to_lowercase());
        return ran.status == 2 && texts(&expected["refusal"]).iter().any(is_named);
    }
    let result = ran.json();
    let agrees = |key: &&str| {
        expected[key]
            .as_f64()
            .is_none_or(|right| result[key].as_f64().is_some_and(|found| (found - right).abs() <= 1e-4 * right))
    };
    let is_chosen = |text: &String| texts(&result["labels"]).iter().any(|label| label.contains(text));
    ["value", "totalDistance"].iter().all(agrees) && texts(&expected["labelsContain"]).iter().all(is_chosen)
}

with_the_files! {
    fn files_in_the_layouts_of_other_tools_meet_their_cases() {
        let folder = format!("{FOLDER}/../inputs");
        let cases: Vec<Value> = serde_json::from_slice(&std::fs::read(format!("{folder}/cases.json")).unwrap()).unwrap();
        assert!(!cases.is_empty());
        for case in cases {
            let words = ["files", "flags"].iter().flat_map(|key| case[key].as_array().unwrap()).map(|word| word.as_str().unwrap());
            let ran = run_in(&folder, &format!("solve {} --json --threads 1", words.collect::<Vec<_>>().join(" ")), "");
            assert!(holds(&case["expect"], &ran), "{}: {}{}", case["id"], ran.output, ran.errors);
        }
    }

    fn san_francisco_coverage_matches_spopt() {
        let result = optimum(&format!("{SF} --objective coverage --radius 5000"));
        assert_eq!(result["value"], 875_247.0);
        assert_eq!(result["labels"], json!(["Store_2", "Store_11", "Store_12", "Store_15"]));
        assert_eq!(converted(SF)["targetLabels"][0], "060750479.01");
    }

    fn san_francisco_p_median_matches_spopt() {
        assert_close(optimum(&format!("{SF} --objective facility"))["totalDistance"].as_f64().unwrap(), 2_848_268_129.71, 0.01);
    }

    fn san_francisco_p_center_and_set_cover_match_spopt() {
        assert_close(optimum(&format!("{SF} --objective p-center"))["maxDistance"].as_f64().unwrap(), 7_403.063_811, 1e-6);
        let unlimited = SF.replace("--limit 4", "--cover all");
        assert_eq!(optimum(&format!("{unlimited} --radius 5000"))["cost"], 8.0);
        assert_eq!(optimum(&format!("{unlimited} --radius 8000"))["cost"], 3.0);
    }

    fn the_cheapest_cover_matches_or_library() {
        let result = optimum("scp41.txt --cover all");
        assert_eq!([&result["cost"], &result["costLowerBound"], &result["share"]], [429.0, 429.0, 1.0]);
    }

    fn sites_and_demand_come_as_two_files_in_either_order() {
        let instance = converted("sf-demand.csv --sites sf-sites.csv --limit 4");
        assert_eq!((count(&instance["items"]), count(&instance["targetLabels"])), (16, 205));
        assert_eq!((&instance["items"][0], &instance["objective"]["weights"][0]), (&json!("Store_1"), &json!(4135.0)));
        assert_eq!(instance["objective"]["sites"][0], json!([-122.510018182, 37.7723636370001]));
        assert_eq!(converted("sf-sites.csv sf-demand.csv --limit 4"), instance);
    }

    fn p_medians_match_or_library() {
        for (file, distance) in [("pmed1.txt", 5819.0), ("pmed10.txt", 1255.0), ("pmed40.txt", 5128.0)] {
            assert_eq!(optimum(file)["totalDistance"], distance);
        }
    }

    fn set_covering_needs_its_published_cost() {
        assert_eq!(optimum("scp41.txt --budget 429")["value"], 200.0);
        assert_eq!(optimum("scp41.txt --budget 428")["value"], 199.0);
    }

    fn bmcp_has_its_best_known_value() {
        let file = "bmcp_585_600_0.05_2000.txt";
        let instance = converted(file);
        assert_eq!((count(&instance["items"]), count(&instance["objective"]["weights"])), (585, 600));
        assert_eq!(instance["constraints"][0]["budget"], 2000);
        // Finding this set is the benchmark's business; here it shows that the file was read rightly.
        let required: String = [5, 9, 93, 98, 106, 120, 165, 169, 261, 362, 368, 383, 423, 424, 438, 491, 518, 565].map(|item| format!(" --require {item}")).concat();
        assert_eq!(optimum(&format!("{file} {required}"))["value"], 71_102.0);
    }

    fn the_forum_counts_messages_or_topics() {
        assert_eq!(optimum("forum-user-topic-messages.txt --objective coverage --limit 3")["value"], 22_615.0);
        assert_eq!(optimum("forum-one-line-per-message.txt --objective coverage --limit 3")["value"], 199.0);
        assert_eq!(count(&converted("forum-one-line-per-message.txt --kind network --limit 3")["items"]), 899);
    }

    fn networks_give_their_dominating_sets() {
        assert_eq!(optimum("CA-GrQc.txt --objective dominating-set --limit 10")["value"], 446.0);
        assert_eq!(optimum("Erdos971.mtx --objective dominating-set --limit 10")["value"], 191.0);
        for (file, nodes, edges) in [("CA-GrQc.txt", 5242, 14_484), ("Erdos971.mtx", 472, 1314)] {
            let instance = converted(&format!("{file} --limit 10"));
            assert_eq!((count(&instance["items"]), count(&instance["picture"]["edges"])), (nodes, edges));
            assert_eq!(converted(&format!("{file} --objective coverage --limit 10")), instance);
        }
    }

    fn bare_matrices_have_their_items_in_columns() {
        for (objective, value) in [("facility", 17.342), ("coverage", 7.292), ("influence", 6.7723)] {
            for flag in [String::new(), format!("--objective {objective}")] {
                assert_close(optimum(&format!("matrix-{objective}.csv --limit 3 {flag}"))["value"].as_f64().unwrap(), value, 1e-9);
            }
        }
    }

    fn the_subway_has_the_same_points_in_both_forms() {
        let [mut instance, mut other] =
            ["csv", "geojson"].map(|form| converted(&format!("subway-stations.{form} --radius 500 --limit 3")));
        // Each has its own headers, in its own order.
        (instance["ownColumns"], other["ownColumns"]) = Default::default();
        assert_eq!(count(&instance["objective"]["demand"]), 473);
        assert_eq!(other, instance);
    }

    fn the_speech_is_cut_into_sentences_and_keeps_its_words() {
        let instance = converted("four-freedoms.txt --budget 100");
        let first = instance["items"][0].as_str().unwrap();
        assert!(first.starts_with("Mr. President, Mr. Speaker,") && first.ends_with("history of the Union."));
        let costs = instance["constraints"][0]["costs"].as_array().unwrap();
        assert_eq!(costs.iter().map(|cost| cost.as_u64().unwrap()).sum::<u64>(), 3288);
        let chosen = optimum("four-freedoms.txt --budget 100")["labels"].clone();
        let words: usize = chosen.as_array().unwrap().iter().map(|text| text.as_str().unwrap().split(' ').count()).sum();
        assert!((80..=100).contains(&words));
    }
}
