//! Every bound that applies to a problem, at its root.

use super::{Estimator, Modular, Ratio, Rule};
use crate::objective::Shape;
use crate::solver::depth_first::exact_knapsack;
use crate::solver::partial::Task;
use crate::solver::run::{Ending, Run};

pub(in crate::solver) async fn solve(run: &mut Run, mut task: Task) -> Ending {
    let value = task.set.value();
    let ceiling = task.set.oracle.ceiling();
    if ceiling.is_finite() {
        report(run, "Ceiling", ceiling);
    }
    if task.set.oracle.shape() != Shape::Monotone || !task.set.room.rules().is_one_knapsack() {
        let mut modular = Modular::new(&task.set);
        modular.estimate(run, &mut task.set, &task.candidates).await;
        let ratio = Ratio::of(&task.set);
        modular.parts.iter().for_each(|&(name, gain)| report(run, name, value + ratio.gain_bound(value, gain)));
        return Ending::Finished;
    }
    let mut pieces = Vec::new();
    for (name, rule) in [
        ("u_mod", Rule::Modular),
        ("u_dom", Rule::Dominant),
        ("u_dom, first misfit", Rule::DominantToMisfit),
        ("u_app", Rule::Approximate),
    ] {
        let mut estimator = Estimator::new(rule, &task);
        let gain = estimator.estimate(run, &mut task.set, &task.candidates).await;
        if rule == Rule::Dominant {
            estimator.offer(run, 0);
            report(run, "Λ", value + estimator.path.lambda);
            report(run, "Leskovec", value + estimator.path.leskovec());
            pieces = estimator.pieces().to_vec();
        }
        report(run, name, value + gain);
    }
    // Last, because it alone can take exponential time.
    let gain = exact_knapsack::best_gain(run, &pieces, &task.set.room).await;
    report(run, "0-1 knapsack", value + gain);
    Ending::Finished
}

fn report(run: &mut Run, name: &str, bound: f64) {
    if bound.is_finite() {
        run.name_bound(name, bound);
        run.prove(bound);
    }
}
