//! Advances a search against the clock, with a progress line and Ctrl-C.

use std::io::IsTerminal;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use submax::{Error, Outcome, Progress, Search};

use super::distance::Scale;
use super::report::figure;

const SLICE: Duration = Duration::from_millis(15);
const REDRAW: Duration = Duration::from_millis(200);
const CLEAR_LINE: &str = "\r\x1b[K";

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

pub fn to_the_end(mut search: Search, time_limit: Option<Duration>, scale: Option<&Scale>) -> Result<Outcome, Error> {
    if let Err(fault) = ctrlc::set_handler(|| INTERRUPTED.store(true, Ordering::Relaxed)) {
        tell!("submax: Ctrl-C will not keep the best answer: {fault}\n");
    }
    let shows_progress = std::io::stderr().is_terminal();
    let start = Instant::now();
    let (mut work, mut drawn_at) = (1e6, Duration::ZERO);
    loop {
        let before = start.elapsed();
        let progress = search.advance(work as u64);
        let now = start.elapsed();
        if progress.done || INTERRUPTED.load(Ordering::Relaxed) || time_limit.is_some_and(|limit| now >= limit) {
            if drawn_at > Duration::ZERO {
                tell!("{CLEAR_LINE}");
            }
            return search.checked_outcome(now.as_secs_f64());
        }
        // Work units are only roughly nanoseconds, so the cap keeps a cheap phase from inflating the next slice.
        work = (work * SLICE.div_duration_f64(now - before).min(2.0)).clamp(1e4, 3e7);
        if shows_progress && now >= drawn_at + REDRAW {
            tell!("{CLEAR_LINE}{}", progress_line(&progress, now, scale));
            drawn_at = now;
        }
    }
}

fn progress_line(progress: &Progress, elapsed: Duration, scale: Option<&Scale>) -> String {
    let seconds = elapsed.as_secs_f64();
    if let Some(share) = progress.preparing {
        return format!("{seconds:.1} s  preparing {:.0}%", 100.0 * share);
    }
    if let Some(scale) = scale {
        let standing = scale.standing(progress.total_distance.or(progress.max_distance), progress.distance_lower_bound);
        return format!("{seconds:.1} s  {standing}  nodes {}", progress.nodes);
    }
    if let Some(least) = progress.cost_lower_bound {
        let cost = progress.cost.map_or_else(|| "none yet".into(), figure);
        return format!("{seconds:.1} s  cheapest {cost}  lower bound {}  nodes {}", figure(least), progress.nodes);
    }
    let bound = progress.upper_bound.map_or_else(|| "none".into(), figure);
    format!("{seconds:.1} s  best {}  bound {bound}  nodes {}", figure(progress.value), progress.nodes)
}
