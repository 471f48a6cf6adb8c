//! All three solvers against the known curves in `../shared/cases`.

use crate::binary::tables_in;
use crate::binary::{items, run_args};
use crate::reference::read_json;
use serde_json::Value;
use std::path::Path;

pub(crate) fn every_solver_gives_the_known_points(folder: &Path) {
    for table in tables_in(folder) {
        let known = read_json(&table.with_extension("json"));
        let known = items(&known["points"]).iter();
        let known: Vec<_> = known
            .map(|point| [&point[0], &point[1]].map(number))
            .collect();
        for solver in ["flow", "lp", "kelley"] {
            let file = table.to_str().unwrap();
            let curve =
                run_args(&["curve", file, "--format", "json", "--solver", solver], "").json();
            let pair = |point: &Value| [&point["duration"], &point["direct_cost"]].map(number);
            let found: Vec<_> = items(&curve["points"]).iter().map(pair).collect();
            assert_eq!(found, known, "{file} by {solver}");
        }
    }
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}
