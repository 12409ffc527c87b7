//! A command or binding form, as the module that reads it calls it.

// A context is always a `ScriptBridge` on the stack of the host's call into the module, and the host
// does not touch the elaborator until that call returns.
#![allow(unsafe_code)]

use super::Elaborator;
use super::table::Definition as Binding;
use crate::modules::SlotId;
use crate::syntax::{Expression, Kind, ScriptError};
use crate::terms::{Caller, Sort, Term, TermBridge};
use cdsat_abi::{Context, Definition, DefinitionView, NodeKind, NodeView, RSlice, RStr, ScriptHost, ScriptTable};

pub(super) struct ScriptBridge<'a, 't> {
    elaborator: *mut Elaborator<'a>,
    terms: TermBridge,
    whole: Expression<'t>,
    /// How many term variables were bound before the call.
    height: usize,
    /// The definitions that this call has made, if it is a command.
    made: Option<Vec<Definition>>,
    error: Option<ScriptError>,
}

impl<'a, 't> ScriptBridge<'a, 't> {
    pub(super) fn new(elaborator: &mut Elaborator<'a>, slot: SlotId, whole: Expression<'t>, is_command: bool) -> Self {
        let caller =
            Caller { slot, module: elaborator.terms.combination().slot(slot).first().table, bound_by_basis: false };
        let (terms, height) = (TermBridge::new(elaborator.terms, caller), elaborator.environment.variables.height());
        Self { elaborator, terms, whole, height, made: is_command.then(Vec::new), error: None }
    }

    pub(super) fn host(&mut self) -> ScriptHost {
        ScriptHost { terms: self.terms.host(), context: std::ptr::from_mut(self).cast(), table: &TABLE }
    }

    pub(super) fn finish(self) -> Result<(), ScriptError> {
        let fault = unsafe { &mut *self.elaborator }.terms.take_fault();
        fault.map(|fault| self.whole.error(fault)).or(self.error).map_or(Ok(()), Err)
    }

    fn broken(&self) -> ScriptError {
        let name = self.terms.caller.name();
        self.whole.error(format_args!("module {name} failed: it passed a stale handle, or asked what it may not here"))
    }

    fn ensure(&self, condition: bool) -> Result<(), ScriptError> {
        if condition { Ok(()) } else { Err(self.broken()) }
    }

    fn node(&self, number: u32) -> Result<Expression<'t>, ScriptError> {
        self.whole.part(number).ok_or_else(|| self.broken())
    }

    /// Only the command that made a definition may change it.
    fn ensure_new(&self, definition: Definition) -> Result<(), ScriptError> {
        self.ensure(self.made.as_ref().is_some_and(|made| made.iter().rev().any(|&one| one == definition)))
    }
}

static TABLE: ScriptTable = ScriptTable {
    view,
    refuse,
    sort,
    term,
    bind,
    bind_sort,
    unbind,
    new_definition,
    name_sort,
    name_operator,
    complete,
    indices_of,
};

/// Runs `body`. If it fails, keeps the first error and returns `fallback`.
fn serve<R>(
    context: Context,
    fallback: R,
    body: impl FnOnce(&mut ScriptBridge, &'static mut Elaborator<'static>) -> Result<R, ScriptError>,
) -> R {
    let bridge = unsafe { &mut *context.cast::<ScriptBridge>() };
    let elaborator = unsafe { &mut *bridge.elaborator };
    body(bridge, elaborator).unwrap_or_else(|error| {
        bridge.error.get_or_insert(error);
        fallback
    })
}

extern "C" fn view(context: Context, node: u32) -> NodeView<'static> {
    serve(context, NodeView { text: RStr::EMPTY, size: 1, kind: NodeKind::Literal }, |bridge, elaborator| {
        let node = bridge.node(node)?;
        let (kind, name) = match node.kind() {
            Kind::List => (NodeKind::List, None),
            Kind::Symbol(name) => (NodeKind::Symbol, Some(name)),
            Kind::Reserved(name) => (NodeKind::Reserved, Some(name)),
            Kind::Keyword(name) => (NodeKind::Keyword, Some(name)),
            Kind::Numeral(name) => (NodeKind::Numeral, Some(name)),
            Kind::Decimal(name) | Kind::Hexadecimal(name) | Kind::Binary(name) | Kind::String(name) => {
                (NodeKind::Literal, Some(name))
            }
        };
        Ok(NodeView { text: name.map_or("", |name| elaborator.names.text(name)).into(), size: node.size(), kind })
    })
}

