//! `image_hooks IN OUT` converts a picture with the `image` crate, which reads it through libbmp.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let args: Vec<_> = std::env::args_os().skip(1).collect();
    let [input, output] = &args[..] else {
        return Err("usage: image_hooks IN OUT".into());
    };
    bmp::register_image_hooks();
    Ok(image::open(input)?.save(output)?)
}
