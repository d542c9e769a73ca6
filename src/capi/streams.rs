//! File descriptors and callbacks as readers and writers.

use core::ffi::{c_int, c_void};
use core::mem::ManuallyDrop;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};

use crate::io::source::Source;
use crate::model::error::{Result, ensure};

/// Reads up to `size` bytes. Returns how many, 0 at the end, or a negative number on failure. On
/// POSIX systems a failure with errno set to EINTR is tried again.
pub type bmp_read_fn =
    Option<unsafe extern "C" fn(user: *mut c_void, buffer: *mut u8, size: usize) -> isize>;

/// Writes up to `size` bytes. Returns how many, or 0 or a negative number on failure. EINTR is as
/// for reading.
pub type bmp_write_fn =
    Option<unsafe extern "C" fn(user: *mut c_void, data: *const u8, size: usize) -> isize>;

/// Moves as lseek does, where `whence` is SEEK_SET, SEEK_CUR or SEEK_END. Returns the new position,
/// or a negative number on failure.
pub type bmp_seek_fn =
    Option<unsafe extern "C" fn(user: *mut c_void, offset: i64, whence: c_int) -> i64>;

pub(super) enum Stream {
    /// The caller's descriptor, which is never closed.
    Descriptor(ManuallyDrop<File>, c_int),
    Callbacks {
        read: bmp_read_fn,
        write: bmp_write_fn,
        seek: bmp_seek_fn,
        user: *mut c_void,
    },
}

// SAFETY: the callbacks run only inside calls on their handle, on the thread that the caller chose
// for that.
unsafe impl Send for Stream {}

impl Stream {
    /// `fd` must stay open for as long as the stream is used.
    pub unsafe fn descriptor(fd: c_int) -> Result<Self> {
        ensure!(fd >= 0, InvalidArgument, "{fd} is not a file descriptor");
        #[cfg(unix)]
        // SAFETY: the caller's promise, and `ManuallyDrop` leaves the descriptor to its owner.
        let file = unsafe { <File as std::os::fd::FromRawFd>::from_raw_fd(fd) };
        #[cfg(windows)]
        // SAFETY: as above. Going to the handle also bypasses the C runtime's text mode.
        let file = unsafe {
            <File as std::os::windows::io::FromRawHandle>::from_raw_handle(
                libc::get_osfhandle(fd) as _
            )
        };
        Ok(Self::Descriptor(ManuallyDrop::new(file), fd))
    }

    pub fn can_seek(&self) -> bool {
        match self {
            Self::Descriptor(file, _) => file.metadata().is_ok_and(|metadata| metadata.is_file()),
            Self::Callbacks { seek, .. } => seek.is_some(),
        }
    }

    /// Whether writes go to the end wherever the position is. The C runtime of Windows does not
    /// tell.
    pub fn appends(&self) -> bool {
        match *self {
            #[cfg(unix)]
            Self::Descriptor(_, fd) => {
                // SAFETY: F_GETFL takes no argument and changes nothing.
                unsafe { libc::fcntl(fd, libc::F_GETFL) & libc::O_APPEND != 0 }
            }
            _ => false,
        }
    }

    pub fn into_source(self) -> Result<Source<'static>> {
        if self.can_seek() {
            Source::seekable(self)
        } else {
            Ok(Source::reader(self, None))
        }
    }
}

fn failed(callback: &str) -> io::Error {
    io::Error::other(alloc::format!("the {callback} callback failed"))
}

fn transfer(name: &str, size: usize, callback: impl FnOnce() -> isize) -> io::Result<usize> {
    // An EINTR left over from earlier would turn a lasting failure into an endless loop.
    #[cfg(unix)]
    errno::set_errno(errno::Errno(0));
    match usize::try_from(callback()) {
        Ok(count) if count <= size => Ok(count),
        #[cfg(unix)]
        Err(_) if errno::errno().0 == libc::EINTR => Err(io::ErrorKind::Interrupted.into()),
        _ => Err(failed(name)),
    }
}

/// On Windows it is the C runtime, not the handle, that knows a descriptor appends.
#[cfg(windows)]
fn write_through_runtime(fd: c_int, data: &[u8]) -> io::Result<usize> {
    unsafe extern "C" {
        fn _setmode(fd: c_int, mode: c_int) -> c_int;
    }
    // SAFETY: the descriptor is open, `data` has at least this many bytes, and the mode is put
    // back.
    unsafe {
        let mode = _setmode(fd, libc::O_BINARY);
        let written = usize::try_from(libc::write(
            fd,
            data.as_ptr().cast(),
            data.len().min(1 << 30) as _,
        ));
        let result = written.map_err(|_| io::Error::last_os_error());
        _setmode(fd, mode);
        result
    }
}

impl Read for Stream {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            Self::Descriptor(file, _) => file.read(buffer),
            Self::Callbacks {
                read: Some(read),
                user,
                ..
            } => {
                // SAFETY: the callback is the caller's, and gets a buffer of the size that it is
                // told.
                transfer("read", buffer.len(), || unsafe {
                    read(*user, buffer.as_mut_ptr(), buffer.len())
                })
            }
            Self::Callbacks { .. } => Err(failed("read")),
        }
    }
}

impl Write for Stream {
    fn write(&mut self, data: &[u8]) -> io::Result<usize> {
        match self {
            #[cfg(not(windows))]
            Self::Descriptor(file, _) => file.write(data),
            #[cfg(windows)]
            Self::Descriptor(_, fd) => write_through_runtime(*fd, data),
            Self::Callbacks {
                write: Some(write),
                user,
                ..
            } => {
                // SAFETY: the callback is the caller's, and gets as many bytes as it is told.
                transfer("write", data.len(), || unsafe {
                    write(*user, data.as_ptr(), data.len())
                })
            }
            Self::Callbacks { .. } => Err(failed("write")),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Seek for Stream {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let (offset, whence) = match to {
            SeekFrom::Start(offset) => (
                i64::try_from(offset).map_err(|_| failed("seek"))?,
                libc::SEEK_SET,
            ),
            SeekFrom::Current(offset) => (offset, libc::SEEK_CUR),
            SeekFrom::End(offset) => (offset, libc::SEEK_END),
        };
        match self {
            Self::Descriptor(file, _) => file.seek(to),
            Self::Callbacks {
                seek: Some(seek),
                user,
                ..
            } => {
                // SAFETY: the callback is the caller's, and takes only numbers from us.
                u64::try_from(unsafe { seek(*user, offset, whence) }).map_err(|_| failed("seek"))
            }
            Self::Callbacks { .. } => Err(failed("seek")),
        }
    }
}
