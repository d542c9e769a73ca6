//! The front of an ICC profile, as ICC.1 declares it.
//!
//! It is not public, so `bmptool` includes this file too.

use binrw::io::Cursor;
use binrw::{BinRead, binrw};

/// The kind of samples that a profile describes.
#[binrw]
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ProfileSpace([u8; 4]);

impl ProfileSpace {
    pub const RGB: Self = Self(*b"RGB ");
    pub const GRAY: Self = Self(*b"GRAY");
    pub const CMYK: Self = Self(*b"CMYK");
}

#[binrw]
#[brw(big)]
struct IccHeader {
    size: u32,
    preferred_engine: [u8; 4],
    version: u32,
    device_class: [u8; 4],
    space: ProfileSpace,
    connection_space: [u8; 4],
    created: [u16; 6],
    signature: [u8; 4],
}

fn header(profile: &[u8]) -> Option<IccHeader> {
    IccHeader::read(&mut Cursor::new(profile)).ok()
}

pub fn space(profile: &[u8]) -> Option<ProfileSpace> {
    header(profile).map(|header| header.space)
}

pub fn has_signature(profile: &[u8]) -> bool {
    header(profile).is_some_and(|header| header.signature == *b"acsp")
}
