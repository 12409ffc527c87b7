//! The last resort of the limits: a thread that ends the process when the solver does not stop.
//!
//! The solver looks at its limits between steps. It cannot while it waits for input, within one
//! huge allocation or multiplication, or in a module that never asks. No thread can be stopped from
//! outside, so all that is left is to say why and to exit. The library never does that.
//!
//! The last reply is an error, never `unknown`: a client would go on to ask why, and some take
//! the silence that follows for success.

use std::io::{self, Write};
use std::sync::{Arc, Mutex, MutexGuard, Once, PoisonError, mpsc};
use std::time::{Duration, Instant};
use std::{process, thread};

use super::ERROR_REPLY;
use crate::limits::{Budget, MEMOUT, TIMEOUT, resident_bytes};

const NAP: Duration = Duration::from_millis(10);
/// How long the solver has to stop by itself: a second at the end of the run, and three where it
/// could go on. They are counted in naps, so that a process that was suspended gets its chance.
const NAPS_AFTER_RUN: u32 = 100;
const NAPS_AFTER_TASK: u32 = 300;
/// A table that doubles overshoots for a moment, and the solver recovers from that.
const LEAST_SPARE_BYTES: u64 = 128 << 20;
/// How long the last reply may wait for a reader.
const LAST_WRITE: Duration = Duration::from_millis(500);

/// What the command is doing, which decides how it ends.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Stage {
    #[default]
    Script,
    /// Nothing else looks at the limits here, so there is nothing to wait for.
    ReadingClauses,
    SolvingClauses,
    Finished,
}

#[derive(Clone, Copy, Default)]
struct State {
    stage: Stage,
    /// When the check or command under way must end.
    due: Option<Instant>,
}

struct Watch {
    deadline: Option<Instant>,
    memory_limit: Option<u64>,
    state: Mutex<State>,
    started: Once,
}

/// Watches until it is dropped.
pub(super) struct Watchdog(Arc<Watch>);

impl Watchdog {
    /// There is no thread until there is a limit, which a script may set later.
    pub(super) fn guard(budget: &mut Budget) -> Self {
        let watch = Arc::new(Watch {
            deadline: budget.deadline,
            memory_limit: budget.resident_bytes,
            state: Mutex::default(),
            started: Once::new(),
        });
        if watch.deadline.is_some() || watch.memory_limit.is_some() {
            watch.start();
        }
        let watchdog = Self(Arc::clone(&watch));
        budget.alarm = Some(Arc::new(move |due| {
            watch.state().due = due;
            if due.is_some() {
                watch.start();
            }
        }));
        watchdog
    }

    pub(super) fn enter(&self, stage: Stage) {
        self.0.state().stage = stage;
    }
}

impl Drop for Watchdog {
    fn drop(&mut self) {
        self.enter(Stage::Finished);
    }
}

impl Watch {
    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn start(self: &Arc<Self>) {
        self.started.call_once(|| {
            let watch = Arc::clone(self);
            // If the system has no thread to give, the solver's own limits are all that there is.
            let _ = thread::Builder::new().name("watchdog".into()).spawn(move || watch.run());
        });
    }

    fn run(&self) {
        let mut naps_after_run = 0;
        let mut naps_after_task = 0;
        let mut last_due = None;
        loop {
            thread::sleep(NAP);
            let State { stage, due } = *self.state();
            if stage == Stage::Finished {
                return;
            }
            if due != last_due {
                naps_after_task = 0;
                last_due = due;
            }
            let has_passed = |end: Option<Instant>| end.is_some_and(|end| Instant::now() >= end);
            naps_after_run += u32::from(has_passed(self.deadline));
            naps_after_task += u32::from(has_passed(due));

            let is_reading = stage == Stage::ReadingClauses;
            if naps_after_run > if is_reading { 0 } else { NAPS_AFTER_RUN } {
                end_process(stage, TIMEOUT, "the time for the whole run is over");
            }
            if naps_after_task > NAPS_AFTER_TASK {
                end_process(stage, TIMEOUT, "a step went on long after the time limit, so the run ends");
            }
            if let Some(limit) = self.memory_limit {
                let spare = if is_reading { 0 } else { LEAST_SPARE_BYTES.max(limit / 2) };
                if resident_bytes() > limit + spare {
                    end_process(stage, MEMOUT, "a step went far past the memory limit, so the run ends");
                }
            }
        }
    }
}

fn end_process(stage: Stage, reason: &str, detail: &str) -> ! {
    let (reply, status) = match stage {
        Stage::ReadingClauses | Stage::SolvingClauses => (format!("c {reason}\ns UNKNOWN\n"), 0),
        _ => (format!("(error \"{reason}: {detail}\")\n"), ERROR_REPLY),
    };
    // A full pipe must not keep the process alive, so another thread writes.
    let (written, wait) = mpsc::channel();
    let _ = thread::Builder::new().spawn(move || {
        // The lock is kept, so that no answer can follow.
        let mut output = io::stdout().lock();
        let _ = output.write_all(reply.as_bytes()).and_then(|()| output.flush());
        let _ = written.send(());
        loop {
            thread::park();
        }
    });
    let _ = wait.recv_timeout(LAST_WRITE);
    process::exit(status.into())
}
