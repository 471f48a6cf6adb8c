//! `explain`, and its agreement with `curve` and `plan`.

use crate::binary::{CLEAN, chain, items, run, run_on};
use serde_json::{Value, json};
use std::collections::BTreeMap;

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

/// The durations that a list of steps or points leaves, for the activities that it touches.
fn replay<'a>(durations: &mut BTreeMap<&'a str, f64>, stretch: &'a Value) {
    for change in [&stretch["shortened"], &stretch["lengthened"]]
        .into_iter()
        .flat_map(items)
    {
        durations.insert(change["id"].as_str().unwrap(), number(&change["to"]));
    }
}

#[test]
fn steps_points_and_plans_agree() {
    for name in ["bridge", "tunnel_arrows", "pipeline_links", "fitout_points"] {
        let ask = |line: &str| run(&format!("{line} fixtures/{name}.csv --format json")).json();
        let (explanation, curve) = (ask("explain"), ask("curve"));
        let mut steps = items(&explanation["steps"]).iter().peekable();
        let (mut by_steps, mut by_points) = (BTreeMap::new(), BTreeMap::new());
        for point in items(&curve["points"]) {
            while let Some(step) =
                steps.next_if(|step| number(&step["to"]) >= number(&point["duration"]))
            {
                assert_eq!(step["cost_slope"], point["cost_slope"]);
                replay(&mut by_steps, step);
            }
            replay(&mut by_points, point);
            let plan = ask(&format!("plan --deadline {}", point["duration"]));
            for activity in items(&plan["activities"]) {
                let (id, normal) = (
                    activity["id"].as_str().unwrap(),
                    number(&activity["normal_duration"]),
                );
                let replayed =
                    [&by_steps, &by_points].map(|durations| *durations.get(id).unwrap_or(&normal));
                assert_eq!(replayed, [number(&activity["duration"]); 2], "{name} {id}");
            }
        }
        assert_eq!(steps.next(), None);
    }
}

#[test]
fn every_flow_is_within_its_bounds() {
    for name in ["bridge", "pipeline_links", "fitout_points"] {
        let explanation = run(&format!("explain fixtures/{name}.csv --format json")).json();
        for row in items(&explanation["steps"])
            .iter()
            .flat_map(|step| items(&step["critical"]))
        {
            let least = row["least_flow"].as_f64().unwrap_or(f64::MIN);
            let most = row["most_flow"].as_f64().unwrap_or(f64::MAX);
            assert!(
                (least..=most).contains(&number(&row["flow"])),
                "{name} {row}"
            );
        }
    }
}

#[test]
fn arrows_keep_their_event_numbers() {
    let table = "id,from,to,normal_duration,crash_duration,normal_cost,crash_cost\n\
                 A,30,10,4,2,0,20\nB,10,20,4,2,0,2\n";
    let text = run_on("explain -", table).prose();
    assert!(text.contains("Events 10 and 30; not 20."), "{text}");
}

#[test]
fn the_steps_stop_at_the_plan() {
    let steps = |options| {
        run(&format!(
            "explain fixtures/footbridge.csv --format csv {options}"
        ))
        .text()
    };
    assert_eq!(steps("").lines().count(), 6);
    assert_eq!(steps("--deadline 13").lines().count(), 3);
    assert_eq!(steps("--deadline 12.5 --solver lp").lines().count(), 4);
    run("explain fixtures/footbridge.csv --deadline 9").fails(1, "10 days");
    assert!(
        run_on("explain -", &chain(101))
            .prose()
            .contains("The steps below 192 days are left out")
    );
}

#[test]
fn each_activity_has_its_true_reason() {
    let footbridge = include_str!("../fixtures/footbridge.csv");
    let held = format!("{CLEAN}\nA,,10,8,0,2\nB,A FF,4,2,0,1\nC,B SS,9,9,0,0\n");
    let twins = format!("{CLEAN}\nA,,4,2,0,2\nB,A,4,2,0,2\n");
    let stuck = format!("{CLEAN}\nA,,4,4,0,0\nB,,4,2,0,2\n");
    for (table, options, reason, words) in [
        (footbridge, "C", "has_float", "1 day of total float"),
        (footbridge, "A", "too_dear", "gains at most 100 per day"),
        (
            footbridge,
            "B",
            "shortened_next",
            "lies in the cheapest cut",
        ),
        (
            footbridge,
            "B --deadline 14",
            "at_crash_duration",
            "from step 1",
        ),
        (footbridge, "b --lock B", "locked", "is locked"),
        (&held, "B", "would_delay", "FF"),
        (&held, "C", "cannot_be_crashed", "cannot be crashed"),
        (&twins, "B", "not_in_cut", "below 6 days (from step 2)"),
        (&stuck, "B", "project_at_shortest", "the chain A"),
        (
            footbridge,
            "B --deadline 13.5",
            "lengthened_next",
            "lengthened again by 0.5 days",
        ),
    ] {
        let line = format!("explain - --activity {options}");
        assert_eq!(
            run_on(&format!("{line} --format json"), table).json()["reason"],
            reason
        );
        assert!(
            run_on(&format!("{line} --format csv"), table)
                .text()
                .contains(reason)
        );
        let text = run_on(&line, table).prose();
        assert!(text.contains(words), "{text}");
    }
}

#[test]
fn an_activity_has_a_history() {
    let account = run("explain fixtures/footbridge.csv --activity B --deadline 12 --format json");
    let expected = json!([
        {"change": "shortened", "from": 15, "to": 14, "step": 1},
        {"change": "lengthened", "from": 14, "to": 13, "step": 2},
    ]);
    assert_eq!(account.json()["history"], expected);
    run("explain fixtures/bridge.csv --activity PILL").fails(2, "did you mean \"PIL\"?");
}
