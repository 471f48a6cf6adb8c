//! `report` and `convert`, and the care that they take of files.

use crate::binary::{Run, run, run_args, run_on};
use std::fs;
use std::path::Path;

const TABLE: &str = include_str!("../fixtures/footbridge.csv");

fn write(line: &str, input: &Path, output: &Path) -> Run {
    let mut args: Vec<_> = line.split_whitespace().collect();
    args.extend([input.to_str().unwrap(), "-o", output.to_str().unwrap()]);
    run_args(&args, TABLE)
}

#[test]
fn the_name_of_a_report_chooses_its_kind() {
    let folder = tempfile::tempdir().unwrap();
    for (name, mark) in [
        ("a.HTML", "<html"),
        ("a.svg", "<svg"),
        ("a.xlsx", "xl/workbook.xml"),
    ] {
        let path = folder.path().join(name);
        assert_eq!(
            write("report --indirect 950", "-".as_ref(), &path).text(),
            ""
        );
        assert!(
            String::from_utf8_lossy(&fs::read(path).unwrap()).contains(mark),
            "{name}"
        );
    }
    write("report", "-".as_ref(), &folder.path().join("a.pdf")).fails(2, ".html, .xlsx or .svg");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 3);
}

#[test]
fn a_report_takes_its_labels_from_options() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("plan.html");
    write(
        "report --lang ja --title Kamo --currency 万円 --solver lp",
        "-".as_ref(),
        &path,
    )
    .text();
    let page = fs::read_to_string(path).unwrap();
    assert!(
        ["工期", "Kamo", "万円"]
            .iter()
            .all(|word| page.contains(word))
    );
}

#[test]
fn a_failure_leaves_the_earlier_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("plan.html");
    fs::write(&path, "earlier").unwrap();
    write("report --deadline 1", "-".as_ref(), &path).fails(1, "10 days");
    write("report", "missing.csv".as_ref(), &path).fails(2, "cannot read");
    write("report", "-".as_ref(), &folder.path().join("no/plan.html")).fails(2, "cannot write");
    assert_eq!(fs::read_to_string(&path).unwrap(), "earlier");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn the_input_is_never_overwritten() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name);
    let input = path("in.xlsx");
    fs::write(&input, TABLE).unwrap();
    fs::hard_link(&input, path("hard.xlsx")).unwrap();
    #[cfg(unix)]
    std::os::unix::fs::symlink(&input, path("soft.xlsx")).unwrap();
    for entry in fs::read_dir(&folder).unwrap() {
        let output = entry.unwrap().path();
        for line in ["report", "convert --format csv"] {
            write(line, &input, &output).fails(2, "is the input");
        }
    }
    let mut redirected = crate::binary::command(&["report", "-", "-o", input.to_str().unwrap()]);
    let status = redirected
        .stdin(fs::File::open(&input).unwrap())
        .output()
        .unwrap()
        .status;
    assert_eq!(status.code(), Some(2));
    assert_eq!(fs::read_to_string(&input).unwrap(), TABLE);
}

#[cfg(unix)]
#[test]
fn a_replaced_file_keeps_its_link_and_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let (target, link) = (folder.path().join("a.csv"), folder.path().join("b.csv"));
    fs::write(&target, "earlier").unwrap();
    fs::set_permissions(&target, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&target, &link).unwrap();
    write("convert", "-".as_ref(), &link).text();
    assert!(link.is_symlink() && fs::read_to_string(&target).unwrap().contains("Drive piles"));
    assert_eq!(
        fs::metadata(&target).unwrap().permissions().mode() & 0o777,
        0o640
    );
}

#[test]
fn a_converted_project_has_the_same_curve() {
    for name in ["tunnel_arrows", "pipeline_links", "fitout_points"] {
        let curve = run(&format!("curve fixtures/{name}.csv --format json")).text();
        for format in ["json", "csv"] {
            let converted = run(&format!("convert fixtures/{name}.csv --format {format}")).text();
            assert_eq!(
                run_on("curve - --format json", &converted).text(),
                curve,
                "{name} {format}"
            );
        }
    }
}
