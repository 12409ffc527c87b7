//! Reading through updates before the search.

use cdsat_plugin_api::{Kind, Term, Terms};

/// Each read would walk a long chain again. The search finds the rest in one pass for all of them.
const MAX_EFFORT: usize = 2000;
/// Asking the owner of the indices whether two differ costs about as much as this many other steps.
const COMPARISON: usize = 30;

/// Where a read ends up.
pub enum LastWrite {
    /// At this update, whose index is that of the read.
    At(Term),
    /// At this container, which holds the same there.
    Before(Term),
}

/// Passes the updates of `container` whose index plainly differs from `index`, as other values do,
/// or other offsets from one pointer. `update` gives the base and the index of a term that is one.
pub fn last_write(
    terms: &mut Terms,
    mut container: Term,
    index: Term,
    update: impl Fn(&Terms, Term) -> Option<(Term, Term)>,
) -> LastWrite {
    let (start, kind, mut effort) = (container, terms.kind(index), 0);
    while effort < MAX_EFFORT {
        let Some((base, written)) = update(terms, container) else { return LastWrite::Before(container) };
        match (kind, terms.kind(written)) {
            _ if written == index => return LastWrite::At(container),
            (Kind::Value(_), Kind::Value(_)) => effort += 1,
            (Kind::Foreign, _) | (_, Kind::Foreign) if terms.equal(written, index) == Term::FALSE => {
                effort += COMPARISON
            }
            _ => return LastWrite::Before(container),
        }
        container = base;
    }
    // Stopping half way would not be a normal form.
    LastWrite::Before(start)
}
