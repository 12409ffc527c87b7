//! Letting a module choose its language by its options.

#![allow(unsafe_code)]

use std::ptr;
use std::sync::{Mutex, PoisonError};

use cdsat_abi::{ConfigureTable, ModuleTable, OptionValue, RStr, Refusal, SignatureDeclaration};

use super::{Configured, ModuleOrigin, inspect};

/// Tables live for ever, so each is made once, however often its config is read.
/// The number is the address of the language.
static MADE: Mutex<Vec<(&ModuleTable, usize, &ModuleTable)>> = Mutex::new(Vec::new());

impl Configured {
    /// Shows the module its options, before anything reads its signature.
    pub(crate) fn choose_language(&mut self) -> Result<(), Refusal> {
        let declared = self.module.table;
        // SAFETY: the ABI ties this name to this table, and libraries are never unloaded.
        let table = unsafe { (declared.extension)(ConfigureTable::NAME.into()).cast::<ConfigureTable>().as_ref() };
        let Some(table) = table else { return Ok(()) };
        let options = self.options.iter().map(|set| OptionValue { number: set.number, text: set.text.as_str().into() });
        let options: Vec<_> = options.collect();
        let mut refusal = Refusal { option: 0, cause: RStr::EMPTY };
        // SAFETY: the ABI says that the result is null or lives for ever.
        let language = unsafe { (table.configure)(options[..].into(), &mut refusal) };
        if !refusal.cause.is_empty() {
            return Err(refusal);
        }
        if !language.is_null() {
            self.module.table = speaking(declared, language).map_err(|fault| {
                let cause = format!("the language that it chose is not valid: {fault}");
                let cause = match &self.module.origin {
                    ModuleOrigin::Library(path) => format!("in {}, {cause}", path.display()).leak(),
                    ModuleOrigin::Linked => cause.leak(),
                };
                Refusal { option: 0, cause: RStr::from_str(cause) }
            })?;
        }
        Ok(())
    }
}

fn speaking(
    declared: &'static ModuleTable,
    language: *const SignatureDeclaration,
) -> Result<&'static ModuleTable, String> {
    let mut made = MADE.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(known) = made.iter().find(|known| ptr::eq(known.0, declared) && known.1 == language.addr()) {
        return Ok(known.2);
    }
    // SAFETY: the module vouches for the pointers that are not null.
    let checked = unsafe { inspect::chosen_language(language) }?;
    // SAFETY: a table is plain data that owns nothing.
    let table = Box::leak(Box::new(unsafe { ptr::read(declared) }));
    table.signature.declaration = checked;
    made.push((declared, language.addr(), table));
    Ok(table)
}
