use super::sheet::{self, Cell, Sheet};
use crate::model::{Constraint, Error, Outcome};
use crate::problem::Problem;

const MONTHS: &str = "january february march april may june july august september october november december";

/// A row for each chosen item, with its label, costs and gain, and the result's own figures repeated beside it.
/// It starts with a byte-order mark, without which Excel misreads accents.
pub fn result_csv(problem: &Problem, outcome: &Outcome) -> Result<String, Error> {
    let is_budget = |constraint: &&Constraint| matches!(constraint, Constraint::Knapsack { .. });
    let budgets = super::instance_of(problem)?.constraints.iter().filter(is_budget).count();
    let cost_name = |index: usize| if budgets == 1 { "cost,".into() } else { format!("cost {},", index + 1) };
    let cost_names: String = (0..budgets).map(cost_name).collect();
    // Not "cost", which is each item's own.
    let further = [
        ("totalDistance", outcome.total_distance),
        ("maxDistance", outcome.max_distance),
        ("distanceLowerBound", outcome.distance_lower_bound),
        ("totalCost", outcome.cost),
        ("costLowerBound", outcome.cost_lower_bound),
        ("valueBefore", outcome.value_before),
        ("share", outcome.share.filter(|_| outcome.cost.is_some())),
    ];
    let (further_names, further): (String, String) =
        further.iter().filter_map(|&(name, figure)| Some((format!(",{name}"), format!(",{}", figure?)))).unzip();
    let mut csv = format!("\u{feff}item,label,{cost_names}gain,solver,status,value,upperBound{further_names}\r\n");
    let status = format!("{:?}", outcome.status).to_lowercase();
    let bound = outcome.upper_bound.map_or(String::new(), |bound| bound.to_string());
    let figures = format!("{},{status},{},{bound}{further}\r\n", text(&outcome.solver), outcome.value);
    for chosen in problem.describe(&outcome.items)?.items {
        let costs: String = chosen.costs.iter().map(|cost| format!("{cost},")).collect();
        csv += &format!("{},{},{costs}{},{figures}", chosen.item, text(&chosen.label), chosen.gain);
    }
    if outcome.items.is_empty() {
        csv += &(",".repeat(budgets + 3) + &figures);
    }
    Ok(csv)
}

/// A row for each of these items and each existing one, the busiest first, with the input's own columns.
pub fn sites_csv(problem: &Problem, items: &[usize]) -> Result<String, Error> {
    Ok(table(&sheet::sites(super::instance_of(problem)?, &problem.assignments(items)?, None)))
}

/// A row for each of the [`assignments`](Problem::assignments) of these items, with the input's own columns.
pub fn assignments_csv(problem: &Problem, items: &[usize]) -> Result<String, Error> {
    Ok(table(&sheet::demand(super::instance_of(problem)?, &problem.assignments(items)?, None)))
}

pub(super) fn table<'a, R>(sheet: &Sheet<'a, R>) -> String {
    let line = |cells: Vec<String>| cells.join(",") + "\r\n";
    let written = |cell: Cell| match cell {
        Cell::Empty => String::new(),
        Cell::Text(label) => text(label),
        Cell::Number(number) => number.to_string(),
        Cell::Figures(figures) => figures.into(),
        Cell::Flag(flag) => if flag { "yes" } else { "no" }.into(),
    };
    let mut csv = format!("\u{feff}{}", line(sheet.columns.iter().map(|column| text(&column.0)).collect()));
    csv.extend(sheet.rows.iter().map(|row| line(sheet.columns.iter().map(|column| written(column.1(row))).collect())));
    csv
}

/// An apostrophe goes before what a spreadsheet would run as a formula, or turn into another number or a date.
fn text(label: &str) -> String {
    let start = label.trim_start();
    let is_formula =
        start.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']) || label.starts_with(['\t', '\r', '\n', '\'']);
    let is_kept_as_is = start.len() < 12 && start.parse::<u64>().is_ok_and(|number| number.to_string() == label);
    let letters =
        start.to_lowercase().replace(|letter: char| letter.is_ascii_digit() || ".,/:-% ()$€£¥".contains(letter), "");
    let is_month = letters.len() > 2 && MONTHS.split(' ').any(|month| month.starts_with(&letters));
    let is_figures = start.contains(|letter: char| letter.is_ascii_digit())
        && (is_month || letters.trim_matches('e').is_empty() || ["am", "pm"].contains(&letters.as_str()));
    let guard = if is_formula || (is_figures && !is_kept_as_is) { "'" } else { "" };
    let is_plain = guard.is_empty() && label.chars().all(|letter| letter.is_alphanumeric() || "_-.".contains(letter));
    if is_plain { label.into() } else { format!("\"{guard}{}\"", label.replace('"', "\"\"")) }
}
