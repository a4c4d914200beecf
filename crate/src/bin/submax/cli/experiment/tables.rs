//! A report as aligned text.

use submax::experiment::{Cell, Report, Table};

pub fn in_words(report: &Report) -> String {
    let Report { name, source, setup, recorded, planned, unfinished, .. } = report;
    let mut blocks = vec![format!(
        "{name}: {source}\n{setup}\n{recorded} of {planned} runs made, of which {unfinished} ended at a limit (*)."
    )];
    for section in &report.sections {
        let titled = |table: &Table| format!("{} ({})\n{}", section.title, table.title, aligned(table));
        blocks.extend(section.tables.iter().map(titled));
    }
    blocks.push(report.notes.join("\n"));
    blocks.join("\n\n")
}

/// The published figures go under ours, on a line of their own.
fn aligned(table: &Table) -> String {
    let line = |label: &str, cells: Vec<String>| [vec![label.to_owned()], cells].concat();
    let mut lines = vec![line(&table.corner, table.columns.iter().map(|column| format!("{column} ")).collect())];
    for row in &table.rows {
        let ours = |cell: &Cell| format!("{}{}", cell.text, if cell.unfinished { '*' } else { ' ' });
        lines.push(line(&row.label, row.cells.iter().map(ours).collect()));
        if row.cells.iter().any(|cell| cell.published_text.is_some()) {
            let theirs = |cell: &Cell| format!("{} ", cell.published_text.as_deref().unwrap_or(""));
            lines.push(line("  paper", row.cells.iter().map(theirs).collect()));
        }
    }
    let width = |column: usize| lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0);
    let padded = |(column, text): (usize, &String)| match width(column) {
        width if column == 0 => format!("{text:<width$}"),
        width => format!("  {text:>width$}"),
    };
    let text = |line: &Vec<String>| line.iter().enumerate().map(padded).collect::<String>().trim_end().to_owned();
    lines.iter().map(text).collect::<Vec<_>>().join("\n")
}
