//! Results for a spreadsheet. All text in them is ours, so none can be taken for a formula.

use super::report::Report;
use super::runs::Runs;

fn line(fields: &[String]) -> String {
    let quoted = |field: &String| {
        if field.contains([',', '"', '\n']) { format!("\"{}\"", field.replace('"', "\"\"")) } else { field.clone() }
    };
    fields.iter().map(quoted).collect::<Vec<_>>().join(",") + "\r\n"
}

fn optional(value: Option<impl ToString>) -> String {
    value.map_or_else(String::new, |value| value.to_string())
}

/// Spreadsheets read α and Λ rightly only after a byte-order mark.
fn header(names: &str) -> String {
    format!("\u{feff}{names}\r\n")
}

pub(super) fn of_runs(runs: &Runs) -> String {
    let mut text = header(
        "family,seed,items,targets,density,budget,solver,switch,alpha,status,value,upperBound,nodes,evaluations,seconds,bounds",
    );
    for (trial, outcome) in runs.iter() {
        let recipe = trial.recipe.as_ref();
        let family = recipe.and_then(|recipe| crate::families().iter().find(|family| family.id == recipe.family));
        let sizes = recipe.zip(family);
        let bounds: Vec<_> = outcome.bounds.iter().map(|bound| format!("{} {}", bound.name, bound.value)).collect();
        text += &line(&[
            optional(family.map(|family| family.id)),
            optional(recipe.map(|recipe| recipe.seed)),
            optional(sizes.map(|(recipe, family)| recipe.items.unwrap_or(family.items))),
            optional(sizes.map(|(recipe, family)| recipe.targets.unwrap_or(family.targets))),
            optional(sizes.map(|(recipe, family)| recipe.density.unwrap_or(family.density))),
            optional(sizes.map(|(recipe, family)| recipe.budget.unwrap_or(family.budget))),
            trial.solver.clone(),
            optional(trial.switch),
            trial.alpha.to_string(),
            format!("{:?}", outcome.status).to_lowercase(),
            outcome.value.to_string(),
            optional(outcome.upper_bound),
            outcome.nodes.to_string(),
            outcome.evaluations.to_string(),
            outcome.seconds.to_string(),
            bounds.join("; "),
        ]);
    }
    text
}

pub(super) fn of_tables(report: &Report) -> String {
    let mut text = header("section,table,row,column,ours,runs,unfinished,published");
    for section in &report.sections {
        for (table, row) in section.tables.iter().flat_map(|table| table.rows.iter().map(move |row| (table, row))) {
            for (column, cell) in table.columns.iter().zip(&row.cells) {
                text += &line(&[
                    section.title.clone(),
                    table.title.clone(),
                    row.label.clone(),
                    column.clone(),
                    optional(cell.value),
                    cell.runs.to_string(),
                    cell.unfinished.to_string(),
                    optional(cell.published),
                ]);
            }
        }
    }
    text
}
