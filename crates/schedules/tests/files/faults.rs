//! Damaged and oversized files get an error that says where and why.

use crate::sketch::{calendar_data, dates, error, xer, xml};

#[test]
fn each_fault_is_named() {
    let idle = format!(
        "CALENDAR clndr_id=1 clndr_name=Idle clndr_data={}\nA 1 clndr_id=1",
        calendar_data("", "", "", "")
    );
    let doctype = "<?xml version=\"1.0\"?><!DOCTYPE x [<!ENTITY a \"b\">]><Project>&a;</Project>";
    let cases = [
        (xer("A 1\nB 1\nA>B\nB>A"), "the links form a loop"),
        (
            xer("A 1\nB 1 task_code=A"),
            "activity A: an earlier activity has the same id",
        ),
        (
            xer("A 1 remain_drtn_hr_cnt=soon"),
            "line 13: activity A: remain_drtn_hr_cnt is \"soon\"",
        ),
        (xer("A 1 remain_drtn_hr_cnt=1e17"), "up to 1000 years"),
        (
            xer("A 1 task_name=a\tb"),
            "line 13: the row has 7 cells, but its table has 6 columns",
        ),
        (
            xer("A 1\nB 1\nA>B XX"),
            "activity B: pred_type is \"PR_XX\"",
        ),
        (
            xer("A 1 cstr_type=CS_MSOA cstr_date=03/04/2027"),
            "cstr_date is \"03/04/2027\"",
        ),
        (
            xer("A 9 cstr_type=CS_MSOA cstr_date=9999-12-30"),
            "before the end of the year 9999",
        ),
        (
            xer(&idle),
            "activity A: the calendar \"Idle\" has too little working time",
        ),
        (
            xer("CALENDAR clndr_id=1 clndr_data=(0||x()((\nA 1 clndr_id=1"),
            "should be a Primavera calendar",
        ),
        (xer("A 1").replace("%E", ""), "the file is cut short"),
        (xer(""), "the project has no activities"),
        (xml("", "1 1 <2\n2 0\n.3 1 <1"), "the links form a loop"),
        (
            xml("", "1 1 <1,9"),
            "activity 1: Type is \"9\", but should be 0 to 3",
        ),
        (
            xml("", "1 1").replace("PT8H", "8"),
            "line 9: activity 1: Duration is \"80M0S\"",
        ),
        (
            xml("", "1 1 Name=&nbsp;"),
            "&nbsp; is not one of XML's entities",
        ),
        (
            xml("", "1 1").replace("</Project>", ""),
            "the file is cut short",
        ),
        (xml("", "1 1").replace("</Task>", ""), "the XML is damaged"),
        (
            format!("<Project>{}", "<a>".repeat(100_000)),
            "64 levels of XML",
        ),
        (doctype.to_owned(), "DOCTYPE"),
        (String::new(), "the input is empty"),
        ("<APIBusinessObjects/>".to_owned(), "Primavera PM (XER)"),
    ];
    for (file, expected) in cases {
        let message = error(&file);
        assert!(message.contains(expected), "{expected}: {message}");
    }
}

#[test]
fn errors_come_together() {
    assert_eq!(
        error(xer("A 1 status_code=x\nB 1 act_start_date=y"))
            .lines()
            .count(),
        2
    );
}

#[test]
fn a_binary_project_file_is_told_how_to_become_xml() {
    assert!(error(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1....MSProject.MPP14").contains("Save As"));
}

#[test]
fn one_date_can_show_the_order_of_all() {
    let file = xer("PROJECT plan_start_date=01/03/2027~08:00 add_date=25/02/2027\nA 1");
    assert_eq!(dates(&file), "A 1/8-1/16");
}
