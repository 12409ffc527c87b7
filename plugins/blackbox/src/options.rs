//! From `[options.blackbox]` to a language and a process, which later calls find by the language's name.

use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use cdsat_plugin_api::{Setup, SignatureDeclaration, Terms, declare_options};

use crate::language::Language;
use crate::oracle::Oracle;
use crate::text;

declare_options! {
    pub(crate) struct Options {
        command "command": String = "",
            "The solver and its arguments; it reads SMT-LIB from standard input";
        prelude "prelude": String = "(set-logic ALL)",
            "Commands that the solver gets first, such as definitions";
        sorts "sorts": String = "",
            "Its sorts, each as (NAME string) or ((_ NAME WIDTH) bits)";
        symbols "symbols": String = "",
            "Its symbols, each as (NAME SORT ... SORT) with the result last";
        timeout "timeout": u64 (0..=1 << 40) = 60_000,
            "Milliseconds for each problem; 0 is no limit";
    }
}

const COMMAND: usize = Options::position("command");
const PRELUDE: usize = Options::position("prelude");
const SORTS: usize = Options::position("sorts");
const SYMBOLS: usize = Options::position("symbols");

pub(crate) struct Settings {
    /// The options as they were written.
    source: Options,
    pub(crate) declaration: SignatureDeclaration,
    pub(crate) language: &'static Language,
    pub(crate) oracle: Oracle,
}

/// Each different set of options that this process has read.
static KNOWN: Mutex<Vec<&Settings>> = Mutex::new(Vec::new());

impl Settings {
    /// `None` if the options declare nothing.
    pub(crate) fn read(setup: &Setup) -> Result<Option<&'static Self>, (usize, String)> {
        let source = Options::read(setup);
        let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(settings) = known.iter().find(|settings| settings.source == source) {
            return Ok(Some(settings));
        }
        let entries = |at| text::items(setup.text(at)).ok_or((at, "its parentheses or quotes do not match".to_owned()));
        let mut language = Language::default();
        entries(PRELUDE)?;
        entries(SORTS)?.iter().try_for_each(|entry| language.add_sort(entry)).map_err(|cause| (SORTS, cause))?;
        entries(SYMBOLS)?.iter().try_for_each(|entry| language.add_rank(entry)).map_err(|cause| (SYMBOLS, cause))?;
        if language.sorts.is_empty() && language.ranks.is_empty() {
            return Ok(None);
        }
        let words = shlex::split(&source.command).ok_or((COMMAND, "its quotes do not match".to_owned()))?;
        let (program, arguments) = words.split_first().ok_or((COMMAND, "it names no program".to_owned()))?;
        let oracle = Oracle {
            program: program.clone(),
            arguments: arguments.to_vec(),
            prelude: source.prelude.clone(),
            timeout: (source.timeout > 0).then(|| Duration::from_millis(source.timeout)),
            idle: Mutex::default(),
        };
        let language: &Language = Box::leak(Box::new(language));
        let declaration = language.declare(format!("blackbox/1/{}", known.len() + 1));
        known.push(Box::leak(Box::new(Self { source, declaration, language, oracle })));
        Ok(known.last().copied())
    }

    /// Those of the call under way.
    pub(crate) fn find(terms: &Terms) -> Option<&'static Self> {
        let (name, known) = (terms.language(), KNOWN.lock().unwrap_or_else(PoisonError::into_inner));
        known.iter().copied().find(|settings| settings.declaration.name.as_str() == name)
    }

    /// [`Self::find`] for a call about one of the module's sorts or symbols.
    pub(crate) fn of(terms: &Terms) -> &'static Self {
        Self::find(terms).expect("only options give the module a sort or a symbol")
    }
}
