//! A value as text, JSON, CSV, LaTeX or a picture.

mod csv;
mod inline;
mod json;
pub mod latex;
mod objects;
pub mod plot;
mod table;
mod text;

pub use csv::{csv, csv_file};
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
    Csv,
    Latex,
}

/// What a bare expression shows, without the last line end.
pub fn shown(value: &Value, machine: &mut Machine) -> Flow<String> {
    match machine.runtime.settings.format {
        Format::Text => text(value, machine.screen_width, machine),
        Format::Json => json(value, machine),
        Format::Csv => csv(value, machine),
        // The blank line makes each value a paragraph of its own.
        Format::Latex => latex::latex(value, machine).map(|latex| latex + "\n"),
    }
}

/// A printed line is text in every format, as a shown string is.
pub fn printed(line: String, machine: &mut Machine) -> Flow<String> {
    match machine.runtime.settings.format {
        Format::Text => Ok(line),
        Format::Csv | Format::Latex if line.is_empty() => Ok(line),
        _ => shown(&line.into(), machine),
    }
}
