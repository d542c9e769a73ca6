//! Writing a file so that a failure harms nothing, and a success changes only its contents.

use std::fs::{File, OpenOptions};
use std::io::{self, ErrorKind};
use std::path::Path;

use super::destination::Destination;
use super::in_place::overwrite;
use super::temporary::{Access, Temporary, scratch_file};

/// Creates or replaces the file at `path` with what `write` produces, all or nothing.
///
/// `write` fills a temporary file, so its failure harms nothing and it may still be reading the
/// old file. Symbolic links are followed. An existing file keeps its owner, group, permissions,
/// ACL, extended attributes and hard links. It loses its Linux capabilities, as on any write.
///
/// The temporary file is renamed if that keeps all of those, and then not even the death of the
/// process damages the old file. Otherwise it is copied over the old contents once there is room
/// for it, and a kill or a failing disk during that copy can leave a mixture. That is so for:
///
/// - a file that has hard links, is a mount point, or lies in a folder that we may not change;
/// - a file whose owner or attributes we may not give to another;
/// - an open file named as `/dev/fd/N`;
/// - any existing file on a system other than Linux.
///
/// A device, a pipe, standard output and standard error are streams, and are written directly.
pub fn replace_file<T, E: From<io::Error>>(
    path: impl AsRef<Path>,
    write: impl FnOnce(&mut File) -> Result<T, E>,
) -> Result<T, E> {
    let mut output = Output::open(path.as_ref())?;
    let result = write(output.file())?;
    output.finish()?;
    Ok(result)
}

/// Where the bytes go first, and what then becomes of them.
enum Output {
    Stream(File),
    New(Temporary),
    /// Renamed over `old` if it can stand in for it.
    Replacement {
        new: Temporary,
        old: File,
    },
    InPlace {
        new: File,
        old: File,
    },
}

impl Output {
    fn open(path: &Path) -> io::Result<Self> {
        let target = match Destination::of(path)? {
            Destination::StandardStream(stream) => return Ok(Self::Stream(stream)),
            Destination::Descriptor => None,
            Destination::Named(target) => Some(target),
        };
        // Opening it shows that we may write to it, which a rename would never ask.
        let old = match (OpenOptions::new().write(true).open(path), &target) {
            (Err(error), Some(target)) if error.kind() == ErrorKind::NotFound => {
                return Temporary::beside(target, Access::Usual).map(Self::New);
            }
            (opened, _) => opened?,
        };
        if !old.metadata().is_ok_and(|metadata| metadata.is_file()) {
            return Ok(Self::Stream(old));
        }
        let beside = target.and_then(|target| Temporary::beside(&target, Access::Private).ok());
        Ok(match beside {
            Some(new) if cfg!(target_os = "linux") => Self::Replacement { new, old },
            Some(new) => Self::InPlace {
                new: new.into_unnamed(),
                old,
            },
            None => Self::InPlace {
                new: scratch_file()?,
                old,
            },
        })
    }

    fn file(&mut self) -> &mut File {
        match self {
            Self::Stream(file) | Self::InPlace { new: file, .. } => file,
            Self::New(new) | Self::Replacement { new, .. } => &mut new.file,
        }
    }

    fn finish(self) -> io::Result<()> {
        match self {
            Self::Stream(_) => Ok(()),
            Self::New(mut new) => new.rename(),
            Self::Replacement { new, old } => replace(new, &old),
            Self::InPlace { new, old } => overwrite(&old, &new),
        }
    }
}

fn replace(mut new: Temporary, old: &File) -> io::Result<()> {
    #[cfg(target_os = "linux")]
    let can_stand_in = super::attributes::transfer(old, &new.file).is_ok();
    #[cfg(not(target_os = "linux"))]
    let can_stand_in = false;

    if can_stand_in {
        // The old contents go only when the new ones would outlive a power cut.
        new.file.sync_all()?;
        match new.rename() {
            Err(error) if forbids_only_renaming(&error) => {}
            outcome => return outcome,
        }
    }
    overwrite(old, &new.into_unnamed())
}

/// A mount point cannot be renamed over, and neither can another's file in a sticky folder.
fn forbids_only_renaming(error: &io::Error) -> bool {
    matches!(
        error.kind(),
        ErrorKind::ResourceBusy | ErrorKind::CrossesDevices | ErrorKind::PermissionDenied
    )
}
