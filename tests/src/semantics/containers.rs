//! Arrays with a length, vectors, maps, sets and bags.
//!
//! `get-model` fixes neither reads outside a container nor an uninterpreted `adm`. Evaluation stops
//! at those with a question, a term over values, and goes on once the solver has answered it.

use std::collections::BTreeMap;
use std::fmt;

use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use super::as_sent;
use super::evaluate::{Interpretation, Stuck};
use super::value::{Value, all_values};
use crate::sexp::Sexp;

/// The most cells that are listed for one container.
const MAX_CELLS: i64 = 2_000;

/// Where the admissible indices can be listed, each has a cell and there is no default. Otherwise the
/// cells are those that differ from the default. A set has the cell `true` for each member, and no length.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Container {
    pub sort: Sexp,
    length: Option<Value>,
    default: Option<Value>,
    cells: BTreeMap<Value, Value>,
}

impl From<Container> for Value {
    fn from(container: Container) -> Value {
        Value::Container(Box::new(container))
    }
}

fn integer(number: i64) -> Value {
    Value::Number(BigRational::from_integer(number.into()))
}

/// The integers from 0 up to `length`, without it.
fn below(length: &BigRational) -> Result<Vec<Value>, Stuck> {
    let count = if length.is_negative() { Some(0) } else { length.to_i64() };
    Ok((0..count.filter(|&count| count <= MAX_CELLS).ok_or(Stuck::Unlisted)?).map(integer).collect())
}

fn set(sort: Sexp, members: impl IntoIterator<Item = Value>) -> Container {
    Container {
        cells: members.into_iter().map(|member| (member, Value::Bool(true))).collect(),
        ..Container::empty(sort)
    }
}

impl Container {
    /// The empty vector, map or set. Their lengths follow from their cells.
    pub fn empty(sort: Sexp) -> Container {
        Container { sort, length: None, default: None, cells: BTreeMap::new() }
    }

    fn kind(&self) -> &str {
        self.sort.head().unwrap_or_default()
    }

    fn length(&self) -> Value {
        match (&self.length, self.kind()) {
            (Some(length), _) => length.clone(),
            (_, "Vector") => integer(self.cells.len() as i64),
            _ => set(as_sent(&format!("(Set {})", self.sort.items()[1])), self.cells.keys().cloned()).into(),
        }
    }

    fn with(mut self, index: &Value, element: &Value) -> Container {
        self.cells.insert(index.clone(), element.clone());
        self.cells.retain(|_, cell| self.default.as_ref() != Some(cell));
        self
    }

    fn keeping(&self, keep: impl Fn(&Value) -> bool) -> Container {
        let mut container = self.clone();
        container.cells.retain(|index, _| keep(index));
        container
    }

    /// The question for a read at an inadmissible index. It shows nothing that the read must not depend on.
    fn outside(&self, index: &Value) -> String {
        match &self.length {
            Some(length) => {
                format!("(select ((as const {}) {length} {}) {index})", self.sort, any_value(&self.sort.items()[2]))
            }
            None => format!("(select {} {index})", any_value(&self.sort)),
        }
    }
}

fn any_value(sort: &Sexp) -> String {
    match (sort.atom().or(sort.head()).unwrap_or_default(), sort.items()) {
        ("Bool", _) => "false".to_owned(),
        ("Int" | "Real", _) => "0".to_owned(),
        ("_", [_, _, width]) => format!("(_ bv0 {width})"),
        ("Vector", _) => format!("(as vec.empty {sort})"),
        ("Map", _) => format!("(as map.empty {sort})"),
        ("Set", _) => format!("(as set.empty {sort})"),
        (_, [_, _, element]) => format!("((as const {sort}) {})", any_value(element)),
        (_, [_, _, element, length]) => format!("((as const {sort}) {} {})", any_value(length), any_value(element)),
        (name, _) => format!("(as @{name}_0 {name})"),
    }
}

/// Only vectors, maps and sets serve as indices and lengths.
impl fmt::Display for Container {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.cells.iter().fold(any_value(&self.sort), |inner, (index, element)| match self.kind() {
            "Set" => format!("(set.insert {index} {inner})"),
            _ => format!("(store {inner} {index} {element})"),
        }))
    }
}

impl Interpretation {
    /// `((as const SORT) length element)`.
    pub(super) fn constant(&self, sort: &Sexp, length: Value, element: Value) -> Result<Value, Stuck> {
        let mut constant = Container::empty(sort.clone());
        let indices = if constant.kind() == "Vector" { &as_sent(&"Int") } else { &sort.items()[1] };
        let domain = match (all_values(indices), &length) {
            (Some(all), _) => {
                let admitted = all.into_iter().map(|index| Ok(self.admissible(&index, &length)?.then_some(index)));
                Some(admitted.filter_map(Result::transpose).collect::<Result<_, Stuck>>()?)
            }
            _ if self.defines(&format!("adm {indices} {}", length.sort())) => None,
            (_, Value::Number(length)) if indices.atom() == Some("Int") => Some(below(length)?),
            (_, Value::Container(set)) if set.kind() == "Set" => Some(set.cells.keys().cloned().collect()),
            _ => None,
        };
        constant.length = (constant.kind() == "ArrayL").then_some(length);
        match domain {
            Some(domain) => constant.cells.extend(domain.into_iter().map(|index| (index, element.clone()))),
            None => constant.default = Some(element),
        }
        Ok(constant.into())
    }

