//! Writes a value to a file. The whole text is made first, so no failure touches what was there.

use super::{expanded, export, format_of, replace};
use crate::algebra::{Ring, Watch};
use crate::diagnostic::Code;
use crate::eval::value::Object;
use crate::eval::{Flow, Machine, Value};
use crate::render;

type Writer = fn(&Value, &mut Machine) -> Flow<String>;

const FORMATS: [(&str, Writer); 9] = [
    ("csv", render::csv_file),
    ("json", render::json),
    ("txt", |value, machine| render::text(value, None, machine)),
    ("tex", tex),
    ("svg", svg),
    ("m2", |value, machine| exported(export::macaulay2, value, machine)),
    ("sing", |value, machine| exported(export::singular, value, machine)),
    ("g", |value, machine| exported(export::gap, value, machine)),
    ("in", |value, machine| exported(export::normaliz, value, machine)),
];

pub fn save(name: &str, value: &Value, machine: &mut Machine) -> Flow<()> {
    machine.wait_for_turn()?;
    let write = format_of(name, "save", &FORMATS)?;
    let mut text = write(value, machine).map_err(|signal| signal.map(|failure| failure.in_argument(1)))?;
    if !text.is_empty() && !text.ends_with('\n') {
        text.push('\n');
    }
    machine.watch.poll()?;
    let path = expanded(name);
    if machine.runtime.ledger().is_some_and(|ledger| ledger.holds_back(&path, text.as_bytes(), machine)) {
        return Ok(());
    }
    Ok(replace(&path, text.as_bytes()).map_err(|failure| failure.in_argument(0))?)
}

fn tex(value: &Value, machine: &mut Machine) -> Flow<String> {
    match value {
        Value::Record(record) => render::latex::definitions(record, machine),
        // Without the comment sign, the end of the line would put a space after an `\input` formula.
        _ => render::latex::latex(value, machine).map(|text| text + "%"),
    }
}

fn svg(value: &Value, _: &mut Machine) -> Flow<String> {
    if let Value::Object(object) = value
        && let Object::Plot(plot) = &**object
    {
        return Ok(render::plot::svg(plot));
    }
    let failure = Code::Format.error(format!("an .svg file holds a picture, not {}", value.kind()));
    Err(failure.hint("draw it first, as in save(\"ring.svg\", plot R)").into())
}

fn exported(export: fn(&Ring, &Watch) -> Flow<String>, value: &Value, machine: &mut Machine) -> Flow<String> {
    let failure = || Code::Format.error(format!("a file of this kind holds a ring, not {}", value.kind()));
    let ring = machine.ring_of(value)?.ok_or_else(|| failure().hint(".csv, .json, .txt and .tex take any value"))?;
    export(&ring, &machine.watch)
}
