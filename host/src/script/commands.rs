//! The table of commands, and those that work on the assertion stack.

use super::{Dialect, Outcome, Reply, Session};
use crate::limits::Task;
use crate::solver::Answer;
use crate::syntax::{Expression, Items, Kind, Names, QuotedString, QuotedSymbol, ScriptError, suggestion};

type Handler = fn(&mut Session, Call) -> Outcome;

/// Each command with the arguments that it takes, the commonest first.
const COMMANDS: &[(&str, &str, Handler)] = &[
    ("assert", " TERM", Session::assert),
    ("declare-fun", " NAME (SORT ...) SORT", Session::declare_fun),
    ("declare-const", " NAME SORT", Session::declare_const),
    ("define-fun", " NAME ((NAME SORT) ...) SORT TERM", Session::define_fun),
    ("push", " [COUNT]", Session::push),
    ("pop", " [COUNT]", Session::pop),
    ("check-sat", "", Session::check_sat),
    ("check-sat-assuming", " (TERM ...)", Session::check_sat_assuming),
    ("get-value", " (TERM ...)", |session, call| session.for_failing_path(call, Session::get_value)),
    ("check-sat-using", " TACTIC", Session::check_sat_using),
    ("eval", " TERM", Session::eval),
    ("get-model", "", |session, call| session.for_failing_path(call, Session::get_model)),
    ("get-unsat-core", "", Session::get_unsat_core),
    ("get-unsat-assumptions", "", Session::get_unsat_assumptions),
    ("get-assignment", "", Session::get_assignment),
    ("get-assertions", "", Session::get_assertions),
    ("get-proof", "", |_, call| call.arguments().map(|[]| Reply::Text("unsupported".into()))),
    ("check-sat-assuming-model", " (TERM ...) (VALUE ...)", Session::check_sat_assuming_model),
    ("get-unsat-model-interpolant", "", Session::get_unsat_model_interpolant),
    ("define-const", " NAME SORT TERM", Session::define_const),
    ("define-shared", " NAME ((NAME SORT) ...) TERM", Session::define_shared),
    ("declare-sort", " NAME [ARITY]", Session::declare_sort),
    ("define-sort", " NAME (NAME ...) SORT", Session::define_sort),
    ("set-info", " :KEYWORD [VALUE]", Session::set_info),
    ("get-info", " :KEYWORD", Session::get_info),
    ("set-option", " :KEYWORD VALUE", Session::set_option),
    ("get-option", " :KEYWORD", Session::get_option),
    ("set-logic", " NAME", Session::set_logic),
    ("echo", " STRING", Session::echo),
    ("reset-assertions", "", Session::reset_assertions),
    ("reset", "", |_, call| call.arguments().map(|[]| Reply::Reset)),
    ("exit", "", |_, call| call.arguments().map(|[]| Reply::Exit)),
];

/// The commands that came after the first release. A module may have had one of these names, and then keeps it.
const JUNIOR_COMMANDS: &[(&str, &str, Handler)] = &[
    ("declare-sort-parameter", " NAME", Session::declare_sort_parameter),
    ("labels", "", Session::labels),
    ("simplify", " TERM", Session::simplify),
    ("display", " TERM", Session::display),
    ("get-consequences", " (TERM ...) (TERM ...)", Session::get_consequences),
];

/// The other commands of the standard.
const LEFT_TO_MODULES: [&str; 4] = ["declare-datatype", "declare-datatypes", "define-fun-rec", "define-funs-rec"];

/// A command as the script wrote it.
#[derive(Clone, Copy)]
pub(super) struct Call<'a> {
    pub(super) whole: Expression<'a>,
    pub(super) names: &'a Names,
    name: &'static str,
    usage: &'static str,
}

impl<'a> Call<'a> {
    /// The arguments, which must number `N`.
    pub(super) fn arguments<const N: usize>(self) -> Result<[Expression<'a>; N], ScriptError> {
        let mut items = self.whole.items();
        items.next();
        items.exactly().ok_or_else(|| self.whole.error(format_args!("expected ({}{})", self.name, self.usage)))
    }

