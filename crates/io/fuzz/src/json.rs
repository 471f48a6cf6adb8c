//! The JSON project format.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if bytes.starts_with(b"{\"") {
        timecost_io_fuzz::check(bytes, &timecost_io::Options::new());
    }
});
