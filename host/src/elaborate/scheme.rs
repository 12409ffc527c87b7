//! What is kept of a polymorphic function or assertion, and finding the sorts that it is used at.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::table::{Entry, Mark};
use crate::syntax::{Name, Tree};
use crate::terms::{Handle, Sort, Symbol, Term, Terms};

/// The most lists of sorts that one assertion is tried at in a round.
pub(super) const MAX_INSTANCES: usize = 256;

/// A polymorphic function, by its position, and the sorts that stand for its parameters.
pub(super) type Usage = (Mark, Vec<Sort>);

pub(super) struct Scheme {
    pub(super) parameters: Vec<Sort>,
    /// The sorts of the arguments, and then that of the result.
    pub(super) rank: Vec<Sort>,
    /// `None` for a declaration.
    pub(super) text: Option<Arc<Text>>,
    /// For a declaration: every instance that there has been.
    pub(super) functions: FxHashMap<Vec<Sort>, Symbol>,
    pub(super) claim: Option<Claim>,
}

pub(super) struct Text {
    pub(super) variables: Vec<Name>,
    pub(super) body: Tree,
    /// What each name in the body meant when it was written.
    pub(super) entries: Vec<(Name, Entry)>,
    /// The polymorphic functions in it, at sorts over the parameters.
    pub(super) usages: Vec<Usage>,
}

/// What ties the instances of an assertion to it.
pub(super) struct Claim {
    /// A constant that the assertion implies, and that implies each instance. So cores blame the assertion.
    pub(super) guard: Term,
    /// What was asserted. The assertion is in force while this is.
    pub(super) formula: Term,
    /// Whether it named a term. Under `:global-declarations`, the name can be asserted after it is gone.
    pub(super) has_names: bool,
}

impl Scheme {
    pub(super) fn for_each_handle(&self, visit: &mut dyn FnMut(Handle)) {
        let used = self.usages().iter().flat_map(|(_, sorts)| sorts);
        self.rank.iter().chain(used).for_each(|&sort| visit(sort.into()));
        self.functions.values().for_each(|&function| visit(function.into()));
        self.claim.iter().for_each(|claim| visit(claim.formula.into()));
    }

    pub(super) fn names(&self) -> impl Iterator<Item = Name> {
        self.text.iter().flat_map(|text| text.body.names().chain(text.variables.iter().copied()))
    }

    pub(super) fn is_declaration(&self) -> bool {
        self.text.is_none()
    }

    pub(super) fn usages(&self) -> &[Usage] {
        self.text.as_ref().map_or(&[], |text| &text.usages)
    }

    /// Gives each parameter in `pattern` the part of `sort` in its place, unless it has an image already. Only
    /// places are compared: applying the instance checks the rest.
    fn infer(&self, pattern: Sort, sort: Sort, images: &mut [Option<Sort>], terms: &Terms) {
        if let Some(position) = self.parameters.iter().position(|&parameter| parameter == pattern) {
            images[position].get_or_insert(sort);
        }
        for (&pattern, &sort) in terms.sort_parameters(pattern).iter().zip(terms.sort_parameters(sort)) {
            self.infer(pattern, sort, images, terms);
        }
    }

    /// The sorts for its parameters in an application to `arguments`, perhaps with an `ascription`.
    pub(super) fn sorts_for(
        &self,
        arguments: &[Term],
        ascription: Option<Sort>,
        terms: &mut Terms,
    ) -> Result<Vec<Sort>, String> {
        let (&range, domain) = self.rank.split_last().expect("a rank has a result");
        if domain.len() != arguments.len() {
            return Err(format!("it takes {} arguments", domain.len()));
        }
        let mut images = vec![None; self.parameters.len()];
        ascription.into_iter().for_each(|sort| self.infer(range, sort, &mut images, terms));
        // An argument can be coerced to a parameter's sort, but not if that is inside its own.
        let mut bare = Vec::new();
        for (&pattern, &argument) in domain.iter().zip(arguments) {
            match self.parameters.iter().position(|&parameter| parameter == pattern) {
                _ if terms.is_pending(argument) => {}
                Some(position) => bare.push((position, argument)),
                None => self.infer(pattern, terms.sort(argument), &mut images, terms),
            }
        }
        bare.retain(|&(position, _)| images[position].is_none());
        for (position, argument) in bare {
            if images[position].is_none_or(|sort| terms.coerce(argument, sort).is_none()) {
                images[position] = Some(terms.sort(argument));
            }
        }
        let sorts: Option<Vec<Sort>> = images.into_iter().collect();
        sorts.ok_or_else(|| "its arguments do not give its sort, so write it as (as NAME SORT)".into())
    }

    /// The sorts at which an assertion speaks of the `instances` of functions that are in use.
    pub(super) fn matches(&self, instances: &[Usage], terms: &Terms) -> Vec<Vec<Sort>> {
        let mut partial = vec![vec![None; self.parameters.len()]];
        for (function, patterns) in self.usages() {
            let earlier = partial.clone();
            for (_, sorts) in instances.iter().filter(|(other, _)| other == function) {
                for mut images in earlier.iter().cloned() {
                    patterns
                        .iter()
                        .zip(sorts)
                        .for_each(|(&pattern, &sort)| self.infer(pattern, sort, &mut images, terms));
                    if partial.len() < MAX_INSTANCES && !partial.contains(&images) {
                        partial.push(images);
                    }
                }
            }
        }
        partial.into_iter().filter_map(|images| images.into_iter().collect()).collect()
    }
}
