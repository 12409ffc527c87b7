//! A conversation with a solver process. One process serves many scripts, with `(reset)` between.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek, Write};
use std::process::{Child, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::{Duration, Instant};

use super::failure::Fault;
use crate::command_line::CommandLine;
use crate::sexp::Sexp;

/// Echoed after each request, because most commands have no reply to wait for.
const END_OF_REPLY: &str = "end-of-reply";

pub(crate) struct Session {
    child: Child,
    requests: Sender<String>,
    lines: Receiver<String>,
    standard_error: File,
}

impl Session {
    pub fn start(solver: &CommandLine) -> io::Result<Session> {
        let standard_error = tempfile::tempfile()?;
        let mut command = solver.command();
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(standard_error.try_clone()?);
        let mut child = command.spawn()?;
        let mut input = child.stdin.take().expect("the input is piped");
        let output = BufReader::new(child.stdout.take().expect("the output is piped"));
        // A thread on each pipe, so that a solver that hangs can never block the tester.
        let (requests, pending) = mpsc::channel::<String>();
        let (replies, lines) = mpsc::channel();
        thread::spawn(move || pending.iter().try_for_each(|text| input.write_all(text.as_bytes())));
        thread::spawn(move || output.lines().map_while(Result::ok).try_for_each(|line| replies.send(line)));
        Ok(Session { child, requests, lines, standard_error })
    }

    /// Sends commands and returns their replies. An error reply is a fault.
    pub fn ask(&mut self, commands: &str, timeout: Duration) -> Result<Vec<Sexp>, (Fault, String)> {
        self.ask_with(commands, timeout, Sexp::parse_all)
    }

    /// The same, but symbols keep their bars.
    pub fn ask_verbatim(&mut self, commands: &str, timeout: Duration) -> Result<Vec<Sexp>, (Fault, String)> {
        self.ask_with(commands, timeout, Sexp::parse_verbatim)
    }

    fn ask_with(
        &mut self,
        commands: &str,
        timeout: Duration,
        parse: fn(&str) -> Result<Vec<Sexp>, String>,
    ) -> Result<Vec<Sexp>, (Fault, String)> {
        let deadline = Instant::now() + timeout;
        if self.requests.send(format!("{commands}\n(echo \"{END_OF_REPLY}\")\n")).is_err() {
            return Err((Fault::Crash, self.last_words()));
        }
        let mut text = String::new();
        loop {
            match self.lines.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
                Ok(line) if line.trim_matches('"') == END_OF_REPLY => break,
                Ok(line) => text.extend([&line, "\n"]),
                Err(RecvTimeoutError::Timeout) => {
                    return Err((Fault::Timeout, format!("no reply in {timeout:?}")));
                }
                Err(RecvTimeoutError::Disconnected) => {
                    return Err((Fault::Crash, text + &self.last_words()));
                }
            }
        }
        let replies = parse(&text).map_err(|cause| (Fault::Error, format!("{cause} in {text}")))?;
        match replies.iter().find(|reply| reply.head() == Some("error")) {
            Some(error) => Err((Fault::Error, error.to_string())),
            None => Ok(replies),
        }
    }

    /// Ends the process and returns its status and standard error.
    fn last_words(&mut self) -> String {
        let status = self.end().map_or_else(|error| error.to_string(), |status| status.to_string());
        let mut text = String::new();
        let read = self.standard_error.rewind().and_then(|()| self.standard_error.read_to_string(&mut text));
        format!("{status}\n{}", read.map_or_else(|error| error.to_string(), |_| text))
    }

    fn end(&mut self) -> io::Result<std::process::ExitStatus> {
        self.child.kill()?;
        self.child.wait()
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        // Failing to end a process that is already gone is of no consequence.
        let _ = self.end();
    }
}
