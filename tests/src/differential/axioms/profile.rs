//! The languages of the quantified scripts.

/// A language, and what its scripts are compared with.
#[derive(Clone, Debug)]
pub struct Profile {
    /// Its name on the command line.
    pub name: &'static str,
    /// What comes before each script.
    pub(super) prelude: &'static str,
    /// The same symbols, defined over a native theory. With this, every check must be decided.
    pub(super) native: Option<&'static str>,
    /// What the peer must be told besides the prelude.
    pub(super) for_peer: &'static str,
    /// `KIND: TEXT`, in which each `$KIND` is a random term of that kind. `Bool` makes formulas.
    /// `KIND=SORT` gets three constants, and `KIND=SORT!` may be quantified over. `$:KIND` is that sort.
    /// A row in brackets is a declaration.
    pub(super) grammar: &'static [&'static [&'static str]],
}

const LISTS: &str = "(declare-sort Element 0)(declare-datatype List ((nil) (cons (car Element) (cdr List))))";
/// Lists are compared only with lists of their own rank, so none can be its own tail.
#[rustfmt::skip]
const LIST_TERMS: &[&str] = &[
    "E=Element", "A=List", "B=List", "C=List", "E: (car $B)", "E: (car $C)", "A: nil", "A: (cdr $B)", "B: (cons $E $A)",
    "B: (cdr $C)", "C: (cons $E $B)", "Bool: (= $A $A)", "Bool: (= $B $B)", "Bool: (= $C $C)", "Bool: (= $E $E)",
];
const ARRAYS: &str = "(declare-sort Index 0)(declare-sort Element 0)(define-sort Table () (Array Index Element))
    (define-fun read ((a Table) (i Index)) Element (select a i))
    (define-fun write ((a Table) (i Index) (e Element)) Table (store a i e))
    (define-fun witnessed ((a Table) (b Table) (k Index)) Bool true)";
#[rustfmt::skip]
const ARRAY_TERMS: &[&str] = &[
    "E=Element", "I=Index", "T=Table", "E: (read $T $I)", "T: (write $T $I $E)", "Bool: (= $E $E)", "Bool: (= $I $I)",
    "Bool: (same $T $T Index)",
];
const RECORDS: &str = "(declare-sort Key 0)(declare-sort Element 0)
    (declare-datatype Record ((record (key Key) (value Element))))
    (define-fun with-key ((r Record) (k Key)) Record (record k (value r)))
    (define-fun with-value ((r Record) (e Element)) Record (record (key r) e))
    (define-fun witnessed ((r Record) (s Record)) Bool true)";
#[rustfmt::skip]
const RECORD_TERMS: &[&str] = &[
    "E=Element", "K=Key", "R=Record", "E: (value $R)", "K: (key $R)", "R: (with-key $R $K)", "R: (with-value $R $E)",
    "Bool: (= $E $E)", "Bool: (= $K $K)", "Bool: (same $R $R)",
];
const SETS: &str = "(declare-sort Element 0)(define-sort Collection () (Set Element))
    (define-const empty Collection (as set.empty Collection))
    (define-fun insert ((e Element) (s Collection)) Collection (set.insert e s))
    (define-fun member ((e Element) (s Collection)) Bool (set.member e s))
    (define-fun witnessed ((s Collection) (t Collection) (k Element)) Bool true)";
#[rustfmt::skip]
const SET_TERMS: &[&str] = &[
    "E=Element", "S=Collection", "S: empty", "S: (insert $E $S)", "S: (insert $E $S)", "Bool: (= $E $E)",
    "Bool: (member $E $S)", "Bool: (same $S $S Element)",
];
/// The low bits count, and the others name the cycle.
const OFFSETS: &str = "(define-sort Position () (_ BitVec 8))
    (define-fun step ((x Position) (by (_ BitVec 2))) Position
      (concat ((_ extract 7 2) x) (bvadd ((_ extract 1 0) x) by)))
    (define-fun next ((x Position)) Position (step x #b01))
    (define-fun previous ((x Position)) Position (step x #b11))";
const OFFSET_TERMS: &[&str] = &["E=Position", "E: (next $E)", "E: (previous $E)", "Bool: (= $E $E)"];
/// Arithmetic beside the axioms.
const WEIGHTS: &[&str] = &["(declare-fun weight ($:E) Int)", "Bool: (< (weight $E) (weight $E))"];

#[rustfmt::skip]
const FIRST_ORDER: &[&str] = &[
    "(declare-fun f ($:E) $:E)", "(declare-fun g ($:E $:E) $:E)", "(declare-fun h (Bool) $:E)", "(declare-fun p ($:E) Bool)",
    "(declare-fun r ($:E $:E) Bool)", "(define-fun every ((x $:E)) Bool (forall ((y $:E)) (r x y)))", "E: (f $E)",
    "E: (f $E)", "E: (g $E $E)", "E: (h $Bool)", "E: (ite $Bool $E $E)", "Bool: (= $E $E)", "Bool: (= $E $E)",
    "Bool: (p $E)", "Bool: (p $E)", "Bool: (r $E $E)", "Bool: (distinct $E $E $E)", "Quantified: (every $E)",
];
/// Formulas that make a sort small or large, through every route.
#[rustfmt::skip]
const SIZES: &[&str] = &[
    "(declare-fun f ($:E) $:E)", "(declare-fun to ($:E) $:F)", "(declare-fun from ($:F) $:E)", "(declare-fun p ($:E) Bool)",
    "(declare-fun bit ($:E) (_ BitVec 1))", "(declare-fun unbit ((_ BitVec 1)) $:E)", "(declare-fun h (Bool) $:E)",
    "(declare-fun pick ($:E) Two)", "E: (f $E)", "E: (from $F)", "F: (to $E)", "Bool: (= $E $E)", "Bool: (p $E)",
    "Bool: (distinct $E $E $E)", "Bool: (distinct $F $F $F)", "Bool: (distinct $F $F)",
    "Bool: (= (store ((as const (Array $:E Int)) 0) $E 1) ((as const (Array $:E Int)) 1))",
    "Bool: (= (store (store ((as const (Array $:F Bool)) false) $F true) $F true) ((as const (Array $:F Bool)) true))",
    "Axiom: (forall ((x $:E) (y $:E)) (=> (= (bit x) (bit y)) (= x y)))",
    "Axiom: (forall ((x $:E) (y $:E)) (=> (= (pick x) (pick y)) (= x y)))",
    "Axiom: (forall ((x $:E) (y $:E)) (=> (= (p x) (p y)) (= x y)))",
    "Axiom: (forall ((x $:E) (y $:E)) (=> (= (to x) (to y)) (= x y)))",
    "Axiom: (forall ((x $:E) (y $:E)) (=> (= (f x) (f y)) (= x y)))",
    "Axiom: (forall ((x $:E)) (= (unbit (bit x)) x))", "Axiom: (forall ((x $:E)) (= (h (p x)) x))",
    "Axiom: (forall ((x $:E)) (= (from (to x)) x))", "Axiom: (forall ((x $:E)) (exists ((y $:F)) (= (from y) x)))",
    "Axiom: (forall ((x $:E)) (exists ((b Bool)) (= (h b) x)))", "Axiom: (forall ((x $:E)) (not (= (f x) x)))",
    "Axiom: (forall ((x $:E)) (distinct x (f x) (f (f x))))", "Axiom: (forall ((x $:E)) (not (= (f x) $E)))",
    "Axiom: (forall ((x $:E)) (or (= x $E) (= x $E)))", "Axiom: (forall ((x $:F)) (or (= x $F) (= x $F)))",
    "Axiom: (forall ((x $:E)) (or (p x) (= x $E)))", "Axiom: (forall ((x $:E)) (or (not (p x)) (= x $E)))",
    "Axiom: (forall ((x $:E)) (xor (p x) (p (f x))))", "Axiom: (forall ((x $:E)) (= (f (f x)) x))",
    "Axiom: (forall ((x $:E)) (= (f x) $E))", "Axiom: (forall ((x $:F) (y $:F)) (exists ((z $:F)) (distinct x y z)))",
];
#[rustfmt::skip]
const INTEGERS: &[&str] = &[
    "N=Int!", "E=U!", "(declare-fun f (Int) Int)", "(declare-fun size (U) Int)", "(declare-fun box (Int) U)",
    "(declare-const table (Array Int Int))", "N: 0", "N: (+ $N 1)", "N: (f $N)", "N: (size $E)", "N: (select table $N)",
    "E: (box $N)", "Bool: (< $N $N)", "Bool: (= $N $N)", "Bool: (= $E $E)",
    "Axiom: (forall ((x Int)) (! (= (size (box x)) x) :pattern ((box x))))",
    "Axiom: (forall ((x Int) (y Int)) (! (=> (< x y) (< (f x) (f y))) :pattern ((f x) (f y))))",
    "Axiom: (forall ((x U)) (>= (size x) $N))", "Axiom: (forall ((i Int)) (=> (<= 0 i $N) (= (select table i) $N)))",
];
#[rustfmt::skip]
const LINEAR: &[&str] = &[
    "N=Int!", "R=Real!", "N: 1", "N: (+ $N $N)", "N: (* 3 $N)", "N: (- $N 2)", "N: (div $N 2)", "R: 0.5", "R: (- $R $R)",
    "R: (* 2.0 $R)", "R: (to_real $N)", "Bool: (< $N $N)", "Bool: (<= $N $N)", "Bool: (= $N $N)", "Bool: (< $R $R)",
    "Bool: (= $R $R)",
];
#[rustfmt::skip]
const BITS: &[&str] = &[
    "B=Word!", "(declare-fun f (Word) Word)", "B: #b001", "B: (bvadd $B $B)", "B: (bvmul $B $B)", "B: (bvand $B $B)",
    "B: (bvnot $B)", "B: (f $B)", "Bool: (bvult $B $B)", "Bool: (= $B $B)",
];
/// Formulas that read as definitions, which may be circular or at odds with each other.
#[rustfmt::skip]
const MACROS: &[&str] = &[
    "N=Int!", "(declare-fun f (Int) Int)", "(declare-fun g (Int) Int)", "(declare-fun h (Int Int) Int)",
    "(declare-fun p (Int) Bool)", "N: 0", "N: (+ $N 1)", "N: (f $N)", "N: (g $N)", "N: (h $N $N)", "Bool: (< $N $N)",
    "Bool: (= $N $N)", "Bool: (p $N)", "Axiom: (forall ((x Int)) (= (f x) (+ (g x) $N)))",
    "Axiom: (forall ((x Int)) (> (g x) (f x)))", "Axiom: (forall ((x Int)) (=> (> x $N) (= (g x) (* 2 x))))",
    "Axiom: (forall ((x Int) (y Int)) (= (h x y) (- (f x) y)))", "Axiom: (forall ((x Int)) (= (p x) (< (h x x) $N)))",
    "Axiom: (forall ((x Int)) (= (p x) (exists ((y Int)) (and (< y x) (not (p y))))))",
];
/// Elements of a declared sort that only a container or a datatype holds.
#[rustfmt::skip]
const HOLDERS: &[&str] = &[
    "E=U!", "(declare-datatype Box ((none) (box (content U))))", "(declare-const b Box)", "(declare-const c Box)",
    "(declare-const s (Array U Bool))", "(declare-const t (Array U Bool))", "(declare-const row (Array Int U))",
    "(declare-fun p (U) Bool)", "E: (select row 0)", "E: (content b)", "Bool: (= $E $E)", "Bool: (= $E $E)", "Bool: (p $E)",
    "Bool: (select s $E)", "Bool: (distinct s t ((as const (Array U Bool)) true))", "Bool: (distinct b c none)",
    "Bool: (= c (box $E))", "Bool: (= row ((as const (Array Int U)) $E))", "Axiom: (forall ((x U)) (= x $E))",
    "Axiom: (forall ((x U)) (or (= x $E) (= x $E)))",
];

const SORTS: &str = "(declare-sort U 0)(declare-sort V 0)(declare-sort Small 0)(declare-datatype Two ((one) (two)))
    (define-sort Word () (_ BitVec 3))";
/// What `tests/bounded.toml` says.
const SMALL: &str = "(assert (exists ((a Small) (b Small) (c Small))
    (and (distinct a b) (forall ((x Small)) (or (= x a) (= x b) (= x c))))))";

macro_rules! shipped {
    ($name:literal, $native:expr, $terms:expr) => {
        Profile {
            name: $name,
            prelude: include_str!(concat!("../../../../config/axioms/", $name, ".smt2")),
            native: Some($native),
            for_peer: "",
            grammar: &[$terms, WEIGHTS],
        }
    };
}

const fn against_peer(
    name: &'static str,
    for_peer: &'static str,
    grammar: &'static [&'static [&'static str]],
) -> Profile {
    Profile { name, prelude: SORTS, native: None, for_peer, grammar }
}

const PROFILES: &[Profile] = &[
    shipped!("lists", LISTS, LIST_TERMS),
    shipped!("arrays", ARRAYS, ARRAY_TERMS),
    shipped!("records", RECORDS, RECORD_TERMS),
    shipped!("sets", SETS, SET_TERMS),
    shipped!("offsets", OFFSETS, OFFSET_TERMS),
    against_peer("first-order", "", &[&["E=U!"], FIRST_ORDER, WEIGHTS]),
    against_peer("sizes", "", &[&["E=U!", "F=V"], SIZES, WEIGHTS]),
    against_peer("bounded-sizes", SMALL, &[&["E=U!", "F=Small"], SIZES]),
    against_peer("integers", "", &[INTEGERS]),
    against_peer("linear", "", &[LINEAR]),
    against_peer("bits", "", &[BITS]),
    against_peer("macros", "", &[MACROS]),
    against_peer("holders", "", &[HOLDERS]),
];

impl Profile {
    /// The profile of this name. The error lists them all.
    pub fn named(name: &str) -> Result<Self, String> {
        let names = || PROFILES.iter().map(|profile| profile.name).collect::<Vec<_>>().join(", ");
        PROFILES
            .iter()
            .find(|profile| profile.name == name)
            .cloned()
            .ok_or_else(|| format!("the profiles are {}", names()))
    }

    pub(super) fn reference_prelude(&self) -> String {
        self.native.map_or_else(|| format!("(set-option :timeout 300){}{}", self.prelude, self.for_peer), str::to_owned)
    }
}
