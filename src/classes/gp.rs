//! PARI/GP as a separate program. It is sent the functions of `fields.gp` once, and then integers only.

use crate::arith::Int;
use crate::control::{Control, GLANCE};
use crate::error::{Error, Limit, Result};
use num_bigint::BigInt;
use serde_json::Value;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

/// The variable of the environment that names the program.
const VARIABLE: &str = "OVERORDERS_GP";
/// Its stack may grow to so many bytes.
const STACK: u64 = 1 << 32;

/// The programs that wait for the next order. They end with this process, when their input is closed.
static IDLE: Mutex<Vec<Program>> = Mutex::new(Vec::new());

struct Program {
    child: Child,
    lines: Receiver<String>,
    /// The process that started it. A fork must not use it.
    owner: u32,
}

/// The use of one program, which keeps the fields of one algebra.
pub struct Session(Option<Program>);

/// Integers in nested lists.
pub trait Data: Sized {
    fn write(&self) -> String;
    fn read(value: &Value) -> Option<Self>;
}

impl Data for Int {
    fn write(&self) -> String {
        self.to_string()
    }

    fn read(value: &Value) -> Option<Int> {
        Some(value.as_number()?.as_str().parse::<BigInt>().ok()?.into())
    }
}

impl<T: Data> Data for Vec<T> {
    fn write(&self) -> String {
        format!("[{}]", Vec::from_iter(self.iter().map(T::write)).join(","))
    }

    fn read(value: &Value) -> Option<Self> {
        value.as_array()?.iter().map(T::read).collect()
    }
}

impl Program {
    fn start() -> Result<Program> {
        let name = std::env::var_os(VARIABLE).unwrap_or("gp".into());
        let stack = format!("parisizemax={STACK}");
        let defaults = [stack.as_str(), "nbthreads=1", "breakloop=0", "colors=no", "debugmem=0", "secure=1"];
        let mut command = Command::new(&name);
        command.args(["-q", "-f"]).args(defaults.iter().flat_map(|default| ["-D", default]));
        let missing = |cause| {
            Error::Usage(format!(
                "class groups and units need PARI/GP, and {} cannot be started: {cause}; install it (on Debian or Ubuntu: \
                 apt install pari-gp), or set {VARIABLE} to its path",
                name.display()
            ))
        };
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .map_err(missing)?;
        let output = BufReader::new(child.stdout.take().expect("a pipe was asked for"));
        let (sender, lines) = mpsc::channel();
        let mut program = Program { child, lines, owner: std::process::id() };
        let forward = move || output.lines().map_while(Result::ok).try_for_each(|line| sender.send(line));
        std::thread::Builder::new().spawn(forward).map_err(Error::threads)?;
        program.send(include_str!("fields.gp"));
        Ok(program)
    }

    /// If the program has ended, the wait for its answer says so.
    fn send(&mut self, text: &str) {
        let _ = writeln!(self.child.stdin.as_mut().expect("a pipe was asked for"), "{text}");
    }

    /// The next line that `answer` prints.
    fn receive(&self, control: &Control) -> Result<String> {
        loop {
            match self.lines.recv_timeout(GLANCE) {
                Ok(line) if line.starts_with(['=', '!']) => return Ok(line),
                Ok(_) | Err(RecvTimeoutError::Timeout) => control.check()?,
                Err(RecvTimeoutError::Disconnected) => return Err(failure("has ended without an answer")),
            }
        }
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        if self.owner == std::process::id() {
            let _ = self.child.kill().and_then(|()| self.child.wait());
        }
    }
}

fn failure(what: &str) -> Error {
    Limit::Output(format!("PARI/GP {what}; it must be of version 2.13 or later")).into()
}

impl Session {
    /// Takes a program that is idle, or starts one.
    pub fn new() -> Result<Session> {
        let mut idle = IDLE.lock().unwrap_or_else(PoisonError::into_inner);
        idle.retain_mut(|program| {
            program.owner == std::process::id() && matches!(program.child.try_wait(), Ok(None))
        });
        Ok(Session(Some(idle.pop().map_or_else(Program::start, Ok)?)))
    }

    /// The result of a `function` of `fields.gp`, for arguments that [`Data::write`] has made. After an error, the program is ended.
    pub fn call<T: Data>(&mut self, function: &str, arguments: &[String], control: &Control) -> Result<T> {
        control.check()?;
        let mut program = self
            .0
            .take()
            .ok_or_else(|| Error::from(Limit::Output("PARI/GP was stopped by an earlier error".into())))?;
        // The alarm ends the work even if this process is killed first.
        let seconds =
            control.deadline().map_or(0, |time| time.saturating_duration_since(Instant::now()).as_secs() + 2);
        program
            .send(&format!("alarm({seconds}); answer(() -> {function}({})); alarm(0);", arguments.join(",")));
        let line = program.receive(control)?;
        let value = match line.split_at(1) {
            ("=", text) => serde_json::from_str(text)
                .ok()
                .as_ref()
                .and_then(T::read)
                .ok_or_else(|| failure("gives an answer that cannot be read"))?,
            (_, " e_STACK" | " e_MEM") => {
                return Err(Limit::Memory(format!("PARI/GP needs more than {STACK} bytes")).into());
            }
            (_, cause) => return control.check().and(Err(failure(&format!("fails with{cause}")))),
        };
        self.0 = Some(program);
        Ok(value)
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        IDLE.lock().unwrap_or_else(PoisonError::into_inner).extend(self.0.take());
    }
}
