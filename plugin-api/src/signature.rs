//! The language of a theory.

use crate::{
    Cardinality, Description, LiteralForms, Name, Node, Refused, Script, SignatureDeclaration, Sort, SortAlias, Step,
    Term, Terms, Value,
};

/// An operator as a script applies it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Application<'a> {
    /// The operator's position in the signature.
    pub code: u32,
    /// Its indices, as many as declared.
    pub indices: &'a [u32],
    /// Its arguments, of any number and sorts.
    pub arguments: &'a [Term],
    /// The sort after `as`.
    pub ascription: Option<Sort>,
}

/// A token that may spell a value.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Token<'a> {
    /// Its kind: exactly one of the declared forms.
    pub form: LiteralForms,
    /// Its text.
    pub text: &'a str,
    /// The numerals that index a name.
    pub indices: &'a [u32],
    /// The sort after `as`.
    pub ascription: Option<Sort>,
}

/// Sorts, symbols, values, rewrites and evaluation: what a script is read, simplified and checked
/// against, before and after the search.
#[allow(unused_variables)]
pub trait Signature {
    /// The sorts, symbols and literal forms.
    const DECLARATION: SignatureDeclaration;

    /// The commands that it adds to scripts. The host's own come first.
    const COMMANDS: &[Name] = &[];

    /// The first words of the binding forms that it adds to terms, such as `match`.
    ///
    /// `_ NAME` stands for `((_ NAME INDEX ...) TERM ...)` with indices of any number and kind. The host
    /// reads all its terms before the first step.
    const FORMS: &[Name] = &[];

    /// Uses of `define-sort` and of modules' commands, such as `(define-sort Byte () (_ BitVec 8))`. The
    /// host runs them when a script first uses one of their names that nothing else provides. Scripts cannot
    /// use the names that start with `@`.
    const PREAMBLE: &str = "";

    /// Its sorts whose first parameter may be written as several, as in `(Array Int Int Bool)`. The host
    /// nests those in the sort `@Pair`, and the arguments that follow a term of such a sort in its
    /// constructor `@pair`. [`Self::PREAMBLE`] must define both.
    const TUPLED_SORTS: &[Name] = &[];

    /// Commands that define a few sorts and operators, for `cdsat module check` to make problems of.
    const SAMPLE: &str = "";

    /// Other names for its sorts. Scripts, the library and [`Terms::named_sort`] all know them.
    const SORT_ALIASES: &[SortAlias] = &[];

    /// Whether each element has one encoding. If not, the host asks [`Self::are_equal`] about each value that
    /// the module makes, so that equal values still have one handle. Such a module should require `equality/1`.
    const HAS_CANONICAL_VALUES: bool = true;

    /// Runs the command at position `code` in [`Self::COMMANDS`]. It can define sorts and operators.
    fn command(script: &mut Script, code: u32) -> Result<(), Refused> {
        Err(script.refuse(Node::WHOLE, "the module does not run this command"))
    }

    /// Takes one step in the form at position `code` in [`Self::FORMS`], given the terms that its
    /// earlier steps have had `read`. As in [`Self::build`], the result is not simplified.
    fn form(script: &mut Script, code: u32, read: &[Term]) -> Result<Step, Refused> {
        Err(script.refuse(Node::WHOLE, "the module does not read this form"))
    }

    /// The term that `token` spells, if it is this theory's.
    fn literal(terms: &mut Terms, token: Token) -> Option<Term> {
        None
    }

    /// Why a `token` that looks like this theory's is refused. It is asked if [`Self::literal`] gives no term.
    fn refusal(token: Token) -> Option<String> {
        None
    }

    /// Refuses a sort that has the declared numbers of indices and parameters but makes no sense.
    fn check_sort(terms: &mut Terms, code: u32, indices: &[u32], parameters: &[Sort]) -> Result<(), String> {
        Ok(())
    }

    /// How many elements one of its sorts has.
    fn cardinality(terms: &mut Terms, sort: Sort) -> Cardinality {
        Cardinality::UNKNOWN
    }

    /// The sorts whose values [`Theory::assign_values`](crate::Theory::assign_values) reads for one of its own,
    /// apart from those that it is built from: `Int`, say, for the lengths of strings. They get their values
    /// first, so they must not need `sort` in turn.
    fn prerequisites(terms: &mut Terms, sort: Sort) -> Vec<Sort> {
        Vec::new()
    }

    /// Checks the sorts of an application and builds it with [`Terms::raw`], coercing arguments
    /// and expanding chains. It does not simplify, since models are checked against its result.
    ///
    /// The error gives the cause alone. The host adds the place, the operator and the sorts.
    /// An overloaded operator gives an empty one where the arguments are not its theory's at all.
    fn build(terms: &mut Terms, application: Application) -> Result<Term, String> {
        Err("the module does not build this operator".into())
    }

