//! Opening inputs and writing outputs, where `-` is standard input or output.

use std::fs::File;
use std::io::{self, BufWriter, Cursor, Read, Seek, Write};
use std::path::Path;

use bmp::{DecodeOptions, Decoder, ErrorKind, InputKind, Limits, Source};

use crate::failure::{About, Failure, Outcome};
use crate::pnm::signature::{SIGNATURE_LEN, is_pnm};

pub const STANDARD: &str = "-";

/// A pipe longer than this is spooled to a temporary file.
pub const MAX_SPOOL_IN_MEMORY: u64 = 16 << 20;

/// For a file up to this long, one read costs less than the seeks between its parts.
const MAX_READ_AT_ONCE: u64 = 64 << 10;

pub trait Input: Read + Seek + Send {}

impl<T: Read + Seek + Send> Input for T {}

/// An input that can seek. Some repairs need its length, and most bitmaps are read from the end.
///
/// Pictures are streamed, so they may be of any length. Any other pipe must keep to the limits.
pub fn open(path: &Path, limits: Limits) -> io::Result<Box<dyn Input>> {
    open_within(path, limits.max_allocation, starts_picture)
}

/// Tells from the start of a pipe whether it may go on past its limit.
type Exemption = fn(&mut dyn Input) -> io::Result<bool>;

fn open_within(path: &Path, limit: u64, is_exempt: Exemption) -> io::Result<Box<dyn Input>> {
    if path == Path::new(STANDARD) {
        return spool(io::stdin().lock(), limit, is_exempt);
    }
    let file = File::open(path)?;
    let metadata = file.metadata()?;
    if !metadata.is_file() {
        return spool(file, limit, is_exempt);
    }
    if metadata.len() > MAX_READ_AT_ONCE {
        return Ok(Box::new(file));
    }
    let mut bytes = Vec::with_capacity(metadata.len() as usize);
    file.take(MAX_SPOOL_IN_MEMORY).read_to_end(&mut bytes)?;
    Ok(Box::new(Cursor::new(bytes)))
}

fn spool(mut pipe: impl Read, limit: u64, is_exempt: Exemption) -> io::Result<Box<dyn Input>> {
    let mut start = Vec::new();
    if (pipe
        .by_ref()
        .take(MAX_SPOOL_IN_MEMORY)
        .read_to_end(&mut start)? as u64)
        < MAX_SPOOL_IN_MEMORY
    {
        return Ok(Box::new(Cursor::new(start)));
    }
    let mut file = tempfile::tempfile()?;
    let mut whole = Cursor::new(start).chain(pipe);
    if io::copy(&mut whole.by_ref().take(limit.saturating_add(1)), &mut file)? > limit {
        file.rewind()?;
        if !is_exempt(&mut file)? {
            let problem = format!("its length is over the limit of {limit} bytes");
            return Err(io::Error::other(problem));
        }
        file.seek(io::SeekFrom::End(0))?;
        io::copy(&mut whole, &mut file)?;
    }
    file.rewind()?;
    Ok(Box::new(file))
}

fn starts_picture(input: &mut dyn Input) -> io::Result<bool> {
    let mut signature = Vec::new();
    (&mut *input)
        .take(SIGNATURE_LEN)
        .read_to_end(&mut signature)?;
    input.rewind()?;
    let options = DecodeOptions::new().input_kind(InputKind::AnyPicture);
    let opened = Source::seekable(input).and_then(|it| Decoder::with_options(it, options));
    Ok(is_pnm(&signature) || !opened.is_err_and(|error| error.kind() == ErrorKind::NotBitmap))
}

/// What all names of one file share.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Inode {
    device: u64,
    number: u64,
}

impl Inode {
    #[cfg(unix)]
    pub fn of(path: &Path) -> Option<Self> {
        use std::os::unix::fs::MetadataExt;

        let metadata = path.metadata().ok()?;
        Some(Self {
            device: metadata.dev(),
            number: metadata.ino(),
        })
    }

