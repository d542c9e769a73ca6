//! The runner for the tool: a scratch folder with sample pictures, and ways to look at what appears in it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use image::{DynamicImage, ImageFormat, Rgba, RgbaImage};
use tempfile::TempDir;

const TOOL: &str = env!("CARGO_BIN_EXE_bmptool");
pub const DATA: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data");

pub type Pixel = [u8; 4];

pub const CLEAR: Pixel = [0; 4];
pub const BLACK: Pixel = [0, 0, 0, 255];
pub const WHITE: Pixel = [255; 4];
pub const RED: Pixel = [255, 0, 0, 255];
pub const BLUE: Pixel = [0, 0, 255, 255];
pub const MAGENTA: Pixel = [255, 0, 255, 255];
pub const GRAY: Pixel = [200, 200, 200, 255];
pub const ORANGE: Pixel = [200, 100, 40, 255];

pub fn picture(width: u32, height: u32, pixel: impl Fn(u32, u32) -> Pixel) -> RgbaImage {
    RgbaImage::from_fn(width, height, |x, y| Rgba(pixel(x, y)))
}

/// Grey on the left and orange on the right.
pub fn photo() -> RgbaImage {
    picture(160, 96, |x, _| if x < 80 { GRAY } else { ORANGE })
}

/// Three stripes: transparent over green, half-transparent orange, and orange.
pub fn logo() -> RgbaImage {
    let stripes = [[0, 255, 0, 0], [200, 100, 40, 128], ORANGE];
    picture(288, 288, |x, _| stripes[x as usize / 96])
}

/// It has no symmetry.
pub fn sprite(holes: Pixel) -> RgbaImage {
    let rows = [[holes, RED, BLUE], [WHITE, holes, holes]];
    picture(3, 2, |x, y| rows[y as usize][x as usize])
}

pub const CAMERA: [u16; 6] = [0, 1, 0x1234, 0x8001, 0xFFFE, 0xFFFF];

pub struct Desk {
    folder: TempDir,
    /// Holds a link to the samples, whose own path may have a space at which scripts would split it.
    beside: TempDir,
}

impl Desk {
    pub fn empty() -> Self {
        let (folder, beside) = (TempDir::new().unwrap(), TempDir::new().unwrap());
        std::os::unix::fs::symlink(DATA, beside.path().join("data")).unwrap();
        Self { folder, beside }
    }

    pub fn new() -> Self {
        let desk = Self::empty();
        desk.put("photo.png", &photo());
        desk.put("logo.png", &logo());
        desk.put("sprite.png", &sprite([9, 9, 9, 0]));
        desk.put("tiles.bmp", &sprite(MAGENTA));
        desk.put("scan.bmp", &photo());
        let samples = CAMERA.map(u16::to_be_bytes).concat();
        desk.write("camera.pgm", &[b"P5\n3 2\n65535\n", &samples[..]].concat());
        desk
    }

