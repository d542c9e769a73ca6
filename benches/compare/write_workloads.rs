//! `write-workloads FOLDER WIDTH HEIGHT [NAME...]` writes each benchmark input as `NAME.bmp`, and
//! its pixels as `NAME.rgba`.

#[path = "../codec/workloads.rs"]
mod workloads;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let [folder, width, height, names @ ..] = &args[..] else {
        return Err("usage: write-workloads FOLDER WIDTH HEIGHT [NAME...]".into());
    };
    std::fs::create_dir_all(folder)?;
    let names: Vec<&str> = if names.is_empty() {
        workloads::NAMES.into()
    } else {
        names.iter().map(String::as_str).collect()
    };
    for name in names {
        let workload = workloads::make(name, width.parse()?, height.parse()?);
        println!(
            "{name}: {} x {}, {} bytes",
            workload.width,
            workload.height,
            workload.file.len()
        );
        std::fs::write(format!("{folder}/{name}.bmp"), workload.file)?;
        std::fs::write(format!("{folder}/{name}.rgba"), workload.rgba)?;
    }
    Ok(())
}