    #[cfg(not(unix))]
    pub fn of(_: &Path) -> Option<Self> {
        None
    }
}

/// Whether writing `output` would replace `input`, by any name or as redirected standard input.
pub fn is_same(input: &Path, output: &Path) -> bool {
    #[cfg(unix)]
    let identity = |path: &Path| {
        let is_standard = path == Path::new(STANDARD);
        let path = if is_standard {
            Path::new("/dev/stdin")
        } else {
            path
        };
        Inode::of(path).filter(|_| path.is_file())
    };
    #[cfg(not(unix))]
    let identity = |path: &Path| path.canonicalize().ok();
    output != Path::new(STANDARD) && identity(input).is_some_and(|it| Some(it) == identity(output))
}

pub fn source(path: &Path, limits: Limits) -> bmp::Result<Source<'static>> {
    Source::seekable(open(path, limits)?)
}

/// The whole of an input that may not be longer than `limit`.
pub fn read(path: &Path, limit: u64) -> io::Result<Vec<u8>> {
    read_whole(&mut open_within(path, limit, |_| Ok(false))?, limit)
}

/// Likewise, from the start of one that is open.
pub fn read_whole(input: &mut dyn Input, limit: u64) -> io::Result<Vec<u8>> {
    let len = input.seek(io::SeekFrom::End(0))?;
    if len > limit {
        return Err(io::Error::other(format!(
            "its {len} bytes are over the limit of {limit}"
        )));
    }
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(usize::try_from(len).unwrap_or(usize::MAX))?;
    input.rewind()?;
    input.read_to_end(&mut bytes).map(|_| bytes)
}

/// A failure leaves no file and harms no existing one.
pub fn write(
    path: &Path,
    content: impl FnOnce(&mut dyn Write) -> bmp::Result<()>,
) -> bmp::Result<()> {
    if path != Path::new(STANDARD) {
        return bmp::replace_file(path, |file| content(file));
    }
    let mut stdout = io::stdout().lock();
    content(&mut stdout)?;
    Ok(stdout.flush()?)
}

pub fn write_bytes(path: &Path, bytes: &[u8]) -> Outcome {
    write(path, |out| Ok(out.write_all(bytes)?)).about(path)
}

pub fn print(bytes: &[u8]) -> Outcome {
    write_bytes(STANDARD.as_ref(), bytes)
}

/// For a command whose exit status or files count, so that it must not end early with the listener.
pub fn print_report(content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Outcome {
    let mut out = BufWriter::new(io::stdout().lock());
    let printed = content(&mut out).and_then(|()| out.flush());
    match printed.about(STANDARD.as_ref()) {
        Err(Failure::ClosedPipe) => Ok(()),
        outcome => outcome,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const LIMIT: u64 = MAX_SPOOL_IN_MEMORY + 100;

    fn spooled_len(start: &[u8], len: u64) -> io::Result<u64> {
        let pipe = start.chain(io::repeat(b'y')).take(len);
        spool(pipe, LIMIT, starts_picture)?.seek(io::SeekFrom::End(0))
    }

    #[test]
    fn only_a_picture_may_pass_the_limit_of_a_pipe() {
        assert_eq!(spooled_len(b"", LIMIT).unwrap(), LIMIT);
        let endless = spooled_len(b"", u64::MAX).unwrap_err();
        assert!(endless.to_string().contains("over the limit"));

        // 30,000 x 30,000 pixels of 24 bits.
        let dib = [40, 30_000, 30_000, 24 << 16 | 1, 0, 0, 0, 0, 0, 0]
            .map(u32::to_le_bytes)
            .concat();
        let bmp = [b"BM\0\0\0\0\0\0\0\0\x36\0\0\0", &dib[..]].concat();
        for start in [&bmp[..], &dib, b"P6 30000 30000 255\n"] {
            assert_eq!(spooled_len(start, LIMIT + 9).unwrap(), LIMIT + 9);
        }
    }
}
