#![no_main]

#[path = "../../tests/suite/support/reader_model.rs"]
mod reader_model;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let (file, script) = data.split_at(data.len().saturating_sub(reader_model::SCRIPT_LEN));
    reader_model::reader_calls(file, script);
});
