//! Giving the symbols of a problem names that a careless printer would get wrong.

use fastrand::Rng;
use rustc_hash::FxHashMap;

use crate::script::BOUNDED;
use crate::sexp::Sexp;

/// The words that models are written with, names that need bars, and names that solvers make up.
const FUNCTIONS: &str = "
    x!0 x!1 x!2 x!!0 .t0 .t1 @U_0 @U_1 @U_2 div0 mod0 /0
    ite and = true false - / + * div mod store select const root-obj
    set.insert set.empty bag bag.empty bag.union_disjoint map.empty vec.empty
    |let| |as| |_| |!| |forall| |match| |par| |a b| || |1| |1.5| |#b0| |:key| |(| |)| |;| |\"| |é| model error define-fun";
const SORTS: &str = "Int Real Array Set Bag |a b| |(| |as| |_| |1| x!0 U_0";

/// How many of a problem's names are replaced, in percent.
const SHARE: u32 = 60;

/// The sorts and the functions that `command` declares or defines.
pub(super) fn subjects(command: &Sexp) -> (Vec<&Sexp>, Vec<&Sexp>) {
    fn heads(list: &Sexp) -> impl Iterator<Item = &Sexp> {
        list.items().iter().filter_map(|member| member.items().first())
    }
    fn operators(datatype: &Sexp) -> Vec<&Sexp> {
        let constructors = if datatype.head() == Some("par") { &datatype.items()[2] } else { datatype };
        heads(constructors).chain(constructors.items().iter().flat_map(heads)).collect()
    }
    match (command.head().unwrap_or_default(), command.items()) {
        ("declare-sort", [_, name, ..]) => (vec![name], Vec::new()),
        ("declare-const" | "declare-fun" | "define-fun" | "define-fun-rec", [_, name, ..]) => (Vec::new(), vec![name]),
        ("declare-datatype", [_, name, datatype]) => (vec![name], operators(datatype)),
        ("declare-datatypes", [_, names, datatypes]) => {
            (heads(names).collect(), datatypes.items().iter().flat_map(operators).collect())
        }
        _ => Default::default(),
    }
}

/// The same problem under other names. Where one of them hides an operator or a sort, that is written `(_ NAME)`.
pub(super) fn rename(commands: &[Sexp], random: &mut Rng) -> Vec<Sexp> {
    let mut renamer = Renamer::default();
    let (sorts, functions): (Vec<_>, Vec<_>) = commands.iter().map(subjects).unzip();
    renamer.draw(&sorts.concat(), SORTS, random);
    renamer.draw(&functions.concat(), FUNCTIONS, random);
    let command = |command: &Sexp| {
        let (head, rest) = command.items().split_at(1);
        Sexp::List(head.iter().cloned().chain(rest.iter().map(|part| renamer.term(part))).collect())
    };
    commands.iter().map(command).collect()
}

/// `name` in the sense that no script can hide.
pub(super) fn unhidden(name: &str) -> Sexp {
    Sexp::List(vec![Sexp::Atom("_".into()), Sexp::Atom(name.into())])
}

#[derive(Default)]
struct Renamer(FxHashMap<String, Sexp>);

impl Renamer {
    fn draw(&mut self, names: &[&Sexp], pool: &str, random: &mut Rng) {
        let mut pool = Sexp::parse_verbatim(pool).expect("the pool is well formed");
        random.shuffle(&mut pool);
        for name in names.iter().filter_map(|name| name.atom()) {
            // A config knows the bounded sort by its name.
            if name == BOUNDED.sort.to_string() || self.0.contains_key(name) || random.u32(..100) >= SHARE {
                continue;
            }
            let Some(Sexp::Atom(new)) = pool.pop() else { return };
            self.0.insert(new.clone(), unhidden(&new));
            self.0.insert(name.to_owned(), Sexp::Atom(new));
        }
    }

    fn term(&self, term: &Sexp) -> Sexp {
        match term {
            Sexp::List(items) => Sexp::List(items.iter().map(|item| self.term(item)).collect()),
            Sexp::Atom(name) => match name.strip_prefix("is-").and_then(|constructor| self.0.get(constructor)) {
                Some(constructor) => {
                    Sexp::List(vec![Sexp::Atom("_".into()), Sexp::Atom("is".into()), constructor.clone()])
                }
                None => self.0.get(name).unwrap_or(term).clone(),
            },
        }
    }
}
