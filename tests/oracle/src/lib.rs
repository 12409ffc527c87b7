//! A module that puts sub-solvers to the test.
//!
//! Each of its predicates takes one argument and always holds. Applying one makes the module run the trial of that
//! name in every final check, and again as the model is finished. A trial that goes wrong panics.

mod trials;

use cdsat_plugin_api::{
    Application, LiteralForms, ModuleDeclaration, Search, Setup, Signature, SignatureDeclaration, Sort, Statistics,
    Subsolver, SymbolDeclaration, Term, Terms, Theory, Value, export_module,
};

macro_rules! predicates {
    ($($trial:ident),*) => {
        const SYMBOLS: &[SymbolDeclaration] = &[$(SymbolDeclaration::new(stringify!($trial))),*];
        const TRIALS: &[fn(&mut Oracle, &mut Search, Term)] = &[$(trials::$trial),*];
    };
}

predicates!(scopes, refutable, kept, many, budget, endless, survive, boom, nest, stray, ill_sorted);

#[derive(Default)]
struct Oracle {
    atoms: Vec<Term>,
    /// It is never closed.
    kept: Option<Subsolver>,
    trials: u64,
}

impl Signature for Oracle {
    const DECLARATION: SignatureDeclaration = SignatureDeclaration::new("oracle/1", &[], SYMBOLS, LiteralForms::NONE);

    fn build(terms: &mut Terms, application: Application) -> Result<Term, String> {
        assert!(Subsolver::open(terms).is_none(), "a signature has opened a sub-solver");
        match application.arguments {
            [_] => Ok(terms.raw_own(application.code, application.arguments, Sort::BOOL)),
            _ => Err("it takes one argument".into()),
        }
    }

    fn evaluate(_: &mut Terms, _: Term, _: &[Value]) -> Term {
        Term::TRUE
    }
}

impl Theory for Oracle {
    type Signature = Self;
    const DECLARATION: ModuleDeclaration = ModuleDeclaration::new("oracle", "Puts sub-solvers to the test", &[]);

    fn new(_: &Setup) -> Self {
        Self::default()
    }

    fn register(&mut self, _: &mut Search, atom: Term) {
        self.atoms.push(atom);
    }

    fn final_check(&mut self, search: &mut Search) {
        for atom in self.atoms.clone() {
            if let (cdsat_plugin_api::Kind::Own(code), &[argument]) = search.view(atom)
                && search.is_needed(atom)
            {
                TRIALS[code as usize](self, search, argument);
                self.trials += 1;
            }
        }
    }

    /// By now the outer model has its closed sorts and its verdicts.
    fn finish_model(&mut self, search: &mut Search) {
        self.final_check(search);
    }

    fn statistics(&self, statistics: &mut Statistics) {
        statistics.count("trials", self.trials);
    }
}

export_module!("oracle", Oracle);
