//! libbmp beside `memcpy` and the other Rust codecs. Each contender's pixels are checked before it
//! is timed.

mod peers;
mod workloads;

use std::hint::black_box;
use std::time::Duration;

use bmp::{
    Compression, DecodeOptions, Decoder, Encoder, ImageRef, PixelFormat, RleEffort, SimdLevel,
};
use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, SamplingMode};
use workloads::{NAMES, Workload};

const FULL_HD: (u32, u32) = (1921, 1080);

type Group<'a> = BenchmarkGroup<'a, WallTime>;

fn main() {
    let defaults = Criterion::default()
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_millis(600));
    let mut criterion = defaults
        .sample_size(20)
        .nresamples(1000)
        .configure_from_args();
    for name in NAMES {
        decode(
            &mut criterion,
            &format!("decode-{name}"),
            &workloads::make(name, FULL_HD.0, FULL_HD.1),
        );
        decode(
            &mut criterion,
            &format!("small-{name}"),
            &workloads::make(name, 32, 32),
        );
    }
    for name in [
        "rgb24",
        "rgba32",
        "rgb565",
        "pal8",
        "rle8-flat",
        "argb4444",
        "argb1924",
        "a2rgb10",
        "rgba64",
    ] {
        output_formats(&mut criterion, name);
    }
    encode(&mut criterion, "rgb24", PixelFormat::Rgb8);
    encode(&mut criterion, "rgba32", PixelFormat::Rgba8);
    for name in ["rle8-flat", "rle8-busy"] {
        encode_rle(&mut criterion, name);
    }
    criterion.final_summary();
}

/// The widest vectors as `libbmp`, and each narrower kind under its own name.
fn levels() -> impl Iterator<Item = (&'static str, SimdLevel)> {
    let narrower = [
        ("libbmp-256", SimdLevel::Bits256),
        ("libbmp-128", SimdLevel::Bits128),
    ];
    [("libbmp", SimdLevel::detect())].into_iter().chain(
        narrower
            .into_iter()
            .filter(|(_, level)| *level < SimdLevel::detect()),
    )
}

fn group_with_memcpy<'a>(criterion: &'a mut Criterion, name: &str, pixels: &[u8]) -> Group<'a> {
    let (mut group, mut copy) = (criterion.benchmark_group(name), pixels.to_vec());
    group.sampling_mode(SamplingMode::Flat);
    group.bench_function("memcpy", |bencher| {
        bencher.iter(|| black_box(&mut copy).copy_from_slice(black_box(pixels)))
    });
    group
}

fn decode_with(file: &[u8], level: SimdLevel, format: PixelFormat, pixels: &mut [u8]) {
    let mut decoder =
        Decoder::with_options(black_box(file), DecodeOptions::new().simd_limit(level)).unwrap();
    decoder.read_image(format, black_box(pixels), 0).unwrap();
}

fn decode(criterion: &mut Criterion, name: &str, Workload { file, rgba, .. }: &Workload) {
    let mut group = group_with_memcpy(criterion, name, rgba);
    let mut pixels = vec![0; rgba.len()];
    for (label, level) in levels() {
        pixels.fill(0);
        decode_with(file, level, PixelFormat::Rgba8, &mut pixels);
        assert!(pixels == *rgba, "{name}: {label} gives wrong pixels");
        group.bench_function(label, |bencher| {
            bencher.iter(|| decode_with(file, level, PixelFormat::Rgba8, &mut pixels))
        });
    }
    for (label, decode) in peers::DECODERS {
        let mut is_right = false;
        pixels.fill(0);
        decode(file, &mut pixels, &mut |found| {
            is_right = peers::shows(found, rgba)
        });
        if is_right {
            group.bench_function(label, |bencher| {
                bencher.iter(|| {
                    decode(black_box(file), &mut pixels, &mut |found| {
                        _ = black_box(found)
                    })
                })
            });
        } else {
            eprintln!("{name}: {label} fails or gives wrong pixels, and is left out");
        }
    }
}

