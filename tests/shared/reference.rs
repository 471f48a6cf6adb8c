//! Published plans and tables as people type them.

use crate::binary::{Run, items, run_args};
use serde_json::Value;
use std::fs;
use std::path::Path;

pub(crate) fn read_json(path: &Path) -> Value {
    serde_json::from_slice(&fs::read(path).unwrap()).unwrap()
}

fn ask(command: &str, file: &Path, case: &Value) -> Run {
    let mut args = vec![command, file.to_str().unwrap(), "--format", "json"];
    args.extend(case["options"].as_str().unwrap_or("").split_whitespace());
    run_args(&args, "")
}

pub(crate) fn published_plans(folder: &Path) {
    let mut checked = 0;
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_none_or(|extension| extension != "json") {
            continue;
        }
        for expected in read_json(&path)["plans"].as_array().into_iter().flatten() {
            let plan = ask("plan", &path.with_extension("csv"), expected).json();
            for field in ["duration", "total_cost"] {
                assert_eq!(
                    plan[field].as_f64(),
                    expected[field].as_f64(),
                    "{path:?} {expected}"
                );
            }
            checked += 1;
        }
    }
    assert!(checked > 0);
}

pub(crate) fn tables_as_people_type_them(folder: &Path) {
    for (name, expected) in read_json(&folder.join("expected.json"))
        .as_object()
        .unwrap()
    {
        let run = ask("curve", &folder.join(name), expected);
        if let Some(words) = expected["error_names"].as_array() {
            (words.iter()).for_each(|word| run.fails(2, word.as_str().unwrap()));
            continue;
        }
        let curve = run.json();
        let pair = |point: &Value| {
            Value::from_iter(["duration", "extra_cost"].map(|field| point[field].clone()))
        };
        let points: Value = items(&curve["points"]).iter().map(pair).collect();
        assert_eq!(points, expected["extra_cost"], "{name}");
    }
}
