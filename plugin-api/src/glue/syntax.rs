//! From the host's reading of a script to [`Signature::command`] and [`Signature::form`].

use super::guarded;
use crate::{Script, Signature, Step, Term};
use cdsat_abi::{FormStep, PreambleTable, RSlice, ScriptHost, SyntaxTable};

pub(super) fn table<S: Signature>() -> &'static SyntaxTable {
    const {
        &SyntaxTable {
            commands: RSlice::from_slice(S::COMMANDS),
            forms: RSlice::from_slice(S::FORMS),
            sample: crate::name(S::SAMPLE),
            command: command::<S>,
            form: form::<S>,
        }
    }
}

pub(super) fn preamble<S: Signature>() -> &'static PreambleTable {
    const { &PreambleTable { text: crate::name(S::PREAMBLE), tupled_sorts: RSlice::from_slice(S::TUPLED_SORTS) } }
}

extern "C" fn command<S: Signature>(host: &ScriptHost, code: u32) {
    guarded(host.terms, None, || S::command(&mut Script::new(host), code).ok());
}

extern "C" fn form<S: Signature>(host: &ScriptHost, code: u32, read: RSlice<Term>) -> FormStep {
    match guarded(host.terms, None, || S::form(&mut Script::new(host), code, &read).ok()) {
        Some(Step::Done(result)) => FormStep { result, node: 0 },
        Some(Step::Read(node)) => FormStep { result: Term::NONE, node: node.0 },
        None => FormStep { result: Term::NONE, node: 0 },
    }
}
