//! Reading terms, with a stack of our own in place of recursion.

use smallvec::SmallVec;

use super::Elaborator;
use super::extensions::{Extension, Step};
use super::identifier::{Callee, check_digits};
use super::refused::{self, Namespace};
use super::table::{Definition, Label, Meaning};
use crate::syntax::{Expression, Items, Kind, Name, QuotedString, ScriptError};
use crate::terms::{LiteralForms, Sort, Symbol, Term};

/// An expression whose parts are being read. `base` is where they start among the operands.
enum Frame<'t> {
    Application {
        callee: Callee<'t>,
        rest: Items<'t>,
        base: usize,
    },
    Bindings {
        all: Items<'t>,
        rest: Items<'t>,
        body: Expression<'t>,
        base: usize,
    },
    /// The body of a `let`, after which the variables go back to this height.
    Body {
        height: usize,
    },
    Annotated {
        attributes: Items<'t>,
    },
    /// A module's binding form. The variables go back to `height` before each step.
    Form {
        form: Extension,
        whole: Expression<'t>,
        /// The terms that are to be read before its first step.
        unread: Items<'t>,
        base: usize,
        height: usize,
    },
    Quantified(Box<super::quantifier::Quantifier<'t>>),
}

type Frames<'t> = SmallVec<[Frame<'t>; 8]>;

