//! Links and published results name a family and a seed, so what those give must never change.

use submax::{Instance, Recipe, families, generate};

/// FNV-1a of each family's objective and constraints: at seed 1 with its defaults, then at seed 7 with 12 items.
const FINGERPRINTS: &[(&str, [u64; 2])] = &[
    ("easy-cov", [0x5b64980ab621e972, 0x8a7df1e06fb7be54]),
    ("easy-loc", [0xe40316453e5557f3, 0xabe630e66c062bf5]),
    ("easy-inf", [0xf590a484fc72b47e, 0x9780e150db9b7a93]),
    ("hard-cov", [0xffbff5db2cbd3b2c, 0x6be1879030d74403]),
    ("hard-loc", [0xd5c47221f1413be1, 0x5924b4fd6c507098]),
    ("hard-inf", [0x7db6a8ce4c6109af, 0xd0ecf1324b4d3a60]),
    ("social", [0xe52d6551d7533631, 0xc1f61838dd644560]),
    ("words", [0x1f415ba2cc8f7b01, 0x1e3312c360a6653f]),
    ("cut", [0x01cc657a42680cfa, 0x882f086cc75d478e]),
    ("cut-groups", [0xc837d2a14bec59dc, 0x3bf41c228be58b41]),
    ("cut-budget", [0x16818ba4d296bdf1, 0xec2bf609baad4996]),
    ("regression", [0x5ca1c05e1223e8ee, 0xe9874e934b7a1180]),
    ("greedy-trap", [0x4e1701d7a432e8a1, 0x4e1701d7a432e8a1]),
    ("mgreedy-trap", [0x8eb757105e18d6c4, 0x8eb757105e18d6c4]),
];

fn fingerprint(recipe: &Recipe) -> u64 {
    let instance = generate(recipe).unwrap();
    let text = serde_json::to_string(&(&instance.objective, &instance.constraints)).unwrap();
    text.bytes().fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}

fn small(family: &str) -> Recipe {
    let mut recipe = Recipe::new(family, 7);
    recipe.items = Some(12);
    recipe
}

#[test]
fn every_family_keeps_its_fingerprints() {
    let of = |id| (id, [fingerprint(&Recipe::new(id, 1)), fingerprint(&small(id))]);
    let found: Vec<_> = families().iter().map(|family| of(family.id)).collect();
    assert!(found == FINGERPRINTS, "a family is new or has changed: {found:#x?}");
}

#[test]
fn generated_files_read_back_unchanged() {
    for family in families() {
        let instance = generate(&small(family.id)).unwrap();
        let read = Instance::from_json(&instance.to_json()).unwrap();
        assert!(read.objective == instance.objective && read.constraints == instance.constraints, "{}", family.id);
    }
}
