//! An entry on its way from one file to another.

use core::fmt;

use super::kind::IconKind;
use super::os2::Os2Element;
use super::windows::WindowsEntry;

/// One entry of an icon, a cursor or an OS/2 array, with the bytes that its file held.
///
/// [`IconEncoder::add_stored`](crate::IconEncoder::add_stored) copies it into another file.
#[derive(Clone)]
pub struct StoredEntry {
    pub(crate) width: u32,
    pub(crate) height: u32,
    pub(crate) bytes: StoredBytes,
}

#[derive(Clone)]
pub(crate) enum StoredBytes {
    Windows(WindowsEntry),
    Os2(Os2Element),
}

impl StoredEntry {
    /// Whether a file of `kind` can hold it as it is.
    ///
    /// Icons and cursors take each other's entries, and so do OS/2 icons and pointers.
    pub fn fits(&self, kind: IconKind) -> bool {
        match &self.bytes {
            StoredBytes::Windows(_) => kind.is_windows(),
            StoredBytes::Os2(element) => element.fits(kind),
        }
    }
}

impl fmt::Debug for StoredEntry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("StoredEntry")
            .field("width", &self.width)
            .field("height", &self.height)
            .finish_non_exhaustive()
    }
}
