//! The front of an ICC profile, as ICC.1 declares it.

use std::io::Cursor;

use binrw::BinRead;

/// The kind of samples that a profile describes.
#[derive(BinRead, Clone, Copy, PartialEq, Eq)]
pub enum ProfileSpace {
    #[br(magic = b"RGB ")]
    Rgb,
    #[br(magic = b"GRAY")]
    Gray,
    #[br(magic = b"CMYK")]
    Cmyk,
}

#[derive(BinRead)]
#[br(big)]
struct Header {
    _size: u32,
    _preferred_engine: [u8; 4],
    _version: u32,
    _device_class: [u8; 4],
    #[br(try, pad_size_to = 4)]
    space: Option<ProfileSpace>,
    _connection_space: [u8; 4],
    _created: [u16; 6],
    #[br(try)]
    signature: Option<Signature>,
}

#[derive(BinRead)]
#[br(magic = b"acsp")]
struct Signature;

fn header(profile: &[u8]) -> Option<Header> {
    Header::read(&mut Cursor::new(profile)).ok()
}

pub fn space(profile: &[u8]) -> Option<ProfileSpace> {
    header(profile)?.space
}

pub fn has_signature(profile: &[u8]) -> bool {
    header(profile).is_some_and(|header| header.signature.is_some())
}
