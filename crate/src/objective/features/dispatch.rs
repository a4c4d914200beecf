//! Runs a loop on the widest vectors that the processor has. A native build may assume only SSE2 of x86-64.

/// `work` and all that it calls must be `#[inline(always)]`, to be compiled for each width. The bits are the same.
#[inline(always)]
pub(super) fn widest<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if std::arch::is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: the processor has AVX2, which is all that the function needs.
        #[allow(unsafe_code)]
        return unsafe { with_avx2(work) };
    }
    work()
}
