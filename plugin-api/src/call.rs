//! What a module can learn of the call under way, and how it ends one that cannot go on.

// As for the rest of `Terms`.
#![allow(unsafe_code)]

use crate::Terms;
use cdsat_abi::{CallTable, SizeTable};

impl Terms<'_> {
    /// The host's table of this `name`, which the ABI ties to the type `T`.
    pub(crate) fn extension<T>(&self, name: &str) -> Option<&'static T> {
        unsafe { (self.host.table.extension)(self.host.context, name.into()).cast::<T>().as_ref() }
    }

    fn call_table(&self) -> Option<&'static CallTable> {
        self.extension(CallTable::NAME)
    }

    /// The name of the module's signature, as [`Theory::configure`](crate::Theory::configure) left it.
    /// It is empty in a host that configures no module.
    pub fn language(&self) -> &'static str {
        self.call_table().map_or("", |table| unsafe { (table.language)(self.host.context) }.as_str())
    }

    /// Whether a limit has been reached, for a [`Signature`](crate::Signature) that waits for
    /// something. If so, it should return at once, and the host ignores the result.
    pub fn is_stopped(&mut self) -> bool {
        self.call_table().is_some_and(|table| unsafe { (table.is_stopped)(self.host.context) })
    }

    /// As [`Self::fail`], where nothing is broken but a result would be too large. The reason for `unknown` says
    /// that the solver is incomplete.
    pub fn refuse_size(&mut self, cause: &str) {
        match self.extension::<SizeTable>(SizeTable::NAME) {
            Some(table) => unsafe { (table.refuse_size)(self.host.context, cause.into()) },
            None => self.fail(cause),
        }
    }

    /// Reports that the module cannot go on. The command under way ends with an error or `unknown`,
    /// which names the module and the `cause`.
    pub fn fail(&mut self, cause: &str) {
        unsafe { (self.host.table.fault)(self.host.context, cause.into()) }
    }
}
