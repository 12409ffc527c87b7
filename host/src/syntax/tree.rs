//! One command as a flat array in prefix order, reused from command to command.
//!
//! A list records where its last descendant ends, so siblings are one step apart and nothing
//! needs recursion to be built, walked, printed or dropped.

use std::fmt;
use std::str::FromStr;

use super::{Name, Names, Position, QuotedString, QuotedSymbol, ScriptError};

/// What an s-expression is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    List,
    Symbol(Name),
    /// A word of the grammar of terms, such as `let`. Between bars it would be a symbol.
    Reserved(Name),
    /// The spelling includes the colon.
    Keyword(Name),
    Numeral(Name),
    Decimal(Name),
    /// The spelling includes `#x`.
    Hexadecimal(Name),
    /// The spelling includes `#b`.
    Binary(Name),
    /// The name spells the contents, without quotes or escapes.
    String(Name),
}

#[derive(Clone, Copy)]
pub(super) struct Node {
    pub(super) kind: Kind,
    /// The number of nodes in this expression, itself included.
    pub(super) size: u32,
    pub(super) position: Position,
}

/// The storage of one command.
#[derive(Default)]
pub(crate) struct Tree {
    pub(super) nodes: Vec<Node>,
    pub(super) is_damaged: bool,
}

impl Tree {
    /// The command that was last read. After an error only its position means anything.
    pub(crate) fn root(&self) -> Expression<'_> {
        Expression(&self.nodes)
    }

    /// Whether the text was malformed, so that only some of its tokens are here.
    pub(crate) fn is_damaged(&self) -> bool {
        self.is_damaged
    }

    /// The command and all that is in it, in the order of the text, even after an error.
    pub(crate) fn parts(&self) -> impl Iterator<Item = Expression<'_>> {
        let starts = self.nodes.iter().enumerate();
        starts.map(|(start, node)| Expression(&self.nodes[start..start + node.size as usize]))
    }

    /// Every spelling in it, of any kind.
    pub(crate) fn names(&self) -> impl Iterator<Item = Name> {
        self.nodes.iter().filter_map(|node| match node.kind {
            Kind::List => None,
            Kind::Symbol(name) | Kind::Reserved(name) | Kind::Keyword(name) | Kind::String(name) => Some(name),
            Kind::Numeral(name) | Kind::Decimal(name) | Kind::Hexadecimal(name) | Kind::Binary(name) => Some(name),
        })
    }

    /// Every symbol that was read of the command, even after an error.
    pub(crate) fn symbols(&self) -> impl Iterator<Item = Name> {
        self.nodes.iter().filter_map(|node| match node.kind {
            Kind::Symbol(name) => Some(name),
            _ => None,
        })
    }

    /// The first word of the command, which is known even if the rest could not be read.
    pub(crate) fn command_name(&self) -> Option<Name> {
        match self.nodes.get(1)?.kind {
            Kind::Symbol(name) => Some(name),
            _ => None,
        }
    }
}

/// An s-expression: its own node, then those of its descendants.
#[derive(Clone, Copy)]
pub(crate) struct Expression<'a>(&'a [Node]);

impl<'a> Expression<'a> {
    pub(crate) fn kind(self) -> Kind {
        self.0[0].kind
    }

    pub(crate) fn position(self) -> Position {
        self.0[0].position
    }

    /// The members of a list. An atom has none.
    pub(crate) fn items(self) -> Items<'a> {
        Items(&self.0[1..])
    }

    /// How many expressions it is made of, itself included.
    pub(crate) fn size(self) -> u32 {
        self.0[0].size
    }

    /// The one of those that starts after so many others.
    pub(crate) fn part(self, number: u32) -> Option<Self> {
        let rest = self.0.get(number as usize..self.size() as usize)?;
        Some(Self(&rest[..rest.first()?.size as usize]))
    }

    /// A copy that outlasts the command. Its names last only while something uses them.
    pub(crate) fn to_tree(self) -> Tree {
        Tree { nodes: self.0[..self.size() as usize].to_vec(), ..Tree::default() }
    }

    /// An error located at this expression.
    pub(crate) fn error(self, cause: impl fmt::Display) -> ScriptError {
        ScriptError::new(self.position(), cause)
    }

    /// The members of this expression, which must be a list of `what`.
    pub(crate) fn list(self, what: &str) -> Result<Items<'a>, ScriptError> {
        match self.kind() {
            Kind::List => Ok(self.items()),
            _ => Err(self.error(format_args!("expected a list of {what}"))),
        }
    }

    /// The name of this expression, which must be a symbol.
    pub(crate) fn symbol(self) -> Result<Name, ScriptError> {
        match self.kind() {
            Kind::Symbol(name) => Ok(name),
            Kind::Reserved(name) if name.is_lately_reserved() => Ok(name),
            Kind::Reserved(_) => Err(self.error("expected a symbol, but this word is reserved; put it between bars")),
            _ => Err(self.error("expected a symbol")),
        }
    }

    /// The value of this expression, which must be a numeral that fits a `T`.
    pub(crate) fn numeral<T: FromStr>(self, names: &Names) -> Result<T, ScriptError> {
        let Kind::Numeral(name) = self.kind() else { return Err(self.error("expected a numeral")) };
        let too_large = |_| self.error(format_args!("this numeral must be below 2^{}", 8 * size_of::<T>()));
        names.text(name).parse().map_err(too_large)
    }

    /// The expression without layout or comments. It reads back as the same expression.
    pub(crate) fn show(self, names: &Names) -> String {
        let mut text = String::new();
        let mut ends = Vec::new();
        let mut separator = "";
        for (index, node) in self.0.iter().enumerate() {
            text += separator;
            separator = " ";
            match node.kind {
                Kind::List => {
                    text.push('(');
                    ends.push(index + node.size as usize);
                    separator = "";
                }
                Kind::Symbol(name) => text += &QuotedSymbol(names.text(name)).to_string(),
                Kind::String(name) => text += &QuotedString(names.text(name)).to_string(),
                Kind::Reserved(name)
                | Kind::Keyword(name)
                | Kind::Numeral(name)
                | Kind::Decimal(name)
                | Kind::Hexadecimal(name)
                | Kind::Binary(name) => text += names.text(name),
            }
            while ends.pop_if(|end| *end == index + 1).is_some() {
                text.push(')');
                separator = " ";
            }
        }
        text
    }
}

/// The members of a list that have not been visited yet.
#[derive(Clone, Default)]
pub(crate) struct Items<'a>(&'a [Node]);

impl<'a> Items<'a> {
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The remaining members, if there are exactly `N`.
    pub(crate) fn exactly<const N: usize>(mut self) -> Option<[Expression<'a>; N]> {
        let mut members = [Expression(self.0); N];
        for member in &mut members {
            *member = self.next()?;
        }
        self.is_empty().then_some(members)
    }
}

impl<'a> Iterator for Items<'a> {
    type Item = Expression<'a>;

    #[inline]
    fn next(&mut self) -> Option<Expression<'a>> {
        let (first, rest) = self.0.split_at(self.0.first()?.size as usize);
        self.0 = rest;
        Some(Expression(first))
    }
}
