//! Opening inputs and writing outputs, where `-` is standard input or output.

use std::fs::File;
use std::io::{self, Cursor, Read, Seek, Write};
use std::path::Path;

use bmp::Source;

use crate::failure::{About, Outcome};

pub const STANDARD: &str = "-";

/// A pipe longer than this is spooled to a temporary file.
pub const MAX_SPOOL_IN_MEMORY: u64 = 16 << 20;

/// For a file up to this long, one read costs less than the seeks between its parts.
const MAX_READ_AT_ONCE: u64 = 64 << 10;

pub trait Input: Read + Seek + Send {}

impl<T: Read + Seek + Send> Input for T {}

/// An input that can seek. Some repairs need its length, and most bitmaps are read from the end.
pub fn open(path: &Path) -> io::Result<Box<dyn Input>> {
    if path == Path::new(STANDARD) {
        return spool(io::stdin().lock());
    }
    let file = File::open(path)?;
    let metadata = file.metadata()?;
    if !metadata.is_file() {
        return spool(file);
    }
    if metadata.len() > MAX_READ_AT_ONCE {
        return Ok(Box::new(file));
    }
    let mut bytes = Vec::with_capacity(metadata.len() as usize);
    file.take(MAX_SPOOL_IN_MEMORY).read_to_end(&mut bytes)?;
    Ok(Box::new(Cursor::new(bytes)))
}

fn spool(mut pipe: impl Read) -> io::Result<Box<dyn Input>> {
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
    io::copy(&mut Cursor::new(start).chain(pipe), &mut file)?;
    file.rewind()?;
    Ok(Box::new(file))
}

pub fn source(path: &Path) -> bmp::Result<Source<'static>> {
    Source::seekable(open(path)?)
}

/// The whole of an input that may not be longer than `limit`.
pub fn read(path: &Path, limit: u64) -> io::Result<Vec<u8>> {
    read_whole(&mut open(path)?, limit)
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
