#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| libbmp_fuzz::resources(data));
