//! What must hold on every platform. `cargo test` runs these natively, and `wasm-pack test` in a browser with SIMD.

use submax::{Constraint, Instance, Objective, Probability, Problem, Recipe, Search, Settings, Status};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

#[cfg(target_arch = "wasm32")]
wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);

const FAMILIES: [&str; 6] = ["easy-cov", "easy-loc", "easy-inf", "hard-cov", "hard-loc", "hard-inf"];
const ITEMS: usize = 10;

fn small(family: &str, seed: u64, targets: u64, density: f64) -> Instance {
    let mut recipe = Recipe::new(family, seed);
    (recipe.items, recipe.targets) = (Some(ITEMS as u64), Some(targets));
    (recipe.density, recipe.budget) = (Some(density), Some(1.8));
    submax::generate(&recipe).unwrap()
}

/// The objective by its definition, with no kernel and no state.
fn plain_value(objective: &Objective, set: &[usize]) -> f64 {
    let position = |targets: &[u32], target: usize| targets.iter().position(|&it| it as usize == target);
    match objective {
        Objective::Coverage { weights, covers } => {
            let is_covered = |target: &usize| set.iter().any(|&item| position(&covers[item], *target).is_some());
            (0..weights.len()).filter(is_covered).map(|target| weights[target]).sum()
        }
        Objective::Facility { benefits } => (0..benefits[0].len())
            .map(|target| set.iter().map(|&item| benefits[item][target]).fold(0.0, f64::max))
            .sum(),
        Objective::SparseFacility { targets, serves, benefits } => {
            let benefit = |item: usize, target| position(&serves[item], target).map_or(0.0, |at| benefits[item][at]);
            (0..*targets).map(|target| set.iter().map(|&item| benefit(item, target)).fold(0.0, f64::max)).sum()
        }
        Objective::Influence { targets, reaches, probabilities } => {
            let chance = |item: usize, target| match (position(&reaches[item], target), &probabilities[item]) {
                (None, _) => 0.0,
                (Some(_), Probability::Uniform(chance)) => *chance,
                (Some(at), Probability::PerTarget(chances)) => chances[at],
            };
            (0..*targets).map(|target| 1.0 - set.iter().map(|&item| 1.0 - chance(item, target)).product::<f64>()).sum()
        }
        other => panic!("none of the families draws {other:?}"),
    }
}

fn fits(instance: &Instance, set: &[usize]) -> bool {
    let [Constraint::Knapsack { costs, budget }] = &instance.constraints[..] else { panic!("expected one knapsack") };
    set.iter().map(|&item| costs[item].to_f64()).sum::<f64>() <= budget.to_f64() + 1e-9
}

fn brute_force(instance: &Instance) -> f64 {
    let sets = (0..1_usize << ITEMS).map(|bits| (0..ITEMS).filter(|item| bits >> item & 1 == 1).collect::<Vec<_>>());
    sets.filter(|set| fits(instance, set)).map(|set| plain_value(&instance.objective, &set)).fold(0.0, f64::max)
}

#[test]
fn every_exact_solver_steps_to_the_brute_force_optimum() {
    let mut solved = 0;
    for (family, seed) in FAMILIES.into_iter().flat_map(|family| (1..=3).map(move |seed| (family, seed))) {
        let instance = small(family, seed, 37, 0.15 * seed as f64);
        let (optimum, problem) = (brute_force(&instance), Problem::new(instance.clone()).unwrap());
        for solver in submax::solvers().iter().filter(|solver| solver.exact && solver.refusal(&problem).is_none()) {
            let case = format!("{} on {family}, seed {seed}", solver.id);
            let mut search = Search::new(&problem, Settings::new(solver.id, 1.0)).unwrap();
            loop {
                let progress = search.advance(200);
                assert!(progress.value <= optimum + 1e-9, "{case}: the incumbent is above the optimum");
                assert!(progress.upper_bound.is_none_or(|bound| bound >= optimum - 1e-7), "{case}: the bound is below");
                if progress.done {
                    break;
                }
            }
            let outcome = search.outcome(0.0);
            assert_eq!(outcome.status, Status::Optimal, "{case}");
            assert!(fits(&instance, &outcome.items), "{case}");
            assert!((plain_value(&instance.objective, &outcome.items) - optimum).abs() < 1e-7, "{case}");
            solved += 1;
        }
    }
    assert!(solved >= 18 * 6, "only {solved} searches ran");
}

/// Every row length up to several vectors, sparse and dense, so that each kernel's tail is met.
#[test]
fn the_vector_kernels_agree_with_the_definitions() {
    for family in &FAMILIES[..3] {
        for (targets, density) in (1..=70).flat_map(|targets| [0.15, 0.8, 1.0].map(|density| (targets, density))) {
            let instance = small(family, targets, targets, density);
            let mut oracle = Problem::new(instance.clone()).unwrap().oracle();
            let mut set = Vec::new();
            for item in 0..ITEMS {
                let before = plain_value(&instance.objective, &set);
                set.push(item);
                let gain = plain_value(&instance.objective, &set) - before;
                assert!((oracle.gain(item) - gain).abs() < 1e-12, "{family}, {targets} targets, item {item}");
                oracle.add(item);
            }
        }
    }
}

/// FNV-1a, since the standard hasher may change between releases of Rust.
fn digest(text: &str) -> u64 {
    text.bytes().fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}

/// Shared links hold only a recipe, so these digests must never change.
#[test]
fn a_seed_gives_the_same_instance_everywhere() {
    let digests = FAMILIES.map(|family| digest(&submax::generate(&Recipe::new(family, 1)).unwrap().to_json()));
    assert_eq!(
        digests,
        [
            10606041973997478605,
            15421579107093151108,
            13510629775657427916,
            6989794320151505634,
            18258931911889093569,
            11383496166415050060
        ]
    );
}

#[cfg(target_arch = "wasm32")]
const _: () = assert!(cfg!(target_feature = "simd128"), "build with .cargo/config.toml's flags, to test the SIMD code");
