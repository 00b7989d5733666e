//! A value as text, JSON, CSV, LaTeX or a picture.

mod inline;
mod json;
mod objects;
mod table;
mod text;

pub use inline::{brief, inline, joined};
pub use json::json;
pub use table::Table;
pub use text::text;

use crate::eval::{Flow, Machine, Value};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Json,
}

/// What a bare expression shows, without the last line end.
pub fn shown(value: &Value, machine: &mut Machine) -> Flow<String> {
    match machine.runtime.settings.format {
        Format::Text => text(value, machine.screen_width, machine),
        Format::Json => json(value, machine),
    }
}

pub fn printed(line: &str, format: Format) -> String {
    match format {
        Format::Text => line.to_owned(),
        Format::Json => json::quoted(line),
    }
}
