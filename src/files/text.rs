//! Text as people save it: in UTF-8 or UTF-16, and with any line ends.

use crate::error::{Error, Limit, Result};
use encoding_rs_io::DecodeReaderBytesBuilder;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

/// A line may hold 128 coefficients of the largest size.
pub const MAX_LINE_BYTES: usize = 1 << 23;
const MAX_FILE_BYTES: u64 = 1 << 30;

/// A file, or standard input for `-`, recoded as UTF-8.
pub fn open(path: &Path) -> Result<Box<dyn BufRead + Send>> {
    let raw: Box<dyn Read + Send> = if path == Path::new("-") {
        Box::new(io::stdin())
    } else {
        Box::new(File::open(path).map_err(Error::file(path))?)
    };
    let mut raw = BufReader::new(raw);
    // Without a mark, UTF-16 shows in the zero half of the first character.
    let mark: &[u8] = match raw.fill_buf().map_err(Error::file(path))? {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => {
            return Err(Error::content(path, "this is not text in UTF-8 or UTF-16"));
        }
        [_, 0, ..] => b"\xff\xfe",
        [0, _, ..] => b"\xfe\xff",
        _ => b"",
    };
    Ok(Box::new(BufReader::new(
        DecodeReaderBytesBuilder::new().strip_bom(true).utf8_passthru(true).build(mark.chain(raw)),
    )))
}

/// The whole text of a file.
pub fn read(path: &Path) -> Result<String> {
    let mut bytes = Vec::new();
    open(path)?.take(MAX_FILE_BYTES).read_to_end(&mut bytes).map_err(Error::file(path))?;
    if bytes.len() as u64 == MAX_FILE_BYTES {
        return Err(Limit::Input(format!("{} reaches the limit of 1 GiB", path.display())).into());
    }
    Ok(String::from_utf8_lossy(&bytes).replace("\r\n", "\n").replace('\r', "\n"))
}

/// The next line that is more than blanks and a `#` comment, trimmed. Of a line that is too long,
/// `MAX_LINE_BYTES` are kept.
pub fn next_entry(reader: &mut impl BufRead) -> io::Result<Option<String>> {
    let (mut line, mut comment) = (Vec::new(), false);
    for byte in reader.bytes().chain([Ok(b'\n')]) {
        match byte? {
            b'\n' | b'\r' => {
                let text = String::from_utf8_lossy(&line);
                let entry = if line.len() < MAX_LINE_BYTES {
                    text.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}' || c == '\u{1a}')
                } else {
                    &text
                };
                if !entry.is_empty() {
                    return Ok(Some(entry.into()));
                }
                (line, comment) = (Vec::new(), false);
            }
            b'#' => comment = true,
            byte if !comment && line.len() < MAX_LINE_BYTES => line.push(byte),
            _ => {}
        }
    }
    Ok(None)
}
