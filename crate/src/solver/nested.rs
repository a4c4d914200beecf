//! A search inside a search, which can be left and taken up again.

use std::sync::{Arc, Mutex};
use std::task::{Context, Poll, Waker};

use super::run::{Board, Run};
use crate::team::lock;
use crate::work::Pausable;

/// It always pauses after this much work, so that the caller's slices change no result.
const STRETCH: u64 = if cfg!(test) { 2_000 } else { 2_000_000 };

pub(super) struct Nested<T> {
    task: Pausable<'static, T>,
    board: Arc<Mutex<Board>>,
    charged: u64,
}

impl<T: 'static> Nested<T> {
    /// `solve` gets a run of its own, with no incumbent.
    pub(super) fn new(run: &mut Run, solve: impl FnOnce(&mut Run) -> Pausable<'_, T> + Send + 'static) -> Self {
        let (mut own, board) = run.nested(STRETCH);
        let task = Box::pin(async move {
            let answer = solve(&mut own).await;
            own.publish();
            answer
        });
        Self { task, board, charged: 0 }
    }

    /// Goes on for about so much work. Once it has answered, it must not be advanced again.
    pub(super) async fn advance(&mut self, run: &mut Run, work: u64) -> Option<T> {
        let until = self.charged.saturating_add(work);
        while self.charged < until {
            let (nodes, evaluations, _) = self.counts();
            let answer = self.task.as_mut().poll(&mut Context::from_waker(Waker::noop()));
            let now = self.counts();
            run.nodes += now.0.saturating_sub(nodes);
            run.evaluations += now.1.saturating_sub(evaluations);
            (run.open_nodes, run.memory_bytes) =
                self.read(|board| (board.progress.open_nodes, board.progress.memory_bytes));
            run.spend(now.2.saturating_sub(std::mem::replace(&mut self.charged, now.2))).await;
            if let Poll::Ready(answer) = answer {
                return Some(answer);
            }
        }
        None
    }

    pub(super) async fn finish(mut self, run: &mut Run) -> T {
        loop {
            if let Some(answer) = self.advance(run, u64::MAX).await {
                return answer;
            }
        }
    }

    /// What it had published at its last pause.
    pub(super) fn read<Figure>(&self, read: impl FnOnce(&Board) -> Figure) -> Figure {
        read(&lock(&self.board))
    }

    fn counts(&self) -> (u64, u64, u64) {
        self.read(|board| (board.progress.nodes, board.progress.evaluations, board.work_done))
    }
}
