//! When to stop without an answer.

pub(crate) use crate::reason::{INTERRUPTED, MEMOUT, RESOURCE_LIMIT, TIMEOUT};
use crate::reason::{Limit, Reason};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// Reading the clock costs about as much as a few ticks, so it is read once in this many.
const TICKS_PER_READING: u64 = 5000;
/// A module can misjudge its work a thousandfold, so the clock is also read once in this many of its questions.
const QUESTIONS_PER_READING: u8 = 32;
/// Asking the system for the memory in use costs much more, and so does showing progress.
const SURVEY_INTERVAL: Duration = Duration::from_millis(5);
/// A command other than a check always has this long. Time limits of a few milliseconds are meant for
/// the search, and an assertion that they cut short would be lost to every later check.
const PATIENCE: Duration = Duration::from_secs(1);

/// Is told how long a check has run and how many conflicts it has had, and `None` when it ends.
pub(crate) type Progress = Arc<dyn Fn(Option<(Duration, u64)>) + Send + Sync>;

/// Is told by when the work that starts must end, and `None` once no work has a time limit.
pub(crate) type Alarm = Arc<dyn Fn(Option<Instant>) + Send + Sync>;

/// Work that is no check.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Task {
    /// It asks about a result, so nothing is lost if it is interrupted.
    Query,
    Change,
}

/// What the user allows.
#[derive(Clone, Default)]
pub(crate) struct Budget {
    /// For each check, and each other command.
    pub(crate) timeout: Option<Duration>,
    pub(crate) ticks: Option<u64>,
    /// The ticks of all checks so far.
    pub(crate) spent: Arc<AtomicU64>,
    /// For everything, reading included.
    pub(crate) deadline: Option<Instant>,
    pub(crate) resident_bytes: Option<u64>,
    /// Set to stop the running check, or else the next. The check that it stops clears it.
    pub(crate) interrupt: Arc<AtomicBool>,
    /// Kept true between checks, for a signal handler to read.
    pub(crate) is_idle: Arc<AtomicBool>,
    pub(crate) progress: Option<Progress>,
    pub(crate) alarm: Option<Alarm>,
}

impl Budget {
    pub(crate) fn is_late(&self) -> bool {
        self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// Whether a command that began at `start` has had its time.
    pub(crate) fn is_overdue_since(&self, start: Instant) -> bool {
        self.timeout.is_some_and(|limit| start.elapsed() >= limit.max(PATIENCE))
    }

    pub(crate) fn is_full(&self) -> bool {
        self.resident_bytes.is_some_and(|limit| resident_bytes() > limit)
    }

    fn set_alarm(&self, due: Option<Instant>) {
        if let Some(alarm) = &self.alarm {
            alarm(due);
        }
    }
}

/// The account of one check, or of the work between checks. Clones spend from the same one.
#[derive(Clone, Default)]
pub(crate) struct Limits {
    account: Option<Arc<Account>>,
    /// Spent since the last reading.
    ticks: u64,
    questions: u8,
    surveyed: Option<Instant>,
    pub(crate) conflicts: u64,
    /// For a sub-solver, how much of the account may be spent before it must stop.
    ceiling: Option<u64>,
    reached: Option<Reason>,
}

struct Account {
    budget: Budget,
    start: Instant,
    spent: AtomicU64,
    /// An interrupt counts only after this long.
    deaf_for: Duration,
}

impl Limits {
    /// Runs a check within `budget`. `limit` tells which limit ended it, if one did.
    pub(crate) fn around<T>(budget: &Budget, check: impl FnOnce(Self) -> T, limit: fn(&T) -> Option<Limit>) -> T {
        budget.is_idle.store(false, Relaxed);
        let mut limits = Self::start(budget.clone(), Duration::ZERO);
        limits.take_reading();
        let outcome = check(limits);
        budget.set_alarm(None);
        budget.progress.iter().for_each(|progress| progress(None));
        budget.is_idle.store(true, Relaxed);
        if limit(&outcome) == Some(Limit::Interrupt) {
            budget.interrupt.store(false, Relaxed);
        }
        outcome
    }

    fn start(budget: Budget, deaf_for: Duration) -> Self {
        let start = Instant::now();
        budget.set_alarm(budget.timeout.and_then(|limit| start.checked_add(limit)));
        let account = Account { budget, start, spent: AtomicU64::new(0), deaf_for };
        Self { account: Some(Arc::new(account)), surveyed: Some(start), ..Self::default() }
    }

    /// The account of a `task`, or of the time between two. It takes its readings where the `last`
    /// left off, since many short commands can fill the memory as well as a long one.
    pub(crate) fn between_checks(budget: &Budget, task: Option<Task>, last: &Self) -> Self {
        // An interrupt that is already waiting is for the next check.
        let is_waiting = budget.interrupt.load(Relaxed);
        let deaf_for = match task {
            Some(Task::Query) if !is_waiting => Duration::ZERO,
            Some(Task::Change) if !is_waiting => PATIENCE,
            _ => Duration::MAX,
        };
        budget.is_idle.store(task != Some(Task::Query), Relaxed);
        let timeout = task.and(budget.timeout).map(|limit| limit.max(PATIENCE));
        let budget = Budget { timeout, ticks: None, spent: Arc::default(), progress: None, ..budget.clone() };
        let limits = Self::start(budget, deaf_for);
        Self { ticks: last.ticks, surveyed: last.surveyed.or(limits.surveyed), ..limits }
    }

