//! The flags and commands for files, through the real program.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

const TEMPLATES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/crate/src/import/templates");

pub struct Ran {
    pub status: i32,
    pub output: String,
    pub errors: String,
}

impl Ran {
    #[track_caller]
    pub fn json(&self) -> Value {
        assert_eq!(self.status, 0, "{}", self.errors);
        serde_json::from_str(&self.output).unwrap()
    }
}

pub fn run_in(folder: &str, arguments: &str, input: &str) -> Ran {
    let mut command = Command::new(env!("CARGO_BIN_EXE_submax"));
    command.current_dir(folder).args(arguments.split_whitespace());
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let ended = child.wait_with_output().unwrap();
    let [output, errors] = [ended.stdout, ended.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Ran { status: ended.status.code().unwrap(), output, errors }
}

fn run(arguments: &str, input: &str) -> Ran {
    run_in(TEMPLATES, arguments, input)
}

#[test]
fn every_template_solves_with_the_command_that_comes_with_it() {
    for template in submax::import::templates() {
        let printed = run(&format!("template {}", template.id), "");
        assert_eq!(printed.output, template.files[0].text);
        let (_, command) = printed.errors.split_once("submax ").unwrap();
        let solved = run(&format!("{command} --json"), "");
        assert_eq!(solved.json()["status"], "optimal", "{}", template.id);
        assert!(
            solved.json()["value"].as_f64().unwrap() > 0.0 && !solved.errors.contains("left out"),
            "{}",
            template.id
        );
    }
}

#[test]
fn assumptions_and_rows_left_out_go_to_standard_error() {
    let ran = run("solve - --limit 1 --json", "a x 2\nb y n/a\nb y 3\n\"\" z 1\n");
    assert_eq!(ran.json()["labels"], json!(["b"]));
    assert!(
        ran.errors.contains("assumed: In standard input, column 3 is the weight. (--weight-column)"),
        "{}",
        ran.errors
    );
    assert!(ran.errors.contains("left out: standard input, line 4: nothing in column 1"), "{}", ran.errors);
}

#[test]
fn a_missing_or_idle_option_is_bad_input() {
    for (arguments, message) in [
        ("solve friends.csv", "(see --limit)"),
        ("solve sensors.csv", "(see --budget)"),
        ("solve demand.csv --objective coverage --limit 1", "--radius: missing"),
        ("solve p-median.txt --cost-column 2", "--cost-column: does not apply"),
        ("solve sensors.csv --limit 1.5", "--limit: 1.5 is not a whole number"),
        ("solve sensors.csv --budget -1", "--budget: \"-1\" is negative"),
        ("solve sensors.csv --budget 3 --item-column sensor", "has no column \"sensor\"; it has item, target"),
        ("solve sensors.csv --budget 3 --require west", "--require: no item is called \"west\""),
        ("solve p-median.txt --limit=", "--limit: its value is empty"),
        ("solve absent.csv", "absent.csv: "),
        ("convert ratings.csv --budget 1 --to lp", "coverage and facility"),
    ] {
        let ran = run(arguments, "");
        assert_eq!((ran.status, ran.output.as_str()), (2, ""), "{arguments}");
        assert!(ran.errors.contains(message), "{arguments}: {}", ran.errors);
    }
}

#[test]
fn a_converted_file_solves_alike_and_takes_new_limits() {
    let options = "demand.csv --sites sites.csv --limit 1 --exclude Centre";
    let instance = run(&format!("convert {options}"), "").output;
    let direct = run(&format!("solve {options} --json"), "").json();
    assert_eq!(direct["labels"], json!(["West"]));
    assert_eq!(run("solve - --json", &instance).json()["totalDistance"], direct["totalDistance"]);
    assert_eq!(run("solve - --json --limit 3", &instance).json()["labels"], json!(["West", "East"]));
    assert_eq!(run("convert -", &instance).output, instance);
}

#[test]
fn the_result_comes_as_csv() {
    let ran = run("solve sensors.csv --budget 2 --require east --csv", "");
    assert_eq!(
        ran.output,
        "\u{feff}item,label,cost,gain,solver,status,value,upperBound\r\n1,east,1,4,auto,optimal,4,4\r\n"
    );
}

#[test]
fn a_preview_shows_the_columns_even_without_an_instance() {
    let ran = run("preview sensors.csv", "");
    assert_eq!(ran.status, 2);
    assert!(ran.output.contains("item [item] | target [target] | weight [weight] | cost [cost]"), "{}", ran.output);
}

#[test]
fn a_file_that_is_named_twice_is_one_file() {
    let once = run("convert demand.csv sites.csv --limit 1", "").json();
    let twice = run("convert demand.csv sites.csv --sites ./sites.csv --limit 1", "");
    assert_eq!(twice.json(), once);
    assert!(!twice.errors.contains("not used"), "{}", twice.errors);
    assert_eq!(run("convert ./demand.csv sites.csv --data ./demand.csv --limit 1", "").json(), once);
    assert_eq!(run(r"convert - --limit 1 --separator \t", "a,b\tx\nc,d\ty\n").json()["items"], json!(["a,b", "c,d"]));
}

#[test]
fn what_a_flag_does_to_an_instance_file_is_told() {
    let instance = run("convert friends.csv --limit 2", "").output.replacen('{', r#"{"forbidden": [0],"#, 1);
    let ran = run("convert - --limit none --budget 3", &instance);
    assert_eq!(ran.json()["constraints"], json!([{ "type": "knapsack", "costs": ([1; 8]), "budget": 3 }]));
    assert!(ran.errors.contains("every item costs 1") && ran.errors.contains("\"forbidden\""), "{}", ran.errors);
}

#[test]
fn nobody_need_read_standard_error() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut command = Command::new(env!("CARGO_BIN_EXE_submax"));
    command.current_dir(TEMPLATES).args(["convert", "p-median.txt"]).stderr(writer);
    assert_eq!(command.output().unwrap().status.code(), Some(0));
}

#[test]
fn a_question_prints_the_flags_of_each_reading() {
    let table = "case,probe,Loss rate\nc1,a,5\nc1,b,9\nc2,a,4\nc2,b,1\n";
    let asked = run("solve - --limit 1", table);
    assert_eq!((asked.status, asked.output.as_str()), (2, ""));
    for line in ["\n    --distance-column 'Loss rate' ", "\n    --weight-column 'Loss rate' --weights sum   A weight"] {
        assert!(asked.errors.contains(line), "{}", asked.errors);
    }
}

#[test]
fn a_result_says_that_much_of_its_file_was_skipped() {
    let table = "item,target,weight\na,x,1\nb,y,lots\nc,z,2\n";
    let saved = run("convert - --limit 1 --bad-rows skip", table).output;
    for ran in [run("solve - --limit 1 --bad-rows skip", table), run("solve -", &saved)] {
        assert!(ran.output.contains("1 of the 3 rows of standard input are left out"), "{}", ran.output);
    }
}

#[test]
fn an_item_is_required_by_its_id_or_by_a_name_that_no_other_has() {
    let stops = "id,name,x,y\n71,Mill,0,0\n72,Mill,1,0\n73,Quay,2,0\n";
    let required = |label| run(&format!("solve - --limit 1 --json --require {label}"), stops);
    assert_eq!(["71", "Quay"].map(|label| required(label).json()["labels"][0].clone()), ["Mill (71)", "Quay (73)"]);
    assert_eq!(required("Mill").status, 2);
}
