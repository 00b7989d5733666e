//! Small named scripts with their output, many to a file in `tests/cases`. A line `## name` begins one.

mod common;

#[test]
fn cases_show_what_they_record() {
    let mut failures = Vec::new();
    for path in common::files_in(&common::project("tests/cases"), "sg") {
        let text = format!("\n{}", std::fs::read_to_string(&path).unwrap());
        for (name, script) in text.split("\n## ").skip(1).filter_map(|case| case.split_once('\n')) {
            assert!(script.contains("#>") || script.contains("assert"), "{name} checks nothing");
            failures.extend(common::differences(script).map(|difference| format!("## {name}\n{difference}")));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
