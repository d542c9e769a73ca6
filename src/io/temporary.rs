//! A file that vanishes unless it is renamed. The `tempfile` crate would leave thread-local state in C programs.

use std::fs::{self, File};
use std::hash::{BuildHasher, RandomState};
use std::io;
use std::path::{Path, PathBuf};

const MAX_TRIES: usize = 100;

pub(super) struct Temporary {
    pub file: File,
    /// On Linux it has none until it is complete, so that not even a killed process leaves it behind.
    name: Option<PathBuf>,
}

impl Temporary {
    pub fn beside(target: &Path) -> io::Result<Self> {
        #[cfg(target_os = "linux")]
        if let Some(file) = linux::unnamed_beside(target) {
            return Ok(Self { file, name: None });
        }
        with_free_name(target, |name| File::create_new(name)).map(|(name, file)| Self {
            file,
            name: Some(name),
        })
    }

    pub fn rename_to(mut self, target: &Path) -> io::Result<()> {
        #[cfg(target_os = "linux")]
        if self.name.is_none() {
            self.name = Some(with_free_name(target, |name| linux::link(&self.file, name))?.0);
        }
        self.name
            .iter()
            .try_for_each(|name| fs::rename(name, target))
            .map(|()| self.name = None)
    }
}

impl Drop for Temporary {
    fn drop(&mut self) {
        // The error that brought us here matters more than one from this.
        let _ = self.name.as_ref().map(fs::remove_file);
    }
}

fn with_free_name<T>(
    target: &Path,
    claim: impl Fn(&Path) -> io::Result<T>,
) -> io::Result<(PathBuf, T)> {
    for _ in 0..MAX_TRIES {
        let name = target.with_file_name(alloc::format!(
            ".bmp-{:016x}.tmp",
            RandomState::new().hash_one(std::process::id())
        ));
        match claim(&name) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
            result => return result.map(|claimed| (name, claimed)),
        }
    }
    Err(io::ErrorKind::AlreadyExists.into())
}

#[cfg(target_os = "linux")]
mod linux {
    use std::os::fd::AsRawFd;

    use rustix::fs::{AtFlags, CWD, Mode, OFlags};

    use super::{File, Path, PathBuf, io};

    fn by_descriptor(file: &File) -> PathBuf {
        alloc::format!("/proc/self/fd/{}", file.as_raw_fd()).into()
    }

    /// `None` if the file system cannot do this, or there is no `/proc` to name the file through.
    pub fn unnamed_beside(target: &Path) -> Option<File> {
        let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
        let file = File::from(
            rustix::fs::open(
                target.with_file_name("."),
                flags,
                Mode::from_raw_mode(0o666),
            )
            .ok()?,
        );
        by_descriptor(&file).exists().then_some(file)
    }

    pub fn link(file: &File, name: &Path) -> io::Result<()> {
        Ok(rustix::fs::linkat(
            CWD,
            by_descriptor(file),
            CWD,
            name,
            AtFlags::SYMLINK_FOLLOW,
        )?)
    }
}
