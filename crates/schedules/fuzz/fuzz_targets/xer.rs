#![no_main]

use timecost_schedules::Format;
use timecost_schedules_fuzz::exercise;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| exercise(bytes, Format::Xer));
