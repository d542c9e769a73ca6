//! The inputs, built byte by byte without the library, each with the pixels that it must decode to.

pub const NAMES: [&str; 9] = [
    "rgb24",
    "rgba32",
    "rgb565",
    "pal8",
    "pal4",
    "pal1",
    "rle8-flat",
    "rle8-busy",
    "rle4",
];

pub struct Workload {
    pub width: u32,
    pub height: u32,
    pub file: Vec<u8>,
    /// Top row first.
    pub rgba: Vec<u8>,
}

/// SplitMix64.
struct Random(u64);

impl Random {
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ mixed >> 31
    }
}

enum Kind {
    /// Noise under these masks, which are stated unless the depth is 24.
    Direct([u32; 4]),
    Linear,
    Indexed,
    /// Runs of geometrically distributed length with this mean: 40 is like a screenshot, 3 like a
    /// dithered photo.
    Rle(u64),
}

pub fn make(name: &str, width: u32, height: u32) -> Workload {
    let (bits, kind): (usize, _) = match name {
        "rgb24" => (24, Kind::Direct([0xFF_0000, 0xFF00, 0xFF, 0])),
        "rgba32" => (32, Kind::Direct([0xFF_0000, 0xFF00, 0xFF, 0xFF00_0000])),
        "rgb565" => (16, Kind::Direct([0xF800, 0x7E0, 0x1F, 0])),
        "argb1924" => (16, Kind::Direct([0x800, 0x1FF, 0x600, 0xF000])),
        "argb4444" => (16, Kind::Direct([0xF00, 0xF0, 0xF, 0xF000])),
        "a2rgb10" => (
            32,
            Kind::Direct([0x3FF0_0000, 0xF_FC00, 0x3FF, 0xC000_0000]),
        ),
        "rgba64" => (64, Kind::Linear),
        "pal8" => (8, Kind::Indexed),
        "pal4" => (4, Kind::Indexed),
        "pal1" => (1, Kind::Indexed),
        "rle8-flat" => (8, Kind::Rle(40)),
        "rle8-busy" => (8, Kind::Rle(3)),
        "rle4" => (4, Kind::Rle(8)),
        _ => panic!("there is no workload {name}"),
    };
    let mut random = Random(1);
    let table: Vec<u32> = (0..if bits <= 8 { 1 << bits } else { 0 })
        .map(|_| random.next() as u32 & 0xFF_FFFF)
        .collect();
    let (mut data, mut rows, mut value) = (Vec::new(), Vec::new(), 0);
    for y in (0..height).rev() {
        let next = |_| {
            match kind {
                Kind::Rle(mean) if !random.next().is_multiple_of(mean) => {}
                Kind::Linear => value = random.next() & 0x1FFF_1FFF_1FFF_1FFF,
                _ => value = random.next() >> (64 - bits),
            }
            value
        };
        let row: Vec<u64> = (0..width).map(next).collect();
        if let Kind::Rle(_) = kind {
            run_length_code(&row, bits, &mut data);
            data.extend([0, u8::from(y == 0)]);
        } else {
            data.extend(pack(&row, bits));
            data.resize(data.len().next_multiple_of(4), 0);
        }
        rows.push(
            row.iter()
                .flat_map(|&value| color(&kind, value, &table))
                .collect::<Vec<u8>>(),
        );
    }
    rows.reverse();

    let (header_size, compression, mut tail) = match kind {
        Kind::Direct(masks) if masks[3] != 0 => (
            124,
            3,
            [&masks[..], &[u32::from_be_bytes(*b"sRGB")], &[0; 16]].concat(),
        ),
        Kind::Direct(masks) if bits != 24 => (40, 3, masks[..3].to_vec()),
        Kind::Rle(_) => (40, if bits == 8 { 1 } else { 2 }, vec![]),
        _ => (40, 0, vec![]),
    };
    tail.extend(table);
    let (offset, len) = (54 + 4 * tail.len() as u32, data.len() as u32);
    let fields = [
        offset + len,
        0,
        offset,
        header_size,
        width,
        height,
        (bits as u32) << 16 | 1,
        compression,
        len,
        2835,
        2835,
        0,
        0,
    ];
    let head = fields
        .iter()
        .chain(&tail)
        .flat_map(|field| field.to_le_bytes());
    Workload {
        width,
        height,
        file: b"BM".iter().copied().chain(head).chain(data).collect(),
        rgba: rows.concat(),
    }
}

fn color(kind: &Kind, value: u64, table: &[u32]) -> [u8; 4] {
    let to_byte = |fraction: f64| (fraction * 255.0).round() as u8;
    match kind {
        Kind::Direct(masks) => masks.map(|mask| {
            if mask == 0 {
                255
            } else {
                to_byte(f64::from(value as u32 & mask) / f64::from(mask))
            }
        }),
        Kind::Linear => {
            let [red, green, blue, alpha] =
                [32, 16, 0, 48].map(|shift| f64::from((value >> shift) as u16) / 8192.0);
            let encode = |light: f64| {
                if light <= 0.003_130_8 {
                    light * 12.92
                } else {
                    1.055 * light.powf(1.0 / 2.4) - 0.055
                }
            };
            [encode(red), encode(green), encode(blue), alpha].map(to_byte)
        }
        _ => (table[value as usize] << 8 | 0xFF).to_be_bytes(),
    }
}

fn pack(values: &[u64], bits: usize) -> Vec<u8> {
    if bits >= 8 {
        return values
            .iter()
            .flat_map(|value| value.to_le_bytes().into_iter().take(bits / 8))
            .collect();
    }
    values
        .chunks(8 / bits)
        .map(|group| {
            (1..)
                .zip(group)
                .map(|(place, &value)| (value as u8) << (8 - bits * place))
                .sum()
        })
        .collect()
}

/// Runs of three or more are runs, and what lies between them is absolute where it is long enough.
fn run_length_code(row: &[u64], bits: usize, out: &mut Vec<u8>) {
    let run = |pixels: &[u64]| {
        [
            pixels.len() as u8,
            pixels[0] as u8 * if bits == 4 { 17 } else { 1 },
        ]
    };
    let runs: Vec<&[u64]> = row.chunk_by(|a, b| a == b).collect();
    for group in runs.chunk_by(|a, b| a.len() < 3 && b.len() < 3) {
        if group[0].len() >= 3 {
            out.extend(group[0].chunks(255).flat_map(run));
            continue;
        }
        for pixels in group.concat().chunks(254) {
            if pixels.len() < 3 {
                out.extend(pixels.chunks(1).flat_map(run));
            } else {
                out.extend(
                    [0, pixels.len() as u8]
                        .into_iter()
                        .chain(pack(pixels, bits)),
                );
                out.resize(out.len().next_multiple_of(2), 0);
            }
        }
    }
}
