//! Text tables. The length of the input chooses the options.
#![no_main]

use timecost_io::{CrashCost, CrashTime, DecimalMark, Options, TimeUnit};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let options = Options::new();
    let options = match bytes.len() % 8 {
        0 => options
            .crash_cost(CrashCost::Rate)
            .crash_time(CrashTime::Reduction),
        1 => options
            .decimal_mark(DecimalMark::Comma)
            .time_unit(TimeUnit::Hours)
            .convex_hull(true),
        2 => ["id=1", "predecessors=B", "duration=3"]
            .iter()
            .fold(options, |options, text| {
                options.column(text.parse().unwrap())
            }),
        _ => options,
    };
    timecost_io_fuzz::check(bytes, &options);
});
