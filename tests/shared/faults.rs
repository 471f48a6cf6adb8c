//! Small schedules that once went wrong, each with the right value of some fields.

use crate::binary::{command, items};
use crate::reference::read_json;
use serde_json::Value;
use std::path::Path;

pub(crate) fn every_case_gives_its_value(folder: &Path) {
    let cases = read_json(&folder.join("expected.json"));
    assert!(!items(&cases).is_empty());
    for case in items(&cases) {
        let line = case["command"].as_str().unwrap();
        let args: Vec<&str> = line.split(' ').chain(["--format", "json"]).collect();
        let output = command(&args).current_dir(folder).output().unwrap();
        assert!(
            output.status.success(),
            "{line}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        let result: Value = serde_json::from_slice(&output.stdout).unwrap();
        for (field, value) in case["fields"].as_object().into_iter().flatten() {
            match (result[field].as_str(), value.as_str()) {
                (Some(moment), Some(date)) => assert!(moment.starts_with(date), "{line}: {moment}"),
                _ => assert_eq!(&result[field], value, "{line}"),
            }
        }
        for (field, most) in case["at_most"].as_object().into_iter().flatten() {
            assert!(
                result[field].as_f64().unwrap() <= most.as_f64().unwrap(),
                "{line}: {}",
                result[field]
            );
        }
    }
}
