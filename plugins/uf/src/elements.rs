//! The values of declared sorts: numbered elements, which stand for the classes of the e-graph.

use cdsat_plugin_api::{
    LiteralForms, Origin, Search, Signature, SignatureDeclaration, Sort, Term, Terms, Token, Value,
};
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) struct Elements;

pub(crate) fn element(terms: &mut Terms, sort: Sort, number: u32) -> Value {
    terms.value(sort, &[number], &[])
}

impl Signature for Elements {
    const DECLARATION: SignatureDeclaration = SignatureDeclaration::new("uf/1", &[], &[], LiteralForms::SYMBOL);

    /// Reads back what [`Self::print_value`] writes.
    fn literal(terms: &mut Terms, token: Token) -> Option<Term> {
        let sort = token.ascription.filter(|&sort| terms.view_sort(sort).origin == Origin::Declared)?;
        let (name, number) = match token.text.rsplit_once("!val!") {
            Some(in_z3_spelling) => in_z3_spelling,
            None => token.text.strip_prefix('@')?.rsplit_once('_')?,
        };
        let number = number.parse().ok()?;
        let exists = terms.bounds(sort).1.is_none_or(|most| u64::from(number) < most);
        (exists && name == terms.show_sort(sort).replace('|', "") && token.indices.is_empty())
            .then(|| element(terms, sort, number).term())
    }

    fn refusal(token: Token) -> Option<String> {
        let (_, number) = token.text.strip_prefix('@')?.rsplit_once('_')?;
        token.ascription.and(number.parse::<u32>().ok())?;
        let rule = "those of a declared sort U are `@U_0`, `@U_1` and so on, and no more than its `max` in the config";
        Some(format!("`{}` is not an element of this sort: {rule}", token.text))
    }

    fn default_value(terms: &mut Terms, sort: Sort) -> Value {
        element(terms, sort, 0)
    }

    fn enumerate(terms: &mut Terms, sort: Sort, wanted: u32, values: &mut Vec<Value>) {
        values.extend((0..wanted).map(|number| element(terms, sort, number)));
    }

    fn print_value(terms: &mut Terms, value: Value) -> String {
        let number = terms.words(value)[0];
        let sort = terms.sort(value.term());
        let sort = terms.show_sort(sort);
        let bars = if sort.contains(['|', '(']) { "|" } else { "" };
        let is_z3 = terms.notation::<String>("dialect").is_some_and(|dialect| dialect == "z3");
        if is_z3 || terms.notation("model.v2") == Some(true) {
            return format!("{bars}{}!val!{number}{bars}", sort.replace('|', ""));
        }
        format!("(as {bars}@{}_{number}{bars} {sort})", sort.replace('|', ""))
    }
}

/// Gives different classes different elements, which satisfies every disequality.
pub(crate) fn one_for_each_class(search: &mut Search, sort: Sort, terms: &[Term], values: &mut Vec<Value>) {
    let named =
        search.shared_terms().iter().filter_map(|&term| search.as_value(term).filter(|_| search.sort(term) == sort));
    let named: FxHashSet<u32> =
        named.filter(|value| search.is_needed(value.term())).map(|value| search.words(value)[0]).collect();
    let (mut numbers, mut elements) = ((0..).filter(|number| !named.contains(number)), FxHashMap::default());
    for &term in terms {
        // A constant in no atom takes the default, so that it adds no element to a bounded sort.
        let class = search.representative(term).unwrap_or_else(|| element(search, sort, 0).term());
        let value = search.as_value(class);
        values.push(value.unwrap_or_else(|| {
            *elements.entry(class).or_insert_with(|| element(search, sort, numbers.next().unwrap_or(0)))
        }));
    }
}
