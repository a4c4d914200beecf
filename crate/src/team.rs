//! The threads of one search. They run only inside a call, so between slices everything is still.

use std::sync::{Mutex, MutexGuard, PoisonError};

#[cfg(any(not(target_arch = "wasm32"), feature = "wasm-threads"))]
pub(crate) use self::pooled::Team;
#[cfg(all(target_arch = "wasm32", not(feature = "wasm-threads")))]
pub(crate) use self::single::Team;

/// Handing work to another thread costs some microseconds, so less than this is done alone.
const LEAST_SHARED_WORK: u64 = if cfg!(test) { 100 } else { 40_000 };
/// More parts than threads even out their speeds.
const PARTS_PER_THREAD: usize = 4;

/// A panic on another thread reaches the caller by itself, so a poisoned lock says nothing new.
pub(crate) fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Team {
    /// Calls `visit` on each part, on whichever thread is free.
    pub(crate) fn each<T>(&self, parts: impl Iterator<Item = T> + Send, visit: impl Fn(T) + Sync) {
        if self.size() == 1 {
            return parts.for_each(visit);
        }
        let parts = Mutex::new(parts);
        let next = || lock(&parts).next();
        self.on_every_thread(&|| std::iter::from_fn(next).for_each(&visit));
    }

    /// The team, or the calling thread alone if so much work in so many parts is not worth sharing.
    pub(crate) fn for_work(&self, work: u64, parts: usize) -> Self {
        if work > LEAST_SHARED_WORK && parts > 1 { self.clone() } else { Self::default() }
    }

    /// Calls `fill` with stretches of `output` and where each starts. Returns the share of `work` that was waited for.
    pub(crate) fn fill<T: Send>(&self, output: &mut [T], work: u64, fill: impl Fn(usize, &mut [T]) + Sync) -> u64 {
        let team = self.for_work(work, output.len());
        let length = output.len().div_ceil(PARTS_PER_THREAD * team.size()).max(1);
        team.each(output.chunks_mut(length).enumerate(), |(index, stretch)| fill(index * length, stretch));
        work / team.size() as u64
    }
}

#[cfg(all(target_arch = "wasm32", not(feature = "wasm-threads")))]
mod single {
    #[derive(Clone, Default)]
    pub(crate) struct Team(());

    impl Team {
        pub(crate) fn start(_: usize) -> Self {
            Self(())
        }

        pub(crate) fn size(&self) -> usize {
            1
        }

        pub(super) fn on_every_thread(&self, task: &(dyn Fn() + Sync)) {
            task();
        }
    }
}

#[cfg(any(not(target_arch = "wasm32"), feature = "wasm-threads"))]
mod pooled {
    use std::sync::Arc;
    use std::sync::atomic::{AtomicUsize, Ordering};

    /// Going to sleep and being woken takes longer than the others mostly need to finish.
    const MOST_SPINS: usize = 200_000;

    /// The calling thread and its helpers. The default has no helper.
    #[derive(Clone, Default)]
    pub(crate) struct Team {
        helpers: usize,
        /// A page can start no thread from here; it lends those of `initThreadPool`, as rayon's global pool.
        pool: Option<Arc<rayon::ThreadPool>>,
    }

    impl Team {
        /// As many of `threads` as can be had.
        pub(crate) fn start(threads: usize) -> Self {
            if cfg!(target_arch = "wasm32") {
                let lent = if rayon::current_thread_index().is_none() { rayon::current_num_threads() } else { 0 };
                return Self { helpers: lent.min(threads - 1), pool: None };
            }
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads - 1).build();
            pool.map_or_else(|_| Self::default(), |pool| Self { helpers: threads - 1, pool: Some(pool.into()) })
        }

        pub(crate) fn size(&self) -> usize {
            self.helpers + 1
        }

        pub(super) fn on_every_thread(&self, task: &(dyn Fn() + Sync)) {
            let busy = AtomicUsize::new(self.helpers);
            let help = || {
                task();
                busy.fetch_sub(1, Ordering::Relaxed);
            };
            let wait = || (0..MOST_SPINS).any(|_| busy.load(Ordering::Relaxed) == 0);
            match &self.pool {
                Some(pool) => pool.in_place_scope(|scope| self.lead(scope, &help, task, wait)),
                None => rayon::in_place_scope(|scope| self.lead(scope, &help, task, wait)),
            }
        }

        fn lead<'scope>(
            &self,
            scope: &rayon::Scope<'scope>,
            help: &'scope (dyn Fn() + Sync),
            task: &dyn Fn(),
            wait: impl Fn() -> bool,
        ) {
            (0..self.helpers).for_each(|_| scope.spawn(|_| help()));
            task();
            wait();
        }
    }
}
