//! Replacing a file so that it is either as it was or whole.

use std::io::{self, Write};
use std::path::Path;

use crate::diagnostic::{Code, Failure};

pub fn replace(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    write_beside(path, bytes).map_err(|error| {
        // The library's message would name the temporary file.
        let reason = error.to_string();
        Code::File.error(format!(
            "cannot write {}: {}",
            path.display(),
            reason.split(" at path").next().unwrap_or_default()
        ))
    })
}

fn write_beside(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // A link stays a link, and what it points to is replaced.
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let permissions = std::fs::metadata(&path).ok().map(|existing| existing.permissions());
    if permissions.as_ref().is_some_and(|permissions| permissions.readonly()) {
        return Err(io::Error::other("it is read-only"));
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let mut file =
        tempfile::Builder::new().prefix(".sgring").make_in(folder, |path| std::fs::File::create_new(path))?;
    file.write_all(bytes)?;
    permissions.map_or(Ok(()), |permissions| file.as_file().set_permissions(permissions))?;
    file.as_file().sync_all()?;
    file.persist(&path).map(drop).map_err(|failure| failure.error)
}
