//! `submax convert`, `submax preview` and `submax template`.

use submax::import::{Template, templates};
use submax::{Error, export};

use super::input::{Input, remarks};
use super::{print, printable};

#[derive(clap::Args)]
pub struct Convert {
    /// What to write
    #[arg(long, value_name = "FORMAT", default_value = "json", value_parser = ["json", "lp"])]
    to: String,
    #[command(flatten)]
    input: Input,
}

#[derive(clap::Args)]
pub struct Preview {
    /// Print the preview as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: Input,
}

#[derive(clap::Args)]
pub struct Example {
    /// One of the templates below
    template: String,
    /// Which of its files to print [default: the first]
    file: Option<String>,
}

pub fn convert(arguments: &Convert) -> Result<(), Error> {
    let problem = arguments.input.load()?;
    if arguments.to == "lp" {
        return print(export::lp_file(&problem)?.trim_end());
    }
    print(&problem.instance().expect("files give instances").to_json())
}

pub fn preview(arguments: &Preview) -> Result<(), Error> {
    let (preview, problem) = arguments.input.read()?;
    if arguments.json {
        print(&serde_json::to_string(&preview).expect("a preview has only string keys"))?;
        return problem.map(drop);
    }
    let mut lines = remarks(&preview);
    for table in &preview.tables {
        let titles = table
            .columns
            .iter()
            .map(|column| column.role.map_or(column.name.clone(), |role| format!("{} [{role}]", column.name)));
        lines.push(format!("{}: {}", table.role, table.name));
        lines.push(format!("  {:>6}  {}", "line", titles.collect::<Vec<_>>().join(" | ")));
        lines.extend(table.rows.iter().map(|row| format!("  {:>6}  {}", row.line, row.cells.join(" | "))));
    }
    if let Some(summary) = &preview.summary {
        lines.push(format!("{} items: {}", summary.items, preview.items.join(" | ")));
        lines.push(format!("{} targets: {}", summary.targets, preview.targets.join(" | ")));
        let pairs = if summary.pairs > 0 { format!("{} pairs; ", summary.pairs) } else { String::new() };
        lines.push(pairs + &summary.constraints.join(", "));
    }
    let flags: Vec<_> = preview.fields.iter().map(|field| format!("--{}", field.key)).collect();
    lines.push(format!("options that apply: {}", flags.join(" ")));
    lines.iter().try_for_each(|line| print(&printable(line)))?;
    problem.map(drop)
}

pub fn template_list() -> String {
    let lines = templates().into_iter().map(|template| format!("\n  {:<16}{}", template.id, template.description));
    format!("Templates:{}", lines.collect::<String>())
}

pub fn template(arguments: &Example) -> Result<(), Error> {
    let all = templates();
    let Template { files, options, .. } = all.iter().find(|known| known.id == arguments.template).ok_or_else(|| {
        let ids: Vec<_> = all.iter().map(|known| known.id).collect();
        Error::input("template", format!("unknown template {}; there are {}", arguments.template, ids.join(", ")))
    })?;
    let names = files.iter().map(|file| file.name).collect::<Vec<_>>().join(" ");
    let file = files.iter().find(|file| arguments.file.as_ref().is_none_or(|name| name == file.name));
    let file = file.ok_or_else(|| Error::input("file", format!("this template has {names}")))?;
    let flags: String = options.iter().map(|(key, value)| format!(" --{key} {value}")).collect();
    tell!("This is {}, for: submax solve {names}{flags}\n", file.name);
    print(file.text.trim_end())
}
