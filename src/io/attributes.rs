//! Gives a new file all that Linux records about an old one, so that it can take its place.

use alloc::ffi::CString;
use alloc::vec::Vec;
use core::ffi::CStr;
use std::fs::{File, Metadata};
use std::io;
use std::os::unix::fs::{MetadataExt, fchown};

use rustix::fs::{IFlags, XattrFlags, fgetxattr, flistxattr, fremovexattr, fsetxattr};
use rustix::io::Errno;

/// The most that Linux allows for one value, and for the list of names.
const MAX_ATTRIBUTE_LEN: usize = 64 << 10;

/// These vouch for the old contents. The kernel drops or renews them on any write.
const TIED_TO_CONTENTS: [&CStr; 3] = [c"security.capability", c"security.ima", c"security.evm"];

/// Fails if anything would be lost by renaming `new` over `old`.
///
/// The order matters. The owner comes first, so that the ACL and the mode never open the file to
/// the wrong people. The mode comes last, because a change of owner clears setuid and setgid.
pub(super) fn transfer(old: &File, new: &File) -> io::Result<()> {
    let (wanted, fresh) = (old.metadata()?, new.metadata()?);
    let has_hard_links = wanted.nlink() > 1;
    if has_hard_links || inode_flags(old) != inode_flags(new) {
        return Err(io::ErrorKind::Unsupported.into());
    }
    if (fresh.uid(), fresh.gid()) != (wanted.uid(), wanted.gid()) {
        fchown(new, Some(wanted.uid()), Some(wanted.gid()))?;
    }
    transfer_extended(old, new)?;
    new.set_permissions(wanted.permissions())?;

    // Some file systems ignore these calls, and setgid is dropped silently for a foreign group.
    let access = |metadata: &Metadata| (metadata.uid(), metadata.gid(), metadata.mode());
    if access(&new.metadata()?) != access(&wanted) {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    Ok(())
}

/// What `chattr` sets, without the flags that only describe how the file is stored.
fn inode_flags(file: &File) -> IFlags {
    rustix::fs::ioctl_getflags(file).map_or(IFlags::empty(), |flags| {
        IFlags::from_bits_truncate(flags.bits())
    })
}

/// The ACL and the security label are among the extended attributes.
fn transfer_extended(old: &File, new: &File) -> io::Result<()> {
    let (wanted, inherited) = (names(old)?, names(new)?);
    // A default ACL of the folder would let in people whom the old file kept out.
    for name in inherited.iter().filter(|name| !wanted.contains(name)) {
        fremovexattr(new, name)?;
    }
    for name in &wanted {
        let old_value = value(old, name)?;
        // Setting a label can be forbidden even where it would change nothing.
        if !inherited.contains(name) || value(new, name)? != old_value {
            fsetxattr(new, name, &old_value, XattrFlags::empty())?;
        }
    }
    Ok(())
}

fn names(file: &File) -> io::Result<Vec<CString>> {
    let list = match filled(|buffer| flistxattr(file, buffer)) {
        Err(Errno::NOTSUP) => Vec::new(),
        list => list?,
    };
    Ok(list
        .split_inclusive(|&byte| byte == 0)
        .filter_map(|name| CStr::from_bytes_with_nul(name).ok())
        .filter(|name| !TIED_TO_CONTENTS.contains(name))
        .map(CString::from)
        .collect())
}

fn value(file: &File, name: &CStr) -> Result<Vec<u8>, Errno> {
    filled(|buffer| fgetxattr(file, name, buffer))
}

fn filled(fill: impl FnOnce(&mut [u8]) -> Result<usize, Errno>) -> Result<Vec<u8>, Errno> {
    let mut buffer = alloc::vec![0; MAX_ATTRIBUTE_LEN];
    let len = fill(&mut buffer)?;
    buffer.truncate(len);
    Ok(buffer)
}
