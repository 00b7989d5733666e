//! The `#>` lines that record a script's output: version 1 of the format.
//!
//! The output of the statements that end on a line stands directly under that line. Each line of
//! it follows `#> `, or a bare `#>` if it is empty. Spaces at the end of a line do not count.

use std::ops::Range;

/// The lines of a text, each with its own line end.
pub fn lines_with_ends(text: &str) -> Vec<&str> {
    let (mut lines, mut start) = (Vec::new(), 0);
    for (at, byte) in text.bytes().enumerate() {
        if byte == b'\n' || (byte == b'\r' && text.as_bytes().get(at + 1) != Some(&b'\n')) {
            lines.push(&text[std::mem::replace(&mut start, at + 1)..=at]);
        }
    }
    lines.extend(Some(&text[start..]).filter(|last| !last.is_empty()));
    lines
}

/// The output that a line records.
pub fn recorded(line: &str) -> Option<&str> {
    let rest = line.trim_start().strip_prefix("#>")?;
    Some(rest.strip_prefix(' ').unwrap_or(rest).trim_end())
}

/// The `#>` lines from `start` on.
pub fn block_at(lines: &[&str], start: usize) -> Range<usize> {
    start..start + lines[start..].iter().take_while(|line| recorded(line).is_some()).count()
}

/// The text with each range of lines replaced by a record of the given output. The ranges ascend.
pub fn rewritten(lines: &[&str], changes: &[(Range<usize>, Vec<String>)]) -> String {
    let end_of = |line: &str| line[line.trim_end_matches(['\r', '\n']).len()..].to_owned();
    let (mut text, mut next) = (String::new(), 0);
    for (range, output) in changes {
        text.extend(lines[next..range.start].iter().copied());
        next = range.end;
        let ends = lines[..range.start].iter().rev().map(|line| end_of(line));
        let end = ends.into_iter().find(|end| !end.is_empty()).unwrap_or("\n".into());
        if !text.is_empty() && !text.ends_with(['\r', '\n']) {
            text += &end;
        }
        output.iter().for_each(|line| text.extend([format!("#> {line}").trim_end(), &end]));
        // A file without a last line end stays so.
        if next == lines.len() && lines.last().is_some_and(|last| end_of(last).is_empty()) && text.ends_with(&end) {
            text.truncate(text.len() - end.len());
        }
    }
    text.extend(lines[next..].iter().copied());
    text
}
