//! `declare-datatype` and `declare-datatypes`, in the syntax of SMT-LIB 2.6 and in the older one.

use super::Operator;
use super::build::generic_sort;
use crate::values::has_value;
use crate::walk::{held_sorts, peers};
use cdsat_plugin_api::{Contents, Definition, Node, NodeKind, Refused, Script, Sort, Terms};
use rustc_hash::FxHashSet;

const CONSTRUCTORS: &str = "((CONSTRUCTOR (SELECTOR SORT) ...) ...) or (par (NAME ...) (...))";

/// The sorts whose first parameter is that of their indices, keys or members.
const INDEXED: [&str; 5] = ["Array", "ArrayL", "Map", "Set", "Bag"];

/// A datatype as it is written.
struct Written {
    name: Node,
    parameters: Vec<Node>,
    constructors: Vec<Node>,
}

pub(super) fn one(script: &mut Script) -> Result<(), Refused> {
    let [_, name, body] = script.exactly(Node::WHOLE, "(declare-datatype NAME (CONSTRUCTOR ...))")?;
    let written = read_body(script, name, body)?;
    declare(script, &[written], false)
}

pub(super) fn several(script: &mut Script) -> Result<(), Refused> {
    let [_, heads, bodies] = script.exactly(Node::WHOLE, "(declare-datatypes ((NAME ARITY) ...) (DATATYPE ...))")?;
    let (heads, bodies) = (script.list(heads, "((NAME ARITY) ...)")?, script.list(bodies, "a list of datatypes")?);
    let is_old_syntax = heads.first().is_none_or(|&head| script.node_kind(head) != NodeKind::List);
    if !is_old_syntax && heads.len() != bodies.len() {
        let cause = format!("{} sorts are named, but {} are declared", heads.len(), bodies.len());
        return Err(script.refuse(Node::WHOLE, &cause));
    }
    let mut group = Vec::new();
    for (position, body) in bodies.into_iter().enumerate() {
        if is_old_syntax {
            let members = script.members(body);
            let Some((&name, constructors)) = members.split_first() else {
                return Err(script.refuse(body, "expected (NAME CONSTRUCTOR ...)"));
            };
            group.push(Written { name, parameters: heads.clone(), constructors: constructors.into() });
            continue;
        }
        let [name, arity] = script.exactly(heads[position], "(NAME ARITY)")?;
        let written = read_body(script, name, body)?;
        let count = written.parameters.len();
        if script.node_kind(arity) != NodeKind::Numeral || script.text(arity).parse() != Ok(count) {
            return Err(script.refuse(arity, &format!("expected {count}, the number of parameters after `par`")));
        }
        group.push(written);
    }
    declare(script, &group, is_old_syntax)
}

fn read_body(script: &mut Script, name: Node, body: Node) -> Result<Written, Refused> {
    let members = script.list(body, CONSTRUCTORS)?;
    match members[..] {
        [word, parameters, constructors] if script.text(word) == "par" => Ok(Written {
            name,
            parameters: script.list(parameters, "a list of names")?,
            constructors: script.list(constructors, "a list of constructors")?,
        }),
        _ => Ok(Written { name, parameters: Vec::new(), constructors: members }),
    }
}

