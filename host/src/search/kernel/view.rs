//! The trail in terms of terms, for those who only read it.

use super::variables::Variables;
use crate::search::calculus::Trail;

#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    pub(crate) trail: &'a Trail,
    pub(crate) variables: &'a Variables,
}