    /// The one argument, before any of Z3's `:KEYWORD VALUE` pairs.
    pub(super) fn argument_before_hints(self) -> Result<Expression<'a>, ScriptError> {
        let mut items = self.whole.items().skip(1);
        match (items.next(), items.next().map(Expression::kind)) {
            (Some(argument), Some(Kind::Keyword(_))) => Ok(argument),
            _ => self.arguments().map(|[argument]| argument),
        }
    }

    /// The spelling of `expression`, which must be a keyword.
    pub(super) fn keyword(self, expression: Expression) -> Result<&'a str, ScriptError> {
        match expression.kind() {
            Kind::Keyword(name) => Ok(self.names.text(name)),
            _ => Err(expression.error("expected a keyword, which starts with a colon")),
        }
    }

    /// The argument of `push` or `pop`.
    fn count(self) -> Result<u64, ScriptError> {
        self.arguments().map(|[]| 1).or_else(|_| self.arguments().and_then(|[count]| count.numeral(self.names)))
    }
}

impl Session {
    /// Runs a command. One that fails defines nothing.
    pub(super) fn execute(&mut self, whole: Expression, names: &Names) -> Outcome {
        self.watching_names(whole, names, |session| session.dispatch(whole, names))
    }

    fn dispatch(&mut self, whole: Expression, names: &Names) -> Outcome {
        let head = whole.items().next().unwrap_or(whole);
        let Kind::Symbol(word) = head.kind() else { return Err(head.error("expected the name of a command")) };
        let word = names.text(word);
        let senior = COMMANDS.iter().find(|(name, ..)| *name == word);
        if senior.is_none()
            && let Some(command) = self.elaborator(names).module_command(word)
        {
            return self
                .atomically(|session| session.elaborator(names).run_command(command, whole).map(|()| Reply::Success));
        }
        let Some(&(name, usage, handler)) = senior.or_else(|| JUNIOR_COMMANDS.iter().find(|(name, ..)| *name == word))
        else {
            if LEFT_TO_MODULES.contains(&word) {
                return Err(head.error(format_args!("no module provides the command `{word}`")));
            }
            let provided = self.solver.terms().combination().slots.iter().flat_map(|slot| slot.first().words());
            let guess =
                suggestion(word, COMMANDS.iter().chain(JUNIOR_COMMANDS).map(|(name, ..)| *name).chain(provided));
            return Err(head.error(format_args!("unknown command `{}`{guess}", QuotedSymbol(word))));
        };
        tracing::trace!(command = name, line = whole.position().line, "running");
        let is_query = name.starts_with("get-") || matches!(name, "eval" | "simplify" | "display" | "labels");
        let task = if is_query { Task::Query } else { Task::Change };
        self.run_task(task, |session| handler(session, Call { whole, names, name, usage }))
    }

    /// Runs `action`, and takes back its definitions if it fails.
    pub(crate) fn atomically<T, E>(&mut self, action: impl FnOnce(&mut Self) -> Result<T, E>) -> Result<T, E> {
        self.run_task(Task::Change, action)
    }

    /// As [`Self::atomically`], within the limits for this kind of `task`.
    pub(crate) fn run_task<T, E>(
        &mut self,
        task: Task,
        action: impl FnOnce(&mut Self) -> Result<T, E>,
    ) -> Result<T, E> {
        let before = self.environment.table.mark();
        self.solver.begin_task(task);
        let outcome = action(self);
        if outcome.is_err() {
            self.environment.table.truncate(before, self.solver.terms_mut());
        } else if self.options.global_declarations {
            self.scopes.make_permanent(self.environment.table.mark());
        }
        if self.solver.end_task(outcome.is_err()) {
            self.answer = None;
        }
        outcome
    }

    fn declare_sort(&mut self, call: Call) -> Outcome {
        let (name, arity) = match call.arguments() {
            Ok([name, arity]) => (name, arity.numeral(call.names)?),
            Err(_) => call.arguments().map(|[name]| (name, 0))?,
        };
        self.elaborator(call.names).declare_sort(name, arity).map(|()| Reply::Success)
    }

    fn define_sort(&mut self, call: Call) -> Outcome {
        let [name, variables, body] = call.arguments()?;
        self.elaborator(call.names).define_sort(name, variables.list("names")?, body).map(|()| Reply::Success)
    }

    fn declare_fun(&mut self, call: Call) -> Outcome {
        let [name, domain, range] = call.arguments()?;
        self.elaborator(call.names).declare_function(name, domain.list("sorts")?, range).map(|()| Reply::Success)
    }

    fn declare_const(&mut self, call: Call) -> Outcome {
        let [name, sort] = call.arguments()?;
        self.elaborator(call.names).declare_function(name, Items::default(), sort).map(|()| Reply::Success)
    }

