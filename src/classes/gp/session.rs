//! PARI/GP as a separate program. It is sent the functions of `fields.gp` once, and then integers only.

mod program;

use crate::arith::Int;
use crate::control::Control;
use crate::error::Result;
use num_bigint::BigInt;
use program::{Program, failure};
use std::sync::{Mutex, PoisonError};

/// The programs that wait for the next order.
static IDLE: Mutex<Vec<Program>> = Mutex::new(Vec::new());

/// The use of one program, which keeps the fields of one algebra.
///
/// If the program is lost, by an error or to the parent of a fork, a new one is brought into the same state.
pub struct Session {
    program: Option<Program>,
    /// The calls that have made that state, each with its answer.
    history: Vec<(String, String)>,
}

/// Integers in nested lists.
pub trait Data: Sized {
    fn write(&self) -> String;
    /// The value with which a `text` begins, and the rest of the text.
    fn read(text: &str) -> Option<(Self, &str)>;
}

impl Data for Int {
    fn write(&self) -> String {
        self.to_string()
    }

    fn read(text: &str) -> Option<(Int, &str)> {
        let (digits, rest) = text.split_at(text.find([',', ']']).unwrap_or(text.len()));
        Some((digits.trim().parse::<BigInt>().ok()?.into(), rest))
    }
}

impl<T: Data> Data for Vec<T> {
    fn write(&self) -> String {
        format!("[{}]", Vec::from_iter(self.iter().map(T::write)).join(","))
    }

    fn read(text: &str) -> Option<(Self, &str)> {
        let mut rest = text.trim_start().strip_prefix('[')?;
        let mut items = Vec::new();
        while !rest.starts_with(']') {
            let (item, after) = T::read(if items.is_empty() { rest } else { rest.strip_prefix(',')? })?;
            items.push(item);
            rest = after;
        }
        Some((items, &rest[1..]))
    }
}

/// Takes a program that is idle, or starts one.
fn take_program(control: &Control) -> Result<Program> {
    let mut idle = IDLE.lock().unwrap_or_else(PoisonError::into_inner);
    idle.retain_mut(Program::is_ready);
    let waiting = idle.pop();
    drop(idle);
    waiting.map_or_else(|| Program::start(control), Ok)
}

fn parse<T: Data>(answer: &str) -> Result<T> {
    match T::read(answer) {
        Some((value, "")) => Ok(value),
        _ => Err(failure("gives an answer that cannot be read")),
    }
}

/// Refuses a program that cannot be started, or does not find that Q(√−5) has the class number 2.
pub fn check(control: &Control) -> Result<()> {
    let answer = Session::new(control)?.evaluate("split_algebra([[0,1],[-5,0]],[1,0],[])", control)?;
    if parse::<Vec<Int>>(&answer)? == [2.into()] {
        Ok(())
    } else {
        Err(failure("gives a wrong class number"))
    }
}

impl Session {
    pub fn new(control: &Control) -> Result<Session> {
        Ok(Session { program: Some(take_program(control)?), history: Vec::new() })
    }

    /// The result of a `function` of `fields.gp`, for arguments that [`Data::write`] has made.
    pub fn call<T: Data>(&mut self, function: &str, arguments: &[String], control: &Control) -> Result<T> {
        parse(&self.evaluate(&format!("{function}({})", arguments.join(",")), control)?)
    }

    /// The same for a function on whose effect later calls rely.
    pub fn set_up<T: Data>(&mut self, function: &str, arguments: &[String], control: &Control) -> Result<T> {
        let call = format!("{function}({})", arguments.join(","));
        let answer = self.evaluate(&call, control)?;
        let value = parse(&answer)?;
        self.history.push((call, answer));
        Ok(value)
    }

    /// Whether the class groups and units are proved within so many `seconds`.
    pub fn prove_fields(&mut self, seconds: u64, control: &Control) -> Result<bool> {
        // GP keeps the time of an alarm in 32 bits.
        let seconds = Int::from(seconds.min(1 << 30));
        let answer: Vec<Int> = self.call("prove_fields", &[seconds.write()], control)?;
        let [verdict, seed] = &answer[..] else { return Err(failure("gives an answer that cannot be read")) };
        // The proof leaves nothing behind but the state of the random numbers.
        self.history.push((format!("reseed({seed})"), "[]".into()));
        Ok(verdict.is_one())
    }

    /// After an error, the program is ended.
    fn evaluate(&mut self, call: &str, control: &Control) -> Result<String> {
        control.check()?;
        let mut program = match self.program.take().filter(Program::is_ours) {
            Some(program) => program,
            None => self.restore(control)?,
        };
        let answer = program.evaluate(call, control)?;
        self.program = Some(program);
        Ok(answer)
    }

    fn restore(&self, control: &Control) -> Result<Program> {
        let mut program = take_program(control)?;
        for (call, answer) in &self.history {
            if program.evaluate(call, control)? != *answer {
                return Err(failure("was started again, and does not repeat its answers"));
            }
        }
        Ok(program)
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        IDLE.lock().unwrap_or_else(PoisonError::into_inner).extend(self.program.take());
    }
}
