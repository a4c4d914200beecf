//! What must hold on every platform. `cargo test` runs these natively, and `wasm-pack test` in a browser with SIMD.

#[allow(dead_code, reason = "the native tests use the rest")]
mod common;

use common::cases::{Case, Form, ONE_KNAPSACK, SEVERAL};
use common::{at_most, close, generated, solve, truth};
use submax::{Recipe, Search, Settings, Status, solvers};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

#[cfg(target_arch = "wasm32")]
wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);

const FAMILIES: [&str; 6] = ["easy-cov", "easy-loc", "easy-inf", "hard-cov", "hard-loc", "hard-inf"];
/// Natively, tests/solvers tries many more. The first two seeds have no item and one.
const SEEDS: std::ops::Range<u64> = if cfg!(target_arch = "wasm32") { 0..12 } else { 2..3 };

#[test]
fn every_solver_steps_to_a_bound_that_brute_force_confirms() {
    let mut runs = vec![0; solvers().len()];
    for (form, constraints) in
        Form::all().flat_map(|form| ONE_KNAPSACK.iter().chain(&SEVERAL).map(move |it| (form, it)))
    {
        for seed in SEEDS {
            let case = Case::awkward(form, constraints, seed);
            for (solver, runs) in solvers().iter().zip(&mut runs).filter(|it| it.0.refusal(&case.problem).is_none()) {
                check(&case, Settings::new(solver.id, if seed % 3 == 1 { 0.8 } else { 1.0 }), solver.exact);
                *runs += 1;
            }
        }
    }
    assert!(runs.iter().all(|&runs| runs >= 30), "some solver hardly ran: {runs:?}");
}

fn check(case: &Case, settings: Settings, is_exact: bool) {
    let (name, alpha) = (format!("{} on {}", settings.solver, case.name), settings.alpha);
    // The paper's filtered search promises less where the objective is not submodular.
    let promises_alpha =
        is_exact && (settings.solver != "fs" || !matches!(case.problem.shape(), submax::Shape::Weak { .. }));
    let mut search = Search::new(&case.problem, settings).unwrap();
    loop {
        let progress = search.advance(300);
        assert!(at_most(case.optimum, progress.upper_bound.unwrap()), "{name}: {progress:?}");
        if progress.done {
            break;
        }
    }
    let outcome = search.checked_outcome(0.0).unwrap();
    let bound = outcome.upper_bound.unwrap();
    assert!(close(outcome.value, case.value_of(&outcome.items)) && at_most(case.optimum, bound), "{name}: {outcome:?}");
    assert!(!promises_alpha || at_most(alpha * bound, outcome.value), "{name}: {outcome:?}");
    assert!(outcome.status != Status::Optimal || close(outcome.value, case.optimum), "{name}: {outcome:?}");
}

/// Too many items for brute force, and enough for `auto` to bound by its vectors of rounded numbers.
#[test]
fn auto_agrees_with_plain_branch_and_bound() {
    for (family, seed) in FAMILIES.into_iter().flat_map(|family| SEEDS.take(2).map(move |seed| (family, seed))) {
        let problem = generated(family, seed, |recipe| (recipe.items, recipe.targets) = (Some(30), Some(150)));
        let [auto, plain] = ["auto", "bnb-le-cr"].map(|solver| solve(&problem, solver, 1.0));
        assert!(auto.status == Status::Optimal && close(auto.value, plain.value), "{family}: {auto:?}, {plain:?}");
    }
}

/// Every row length up to several vectors, sparse and dense, so that each kernel's tail is met.
#[test]
fn the_oracles_agree_with_the_definitions_at_every_length() {
    for family in &FAMILIES[..3] {
        for (targets, density) in (1..=70).flat_map(|targets| [0.15, 0.8, 1.0].map(|density| (targets, density))) {
            let problem = generated(family, targets, |recipe| {
                (recipe.items, recipe.targets, recipe.density) = (Some(10), Some(targets), Some(density));
            });
            let first = |count: usize| truth::value(&problem.instance().unwrap().objective, (1 << count) - 1);
            let mut oracle = problem.oracle();
            for item in 0..10 {
                let gain = first(item + 1) - first(item);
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