fn output_formats(criterion: &mut Criterion, name: &str) {
    let Workload { file, rgba, .. } = workloads::make(name, FULL_HD.0, FULL_HD.1);
    let mut group = group_with_memcpy(criterion, &format!("formats-{name}"), &rgba);
    let premultiplied = |pixel: &[u8], channel: usize| {
        if channel == 3 {
            pixel[3]
        } else {
            ((u32::from(pixel[channel]) * u32::from(pixel[3]) + 127) / 255) as u8
        }
    };
    for (label, format, order) in [
        ("rgba8", PixelFormat::Rgba8, &[0, 1, 2, 3][..]),
        ("bgra8", PixelFormat::Bgra8, &[2, 1, 0, 3]),
        ("rgb8", PixelFormat::Rgb8, &[0, 1, 2]),
        (
            "premultiplied",
            PixelFormat::Bgra8Premultiplied,
            &[2, 1, 0, 3],
        ),
    ] {
        let sample = |pixel: &[u8], channel: usize| {
            if label == "premultiplied" {
                premultiplied(pixel, channel)
            } else {
                pixel[channel]
            }
        };
        let expected: Vec<u8> = rgba
            .chunks(4)
            .flat_map(|pixel| order.iter().map(|&channel| sample(pixel, channel)))
            .collect();
        let mut pixels = vec![0; expected.len()];
        decode_with(&file, SimdLevel::detect(), format, &mut pixels);
        assert!(pixels == expected, "{name} to {label} gives wrong pixels");
        group.bench_function(label, |bencher| {
            bencher.iter(|| decode_with(&file, SimdLevel::detect(), format, &mut pixels))
        });
    }
}

fn encode(criterion: &mut Criterion, name: &str, format: PixelFormat) {
    let Workload {
        width,
        height,
        rgba,
        ..
    } = workloads::make(name, FULL_HD.0, FULL_HD.1);
    let pixels: Vec<u8> = rgba
        .chunks(4)
        .flat_map(|pixel| &pixel[..format.bytes_per_pixel()])
        .copied()
        .collect();
    let mut group = group_with_memcpy(criterion, &format!("encode-{name}"), &pixels);
    let mut out = vec![0; rgba.len() + 1024];
    let mut contend = |label: &str, encode: &dyn Fn(&mut Vec<u8>)| {
        out.clear();
        out.resize(rgba.len() + 1024, 0);
        encode(&mut out);
        if image::load_from_memory(&out).is_ok_and(|image| image.into_rgba8().into_raw() == rgba) {
            group.bench_function(label, |bencher| {
                bencher.iter(|| encode(black_box(&mut out)))
            });
        } else {
            assert!(
                !label.starts_with("libbmp"),
                "{name}: {label} writes wrong pixels"
            );
            eprintln!("{name}: {label} loses pixels, and is left out");
        }
    };
    for (label, level) in levels() {
        contend(label, &|out| {
            _ = Encoder::new()
                .simd_limit(level)
                .encode_into(ImageRef::new(width, height, format, &pixels).unwrap(), out)
                .unwrap()
        });
    }
    let color = if format.has_alpha() {
        image::ExtendedColorType::Rgba8
    } else {
        image::ExtendedColorType::Rgb8
    };
    contend("image", &|out| {
        image::codecs::bmp::BmpEncoder::new(&mut &mut out[..])
            .encode(&pixels, width, height, color)
            .unwrap()
    });
    contend("zenbitmaps", &|out| {
        use zenbitmaps::{PixelLayout, Unstoppable, encode_bmp, encode_bmp_rgba};
        *out = match format {
            PixelFormat::Rgb8 => {
                encode_bmp(&pixels, width, height, PixelLayout::Rgb8, Unstoppable).unwrap()
            }
            _ => encode_bmp_rgba(&pixels, width, height, PixelLayout::Rgba8, Unstoppable).unwrap(),
        };
    });
}

/// The same number of pixels in short rows and in long ones, which shows that time is linear in
/// them.
fn encode_rle(criterion: &mut Criterion, name: &str) {
    let Workload {
        width,
        height,
        file,
        rgba,
    } = workloads::make(name, FULL_HD.0, FULL_HD.1);
    let indexed = bmp::decode(&file, PixelFormat::Indexed8).unwrap();
    let mut group = group_with_memcpy(criterion, &format!("encode-{name}"), &rgba);
    for (label, effort, fold) in [
        ("fast", RleEffort::Fast, 1),
        ("smallest", RleEffort::Smallest, 1),
        ("smallest-long-rows", RleEffort::Smallest, 30),
    ] {
        let image = ImageRef::new(
            width * fold,
            height / fold,
            PixelFormat::Indexed8,
            indexed.pixels(),
        )
        .unwrap()
        .with_palette(indexed.palette());
        let encoder = Encoder::new()
            .compression(Compression::Rle)
            .rle_effort(effort);
        let mut out = encoder.encode(image).unwrap();
        assert!(
            image::load_from_memory(&out)
                .unwrap()
                .into_rgba8()
                .into_raw()
                == rgba,
            "{name}: {label} writes wrong pixels"
        );
        group.bench_function(label, |bencher| {
            bencher.iter(|| encoder.encode_into(image, &mut out).unwrap())
        });
    }
}