    /// With `file` under the name `in`.
    pub fn with_input(file: &[u8]) -> Self {
        let desk = Self::empty();
        desk.write("in", file);
        desk
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: impl AsRef<Path>, bytes: &[u8]) {
        fs::create_dir_all(self.path(&name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    /// Zeros follow `start` up to `len` bytes, and take no room on the disk.
    pub fn write_sparse(&self, name: &str, start: &[u8], len: u64) {
        self.write(name, start);
        let file = fs::File::options().write(true).open(self.path(name));
        file.unwrap().set_len(len).unwrap();
    }

    /// A BMP gets 24 bits.
    pub fn put(&self, name: &str, picture: &RgbaImage) {
        self.write(name, &[]);
        let mut image = DynamicImage::from(picture.clone());
        if name.ends_with(".bmp") {
            image = image.to_rgb8().into();
        }
        image.save(self.path(name)).unwrap();
    }

    #[track_caller]
    pub fn bytes(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    #[track_caller]
    pub fn image(&self, name: &str) -> DynamicImage {
        image::load_from_memory(&self.bytes(name)).unwrap()
    }

    #[track_caller]
    pub fn pixels(&self, name: &str) -> RgbaImage {
        self.image(name).to_rgba8()
    }

    /// The entries of an icon, which are PNGs or have 32 bits.
    pub fn entries(&self, name: &str) -> Vec<RgbaImage> {
        let file = self.bytes(name);
        let entry = |index: usize| {
            let row = &file[6 + 16 * index..];
            let data = &file[number::<4>(row, 12) as usize..];
            if data.starts_with(b"\x89PNG") {
                let png = image::load_from_memory_with_format(data, ImageFormat::Png);
                return png.unwrap().to_rgba8();
            }
            let (width, height) = (number::<4>(data, 4), number::<4>(data, 8) / 2);
            bgra_rows(&data[40..], width, height)
        };
        (0..number::<2>(&file, 4) as usize).map(entry).collect()
    }

    /// A bitmap's header size, depth and compression.
    pub fn variant(&self, name: &str) -> [u32; 3] {
        let file = self.bytes(name);
        [
            number::<4>(&file, 14),
            number::<2>(&file, 28),
            number::<4>(&file, 30),
        ]
    }

    /// The tool by itself, for a test that sets its arguments or streams.
    pub fn tool(&self) -> Command {
        let mut tool = Command::new(TOOL);
        tool.current_dir(&self.folder);
        tool
    }

    /// In `script`, `bmptool` is the tool and `$DATA` the folder of samples.
    pub fn command(&self, script: &str) -> Command {
        let tools = Path::new(TOOL).parent().unwrap();
        let path = format!("{}:{}", tools.display(), std::env::var("PATH").unwrap());
        let mut shell = Command::new("sh");
        shell.args(["-ec", script]).current_dir(&self.folder);
        shell
            .env("PATH", path)
            .env("DATA", self.beside.path().join("data"));
        shell
    }

    pub fn shell(&self, script: &str) -> Output {
        self.command(script).output().unwrap()
    }

    /// Gives standard output as text. The script must succeed, but may give messages.
    #[track_caller]
    pub fn printed(&self, script: &str) -> String {
        let output = self.shell(script);
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{script}: {said}");
        String::from_utf8_lossy(&output.stdout).into()
    }

    /// Gives standard output. There must be no message.
    #[track_caller]
    pub fn run(&self, script: &str) -> Vec<u8> {
        let output = self.shell(script);
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.success() && said.is_empty(),
            "{script}: {said}"
        );
        output.stdout
    }

    /// Gives the messages, which must have these words.
    #[track_caller]
    pub fn ends(&self, script: &str, status: i32, words: &str) -> String {
        let output = self.shell(script);
        let said = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(status), "{script}: {said}");
        assert!(said.contains(words), "{script}: {said}");
        said.into()
    }

    /// What `convert` makes of these options and this input, as a BMP.
    #[track_caller]
    pub fn converted(&self, arguments: &str) -> RgbaImage {
        self.run(&format!("bmptool convert {arguments} out.bmp"));
        self.pixels("out.bmp")
    }

    /// The bytes of a generated array, as a C compiler sees them.
    pub fn compiled(&self, file: &str, name: &str) -> Vec<u8> {
        let program = format!(
            "#include <stdio.h>\n#include \"{file}\"\nint main(void) {{ return \
             !fwrite({name}_pixels, {name}_stride, {name}_height, stdout); }}\n"
        );
        self.write("show.c", program.as_bytes());
        self.run("cc -std=c99 -pedantic -Wall -Wextra -Werror show.c -o show; ./show")
    }
}

/// Runs a script in an empty folder, which it must leave empty. Gives standard output.
#[track_caller]
pub fn fails(script: &str, status: i32, words: &str) -> String {
    let desk = Desk::empty();
    let output = desk.shell(script);
    let said = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(status), "{script}: {said}");
    assert!(said.contains(words), "{script}: {said}");
    assert_eq!(desk.path("").read_dir().unwrap().count(), 0, "{script}");
    String::from_utf8_lossy(&output.stdout).into()
}

/// The RGBA bytes that `convert` finds in `file`, and its messages.
#[track_caller]
pub fn decoded(options: &str, file: &[u8]) -> (Vec<u8>, String) {
    let script = format!("bmptool convert {options} --to pam in -");
    let output = Desk::with_input(file).shell(&script);
    let said = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{}: {said}", file.escape_ascii());
    let header = output
        .stdout
        .windows(7)
        .position(|word| word == b"ENDHDR\n");
    (output.stdout[header.unwrap() + 7..].to_vec(), said.into())
}

/// Little-endian.
pub fn words(fields: &[u32]) -> Vec<u8> {
    fields
        .iter()
        .flat_map(|field| field.to_le_bytes())
        .collect()
}

/// Little-endian.
pub fn number<const LEN: usize>(bytes: &[u8], offset: usize) -> u32 {
    (bytes[offset..][..LEN].iter()).rfold(0, |value, &byte| value << 8 | u32::from(byte))
}

/// From the bottom up.
pub fn bgra_rows(data: &[u8], width: u32, height: u32) -> RgbaImage {
    picture(width, height, |x, y| {
        let [blue, green, red, alpha] = data.as_chunks().0[((height - 1 - y) * width + x) as usize];
        [red, green, blue, alpha]
    })
}

#[track_caller]
pub fn assert_near(found: Pixel, expected: Pixel, tolerance: u8) {
    let is_near = (0..4).all(|channel| found[channel].abs_diff(expected[channel]) <= tolerance);
    assert!(is_near, "{found:?} is not {expected:?}");
}

/// The average of the 32 x 32 pixels from this corner.
pub fn patch(picture: &RgbaImage, left: u32, top: u32) -> Pixel {
    [0, 1, 2, 3].map(|channel| {
        let sample = |at: u32| u32::from(picture[(left + at % 32, top + at / 32)][channel]);
        (((0..1024).map(sample).sum::<u32>() + 512) / 1024) as u8
    })
}

pub fn gray(level: u8) -> Pixel {
    [level, level, level, 255]
}

/// As RGBA bytes.
pub fn grays(levels: &[u8]) -> Vec<u8> {
    levels.iter().copied().flat_map(gray).collect()
}
