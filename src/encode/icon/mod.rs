//! Writes icons, cursors and the OS/2 containers.

pub(crate) mod ani;
pub(crate) mod encoder;
pub(crate) mod kind;
pub(crate) mod offset;
pub(crate) mod os2;
pub(crate) mod planes;
pub(crate) mod stored;
pub(crate) mod windows;