    /// The limits of a sub-solver: these, and at most `ticks` more from the same account.
    pub(crate) fn share(&mut self, ticks: u64) -> Self {
        self.take_reading();
        let ceiling = self.spent().saturating_add(ticks).min(self.ceiling.unwrap_or(u64::MAX));
        Self { ceiling: Some(ceiling), ..self.clone() }
    }

    /// The limits of work that these must not pay for: `ticks` from an account of its own, within the same time.
    pub(crate) fn aside(&self, ticks: u64) -> Self {
        let (budget, start, deaf_for) = match self.account.as_deref() {
            Some(account) => (account.budget.clone(), account.start, account.deaf_for),
            None => (Budget::default(), Instant::now(), Duration::MAX),
        };
        let budget = Budget { ticks: Some(ticks), spent: Arc::default(), progress: None, ..budget };
        let account = Account { budget, start, spent: AtomicU64::new(0), deaf_for };
        Self { account: Some(Arc::new(account)), surveyed: self.surveyed, ..Self::default() }
    }

    /// The ticks that have been booked to the account.
    pub(crate) fn spent(&self) -> u64 {
        self.account.as_ref().map_or(0, |account| account.spent.load(Relaxed))
    }

    /// Accounts for work, and returns whether to stop.
    #[inline]
    pub(crate) fn spend(&mut self, ticks: u64) -> bool {
        self.ticks += ticks;
        if self.ticks >= TICKS_PER_READING {
            self.take_reading();
        }
        self.reached.is_some()
    }

    /// As [`Self::spend`], for work that a module has counted.
    #[inline]
    pub(crate) fn spend_estimate(&mut self, ticks: u64) -> bool {
        self.questions += 1;
        if self.questions >= QUESTIONS_PER_READING {
            self.take_reading();
        }
        self.spend(ticks)
    }

    #[cold]
    pub(crate) fn take_reading(&mut self) {
        self.questions = 0;
        let ticks = std::mem::take(&mut self.ticks);
        let Some(Account { budget, start, spent, deaf_for }) = self.account.as_deref() else { return };
        let (now, spent) = (Instant::now(), spent.fetch_add(ticks, Relaxed) + ticks);
        budget.spent.fetch_add(ticks, Relaxed);
        let elapsed = now - *start;
        let is_survey = self.surveyed.is_none_or(|last| now >= last + SURVEY_INTERVAL);
        if is_survey {
            self.surveyed = Some(now);
        }
        // The conflicts of a sub-solver are not the ones to show.
        if is_survey && self.ceiling.is_none() {
            budget.progress.iter().for_each(|progress| progress(Some((elapsed, self.conflicts))));
        }
        let limit = if budget.interrupt.load(Relaxed) && elapsed >= *deaf_for {
            Limit::Interrupt
        } else if budget.timeout.is_some_and(|limit| elapsed >= limit) || budget.deadline.is_some_and(|end| now >= end)
        {
            Limit::Time
        } else if budget.ticks.is_some_and(|limit| spent > limit) {
            Limit::Ticks
        } else if is_survey && budget.is_full() {
            Limit::Memory
        } else if self.ceiling.is_some_and(|ceiling| spent > ceiling) {
            Limit::Allowance
        } else {
            return;
        };
        self.reach(limit);
    }

    /// Books the ticks since the last reading, as work ends. It stops nothing.
    pub(crate) fn settle(&mut self) {
        let ticks = std::mem::take(&mut self.ticks);
        if let Some(account) = &self.account {
            account.spent.fetch_add(ticks, Relaxed);
            account.budget.spent.fetch_add(ticks, Relaxed);
        }
    }

    /// Takes back a [`Self::stop`], and returns its reason.
    pub(crate) fn resume(&mut self) -> Option<String> {
        self.reached.take().map(String::from)
    }

    pub(crate) fn stop(&mut self, reason: String) {
        self.reached.get_or_insert_with(|| Reason::of_stop(reason));
    }

    pub(crate) fn reach(&mut self, limit: Limit) {
        self.reached.get_or_insert(Reason::Limit(limit));
    }

    pub(crate) fn reached(&self) -> Option<&Reason> {
        self.reached.as_ref()
    }

    #[inline]
    pub(crate) fn reason(&self) -> Option<&str> {
        self.reached.as_ref().map(Reason::as_str)
    }
}

/// The memory that the process has, or 0 if the system does not tell.
pub(crate) fn resident_bytes() -> u64 {
    memory_stats::memory_stats().map_or(0, |usage| usage.physical_mem as u64)
}

/// The limit is on resident memory, and the GNU allocator keeps what has been freed unless it is asked.
pub(crate) fn return_free_memory() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    #[allow(unsafe_code)]
    // SAFETY: the call has no precondition.
    unsafe {
        libc::malloc_trim(0);
    }
}
