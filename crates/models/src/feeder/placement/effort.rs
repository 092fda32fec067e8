//! How much work a search may do, and how far it has come. Work is counted, not timed, so that
//! every machine gives the same answer. Its unit is one look at one site.
//!
//! A search may also have a limit on all of its work. Past that limit each method gives what it
//! has, which may be a shorter curve, and what it says about proofs is not to be trusted.

use std::ops::Range;

use super::Answer;

/// Follows a search while it runs. `()` is the observer that does nothing.
pub trait Observer {
    /// The share of the search that is done, from 0 to 1.
    fn progress(&self, _share: f64) {}

    /// An answer to keep in case the search is cancelled.
    fn best_so_far(&self, _answer: &Answer) {}
}

impl Observer for () {}

/// A search runs twice: first quickly, so that there is something to keep if it is cancelled.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pass {
    Quick,
    Full,
}

/// What an exact method may cost in the quick pass.
const QUICK_WORK: f64 = 1e8;
/// What it may cost in the full pass: about a minute.
const PROMISED_WORK: f64 = 6e9;
const REPORT_EVERY: u64 = 3_000_000;

/// The task that the progress bar now shows.
struct Task {
    /// Its part of the bar.
    shares: Range<f64>,
    began: u64,
    likely_work: f64,
}

pub struct Effort<'a> {
    pub pass: Pass,
    pub spent: u64,
    /// The most work for one question.
    allowance: u64,
    /// The count of work at which everything must stop.
    limit: u64,
    optional_work: u64,
    optional_left: u64,
    task: Task,
    next_report: u64,
    reported: f64,
    observer: &'a dyn Observer,
}

impl<'a> Effort<'a> {
    pub fn new(optional_work: u64, observer: &'a dyn Observer) -> Self {
        Self {
            pass: Pass::Quick,
            spent: 0,
            allowance: u64::MAX,
            limit: u64::MAX,
            optional_work,
            optional_left: 0,
            task: Task {
                shares: 0.0..0.0,
                began: 0,
                likely_work: 1.0,
            },
            next_report: REPORT_EVERY,
            reported: -1.0,
            observer,
        }
    }

    /// The optional work can be spent on two models, and must leave some for the rest.
    pub fn allow_each_question(&mut self, work: u64) {
        self.allowance = work;
        self.optional_work = self.optional_work.min(work / 3);
    }

    pub fn begin_question(&mut self) {
        self.limit = self.spent.saturating_add(self.allowance);
    }

    /// The work that is left before the limit.
    pub fn left(&self) -> u64 {
        self.limit.saturating_sub(self.spent)
    }

    pub fn is_used_up(&self) -> bool {
        self.left() == 0
    }

    /// Whether a task with this deadline must stop.
    pub fn has_reached(&self, deadline: u64) -> bool {
        self.spent >= deadline.min(self.limit)
    }

    /// Counts `times` × `each` of bookkeeping, against the limit only.
    pub fn spend_overhead(&mut self, times: usize, each: usize) {
        self.limit = self.limit.saturating_sub(times as u64 * each as u64);
    }

    pub fn begin(&mut self, pass: Pass) {
        let (optional_left, shares) = match pass {
            Pass::Quick => (0, 0.0..0.1),
            Pass::Full => (self.optional_work, 0.1..1.0),
        };
        self.pass = pass;
        self.optional_left = optional_left;
        self.begin_task(shares, self.optional_work as f64);
    }

    /// From now on the fast models do no more than in the quick pass. Gives the optional work of
    /// the pass that was running, to be spent once more on another model.
    pub fn end_proofs(&mut self) -> u64 {
        self.optional_left = 0;
        match std::mem::replace(&mut self.pass, Pass::Quick) {
            Pass::Quick => 0,
            Pass::Full => self.optional_work,
        }
    }

    fn begin_task(&mut self, shares: Range<f64>, likely_work: f64) {
        self.task = Task {
            shares,
            began: self.spent,
            likely_work: likely_work.max(1.0),
        };
    }

    /// Whether an exact method of known cost may run. If it is a long one, it gets the rest of the
    /// progress bar.
    pub fn affords(&mut self, work: f64) -> bool {
        let limit = match self.pass {
            Pass::Quick => QUICK_WORK,
            Pass::Full => PROMISED_WORK,
        };
        let limit = limit.min(self.left() as f64 / 2.0);
        if work > QUICK_WORK && work <= limit {
            self.begin_task(self.reported.max(0.1)..1.0, work);
        }
        work <= limit
    }

    #[inline]
    pub fn spend(&mut self, work: usize) {
        self.spent += work as u64;
        if self.spent >= self.next_report {
            self.report();
        }
    }

    /// A task's work is only a guess, so progress slows as it nears the end of the task's part.
    fn report(&mut self) {
        let task = &self.task;
        let done = 1.0 - (-1.5 * (self.spent - task.began) as f64 / task.likely_work).exp();
        let share = task.shares.start + (task.shares.end - task.shares.start) * done;
        self.next_report = self.spent + REPORT_EVERY;
        if share >= self.reported + 0.005 {
            self.reported = share;
            self.observer.progress(share);
        }
    }

    /// The count of work at which an optional task must stop, if it may have one of so many equal
    /// parts of what is left.
    pub fn deadline(&self, parts: usize) -> u64 {
        self.spent + self.optional_left / parts.max(1) as u64
    }

    /// Takes the work since `began` from what is left for optional tasks.
    pub fn charge(&mut self, began: u64) {
        self.optional_left = self.optional_left.saturating_sub(self.spent - began);
    }

    pub fn offer(&self, answer: &Answer) {
        self.observer.best_so_far(answer);
    }
}