    fn admissible(&self, index: &Value, length: &Value) -> Result<bool, Stuck> {
        let definition = format!("adm {} {}", index.sort(), length.sort());
        let truth = match (index, length) {
            _ if self.defines(&definition) => self.call(&definition, vec![index.clone(), length.clone()])?,
            (Value::Number(index), Value::Number(length)) => Value::Bool(!index.is_negative() && index < length),
            (Value::Bits(index), Value::Bits(length)) if index.width == length.width => Value::Bool(index < length),
            (_, Value::Container(set)) if set.kind() == "Set" => Value::Bool(set.cells.contains_key(index)),
            _ => self.answers(vec![format!("(adm {index} {length})")])?.remove(0),
        };
        Ok(truth == Value::Bool(true))
    }

    fn select(&self, container: &Container, index: &Value) -> Result<Value, Stuck> {
        match (container.cells.get(index), &container.default) {
            (Some(cell), _) => Ok(cell.clone()),
            (_, Some(default)) if self.admissible(index, &container.length())? => Ok(default.clone()),
            _ => Ok(self.answers(vec![container.outside(index)])?.remove(0)),
        }
    }

    fn store(&self, container: &Container, index: &Value, element: &Value) -> Result<Container, Stuck> {
        let mut container = container.clone();
        match (container.kind(), index) {
            ("ArrayL", _) if !self.admissible(index, &container.length())? => return Ok(container),
            ("Vector", Value::Number(position)) if position.is_negative() => return Ok(container),
            ("Vector", Value::Number(position)) => {
                let gap: Vec<Value> = below(position)?.into_iter().skip(container.cells.len()).collect();
                let cells = self.answers(gap.iter().map(|index| container.outside(index)).collect())?;
                container.cells.extend(gap.into_iter().zip(cells));
            }
            _ => {}
        }
        Ok(container.with(index, element))
    }

    /// The result of an operator of containers, or `None` if `operator` is not one.
    pub(super) fn operate(&self, operator: &str, arguments: &[Value]) -> Result<Option<Value>, Stuck> {
        use Value::Container as Of;
        Ok(Some(match (operator, arguments) {
            ("adm", [index, length]) => Value::Bool(self.admissible(index, length)?),
            ("len", [Of(container)]) => container.length(),
            ("select", [Of(container), index]) => self.select(container, index)?,
            ("store", [Of(container), index, element]) => self.store(container, index, element)?.into(),
            ("vec.push", [Of(vector), element]) => vector.clone().with(&vector.length(), element).into(),
            ("vec.pop", [Of(vector)]) => vector.keeping(|index| Some(index) != vector.cells.keys().last()).into(),
            ("map.remove", [Of(map), key]) => map.keeping(|other| other != key).into(),
            ("set.singleton", [member]) => set(as_sent(&format!("(Set {})", member.sort())), [member.clone()]).into(),
            ("set.insert", [member, Of(set)]) => set.clone().with(member, &Value::Bool(true)).into(),
            ("set.member", [member, Of(set)]) => Value::Bool(set.cells.contains_key(member)),
            ("set.union", [Of(left), Of(right)]) => {
                set(left.sort.clone(), left.cells.keys().chain(right.cells.keys()).cloned()).into()
            }
            ("set.inter", [Of(left), Of(right)]) => left.keeping(|member| right.cells.contains_key(member)).into(),
            ("set.minus", [Of(left), Of(right)]) => left.keeping(|member| !right.cells.contains_key(member)).into(),
            ("set.subset", [Of(part), Of(whole)]) => {
                Value::Bool(part.cells.keys().all(|one| whole.cells.contains_key(one)))
            }
            _ => return Ok(operate_on_bags(operator, arguments)),
        }))
    }
}

/// A bag has a cell for each positive count.
fn operate_on_bags(operator: &str, arguments: &[Value]) -> Option<Value> {
    use Value::Container as Of;
    let zero = BigRational::default;
    let count = |bag: &Container, element: &Value| match bag.cells.get(element) {
        Some(Value::Number(count)) => count.clone(),
        _ => zero(),
    };
    let pointwise = |left: &Container, right: &Container, combine: &dyn Fn(BigRational, BigRational) -> BigRational| {
        let elements = left.cells.keys().chain(right.cells.keys());
        let counts = elements.map(|element| (element.clone(), combine(count(left, element), count(right, element))));
        let cells =
            counts.filter(|(_, count)| count.is_positive()).map(|(element, count)| (element, Value::Number(count)));
        Value::from(Container { cells: cells.collect(), ..Container::empty(left.sort.clone()) })
    };
    Some(match (operator, arguments) {
        ("bag", [element, times]) => {
            let bag = Container::empty(as_sent(&format!("(Bag {})", element.sort()))).with(element, times);
            pointwise(&bag, &bag, &|times, _| times)
        }
        ("bag.count", [element, Of(bag)]) => Value::Number(count(bag, element)),
        ("bag.member", [element, Of(bag)]) => Value::Bool(bag.cells.contains_key(element)),
        ("bag.subbag", [Of(part), Of(whole)]) => {
            Value::Bool(part.cells.keys().all(|element| count(part, element) <= count(whole, element)))
        }
        ("bag.setof", [Of(bag)]) => pointwise(bag, bag, &|_, _| BigRational::from_integer(1.into())),
        ("bag.union_disjoint", [Of(left), Of(right)]) => pointwise(left, right, &|one, other| one + other),
        ("bag.union_max", [Of(left), Of(right)]) => pointwise(left, right, &Ord::max),
        ("bag.inter_min", [Of(left), Of(right)]) => pointwise(left, right, &Ord::min),
        ("bag.difference_subtract", [Of(left), Of(right)]) => pointwise(left, right, &|one, other| one - other),
        ("bag.difference_remove", [Of(left), Of(right)]) => {
            pointwise(left, right, &|one, other| if other.is_positive() { zero() } else { one })
        }
        _ => return None,
    })
}
