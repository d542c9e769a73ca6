//! Copies finished output over a file that has to stay the same file.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::ops::Range;

/// Gives `old` the contents of `new`. Room is taken first, so a full disk leaves `old` as it was.
pub(super) fn overwrite(old: &File, new: &File) -> io::Result<()> {
    let before = old.metadata()?;
    let new_len = new.metadata()?.len();
    let shared_len = new_len.min(before.len());

    let outcome = match take_room(old, new, shared_len..new_len) {
        Ok(()) => copy_range(new, old, 0..shared_len)
            .and_then(|()| old.set_len(new_len))
            .and_then(|()| old.sync_data()),
        Err(error) => old.set_len(before.len()).and(Err(error)),
    };
    // Writing clears setuid and setgid. Only the owner may set them again.
    let permissions = before.permissions();
    if old
        .metadata()
        .is_ok_and(|now| now.permissions() != permissions)
    {
        let _ = old.set_permissions(permissions);
    }
    outcome
}

/// Does all that needs new blocks, and changes none of the old bytes.
fn take_room(old: &File, new: &File, growth: Range<u64>) -> io::Result<()> {
    #[cfg(target_os = "linux")]
    fill_holes(old, growth.start)?;
    if growth.is_empty() {
        return Ok(());
    }
    copy_range(new, old, growth)?;
    // A network file system reports a full disk only now.
    old.sync_data()
}

#[cfg(target_os = "linux")]
fn fill_holes(file: &File, len: u64) -> io::Result<()> {
    use rustix::fs::{FallocateFlags, fallocate};
    use rustix::io::Errno;

    match fallocate(file, FallocateFlags::KEEP_SIZE, 0, len) {
        Err(error @ (Errno::NOSPC | Errno::DQUOT)) => Err(error.into()),
        // Not every file system can reserve room.
        _ => Ok(()),
    }
}

fn copy_range(mut from: &File, mut to: &File, range: Range<u64>) -> io::Result<()> {
    from.seek(SeekFrom::Start(range.start))?;
    to.seek(SeekFrom::Start(range.start))?;
    io::copy(&mut from.take(range.end - range.start), &mut to).map(drop)
}