    fn define_fun(&mut self, call: Call) -> Outcome {
        let [name, variables, range, body] = call.arguments()?;
        if let Some(operator) = super::unspecified::operator_named(name, call.names) {
            return self.assert_unspecified(operator, call);
        }
        let variables = variables.list("parameters")?;
        self.elaborator(call.names).define_function(name, variables, range, body).map(|()| Reply::Success)
    }

    fn define_const(&mut self, call: Call) -> Outcome {
        let [name, sort, body] = call.arguments()?;
        self.elaborator(call.names).define_function(name, Items::default(), sort, body).map(|()| Reply::Success)
    }

    fn define_shared(&mut self, call: Call) -> Outcome {
        let [name, variables, body] = call.arguments()?;
        let (parameters, body) = self.elaborator(call.names).predicate(variables.list("parameters")?, body)?;
        let predicate = call.names.text(name.symbol()?);
        self.solver.define_shared(predicate, parameters, body).map_err(|cause| name.error(cause))?;
        self.answer = None;
        Ok(Reply::Success)
    }

    fn assert(&mut self, call: Call) -> Outcome {
        let [formula] = call.arguments()?;
        let (expression, before) = (formula, self.environment.table.mark());
        let (written, formula) = self.elaborator(call.names).assertion(expression)?;
        let name = self.environment.table.named_since(before).filter(|&(_, named)| named == written).last();
        let name = name.map(|(name, _)| QuotedSymbol(call.names.text(name)).to_string());
        let (is_tracked, text) = (
            name.is_some() && self.options.produce_cores,
            (self.options.produce_assertions || written != formula).then(|| expression.show(call.names)),
        );
        self.add_assertion(formula, name, is_tracked, text);
        Ok(Reply::Success)
    }

    fn push(&mut self, call: Call) -> Outcome {
        self.open_scopes(call.count()?).map(|()| Reply::Success).map_err(|cause| call.whole.error(cause))
    }

    fn pop(&mut self, call: Call) -> Outcome {
        self.close_scopes(call.count()?).map(|()| Reply::Success).map_err(|cause| call.whole.error(cause))
    }

    fn reset_assertions(&mut self, call: Call) -> Outcome {
        let [] = call.arguments()?;
        self.clear_assertions();
        Ok(Reply::Success)
    }

    /// Z3 takes assumptions here too.
    fn check_sat(&mut self, call: Call) -> Outcome {
        let mut assumptions = call.whole.items();
        assumptions.next();
        self.check(assumptions, call.names)
    }

    /// A tactic tells Z3 how to search, which changes no answer.
    fn check_sat_using(&mut self, call: Call) -> Outcome {
        call.argument_before_hints()?;
        self.check(Items::default(), call.names)
    }

    fn check_sat_assuming(&mut self, call: Call) -> Outcome {
        let [assumptions] = call.arguments()?;
        self.check(assumptions.list("Boolean terms")?, call.names)
    }

    fn check(&mut self, assumptions: Items, names: &Names) -> Outcome {
        let mut elaborator = self.elaborator(names);
        let formulas =
            assumptions.clone().map(|assumption| elaborator.formula(assumption)).collect::<Result<Vec<_>, _>>()?;
        self.add_instances(names);
        let answer = self.check_assuming(&formulas);
        let mut reply = answer.to_string();
        if *answer == Answer::Unsat {
            self.assumptions.extend(assumptions.map(|assumption| assumption.show(names)));
        } else if self.options.dumps_models && self.require_model_or_candidate().is_ok() {
            // The answer stands even if the model cannot be printed, and `get-model` then says why.
            reply.extend(self.show_model().map(|model| format!("\n{model}")));
        }
        Ok(Reply::Text(reply))
    }

    /// The modules decide which symbols exist, so the name of the logic changes nothing.
    fn set_logic(&mut self, call: Call) -> Outcome {
        let [logic] = call.arguments()?;
        logic.symbol().map(|_| Reply::Success)
    }

    fn echo(&mut self, call: Call) -> Outcome {
        let [text] = call.arguments()?;
        match text.kind() {
            Kind::String(name) if self.dialect == Dialect::Z3 && !self.options.is_compliant => {
                Ok(Reply::Text(call.names.text(name).to_owned()))
            }
            Kind::String(name) => Ok(Reply::Text(QuotedString(call.names.text(name)).to_string())),
            _ => Err(text.error("expected a string")),
        }
    }
}
