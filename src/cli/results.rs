//! The records of a batch, and the file that holds them.

use crate::error::{Error, Result};
use crate::export::JSON_VERSION;
use serde::{Deserialize, Serialize};
use std::fs::File;
use std::io::{BufRead, BufReader, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

/// One line of results.
#[derive(Default, Serialize, Deserialize)]
pub struct Record {
    pub input: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub options: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub count: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
    /// The exit status of `count` on this input, unless it is 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub status: Option<u8>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub assumptions: Vec<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub certificate: Option<String>,
    /// The place of the input among the orders of the file, from 1.
    pub number: u64,
    pub version: u32,
}

/// Where records go. Each is written at once and whole, so a kill can only cut the last line short.
pub struct Results(Option<(File, PathBuf)>);

impl Results {
    pub const STANDARD_OUTPUT: Results = Results(None);

    /// Opens a file for one run at a time, and leaves its contents alone.
    pub fn open(path: &Path) -> Result<Results> {
        let file = File::options()
            .read(true)
            .write(true)
            .create(true)
            .truncate(false)
            .open(path)
            .map_err(Error::file(path))?;
        if file.metadata().is_ok_and(|found| found.is_file())
            && matches!(file.try_lock(), Err(std::fs::TryLockError::WouldBlock))
        {
            return Err(Error::content(path, "another run is writing to this file"));
        }
        Ok(Results(Some((file, path.into()))))
    }

    pub fn is_empty(&self) -> bool {
        self.0.as_ref().is_none_or(|(file, _)| file.metadata().is_ok_and(|found| found.len() == 0))
    }

    /// Cuts the file to this `length`, and goes on from there.
    pub fn truncate(&mut self, length: u64) -> Result<()> {
        let Some((file, path)) = &mut self.0 else { return Ok(()) };
        file.set_len(length)
            .and_then(|()| file.seek(SeekFrom::Start(length)))
            .map(drop)
            .map_err(Error::file(&*path))
    }

    /// Shows each whole record to `belongs`, and then drops a last line that was cut short. If a record
    /// does not belong to this run, the file stays as it is.
    pub fn resume(&mut self, mut belongs: impl FnMut(&Record) -> Result<bool>) -> Result<()> {
        let Some((file, path)) = &self.0 else { return Ok(()) };
        let (mut reader, mut line, mut length) = (BufReader::new(file), Vec::new(), 0);
        for number in 1u64.. {
            line.clear();
            reader.read_until(b'\n', &mut line).map_err(Error::file(path))?;
            let opening = b"{\"input\":";
            if !line.ends_with(b"\n") && line.iter().zip(opening).all(|(a, b)| a == b || *a == 0) {
                break;
            }
            let refusal = |cause: &str| Error::content(path, format!("cannot resume: line {number} {cause}"));
            let record: Record =
                serde_json::from_slice(&line).map_err(|_| refusal("is no record of a batch"))?;
            if record.version > JSON_VERSION {
                return Err(refusal("was written by a later version"));
            }
            if !belongs(&record)? {
                return Err(refusal("belongs to another input, query or shard"));
            }
            length += line.len() as u64;
        }
        self.truncate(length)
    }

    pub fn write(&mut self, record: &Record) -> Result<()> {
        let line = serde_json::to_string(record).expect("a record is plain data") + "\n";
        match &mut self.0 {
            Some((file, path)) => file.write_all(line.as_bytes()).map_err(Error::file(&*path)),
            None => super::terminal::print(&line),
        }
    }
}
