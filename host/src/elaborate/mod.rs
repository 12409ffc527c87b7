//! The sort checker: s-expressions to sorts and terms, under the names that are in scope.
//!
//! It knows the grammar of terms. What a sort, operator or literal means is up to the modules.

mod declare;
mod extensions;
mod hiding;
mod identifier;
mod locals;
mod named_indices;
mod overloads;
mod polymorphic;
mod preamble;
mod quantifier;
mod refused;
mod scheme;
mod script_host;
mod sort;
mod standing;
mod table;
mod term;
mod unspecified;

pub(crate) use overloads::Function;
pub(crate) use refused::Namespace;
pub(crate) use standing::Standing;
pub(crate) use table::{Mark, SymbolTable};
pub(crate) use unspecified::UNSPECIFIED;

use crate::syntax::Names;
use crate::terms::{Sort, Term, Terms};
use locals::Locals;
use refused::RefusedNames;

/// The symbol table, and working space that is kept from command to command.
#[derive(Default)]
pub(crate) struct Environment {
    pub(crate) table: SymbolTable,
    pub(crate) refused: RefusedNames,
    preambles: preamble::Preambles,
    generics: polymorphic::Generics,
    /// What `let` and the parameters of a function bind.
    variables: Locals<Term>,
    /// What the parameters of a sort definition bind.
    sort_variables: Locals<Sort>,
    /// The numbers read so far in this command. Nothing pins them, so they are kept no longer.
    literals: Locals<Term>,
    /// Finished terms that wait for the expression around them.
    operands: Vec<Term>,
}

/// The sort checker for one command. After an error it must not be used again.
pub(crate) struct Elaborator<'a> {
    environment: &'a mut Environment,
    names: &'a Names,
    terms: &'a mut Terms,
}

impl<'a> Elaborator<'a> {
    pub(crate) fn new(environment: &'a mut Environment, names: &'a Names, terms: &'a mut Terms) -> Self {
        // An error may have left the last command's in place.
        environment.variables.truncate(0);
        environment.sort_variables.truncate(0);
        environment.literals.truncate(0);
        environment.operands.clear();
        environment.generics = polymorphic::Generics::default();
        terms.start_command();
        environment.table.make_room(names);
        Self { environment, names, terms }
    }
}
