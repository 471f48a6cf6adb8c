//! What every fuzz target checks.

use timecost_io::{Options, read, read_crash_table, to_csv, to_json};

/// Nothing panics, no message holds a control character, and what is written reads back equal.
pub fn check(bytes: &[u8], options: &Options) {
    match read(bytes, options) {
        Ok(reading) => {
            let json = to_json(reading.project(), reading.source().units()).unwrap();
            match read(json.as_bytes(), &Options::new()) {
                Ok(again) => assert_eq!(again.project(), reading.project()),
                // Units and slopes can multiply figures past what a file may state.
                Err(errors) => assert!(errors.to_string().contains("limit"), "{errors}"),
            }
            let _ = to_csv(reading.project());
        }
        Err(errors) => {
            assert!(!errors.as_slice().is_empty());
            let mut messages = errors.as_slice().iter().map(ToString::to_string);
            assert!(!messages.any(|message| message.contains(char::is_control)));
        }
    }
    for row in read_crash_table(bytes, options)
        .iter()
        .flat_map(|table| table.rows())
    {
        let _ = row.resolve(&10.into(), &100.into());
    }
}
