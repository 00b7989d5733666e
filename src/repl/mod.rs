//! The prompt.

use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;

use crate::cli::fail;
use crate::eval::Session;
use crate::terminal::{self, ColorChoice};

pub fn run(session: &mut Session, color: ColorChoice) -> u8 {
    let Ok(mut editor) = DefaultEditor::new() else { return 1 };
    loop {
        match editor.readline("sg> ") {
            Ok(line) => {
                session.machine.screen_width = Some(terminal::width());
                let source = session.sources.add("input", None, &line);
                if let Err(failure) = session.run(&source) {
                    fail(&failure, &session.sources, color);
                }
            }
            Err(ReadlineError::Interrupted) => {}
            Err(_) => return 0,
        }
    }
}
