//! What a path to save to leads to, once its symbolic links are followed.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

/// As many links as Linux follows.
const MAX_LINKS: usize = 40;

#[cfg_attr(not(unix), allow(dead_code, reason = "only Unix names descriptors"))]
pub(super) enum Destination {
    /// A duplicate of standard output or error. It shares their position with other writers.
    StandardStream(File),
    /// Any other open file. Its holder would not see a new file put under its name, if it has one.
    Descriptor,
    /// An entry of a folder, which need not exist yet.
    Named(PathBuf),
}

impl Destination {
    pub fn of(path: &Path) -> io::Result<Self> {
        let mut path = path.to_path_buf();
        for _ in 0..MAX_LINKS {
            #[cfg(unix)]
            if let Some(descriptor) = unix::descriptor(&path)? {
                return Ok(descriptor);
            }
            let Ok(target) = fs::read_link(&path) else {
                break;
            };
            path.pop();
            path.push(target);
        }
        Ok(Self::Named(path))
    }
}

#[cfg(unix)]
mod unix {
    use std::os::fd::AsFd;

    use super::{Destination, Path, io};

    const OWN_DESCRIPTORS: [&str; 3] = ["/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"];

    /// `None` unless `path` is an entry in the list of some process's descriptors.
    pub fn descriptor(path: &Path) -> io::Result<Option<Destination>> {
        let name = path.file_name().and_then(|name| name.to_str());
        let Some(number) = name.and_then(|name| name.parse::<u32>().ok()) else {
            return Ok(None);
        };
        let folder = resolved(&path.with_file_name("."));
        let is_own = OWN_DESCRIPTORS
            .iter()
            .any(|own| resolved(Path::new(own)) == folder);
        let is_of_any_process = folder.starts_with("/proc") && folder.ends_with("fd");
        Ok(match number {
            1 if is_own => Some(duplicate(io::stdout())?),
            2 if is_own => Some(duplicate(io::stderr())?),
            _ => (is_own || is_of_any_process).then_some(Destination::Descriptor),
        })
    }

    /// Without `/proc` these folders do not exist, but their names still say what is meant.
    fn resolved(folder: &Path) -> std::path::PathBuf {
        folder.canonicalize().unwrap_or_else(|_| folder.into())
    }

    fn duplicate(stream: impl AsFd) -> io::Result<Destination> {
        let descriptor = stream.as_fd().try_clone_to_owned()?;
        Ok(Destination::StandardStream(descriptor.into()))
    }
}
