//! The stated limits, and the budget that keeps a small file from causing unbounded work.

/// Bytes of problem text, over all inputs.
pub const TEXT_BYTES: usize = 128 << 20;
/// Bytes of a certificate.
pub const CERTIFICATE_BYTES: usize = 1 << 30;
/// Operators and parentheses that are open at one point of a formula.
pub const NESTING: usize = 100_000;
/// The `k` of `count(…) >= k`.
pub const COUNT: u32 = 1_000_000_000;
/// Cases into which a subformula with two free variables may split.
pub const CASES: usize = 4096;
/// Cases that the conjunctions of a problem's sentences may form in all, beyond two each.
pub const TOTAL_CASES: usize = 1 << 21;
/// Names and operators that `let` and bounds may add to a problem, and transitions that `ignore` may add.
pub const EXPANSION: usize = 4_000_000;
/// Commas between the brackets of a Declare constraint.
pub const COMMAS: usize = 20;
/// Positions of a witness.
pub const POSITIONS: usize = 20_000_000;
/// Entries (edges, and the adds, bounds and marks that they carry) of the graphs that are held at one time.
pub const GRAPH_SIZE: usize = 30_000_000;
/// Truth values that a replay holds at one time.
pub const TRUTH_VALUES: usize = 2 << 30;
/// Decimal digits of a number in a certificate.
pub const DIGITS: usize = 10_000;
/// Variables in a sum of inequalities, times the machine words of a multiplier.
pub const SUM_SIZE: usize = 1 << 25;
/// For finite words: the different lists of marks on states, times the parts of the acceptance condition.
pub const FINAL_WORK: usize = 1 << 26;
/// Units of work that any check may take. A unit is about one table access.
pub const BASE_WORK: u64 = 1 << 31;
/// Further units of work for each entry of the certificate.
pub const WORK_PER_ENTRY: u64 = 1 << 11;

/// A limit was reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Limit {
    /// [`CERTIFICATE_BYTES`].
    #[error("it is larger than the limit of {} MiB", CERTIFICATE_BYTES >> 20)]
    FileSize,
    /// [`POSITIONS`].
    #[error("the witness would have more than {POSITIONS} positions")]
    Positions,
    /// [`GRAPH_SIZE`].
    #[error("the graphs would have more than {GRAPH_SIZE} entries")]
    GraphSize,
    /// [`TRUTH_VALUES`].
    #[error("the replay would hold more than {TRUTH_VALUES} truth values")]
    TruthValues,
    /// [`SUM_SIZE`].
    #[error("a sum of inequalities would take more than {SUM_SIZE} machine words")]
    SumSize,
    /// [`BASE_WORK`] and [`WORK_PER_ENTRY`].
    #[error("the check would take more work than a certificate of this size may ask for")]
    Work,
    /// The caller asked to stop.
    #[error("the run was stopped")]
    Stopped,
}

/// Counts work against an allowance, and now and then asks the caller whether to go on.
pub struct Budget<'a> {
    allowance: u64,
    spent: u64,
    polled: u64,
    should_stop: &'a dyn Fn(u64) -> bool,
}

impl<'a> Budget<'a> {
    const POLL_INTERVAL: u64 = 1 << 12;

    /// `should_stop` is told how much work has been done.
    pub fn new(allowance: u64, should_stop: &'a dyn Fn(u64) -> bool) -> Self {
        Self { allowance, spent: 0, polled: 0, should_stop }
    }

    /// The work done so far.
    pub fn spent(&self) -> u64 {
        self.spent
    }

    /// Sets the total allowance, and returns the one before.
    pub fn allow(&mut self, allowance: u64) -> u64 {
        std::mem::replace(&mut self.allowance, allowance)
    }

    /// Asks the caller whether to stop, for code that cannot be handed the budget.
    pub fn stop_signal(&self) -> impl Fn() -> bool + use<'a> {
        let (should_stop, spent) = (self.should_stop, self.spent);
        move || should_stop(spent)
    }

    /// Accounts for work.
    #[inline]
    pub fn spend(&mut self, work: usize) -> Result<(), Limit> {
        self.spent = self.spent.saturating_add(work as u64);
        if self.spent - self.polled >= Self::POLL_INTERVAL {
            self.polled = self.spent;
            if (self.should_stop)(self.spent) {
                return Err(Limit::Stopped);
            }
        }
        if self.spent > self.allowance { Err(Limit::Work) } else { Ok(()) }
    }
}
