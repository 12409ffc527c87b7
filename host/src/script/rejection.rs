//! After a command fails, later checks must not answer another question than the script meant to ask.

use super::Session;
use super::doubts::Spoils;
use super::intent::Intent;
use crate::syntax::{Expression, Kind, Names, Position, Tree};

impl Session {
    /// Keeps what was lost with the text in `tree`, which got an error at `place`.
    pub(super) fn note_rejection(&mut self, tree: &Tree, place: Position, names: &Names) {
        let Some(whole) = tree.parts().next() else { return self.lose_text(place) };
        let position = whole.position();
        let word = match whole.kind() {
            Kind::Symbol(stray) => Some(stray),
            _ => tree.command_name(),
        };
        match word.map_or(Intent::Unknown, |word| Intent::guess(names.text(word))) {
            Intent::Unknown if tree.is_damaged() => {}
            intent => self.lose(intent, Some(whole), position, names),
        }

        // For want of a bracket, a quote or a bar, it may have swallowed other commands.
        for part in tree.parts().skip(1) {
            match part.kind() {
                Kind::List => {
                    if let Some(intent) = Intent::of_swallowed(part, names) {
                        self.lose(intent, Some(part), position, names);
                    }
                }
                Kind::Symbol(name) if names.text(name) == "assert" => self.lose(Intent::Assert, None, position, names),
                Kind::Symbol(text) | Kind::String(text) => {
                    Intent::in_text(names.text(text)).for_each(|intent| self.lose(intent, None, position, names));
                }
                _ => {}
            }
        }

        if tree.is_damaged() {
            let symbols = tree.symbols().map(|name| names.text(name));
            let letters: String = symbols.take_while(|symbol| symbol.len() == 1).collect();
            if let Some(intent) = Intent::of_letters(&letters) {
                self.lose(intent, None, position, names);
            }
            self.lose_text(position);
        }
    }

    /// The run ends here, but a program that uses the library can go on to check.
    pub(super) fn note_unread_rest(&mut self) {
        self.doubt(Spoils::Sat, self.scopes.depth(), "a script could not be read to its end".into());
    }

    fn lose_text(&mut self, position: Position) {
        self.doubt(Spoils::Sat, self.scopes.depth(), format!("the text at {position} could not be read"));
    }

    /// Allows for a command that did not run. `command` is its text, if its parts can be told apart.
    fn lose(&mut self, intent: Intent, command: Option<Expression>, position: Position, names: &Names) {
        let depth = self.scopes.depth();
        let rejected = |what: &str| format!("the {what} at {position} was rejected");
        let has_assertions = self.solver.assertion_count() > 0;
        match (intent, command.filter(|command| command.items().nth(1).is_some())) {
            (Intent::Ask, _) | (Intent::Declare, None) => {}
            (Intent::Assert, _) => self.doubt(Spoils::Sat, depth, rejected("assertion")),
            (Intent::Unknown, _) => self.doubt(Spoils::Sat, depth, rejected("command")),
            (Intent::Declare | Intent::Define, Some(command)) => self.lose_names(intent, command, position, names),
            // Under another meaning of some symbol, neither answer need hold.
            (Intent::Define, None) | (Intent::Share, _) => {
                self.scopes.doubts.add(Spoils::Both, depth, rejected("definition"));
            }
            (Intent::Push, _) => self.scopes.doubts.lose_push(depth, position),
            (Intent::Pop, _) => {
                self.scopes.doubts.pop(None);
                // No `pop` drops what was asserted outside every scope.
                if has_assertions && depth > 0 {
                    self.scopes.doubts.add(Spoils::Unsat, 1, rejected("pop"));
                }
            }
            (Intent::Reset, _) if has_assertions => self.scopes.doubts.add(Spoils::Unsat, 0, rejected("reset")),
            (Intent::Reset, _) => {}
        }
    }

    /// The last model goes too, as it would have if the command had run.
    pub(super) fn doubt(&mut self, spoils: Spoils, depth: u64, reason: String) {
        self.scopes.doubts.add(spoils, depth, reason);
        self.answer = None;
    }
}
