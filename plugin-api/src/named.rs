//! Short ways to speak of other modules' operators and numerals, as a script would.

use crate::{LiteralForms, Sort, Term, Terms, Value};

const NO_INTEGERS: &str = "the combination has no integers";

impl Terms<'_> {
    /// [`Self::apply_named`] for an operator that the module cannot do without. If the combination
    /// lacks it at these sorts, this panics, which the host reports as the module's fault.
    pub fn call(&mut self, name: &str, arguments: &[Term]) -> Term {
        self.apply_named(name, &[], arguments, None)
            .unwrap_or_else(|| panic!("the combination has no `{name}` for these arguments"))
    }

    /// The sort `Int`. This panics if the combination has no arithmetic.
    pub fn integer_sort(&mut self) -> Sort {
        self.named_sort("Int", &[], &[]).expect(NO_INTEGERS)
    }

    /// The integer `number`. This panics if the combination has no arithmetic.
    pub fn integer(&mut self, number: i64) -> Term {
        let composed = self.named_sort("Int", &[], &[]).and_then(|sort| self.number_value(sort, number));
        // An earlier host composes no value, and numerals may belong to a sort of another name.
        composed.unwrap_or_else(|| self.integer_value(&number.to_string())).term()
    }

    /// As [`Self::integer`], for a number of any size: digits in base ten, perhaps after a `-`.
    pub fn integer_value(&mut self, digits: &str) -> Value {
        let form = if digits.starts_with('-') { LiteralForms::SYMBOL } else { LiteralForms::NUMERAL };
        self.literal_value(form, digits).and_then(|term| self.as_value(term)).expect(NO_INTEGERS)
    }

    /// The number that `value` is, if it is an integer that fits.
    pub fn as_integer(&mut self, value: Value) -> Option<i64> {
        if self.sort_name(self.sort(value.term())).is_some_and(|sort| sort.name == "Int") {
            return self.as_number(value)?.to_i64();
        }
        // As in `integer`. Here only the spelling tells an integer from a whole real.
        let text = self.show(value.term());
        match text.strip_prefix("(- ").and_then(|rest| rest.strip_suffix(')')) {
            Some(magnitude) => format!("-{magnitude}").parse().ok(),
            None => text.parse().ok(),
        }
    }
}
