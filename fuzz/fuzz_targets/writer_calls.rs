#![no_main]

#[path = "../../tests/suite/support/writer_model.rs"]
mod writer_model;

libfuzzer_sys::fuzz_target!(|data: &[u8]| writer_model::writer_calls(data));
