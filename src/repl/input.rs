//! From lines to whole inputs, and from an input to its code and commands.

use std::io::{self, BufRead, IsTerminal};
use std::time::Duration;

use super::editor::Editor;
use super::history::History;
use super::{Names, tty};
use crate::eval::take_interrupt;
use crate::syntax::{decode, scan};
use crate::terminal::{self, ColorChoice};

pub const PROMPT: &str = "sg> ";
pub const CONTINUATION: &str = "... ";

pub enum Input {
    Text(String),
    Cancelled,
    End,
}

/// What one wait at the prompt gave.
pub enum Typed {
    /// One line, or all the whole lines of a paste.
    Lines(String),
    /// Lines that run only after a further Enter.
    Held(String),
    Cancelled,
    End,
}

pub struct Reader {
    /// None on a dumb terminal, which edits lines itself.
    editor: Option<Editor>,
    history: History,
    has_ended: bool,
}

impl Reader {
    pub fn new(color: ColorChoice) -> Reader {
        let can_edit = io::stdin().is_terminal() && !terminal::is_dumb();
        let history = History::open();
        let editor = can_edit.then(|| Editor::new(color, &history.entries()).ok()).flatten();
        Reader { editor, history, has_ended: false }
    }

    pub fn read(&mut self, mut names: Names) -> io::Result<Input> {
        let mut text = String::new();
        let is_cancelled = loop {
            let typed = match &mut self.editor {
                _ if std::mem::take(&mut self.has_ended) => Typed::End,
                Some(editor) => editor.read(&text, &mut names, &mut self.has_ended)?,
                None => read_plain(&text, &mut self.has_ended)?,
            };
            match typed {
                Typed::Lines(lines) => {
                    text.extend([&lines, "\n"]);
                    if !is_unfinished(&text) {
                        break false;
                    }
                }
                Typed::Held(lines) => text.extend([&lines, "\n"]),
                Typed::Cancelled => break true,
                Typed::End if text.trim().is_empty() => return Ok(Input::End),
                // Running what there is says which bracket is open.
                Typed::End => break false,
            }
        };
        // Cancelled lines are kept too, so that one slip does not cost a long definition.
        if !text.trim().is_empty() {
            self.history.append(text.trim_end());
            self.editor.iter_mut().for_each(|editor| editor.remember(text.trim_end()));
        }
        Ok(if is_cancelled { Input::Cancelled } else { Input::Text(text) })
    }
}

/// `has_ended` notes an end of the input that came straight after the lines that are given.
fn read_plain(earlier: &str, has_ended: &mut bool) -> io::Result<Typed> {
    const GLANCE: Duration = Duration::from_millis(50);
    take_interrupt();
    let is_terminal = io::stdin().is_terminal();
    terminal::tell(if earlier.is_empty() { PROMPT } else { CONTINUATION });
    while is_terminal && tty::has_input_within(GLANCE) == Some(false) {
        if take_interrupt() {
            terminal::tell("\n");
            return Ok(Typed::Cancelled);
        }
    }
    let mut text = String::new();
    loop {
        let mut line = Vec::new();
        if io::stdin().lock().read_until(b'\n', &mut line)? == 0 {
            terminal::tell("\n");
            *has_ended = !text.is_empty();
            return Ok(if text.is_empty() { Typed::End } else { Typed::Lines(text) });
        }
        text.push_str(&decode(&line).0);
        let patience = if may_take_else(&text) { tty::PASTE_GAP } else { Duration::ZERO };
        if !is_terminal || tty::has_input_within(patience) != Some(true) {
            return Ok(Typed::Lines(text.trim_end_matches(['\r', '\n']).to_owned()));
        }
    }
}

pub fn may_take_else(text: &str) -> bool {
    text.trim_end().ends_with('}') && text.contains("if")
}

pub fn is_command(text: &str) -> bool {
    let line = text.trim();
    let word = line.trim_end_matches(';').trim_end_matches("()");
    line.strip_prefix(':').is_some_and(|rest| !rest.starts_with('=')) || matches!(word, "quit" | "exit")
}

fn is_unfinished(text: &str) -> bool {
    pieces(text).last().is_some_and(|last| goes_on(last))
}

/// A path may end in what looks like an operator.
fn goes_on(piece: &str) -> bool {
    (!is_command(piece) || piece.trim_start().starts_with(":t")) && scan::is_unfinished(piece)
}

/// Each command by itself, and the code between two commands in one piece.
pub fn pieces(text: &str) -> Vec<&str> {
    let (mut pieces, mut start, mut end) = (Vec::new(), 0, 0);
    for line in text.split_inclusive('\n') {
        let piece = &text[start..end];
        if (is_command(line) || is_command(piece)) && !goes_on(piece) {
            pieces.push(piece);
            start = end;
        }
        end += line.len();
    }
    pieces.push(&text[start..]);
    pieces.retain(|piece| !piece.trim().is_empty());
    pieces
}
