//! One search from all the chosen nodes in each sampled graph.

pub(super) fn mean_reach(nodes: usize, edges: &[(u32, u32, f64)], samples: usize, seed: u64, items: &[usize]) -> f64 {
    // Each node's edges as a linked list.
    let (mut first, mut next) = (vec![None; nodes], Vec::with_capacity(edges.len()));
    for (edge, &(from, ..)) in (0..).zip(edges) {
        next.push(Option::<u32>::replace(&mut first[from as usize], edge));
    }
    let (mut reached_in, mut reached) = (vec![0; nodes], 0_u64);
    for sample in 1..=samples as u64 {
        let stream = split_mix(split_mix(seed, 0), sample);
        let mut waiting = items.to_vec();
        items.iter().for_each(|&item| reached_in[item] = sample);
        while let Some(node) = waiting.pop() {
            reached += 1;
            for edge in std::iter::successors(first[node], |&edge| next[edge as usize]) {
                let (_, to, probability) = edges[edge as usize];
                let is_live = split_mix(stream, edge.into()) >> 11 < (probability * (1_u64 << 53) as f64) as u64;
                if is_live && std::mem::replace(&mut reached_in[to as usize], sample) != sample {
                    waiting.push(to as usize);
                }
            }
        }
    }
    reached as f64 / samples as f64
}

/// What SplitMix64 gives after so many steps from this state. A cascade's samples are defined by it.
fn split_mix(state: u64, steps: u64) -> u64 {
    let bits = state.wrapping_add(steps.wrapping_mul(0x9e37_79b9_7f4a_7c15));
    let bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ (bits >> 31)
}
