//! The decision procedure and the values that array-like theories share.
//!
//! A container is a total function from indices to elements, perhaps with a length. An *update*
//! makes one that differs from its base at one index at most. Containers that are linked by updates
//! are *weakly equivalent* (Christ and Hoenicke, "Weakly Equivalent Arrays"), and the procedure adds
//! a lemma only where two reads that such a link should make equal are not.
//!
//! A theory implements [`Container`], and exports [`Module`] of it.

mod constants;
mod entries;
mod extensionality;
mod frame;
mod graph;
mod lengths;
mod model;
mod module;
mod rewrite;
mod sweep;
mod table;
mod trie;
mod uncounted;

pub use entries::{describe, tabulate};
pub use graph::{Edge, Graph, LabelId, NodeId};
pub use lengths::{Lengths, admissible};
pub use model::Picture;
pub use module::Module;
pub use rewrite::{LastWrite, last_write};
pub use table::{Domain, Table, count_functions};

use cdsat_plugin_api::{
    ModuleDeclaration, Requirements, Search, Signature, Sort, SymbolFlags, Term, Terms, Value, declare_rules,
};

/// The shared predicate that says which indices a length admits.
pub const ADMISSIBLE: &str = "adm";

/// The flags of an operator, such as `select`, that several container theories have.
pub const OVERLOADED: SymbolFlags = SymbolFlags::OVERLOADED.and(SymbolFlags::CONGRUENT);

declare_rules! {
    /// The rules that those of every container theory begin with.
    pub const RULES = [
        /// A read passes through updates at other indices.
        READ_OVER_WRITE = "read-over-write",
        /// Containers that differ do so in their length or at some index.
        EXTENSIONALITY = "extensionality",
        /// What a constant container, such as an empty one, holds.
        CONSTANT = "constant",
        /// What an update holds at its own index.
        WRITE = "write",
    ];
}

declare_rules! {
    /// The same for a theory with lengths.
    pub const RULES_WITH_LENGTHS = RULES + [
        /// What the lengths of updates are, and that equal containers have equal ones.
        LENGTH = "length",
        /// What a read at an inadmissible index gives.
        OUTSIDE = "outside",
    ];
}

/// What a term is to the procedure.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Shape {
    /// What a container, the first, holds at an index, the second.
    Read(Term, Term),
    /// It differs from a container, the first, at most at an index, the second.
    Update(Term, Term),
    /// It holds this element at every index that it admits.
    Constant(Term),
    /// What it holds at an index follows from what these two do, and is the default if that is.
    Pointwise(Term, Term),
    /// The length of this container.
    Length(Term),
    /// None of those.
    Other,
}

/// A theory of containers: its signature, and its rules other than those of weak equivalence.
#[allow(unused_variables)]
pub trait Container: Signature + Default + Send + 'static {
    /// The module's declaration. Its rules begin with [`RULES`], or with [`RULES_WITH_LENGTHS`].
    const MODULE: ModuleDeclaration;

    /// What the module cannot work without.
    const REQUIREMENTS: Requirements = Requirements::NONE;

    /// Whether cells that nothing reads may hold any element. Then unrelated containers get different ones.
    const HAS_FREE_DEFAULT: bool = false;

    /// Whether [`Self::admits`] tells which indices are admissible. Otherwise each read gets an atom
    /// for that, and weakly equivalent containers must agree on it wherever no update separates them.
    const EVALUATES_ADMISSION: bool = false;

    /// The sorts of the indices and of the elements, which by default are its two parameters.
    fn sorts(terms: &mut Terms, container: Sort) -> (Sort, Sort) {
        let parameters = terms.view_sort(container).parameters;
        (parameters[0], parameters[1])
    }

    /// The sort of the lengths of `container`, if the theory has lengths.
    fn length_sort(terms: &mut Terms, container: Sort) -> Option<Sort> {
        None
    }

    /// The read of `container` at `index`, not rewritten.
    fn read(terms: &mut Terms, container: Term, index: Term) -> Term;

    /// An index at which two containers differ, if there is one.
    fn witness(terms: &mut Terms, left: Term, right: Term) -> Term;

    /// What a term is. The containers in it have their `lengths`.
    fn shape(terms: &mut Terms, term: Term, lengths: &Lengths) -> Shape;

    /// A term for the length of `container`, if the theory has lengths. Its arguments have theirs.
    fn length(&mut self, search: &mut Search, container: Term, lengths: &Lengths) -> Option<Term> {
        None
    }

    /// What a container of this `length` holds at an `index` that it does not admit.
    fn outside(terms: &mut Terms, length: Term, index: Term, elements: Sort) -> Term {
        unreachable!("a theory with lengths has reads outside them")
    }

    /// Adds the lemma that holds of every `read`, where containers cannot hold every element.
    fn bound(search: &mut Search, read: Term) {}

    /// Adds the lemma that says what `update` holds at its `index`.
    fn write(search: &mut Search, update: Term, index: Term, lengths: &Lengths);

    /// Adds the lemma that says what a constant or pointwise `container` holds at `index`.
    fn instantiate(search: &mut Search, container: Term, index: Term, lengths: &Lengths) {}

    /// The indices over which a value of `sort` with this length must be canonical.
    fn domain(terms: &mut Terms, sort: Sort, length: Value) -> Domain;

    /// The canonical value of `table`.
    fn close(terms: &mut Terms, table: Table) -> Value {
        let domain = Self::domain(terms, table.sort(), table.length);
        table.close(terms, domain)
    }

    /// Whether a container of this length admits `index`, for a theory with [`Self::EVALUATES_ADMISSION`].
    fn admits(terms: &mut Terms, length: Value, index: Value) -> bool {
        true
    }

    /// The indices, besides its own, that an update from one length to another makes admissible or
    /// inadmissible. `None` if they are more than `limit`.
    fn resized(terms: &mut Terms, from: Value, to: Value, limit: usize) -> Option<Vec<Value>> {
        Some(Vec::new())
    }

    /// Adds the lemmas that only the values of the candidate model call for.
    fn repair(&mut self, search: &mut Search, picture: &Picture) {}
}
