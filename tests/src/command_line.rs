//! How a solver is started.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::str::FromStr;
use std::{env, fmt};

/// A program with its arguments. Parsing splits at white space; there is no quoting.
#[derive(Clone, Debug)]
pub struct CommandLine {
    program: PathBuf,
    arguments: Vec<String>,
}

impl CommandLine {
    /// A program without arguments.
    pub fn new(program: impl Into<PathBuf>) -> Self {
        CommandLine { program: program.into(), arguments: Vec::new() }
    }

    /// The `cdsat` command that was built beside the running tool.
    pub fn sibling_cdsat() -> Self {
        let name = format!("cdsat{}", env::consts::EXE_SUFFIX);
        Self::new(env::current_exe().unwrap_or_default().with_file_name(name))
    }

    /// Z3 reading standard input. Its incremental core starts much faster than its tactics.
    pub fn z3() -> Self {
        Self::new("z3").with(["-in", "combined_solver.ignore_solver1=true"])
    }

    /// Appends arguments.
    pub fn with<'a>(mut self, arguments: impl IntoIterator<Item = &'a str>) -> Self {
        self.arguments.extend(arguments.into_iter().map(str::to_owned));
        self
    }

    /// Drops the option `name` and its value.
    pub fn without_option(mut self, name: &str) -> Self {
        if let Some(position) = self.arguments.iter().position(|argument| argument == name) {
            self.arguments.drain(position..self.arguments.len().min(position + 2));
        }
        self.arguments.retain(|argument| !argument.starts_with(&format!("{name}=")));
        self
    }

    /// Whether the program is a file in some folder of `PATH`.
    pub fn is_on_path(&self) -> bool {
        let has_program = |folder: &Path| folder.join(&self.program).is_file();
        env::split_paths(&env::var_os("PATH").unwrap_or_default()).any(|path| has_program(&path))
    }

    /// A process builder for this command line.
    pub fn command(&self) -> Command {
        let mut command = Command::new(&self.program);
        command.args(&self.arguments);
        command
    }
}

impl FromStr for CommandLine {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut words = text.split_whitespace();
        Ok(Self::new(words.next().ok_or("the command is empty")?).with(words))
    }
}

impl fmt::Display for CommandLine {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}", self.program.display())?;
        self.arguments.iter().try_for_each(|argument| write!(out, " {argument}"))
    }
}
