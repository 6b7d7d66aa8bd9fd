//! Files that are written whole or not at all.

use crate::error::{Error, Result};
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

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
