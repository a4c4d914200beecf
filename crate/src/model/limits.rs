//! The largest inputs accepted. Readers and generators check them before they allocate. Later releases may
//! raise them.

use super::Error;

/// Bytes in one file.
pub const BYTES: u64 = 256 << 20;
/// Items to choose from.
pub const ITEMS: u64 = 1_000_000;
/// Targets, or observations of a regression.
pub const TARGETS: u64 = 5_000_000;
/// Item–target pairs, matrix cells or edges.
pub const PAIRS: u64 = 20_000_000;
/// Numbers in rows of features.
pub const FEATURES: u64 = 64_000_000;
/// Shortest paths that are worked out from a network. They are kept once, where a listed pair is also read and parsed.
pub const PATHS: u64 = 40_000_000;
/// Edges that the search for those paths passes along.
pub const STEPS: u64 = 20_000_000_000;
/// Vertices of the lines in a file of roads.
pub const VERTICES: u64 = 4_000_000;
/// Samples of a cascade.
pub const SAMPLES: u64 = 1_000_000;
/// A cascade's nodes and expected live edges, over all its samples.
pub const SAMPLED: u64 = 100_000_000;
/// A cascade's edges times its samples: each takes a random draw.
pub const DRAWS: u64 = 4_000_000_000;
/// The largest weight, benefit or similarity, chosen so that no sum or product of them overflows.
pub const MAGNITUDE: f64 = 1e100;
/// The least that the largest of them may be, unless all are 0, so that no gain per cost underflows.
pub const LEAST_MAGNITUDE: f64 = 1e-200;

/// Refuses a file that is too long.
pub fn check_bytes(place: &str, bytes: u64) -> Result<(), Error> {
    check(place, bytes, BYTES, "bytes", 1)
}

/// Refuses an instance that is too large, and says what it would need.
pub(crate) fn check_size(place: &str, items: u64, targets: u64, pairs: u64) -> Result<(), Error> {
    check(place, items, ITEMS, "items", 64)?;
    check(place, targets, TARGETS, "targets", 16)?;
    check(place, pairs, PAIRS, "pairs", 24)
}

pub(crate) fn check_features(place: &str, rows: u64, width: u64) -> Result<(), Error> {
    check(place, rows, ITEMS, "rows", 64)?;
    check(place, width, ITEMS, "columns", 64)?;
    check(place, rows * width, FEATURES, "numbers", 16)
}

/// Refuses a network with too many shortest paths, or in which they would take too long to find.
pub(crate) fn check_paths(paths: u64, steps: u64) -> Result<(), Error> {
    let cure = "use fewer sites, or a smaller radius";
    let cause = match [paths, PATHS, steps, STEPS].map(grouped) {
        [count, limit, ..] if paths > PATHS => format!("{count} shortest paths or more are over the limit of {limit}"),
        [.., count, limit] if steps > STEPS => format!("its shortest paths take {count} steps; the limit is {limit}"),
        _ => return Ok(()),
    };
    Err(Error::input("network", format!("{cause}; {cure}")))
}

/// Refuses a file of roads that is too large.
#[cfg(feature = "files")]
pub(crate) fn check_vertices(place: &str, vertices: u64) -> Result<(), Error> {
    check(place, vertices, VERTICES, "vertices", 200)
}

/// Refuses an objective whose largest weight, benefit or similarity is too small or too large to compute with.
pub(crate) fn check_scale(largest: f64) -> Result<(), Error> {
    let cure = if largest > 0.0 && largest < LEAST_MAGNITUDE {
        "too small to compute with; scale it to 1e-200 or more"
    } else if largest > MAGNITUDE {
        "too large to compute with; scale it to 1e100 or less"
    } else {
        return Ok(());
    };
    Err(Error::input("objective", format!("its largest number, {largest:?}, is {cure}")))
}

/// Refuses a cascade whose samples are too large. `live_edges` is the sum of the edges' probabilities.
pub(crate) fn check_samples(place: &str, samples: u64, nodes: u64, edges: u64, live_edges: f64) -> Result<(), Error> {
    check(place, (samples as f64 * (nodes as f64 + live_edges)) as u64, SAMPLED, "sampled nodes and edges", 4)?;
    let most = SAMPLES.min(DRAWS / edges.max(1));
    if samples <= most {
        return Ok(());
    }
    let [samples, edges, most] = [samples, edges, most].map(grouped);
    Err(Error::input(place, format!("{samples} samples are too many; with {edges} edges the limit is {most}")))
}

fn check(place: &str, count: u64, limit: u64, noun: &str, bytes_each: u64) -> Result<(), Error> {
    if count <= limit {
        return Ok(());
    }
    let megabytes = count.saturating_mul(bytes_each).div_ceil(1_000_000);
    let [count, megabytes, limit] = [count, megabytes, limit].map(grouped);
    Err(Error::input(place, format!("{count} {noun} would need about {megabytes} MB; the limit is {limit} {noun}")))
}

fn grouped(number: u64) -> String {
    if number < 1000 { number.to_string() } else { format!("{},{:03}", grouped(number / 1000), number % 1000) }
}
