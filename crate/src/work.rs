//! Work is counted, not timed. Long computations report it to a meter, which pauses them when a slice is over.

use std::pin::Pin;
use std::task::Poll;

use crate::team::Team;

/// A computation that can pause.
pub(crate) type Pausable<'a, T> = Pin<Box<dyn Future<Output = T> + Send + 'a>>;

/// Counts about a nanosecond of work for each unit.
pub(crate) trait Meter: Send {
    /// Returns whether the slice is over. If so, [`resume`](Self::resume) follows the pause.
    fn count(&mut self, work: u64) -> bool;

    fn resume(&mut self);

    /// All the work counted so far. Slicing does not change it.
    fn work_done(&self) -> u64;

    /// The threads that may share the next piece of work.
    fn team(&mut self) -> Team;
}

impl dyn Meter + '_ {
    /// Counts work, and pauses if the slice is over. Every unbounded loop must pass through here.
    pub(crate) async fn spend(&mut self, work: u64) {
        if self.count(work) {
            hand_back().await;
            self.resume();
        }
    }
}

/// Returns to whoever polled, once.
pub(crate) async fn hand_back() {
    let mut resumed = false;
    std::future::poll_fn(|_| if std::mem::replace(&mut resumed, true) { Poll::Ready(()) } else { Poll::Pending }).await;
}

#[cfg(test)]
pub(crate) mod testing {
    use std::task::{Context, Poll, Waker};

    use super::{Meter, Team};

    pub(crate) struct Unpaused;

    impl Meter for Unpaused {
        fn count(&mut self, _: u64) -> bool {
            false
        }

        fn resume(&mut self) {}

        fn work_done(&self) -> u64 {
            0
        }

        fn team(&mut self) -> Team {
            Team::default()
        }
    }

    pub(crate) fn finish<T>(work: impl Future<Output = T>) -> T {
        let mut work = std::pin::pin!(work);
        loop {
            if let Poll::Ready(value) = work.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
                return value;
            }
        }
    }
}
