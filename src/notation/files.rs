//! Files. They are read as people save them, in UTF-8 or UTF-16 and with any line ends, and written
//! whole or not at all.

use crate::error::{Error, Limit, Result};
use encoding_rs_io::DecodeReaderBytesBuilder;
use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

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

/// Writes beside `path` and then renames, so an earlier file survives any failure.
pub fn write_whole(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let fill = |file: &File| {
        let mut writer = BufWriter::with_capacity(1 << 16, file);
        write(&mut writer).and_then(|()| writer.flush())
    };
    let written = match temporary_beside(path)? {
        None => File::create(path).and_then(|device| fill(&device)),
        Some((temporary, target)) => fill(temporary.as_file())
            .and_then(|()| temporary.as_file().sync_all())
            .and_then(|()| temporary.persist(target).map(drop).map_err(|error| error.error)),
    };
    written.map_err(Error::file(path))
}

/// Fails now if `write_whole` could not create its file later.
pub fn check_writable(path: &Path) -> Result<()> {
    temporary_beside(path).map(drop)
}

/// A new file in the folder of `path`, and the name that it is to get; `None` for a device or a pipe.
fn temporary_beside(path: &Path) -> Result<Option<(tempfile::NamedTempFile, PathBuf)>> {
    match path.metadata() {
        Ok(found) if found.is_dir() => return Err(Error::content(path, "this is a folder")),
        Ok(found) if !found.is_file() => return Ok(None),
        _ => {}
    }
    let target = path.canonicalize().unwrap_or_else(|_| path.into());
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // Opening it ourselves gives the permissions of an ordinary new file.
    let created =
        tempfile::Builder::new().prefix(".overorders-").make_in(folder, |name| File::create_new(name));
    Ok(Some((created.map_err(Error::file(path))?, target)))
}
