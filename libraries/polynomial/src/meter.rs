//! Keeping long operations within a limit.

/// The meter has run out, and the operation has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stopped;

/// The result of an operation that a [`Meter`] may stop.
pub type Outcome<T> = Result<T, Stopped>;

/// An account of work. Once it has refused, it refuses for good.
pub trait Meter {
    /// Accounts for `ticks`, each about one operation on machine words.
    fn spend(&mut self, ticks: usize) -> Outcome<()>;
}

/// A meter with this many ticks left.
pub struct Allowance(pub usize);

impl Meter for Allowance {
    fn spend(&mut self, ticks: usize) -> Outcome<()> {
        self.0 = self.0.saturating_sub(ticks);
        if self.0 == 0 { Err(Stopped) } else { Ok(()) }
    }
}

struct Share<'a>(Allowance, &'a mut dyn Meter);

impl Meter for Share<'_> {
    fn spend(&mut self, ticks: usize) -> Outcome<()> {
        self.1.spend(ticks).and(self.0.spend(ticks))
    }
}

/// The result of `work` that is worth no more than `ticks`, if those suffice.
pub(crate) fn attempt<T>(
    meter: &mut dyn Meter,
    ticks: usize,
    work: impl FnOnce(&mut dyn Meter) -> Outcome<T>,
) -> Outcome<Option<T>> {
    let result = work(&mut Share(Allowance(ticks), meter)).ok();
    meter.spend(0).map(|()| result)
}
