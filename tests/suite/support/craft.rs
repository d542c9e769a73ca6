//! Builds files byte by byte, without the library.

#[derive(Clone)]
pub struct Craft {
    pub size: u32,
    pub width: i32,
    pub height: i32,
    pub bits: u16,
    pub compression: u32,
    /// The header from offset 40 on, or the masks after a header of 40 bytes.
    pub tail: Vec<u32>,
    pub table: Vec<[u8; 4]>,
    pub data: Vec<u8>,
}

pub fn craft(width: i32, height: i32, bits: u16, data: &[u8]) -> Craft {
    Craft {
        size: 40,
        width,
        height,
        bits,
        compression: 0,
        tail: vec![],
        table: vec![],
        data: data.to_vec(),
    }
}

/// Entry `i` is red `i`, green 100 and blue 200.
pub fn reds(count: usize) -> Vec<[u8; 4]> {
    (0..count).map(|index| [200, 100, index as u8, 0]).collect()
}

impl Craft {
    pub fn info(&self) -> Vec<u8> {
        let depth = 1 | u32::from(self.bits) << 16;
        let fields = [
            self.size,
            self.width as u32,
            self.height as u32,
            depth,
            self.compression,
            self.data.len() as u32,
            0,
            0,
            self.table.len() as u32,
            0,
        ];
        let mut bytes: Vec<u8> = fields
            .iter()
            .chain(&self.tail)
            .flat_map(|field| field.to_le_bytes())
            .collect();
        if self.size != 40 {
            bytes.resize(self.size as usize, 0);
        }
        [bytes, self.table.concat()].concat()
    }

    pub fn dib(&self) -> Vec<u8> {
        [self.info(), self.data.clone()].concat()
    }

    pub fn file(&self) -> Vec<u8> {
        let fields = [
            14 + self.dib().len() as u32,
            0,
            14 + self.info().len() as u32,
        ];
        [
            b"BM".to_vec(),
            fields.map(u32::to_le_bytes).concat(),
            self.dib(),
        ]
        .concat()
    }
}

pub fn u32_at(bytes: &[u8], at: usize) -> u32 {
    u32::from_le_bytes(bytes[at..at + 4].try_into().unwrap())
}

pub fn with_u32(mut bytes: Vec<u8>, at: usize, value: u32) -> Vec<u8> {
    bytes[at..at + 4].copy_from_slice(&value.to_le_bytes());
    bytes
}
