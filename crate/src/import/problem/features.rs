//! The objectives that rows of features can have, by name and in words.

use super::draft::Draft;
use crate::import::options::spelled;
use crate::import::preview::Fault;
use crate::import::reading::{Read, Reading};
use crate::model::{Concave, Criterion, Features, Flaw, Metric, Objective, Vectors};

const OBJECTIVES: [(&str, &str); 6] = [
    ("p-median", "k-medoids: the least total distance to a chosen row"),
    ("p-center", "k-center: the shortest longest distance to a chosen row"),
    ("facility", "Facility location: each row's best cosine with a chosen row"),
    ("feature-based", "Feature-based: much of every feature"),
    ("saturated", "Saturated coverage: enough similarity to every row"),
    ("log-det", "Log-determinant: rows that are unlike each other"),
];
const METRICS: [(Metric, (&str, &str)); 4] = [
    (Metric::Euclidean, ("euclidean", "Euclidean")),
    (Metric::SquaredEuclidean, ("squared-euclidean", "Squared Euclidean")),
    (Metric::Cosine, ("cosine", "Cosine: 1 − cos")),
    (Metric::Manhattan, ("manhattan", "Manhattan")),
];
const CONCAVES: [(Concave, (&str, &str)); 2] =
    [(Concave::Sqrt, ("sqrt", "Square root")), (Concave::Log, ("log", "Logarithm: ln(1 + x)"))];

/// Whether the user gave an option that only rows of features take.
pub fn is_wanted(reading: &Reading) -> bool {
    let is_given = |key: &str, values: &[&str]| reading.given(key).is_some_and(|it| values.contains(&&*spelled(it)));
    is_given("objective", &["k-medoids", "feature-based", "saturated", "log-det"])
        || is_given("metric", &["squared-euclidean", "cosine"])
        || reading.given("concave").or(reading.given("saturation")).is_some()
}

/// The labels of rows that have none.
pub fn indices(reading: &mut Reading, rows: usize) -> Vec<String> {
    reading.note("A row is known by its index, from 0.");
    (0..rows).map(|row| row.to_string()).collect()
}

/// `place` names a row, or a number of it, in the file's own terms.
pub fn pose(
    reading: &mut Reading,
    rows: Vectors,
    labels: Vec<String>,
    place: &dyn Fn(usize, Option<usize>) -> String,
) -> Read<Draft> {
    let features = Features::new(rows, criterion(reading)?);
    if let Some(Flaw { row, column, cause }) = features.flaw() {
        return Err(Fault::new(place(row, column), cause));
    }
    Ok(Draft::new(Objective::Features(features), labels, None))
}

fn criterion(reading: &mut Reading) -> Read<Criterion> {
    let wanted = match reading.given("objective") {
        None if reading.given("concave").is_some() => "feature-based",
        None if reading.given("saturation").is_some() => "saturated",
        None | Some("k-medoids") => "p-median",
        Some("k-center") => "p-center",
        Some(name) => name,
    };
    let name = reading.choose("objective", &OBJECTIVES, wanted)?;
    // Saying so is harmless, and another metric must not pass as if it counted.
    if ["facility", "saturated", "log-det"].contains(&name) && reading.given("metric").is_some() {
        reading.choice("metric", &[("cosine", "Cosine")], "cosine")?;
    }
    let (criterion, goal) = match name {
        "facility" => (Criterion::Facility, "Maximize the sum of each row's largest cosine with a chosen row.".into()),
        "log-det" => (Criterion::LogDet, "Maximize ln det(I + K), where K holds the chosen rows' cosines.".into()),
        "feature-based" => {
            let concave = reading.pick("concave", &CONCAVES, Concave::Sqrt)?;
            let function = if concave == Concave::Sqrt { "√x" } else { "ln(1 + x)" };
            let goal = format!("Maximize the sum over columns of {function}, where x is the chosen rows' total there.");
            (Criterion::FeatureBased { concave }, goal)
        }
        "saturated" => {
            let saturation = reading.number("saturation", Some(Criterion::SATURATION))?;
            let saturation = Criterion::check_saturation(saturation.unwrap_or(0.0))
                .map_err(|cause| Fault::of_option("saturation", cause))?;
            let goal = format!(
                "Maximize each row's total cosine with the chosen rows, up to {saturation} of its total with all rows."
            );
            (Criterion::Saturated { saturation }, goal)
        }
        _ => {
            let metric = reading.pick("metric", &METRICS, Metric::Euclidean)?;
            let words = METRICS.iter().find(|known| known.0 == metric).map_or("", |known| known.1.0);
            let what = if name == "p-center" { "longest" } else { "total" };
            let goal = format!("Minimize the {what} {words} distance from a row to its nearest chosen row.");
            (Criterion::Medoids { metric }, goal)
        }
    };
    reading.preview.goal = goal;
    Ok(criterion)
}
