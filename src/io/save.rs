//! Writing a file so that a failure harms nothing.

use std::fs::{self, File, OpenOptions};
use std::io;
use std::path::{Path, PathBuf};

use super::temporary::Temporary;

/// As many links as Linux follows.
const MAX_LINKS: usize = 40;

/// Creates or replaces the file at `path` with what `write` produces, all or nothing.
///
/// The bytes go to a temporary file in the same folder, which is renamed once `write` has succeeded. So neither an
/// error nor the death of the process damages an existing file, and `write` may still be reading from it. Symbolic
/// links are followed and permissions are kept. A device or a pipe is written directly.
pub fn replace_file<T, E: From<io::Error>>(
    path: impl AsRef<Path>,
    write: impl FnOnce(&mut File) -> Result<T, E>,
) -> Result<T, E> {
    let path = path.as_ref();
    if ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"]
        .iter()
        .any(|inherited| path.starts_with(inherited))
    {
        // Whatever file is behind it was opened by someone else, who may have written to it already.
        return write(&mut OpenOptions::new().append(true).open(path)?);
    }
    // Opening it shows that we may write to it, which a rename would never ask.
    let permissions = match OpenOptions::new().write(true).open(path) {
        Ok(mut existing) => match existing.metadata() {
            Ok(metadata) if metadata.is_file() => Some(metadata.permissions()),
            _ => return write(&mut existing),
        },
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(error.into()),
    };
    let target = follow_links(path);
    let mut temporary = Temporary::beside(&target)?;
    if let Some(permissions) = &permissions {
        temporary.file.set_permissions(permissions.clone())?;
    }
    let result = write(&mut temporary.file)?;
    if permissions.is_some() {
        // The old contents go only when the new ones would outlive a power cut.
        temporary.file.sync_data()?;
    }
    temporary.rename_to(&target)?;
    Ok(result)
}

/// Unlike `canonicalize`, this also follows a link to a file that does not exist yet.
fn follow_links(path: &Path) -> PathBuf {
    let mut path = path.to_path_buf();
    for _ in 0..MAX_LINKS {
        let Ok(target) = fs::read_link(&path) else {
            break;
        };
        path.pop();
        path.push(target);
    }
    path
}