impl Elaborator<'_> {
    /// Reads a term of the sort `Bool`.
    pub(crate) fn formula(&mut self, expression: Expression) -> Result<Term, ScriptError> {
        self.term_of_sort(expression, Sort::BOOL)
    }

    pub(super) fn term_of_sort(&mut self, expression: Expression, sort: Sort) -> Result<Term, ScriptError> {
        let term = self.read_term(expression)?;
        self.coerce(term, sort, expression)
    }

    /// Reads a term of any sort. Its `:named` annotations go into the symbol table.
    pub(crate) fn term(&mut self, expression: Expression) -> Result<Term, ScriptError> {
        let term = self.read_term(expression)?;
        self.without_context(term, expression)
    }

    /// Refuses a `term` whose sort only a context could give.
    pub(super) fn without_context(&self, term: Term, expression: Expression) -> Result<Term, ScriptError> {
        self.terms.pending_cause(term).map_or(Ok(term), |cause| Err(expression.error(cause)))
    }

    /// The result may be pending.
    fn read_term(&mut self, root: Expression) -> Result<Term, ScriptError> {
        let mut frames = Frames::new();
        let mut finished = self.descend(root, &mut frames)?;
        while let Some(frame) = frames.last_mut() {
            let next = match frame {
                Frame::Application { callee, rest, base } => {
                    self.environment.operands.push(finished);
                    let next = rest.next();
                    if next.is_none() {
                        finished = self.apply(callee, *base)?;
                    }
                    next
                }
                Frame::Bindings { all, rest, body, base } => {
                    self.environment.operands.push(finished);
                    Some(match rest.next() {
                        Some(next) => binding(next)?[1],
                        None => {
                            let body = *body;
                            *frame = Frame::Body { height: self.bind_all(all.clone(), *base)? };
                            body
                        }
                    })
                }
                Frame::Body { height } => {
                    self.environment.variables.truncate(*height);
                    None
                }
                Frame::Quantified(quantifier) => {
                    self.environment.operands.push(finished);
                    let next = quantifier.unread.pop();
                    if next.is_none() {
                        finished = self.close_quantifier(quantifier)?;
                    }
                    next
                }
                Frame::Annotated { attributes } => {
                    finished = self.annotate(finished, attributes.clone())?;
                    None
                }
                Frame::Form { form, whole, unread, base, height } => {
                    self.environment.operands.push(finished);
                    match self.advance(*form, *whole, unread, *base, *height)? {
                        Step::Read(part) => Some(part),
                        Step::Done(term) => {
                            finished = term;
                            None
                        }
                    }
                }
            };
            match next {
                Some(next) => finished = self.descend(next, &mut frames)?,
                None => drop(frames.pop()),
            }
        }
        Ok(finished)
    }

    /// Opens a frame for each expression on the way to the first leaf, and reads that leaf.
    #[inline]
    fn descend<'t>(&mut self, mut expression: Expression<'t>, frames: &mut Frames<'t>) -> Result<Term, ScriptError> {
        loop {
            let mut rest = expression.items();
            let Some(head) = rest.next() else { return self.atom(expression) };
            let base = self.environment.operands.len();
            expression = match head.kind() {
                Kind::Reserved(Name::INDEXED | Name::AS) => return self.constant(expression),
                Kind::Reserved(Name::LET) => {
                    let malformed = || expression.error("expected (let ((NAME TERM) ...) TERM)");
                    let [bindings, body] = rest.exactly().ok_or_else(malformed)?;
                    let all = bindings.list("bindings")?;
                    let mut rest = all.clone();
                    match rest.next() {
                        Some(first) => {
                            frames.push(Frame::Bindings { all, rest, body, base });
                            binding(first)?[1]
                        }
                        None => body,
                    }
                }
                Kind::Reserved(Name::ANNOTATION) => {
                    let term = rest.next().ok_or_else(|| expression.error("expected (! TERM ATTRIBUTE ...)"))?;
                    frames.push(Frame::Annotated { attributes: rest });
                    term
                }
                Kind::Reserved(binder @ (Name::FORALL | Name::EXISTS)) => {
                    let (quantifier, body) = self.open_quantifier(expression, binder, rest)?;
                    frames.push(Frame::Quantified(quantifier));
                    body
                }
                _ => match self.form(head)? {
                    Some(form) => {
                        let height = self.environment.variables.height();
                        let mut unread = if head.items().nth(2).is_some() { rest } else { Items::default() };
                        match self.advance(form, expression, &mut unread, base, height)? {
                            Step::Read(part) => {
                                frames.push(Frame::Form { form, whole: expression, unread, base, height });
                                part
                            }
                            Step::Done(term) => return Ok(term),
                        }
                    }
                    None => {
                        let callee = self.callee(head)?;
                        // The standard has no `(f)`, but programs that generate scripts do write it.
                        let Some(first) = rest.next() else { return self.apply(&callee, base) };
                        frames.push(Frame::Application { callee, rest, base });
                        first
                    }
                },
            };
        }
    }

    /// The binding form that starts with `head`, if that is no function.
    #[inline]
    fn form(&mut self, head: Expression) -> Result<Option<Extension>, ScriptError> {
        match head.kind() {
            Kind::Symbol(word) if !self.is_bound(word) => match self.module_form(self.names.text(word)) {
                Some(_) if self.environment.refused.contains(Namespace::Functions, word) => {
                    Err(refused::error(head, word, self.names))
                }
                form => Ok(form),
            },
            Kind::Reserved(word) => match self.module_form(self.names.text(word)) {
                None if !self.is_bound(word) => {
                    Err(head.error(format_args!("no module reads `{}`", self.names.text(word))))
                }
                form => Ok(form),
            },
            Kind::List => Ok(self.unhidden_form(head).or_else(|| self.indexed_form(head))),
            _ => Ok(None),
        }
    }

    #[inline]
    fn is_bound(&mut self, name: Name) -> bool {
        !matches!(self.meaning(name), Meaning::Unbound)
    }

    fn advance<'t>(
        &mut self,
        form: Extension,
        whole: Expression<'t>,
        unread: &mut Items<'t>,
        base: usize,
        height: usize,
    ) -> Result<Step<'t>, ScriptError> {
        if let Some(part) = unread.next() {
            return Ok(Step::Read(part));
        }
        self.environment.variables.truncate(height);
        let step = self.step(form, whole, base)?;
        if let Step::Done(_) = step {
            self.environment.variables.truncate(height);
            self.environment.operands.truncate(base);
        }
        Ok(step)
    }

    #[inline]
    fn atom(&mut self, expression: Expression) -> Result<Term, ScriptError> {
        let (form, name) = match expression.kind() {
            Kind::Symbol(name) => {
                return match self.meaning(name) {
                    Meaning::Term(term) => Ok(term),
                    _ => self.constant(expression),
                };
            }
            Kind::String(name) => return self.literal(LiteralForms::STRING, name, expression),
            Kind::Numeral(name) => (LiteralForms::NUMERAL, name),
            Kind::Decimal(name) => (LiteralForms::DECIMAL, name),
            Kind::Hexadecimal(name) => (LiteralForms::HEXADECIMAL, name),
            Kind::Binary(name) => (LiteralForms::BINARY, name),
            Kind::Reserved(name) if name.is_lately_reserved() => return self.constant(expression),
            Kind::List | Kind::Reserved(_) | Kind::Keyword(_) => return Err(expression.error("expected a term")),
        };
        // The spelling of a number shows its form, so it is enough of a key.
        if let Some(term) = self.environment.literals.get(name) {
            return Ok(term);
        }
        let term = self.literal(form, name, expression)?;
        self.environment.literals.bind(name, term);
        Ok(term)
    }

    fn literal(&mut self, form: LiteralForms, name: Name, expression: Expression) -> Result<Term, ScriptError> {
        let text = self.names.text(name);
        if form == LiteralForms::NUMERAL || form == LiteralForms::DECIMAL {
            check_digits(text).map_err(|cause| expression.error(cause))?;
        }
        self.terms.literal(form, text, &[], None).map_err(|refusal| {
            let shown = if form == LiteralForms::STRING { QuotedString(text).to_string() } else { text.to_owned() };
            let cause = self.terms.take_fault().or(refusal);
            expression.error(cause.unwrap_or(format!("no module reads the literal `{shown:.80}`")))
        })
    }

    fn constant(&mut self, expression: Expression) -> Result<Term, ScriptError> {
        let callee = self.callee(expression)?;
        self.apply(&callee, self.environment.operands.len())
    }

    /// Binds the names of a `let` to the operands from `base` on, all at once, and returns the
    /// height that the variables had.
    fn bind_all(&mut self, bindings: Items, base: usize) -> Result<usize, ScriptError> {
        let height = self.environment.variables.height();
        for (pair, term) in bindings.zip(self.environment.operands.drain(base..)) {
            let [name, _] = binding(pair)?;
            // The standard forbids binding a name twice, but real files do, and mean the last.
            self.environment.variables.bind(name.symbol()?, term);
        }
        Ok(height)
    }

    /// Attributes other than `:named` and the labels are hints that change no meaning.
    fn annotate(&mut self, mut term: Term, attributes: Items) -> Result<Term, ScriptError> {
        let is_keyword = |item: &Expression| matches!(item.kind(), Kind::Keyword(_));
        let mut attributes = attributes.peekable();
        while let Some(keyword) = attributes.next() {
            if !is_keyword(&keyword) {
                return Err(keyword.error("expected an attribute, such as :named NAME"));
            }
            let value = attributes.next_if(|item| !is_keyword(item));
            if keyword.kind() == Kind::Keyword(Name::NAMED) && !self.environment.generics.is_instantiating() {
                let name = value.ok_or_else(|| keyword.error("expected a name after :named"))?;
                if self.terms.has_parameter(term) {
                    return Err(name.error("a term that depends on a parameter or a bound variable cannot be named"));
                }
                self.without_context(term, name)?;
                self.define(name, Definition::Named(term))?;
            } else if let (Kind::Keyword(attribute), Some(name)) = (keyword.kind(), value)
                && let attribute @ (":lblpos" | ":lblneg") = self.names.text(attribute)
            {
                // The same formula may occur elsewhere with no label, and a conjunction of one sets it apart.
                let formula = self.coerce(term, Sort::BOOL, keyword)?;
                term = self.terms.raw(Symbol::AND, &[formula], Sort::BOOL);
                let label = Label { name: name.show(self.names), formula: term, truth: attribute == ":lblpos" };
                self.environment.table.add_label(label, self.terms);
            }
        }
        Ok(term)
    }
}

fn binding(pair: Expression) -> Result<[Expression; 2], ScriptError> {
    pair.items().exactly().ok_or_else(|| pair.error("expected a binding (NAME TERM)"))
}
