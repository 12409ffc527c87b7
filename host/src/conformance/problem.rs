//! Problems as text with just enough structure to shrink them.

use std::ops::Range;
use std::rc::Rc;

/// A symbol in a term.
#[derive(Clone)]
pub(super) struct Node {
    pub(super) head: Rc<str>,
    pub(super) arity: usize,
    /// A position in the vocabulary.
    pub(super) sort: usize,
}

/// A term in prefix order, so that each subterm is a range.
#[derive(Clone)]
pub(super) struct Formula(pub(super) Vec<Node>);

#[derive(Clone)]
pub(super) enum Command {
    Assert(Formula),
    Push,
    Pop,
    /// With these assumptions.
    Check(Vec<Formula>),
}

#[derive(Clone)]
pub(super) struct Problem {
    /// Constants and functions, each with the command that declares it.
    pub(super) declared: Vec<(Node, String)>,
    /// The name of the declared sort, with the command that declares it.
    pub(super) sort: (String, String),
    /// The module's own commands.
    pub(super) sample: &'static str,
    pub(super) commands: Vec<Command>,
}

impl Formula {
    pub(super) fn subterm(&self, start: usize) -> Range<usize> {
        let (mut end, mut missing) = (start, 1);
        while missing > 0 {
            missing = missing - 1 + self.0[end].arity;
            end += 1;
        }
        start..end
    }

    pub(super) fn text(&self) -> String {
        let (mut text, mut missing) = (String::new(), Vec::new());
        for node in &self.0 {
            text += if missing.is_empty() { "" } else { " " };
            if node.arity > 0 {
                text += &format!("({}", node.head);
                missing.push(node.arity);
                continue;
            }
            text += &node.head;
            while let Some(left) = missing.pop() {
                if left > 1 {
                    missing.push(left - 1);
                    break;
                }
                text.push(')');
            }
        }
        text
    }
}

impl Command {
    pub(super) fn formulas(&self) -> &[Formula] {
        match self {
            Self::Assert(formula) => std::slice::from_ref(formula),
            Self::Check(assumptions) => assumptions,
            Self::Push | Self::Pop => &[],
        }
    }

    pub(super) fn formulas_mut(&mut self) -> &mut [Formula] {
        match self {
            Self::Assert(formula) => std::slice::from_mut(formula),
            Self::Check(assumptions) => assumptions,
            Self::Push | Self::Pop => &mut [],
        }
    }

    pub(super) fn is_check(&self) -> bool {
        matches!(self, Self::Check(_))
    }

    pub(super) fn text(&self) -> String {
        let formulas = self.formulas().iter().map(Formula::text).collect::<Vec<_>>().join(" ");
        match self {
            Self::Assert(_) => format!("(assert {formulas})\n"),
            Self::Push => "(push 1)\n".into(),
            Self::Pop => "(pop 1)\n".into(),
            Self::Check(_) if formulas.is_empty() => "(check-sat)\n".into(),
            Self::Check(_) => format!("(check-sat-assuming ({formulas}))\n"),
        }
    }
}

impl Problem {
    pub(super) fn nodes(&self) -> impl Iterator<Item = &Node> {
        self.commands.iter().flat_map(Command::formulas).flat_map(|formula| &formula.0)
    }

    pub(super) fn checks(&self) -> usize {
        self.commands.iter().filter(|command| command.is_check()).count()
    }

    pub(super) fn script(&self) -> String {
        self.pieces().concat()
    }

    /// The script, cut after each check. Only what is used is declared.
    pub(super) fn pieces(&self) -> Vec<String> {
        let used = self.declared.iter().filter(|(symbol, _)| self.nodes().any(|node| node.head == symbol.head));
        let mut pieces = vec![used.map(|(_, declaration)| declaration.as_str()).collect::<String>()];
        let mut is_cut = false;
        for command in &self.commands {
            if std::mem::replace(&mut is_cut, command.is_check()) {
                pieces.push(String::new());
            }
            pieces.last_mut().into_iter().for_each(|piece| *piece += &command.text());
        }
        pieces[0].insert_str(0, self.sample);
        let (name, declaration) = &self.sort;
        if pieces.iter().any(|piece| piece.split([' ', '(', ')']).any(|word| word == name)) {
            pieces[0].insert_str(0, declaration);
        }
        pieces
    }
}