    /// A term of one of its sorts, as a term of another `sort`, where scripts may leave that out.
    fn coerce(terms: &mut Terms, term: Term, sort: Sort) -> Option<Term> {
        None
    }

    /// The normal form of `term`, whose arguments are normal. It is an application of one of its
    /// symbols, or an equality over one of its sorts. Normal terms must be returned unchanged.
    ///
    /// The host has dealt with equalities of a term with itself and of two values. It orders the
    /// sides of every equality that is made: a value last, else by handle.
    fn rewrite(terms: &mut Terms, term: Term) -> Term {
        term
    }

    /// Solves a normal `equality` over one of its sorts for a constant that
    /// [`Terms::is_eliminable`]: `(x, t)` with `t` normal and the equality equivalent to `x = t`.
    ///
    /// The host itself solves an equality that has such a constant as one side, and checks for cycles.
    fn solve(terms: &mut Terms, equality: Term) -> Option<(Term, Term)> {
        None
    }

    /// If the argument at `position` can give `term` any value, whatever the other arguments are:
    /// a term, over those and `result`, that makes `term` equal `result` when put at `position`.
    ///
    /// `term` is as for [`Self::rewrite`]. This lets the host drop unconstrained terms.
    fn invert(terms: &mut Terms, term: Term, position: usize, result: Term) -> Option<Term> {
        None
    }

    /// As [`Self::invert`], where it takes all the `free` arguments together to give `term` any
    /// value. It is asked for the position of each, and no answer may mention a free argument.
    fn invert_together(terms: &mut Terms, term: Term, free: &[bool], position: usize, result: Term) -> Option<Term> {
        None
    }

    /// The truth value of `atom` wherever `premise` has this `truth`, if that settles it. Both are
    /// normal atoms of its own, with the same first argument. This lets the host prune nested `ite`s.
    fn under(terms: &mut Terms, premise: Term, truth: bool, atom: Term) -> Option<bool> {
        None
    }

    /// The value of `term`, an application of one of its symbols, when its arguments have these
    /// values. The result may also be another closed term, which the host then evaluates: for a
    /// division by zero, an application of an `UNINTERPRETED` symbol to values. It evaluates `ite`,
    /// `and` and `or` from the left and no further than it must, so that definitions can recur.
    fn evaluate(terms: &mut Terms, term: Term, arguments: &[Value]) -> Term {
        Term::NONE
    }

    /// Some value of one of its sorts, always the same one.
    fn default_value(terms: &mut Terms, sort: Sort) -> Value {
        Value::NONE
    }

    /// Pushes `wanted` different values of one of its sorts, or all if it has fewer. Containers
    /// need this to be complete over a finite sort.
    fn enumerate(terms: &mut Terms, sort: Sort, wanted: u32, values: &mut Vec<Value>) {}

    /// A closed term over its symbols that evaluates to `value`. A theory whose values are not
    /// literals, and so never occur in a problem, must give one.
    fn spell(terms: &mut Terms, value: Value) -> Term {
        value.term()
    }

    /// A value of one of its sorts that [`Self::spell`] leaves alone, in SMT-LIB syntax.
    fn print_value(terms: &mut Terms, value: Value) -> String {
        String::new()
    }

    /// Answers [`Terms::describe`], and the library, for a value of one of its sorts. With no answer, a
    /// value that prints as a literal of SMT-LIB's numbers or bit-vectors is taken for that.
    fn describe(terms: &mut Terms, value: Value) -> Option<Description> {
        None
    }

    /// Answers [`Terms::compose`] for one of its sorts. The `description` may be of any form, with parts
    /// of any sorts. With no answer, the host offers [`Self::literal`] an integer or a bit-vector.
    fn compose(terms: &mut Terms, sort: Sort, description: &Description) -> Option<Value> {
        None
    }

    /// Without [`Self::HAS_CANONICAL_VALUES`]: a number that all the encodings of one element share.
    /// The more elements it tells apart, the fewer are compared.
    fn fingerprint(terms: &mut Terms, value: Value) -> u64 {
        0
    }

    /// Without [`Self::HAS_CANONICAL_VALUES`]: whether two encodings of one sort are of the same element.
    /// Neither this nor [`Self::fingerprint`] may make a value of that sort.
    fn are_equal(terms: &mut Terms, left: Value, right: Value) -> bool {
        left == right
    }

    /// What a shared `predicate` that it interprets says of `arguments`, if it does at their
    /// sorts. As in [`Self::build`], the formula is not simplified.
    fn interpret(terms: &mut Terms, predicate: &str, arguments: &[Term]) -> Option<Term> {
        None
    }

    /// Answers [`Terms::solutions`] for a predicate that it interprets.
    fn solutions(
        terms: &mut Terms,
        predicate: &str,
        sort: Sort,
        others: &[Value],
        wanted: u32,
    ) -> (Cardinality, Vec<Value>) {
        (Cardinality::UNKNOWN, Vec::new())
    }
}