extern "C" fn refuse(context: Context, node: u32, cause: RStr) {
    serve(context, (), |bridge, _| Err(bridge.node(node)?.error(cause)));
}

extern "C" fn sort(context: Context, node: u32) -> Sort {
    serve(context, Sort::NONE, |bridge, elaborator| elaborator.sort(bridge.node(node)?))
}

extern "C" fn term(context: Context, node: u32, sort: Sort) -> Term {
    serve(context, Term::NONE, |bridge, elaborator| {
        bridge.ensure(bridge.made.is_some() && bridge.error.is_none() && elaborator.terms.is_live_sort(sort))?;
        elaborator.term_of_sort(bridge.node(node)?, sort)
    })
}

extern "C" fn bind(context: Context, node: u32, term: Term) -> bool {
    serve(context, false, |bridge, elaborator| {
        bridge.ensure(elaborator.terms.is_live(term))?;
        let (node, variables) = (bridge.node(node)?, &mut elaborator.environment.variables);
        if variables.is_bound_above(node.symbol()?, bridge.height) {
            return Err(node.error("this name is bound twice"));
        }
        variables.bind(node.symbol()?, term);
        Ok(true)
    })
}

extern "C" fn bind_sort(context: Context, node: u32, sort: Sort) -> Sort {
    serve(context, Sort::NONE, |bridge, elaborator| {
        bridge.ensure(bridge.made.is_some() && sort.some().is_none_or(|sort| elaborator.terms.is_live_sort(sort)))?;
        elaborator.bind_sort(bridge.node(node)?, sort.some())
    })
}

extern "C" fn unbind(context: Context) {
    serve(context, (), |bridge, elaborator| {
        elaborator.environment.variables.truncate(bridge.height);
        bridge.made.iter().for_each(|_| elaborator.environment.sort_variables.truncate(0));
        Ok(())
    });
}

extern "C" fn new_definition(context: Context) -> Definition {
    serve(context, Definition(u32::MAX), |bridge, elaborator| {
        let definition = elaborator.terms.new_definition(bridge.terms.caller.slot);
        bridge.made.iter_mut().for_each(|made| made.push(definition));
        Ok(definition)
    })
}

extern "C" fn name_sort(context: Context, node: u32, definition: Definition, parameters: u32) -> bool {
    serve(context, false, |bridge, elaborator| {
        bridge.ensure_new(definition)?;
        let name = elaborator.sort_name(bridge.node(node)?)?;
        let constructor = elaborator.terms.define_sort(definition, &name, parameters as usize);
        elaborator.define(bridge.node(node)?, Binding::Sort(Box::new(constructor))).map(|()| true)
    })
}

extern "C" fn name_operator(context: Context, node: u32, code: u32, indices: RSlice<u32>, is_ascribed: bool) -> bool {
    serve(context, false, |bridge, elaborator| {
        bridge.ensure_new(Definition(indices.first().copied().unwrap_or(u32::MAX)))?;
        let name = elaborator.printed(bridge.node(node)?)?;
        let symbol = elaborator.terms.label((bridge.terms.caller.slot, code), &indices, &name, is_ascribed);
        elaborator.define(bridge.node(node)?, Binding::Defined(symbol.ok_or_else(|| bridge.broken())?)).map(|()| true)
    })
}

extern "C" fn complete(context: Context, definition: Definition, contents: DefinitionView) {
    serve(context, (), |bridge, elaborator| {
        bridge.ensure_new(definition)?;
        bridge.ensure(elaborator.terms.complete(definition, &contents.words, &contents.sorts, &contents.terms))
    });
}

extern "C" fn indices_of(context: Context, node: u32, definition: Definition) -> RSlice<'static, u32> {
    serve(context, RSlice::EMPTY, |bridge, elaborator| {
        let Kind::Symbol(name) = bridge.node(node)?.kind() else { return Ok(RSlice::EMPTY) };
        let terms = &*elaborator.terms;
        let provided = elaborator.environment.preambles.known_operators(elaborator.names.text(name));
        let mut defined =
            elaborator.environment.table.defined(name).chain(provided).map(|symbol| terms.indices(symbol));
        Ok(defined.find(|indices| indices[0] == definition.0).unwrap_or_default().into())
    })
}