fn declare(script: &mut Script, group: &[Written], is_old_syntax: bool) -> Result<(), Refused> {
    let definitions: Vec<Definition> = group.iter().map(|_| script.new_definition()).collect();
    for (written, &definition) in group.iter().zip(&definitions) {
        script.name_sort(written.name, definition, written.parameters.len() as u32)?;
    }
    let mut contents = Vec::new();
    for (written, &definition) in group.iter().zip(&definitions) {
        let placeholders = written.parameters.iter().map(|&name| script.bind_sort(name, None));
        let placeholders = placeholders.collect::<Result<Vec<_>, _>>()?;
        // There, the bare name of a sort of the group has the parameters of all.
        for (other, &definition) in group.iter().zip(&definitions).filter(|_| is_old_syntax && !placeholders.is_empty())
        {
            let sort = script.defined_sort(definition, &placeholders);
            script.bind_sort(other.name, Some(sort))?;
        }
        contents.push(read_constructors(script, written, definition, &placeholders, &definitions)?);
        script.unbind();
    }
    for (&definition, (words, sorts)) in definitions.iter().zip(&contents) {
        script.complete(definition, Contents { words, sorts, terms: &[] });
    }
    for (written, &definition) in group.iter().zip(&definitions) {
        let sort = generic_sort(script, definition);
        if let Some(container) = peers(script, sort).into_iter().find(|&peer| is_indexed_by_itself(script, peer)) {
            let container = script.show_sort(container);
            let cause = format!("a datatype may not recur through indices, keys or members, as in {container}");
            return Err(script.refuse(written.name, &cause));
        }
        if !has_value(script, sort) {
            let cause =
                "this datatype has no value: it needs a constructor that holds no such value, even in a container";
            return Err(script.refuse(written.name, cause));
        }
    }
    Ok(())
}

/// Names the operators, and returns the words and sorts of the definition.
fn read_constructors(
    script: &mut Script,
    written: &Written,
    definition: Definition,
    placeholders: &[Sort],
    group: &[Definition],
) -> Result<(Vec<u32>, Vec<Sort>), Refused> {
    let (mut ends, mut fields, mut names) = (Vec::new(), Vec::new(), FxHashSet::default());
    let mut name_once = |script: &mut Script, name: Node, operator: Operator, indices: &[u32], needs_ascription| {
        if !names.insert((script.text(name).to_owned(), std::mem::discriminant(&operator))) {
            return Err(script.refuse(name, "the datatype has this name twice"));
        }
        script.name_operator(name, operator as u32, indices, needs_ascription)
    };
    for (position, &constructor) in (0..).zip(&written.constructors) {
        let members = script.members(constructor);
        let (name, selectors) = members.split_first().unwrap_or((&constructor, &[]));
        for (field, &selector) in (0..).zip(selectors) {
            let [name, sort] = script.exactly(selector, "(SELECTOR SORT)")?;
            fields.push(script.read_sort(sort)?);
            if !is_regular(script, fields[fields.len() - 1], placeholders, group) {
                return Err(script.refuse(sort, "a datatype may pass its parameters to itself only as they are"));
            }
            name_once(script, name, Operator::Select, &[definition.0, position, field], false)?;
        }
        // Z3 reads a model back only if each instance of a parametric sort is spelt out.
        name_once(script, *name, Operator::Construct, &[definition.0, position], !placeholders.is_empty())?;
        ends.push(fields.len() as u32);
    }
    Ok((ends, [placeholders, &fields].concat()))
}

/// Such a datatype need not exist: no sort has room for all the functions from itself to two values.
fn is_indexed_by_itself(terms: &mut Terms, sort: Sort) -> bool {
    let Some(&indices) = terms.view_sort(sort).parameters.first() else { return false };
    let is_indexed = terms.sort_name(sort).is_some_and(|constructor| INDEXED.contains(&constructor.name));
    is_indexed && held_sorts(terms, indices).contains(&sort)
}

fn mentions(terms: &Terms, sort: Sort, placeholders: &[Sort]) -> bool {
    placeholders.contains(&sort)
        || terms.view_sort(sort).parameters.iter().any(|&part| mentions(terms, part, placeholders))
}

/// Otherwise one sort would lead to infinitely many.
fn is_regular(terms: &Terms, sort: Sort, placeholders: &[Sort], group: &[Definition]) -> bool {
    let is_recursive = terms.definition_of(sort).is_some_and(|definition| group.contains(&definition));
    terms.view_sort(sort).parameters.iter().all(|&part| match is_recursive {
        true => placeholders.contains(&part) || !mentions(terms, part, placeholders),
        false => is_regular(terms, part, placeholders, group),
    })
}
