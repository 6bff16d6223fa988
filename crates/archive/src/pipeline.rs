//! Working on several groups at once while the calling thread reads and writes, in order.

use crate::Result;

/// Runs `fill`, `work` and `drain` on one job after another, until `fill` returns false. Jobs are
/// reused, for the sake of their buffers, which take about `job_bytes`. Only `work` leaves the
/// calling thread.
pub(crate) fn run<J: Default + Send>(
    job_bytes: usize,
    mut fill: impl FnMut(&mut J) -> Result<bool>,
    work: impl Fn(&mut J) -> Result<()> + Sync,
    mut drain: impl FnMut(&mut J) -> Result<()>,
) -> Result<()> {
    #[cfg(feature = "parallel")]
    if let window @ 2.. = parallel::window(job_bytes) {
        return parallel::run(window, fill, work, drain);
    }
    #[cfg(not(feature = "parallel"))]
    let _ = job_bytes;

    let mut job = J::default();
    while fill(&mut job)? {
        work(&mut job)?;
        drain(&mut job)?;
    }
    Ok(())
}

#[cfg(feature = "parallel")]
mod parallel {
    use std::collections::VecDeque;
    use std::sync::mpsc::{self, Receiver};

    use crate::Result;

    /// What the jobs in flight may take together, however many threads there are.
    const WINDOW_BYTES: usize = 112 << 20;

    /// How many jobs to keep in flight.
    pub(super) fn window(job_bytes: usize) -> usize {
        match rayon::current_num_threads() {
            1 => 1,
            threads => (threads + 2).min(WINDOW_BYTES / job_bytes),
        }
    }

    pub(super) fn run<J: Default + Send>(
        window: usize,
        mut fill: impl FnMut(&mut J) -> Result<bool>,
        work: impl Fn(&mut J) -> Result<()> + Sync,
        mut drain: impl FnMut(&mut J) -> Result<()>,
    ) -> Result<()> {
        let work = &work;
        rayon::in_place_scope_fifo(|scope| {
            let mut in_flight = VecDeque::new();
            let mut job = J::default();
            while fill(&mut job)? {
                let (sender, receiver) = mpsc::channel();
                // The receiver is gone only if an earlier job has failed.
                scope.spawn_fifo(move |_| drop(sender.send(work(&mut job).map(|()| job))));
                in_flight.push_back(receiver);
                job = J::default();
                if in_flight.len() == window
                    && let Some(oldest) = in_flight.pop_front()
                {
                    job = wait_for(&oldest)?;
                    drain(&mut job)?;
                }
            }
            in_flight.iter().try_for_each(|receiver| drain(&mut wait_for(receiver)?))
        })
    }

    /// A thread of the pool works while it waits, or the job might never get a thread.
    fn wait_for<T>(receiver: &Receiver<T>) -> T {
        loop {
            if let Ok(done) = receiver.try_recv() {
                return done;
            }
            if rayon::yield_now() != Some(rayon::Yield::Executed) {
                return receiver.recv().expect("a job ends by sending its result");
            }
        }
    }
}
