//! A value as LaTeX for the body of a document. It needs only amsmath, booktabs, longtable and tikz.

mod escape;
mod fields;
mod formula;
mod inline;
mod layouts;
mod tabular;

pub use escape::escape;
pub use fields::definitions;
pub use formula::formula;

use super::{Table, objects};
use crate::eval::sequence::{Origin, collect};
use crate::eval::value::Object;
use crate::eval::{Flow, Machine, Value};

pub fn latex(value: &Value, machine: &mut Machine) -> Flow<String> {
    let value = settled(value, machine)?;
    match &value {
        Value::Text(text) => Ok(text.lines().map(escape).collect::<Vec<_>>().join("\n")),
        Value::Object(object) if let Object::Polynomial { polynomial, of, .. } = &**object => {
            Ok(format!("${}$", formula(&objects::equation(polynomial, *of))))
        }
        _ => block(&value, machine)?.map_or_else(|| inline::cell(&value, machine), Ok),
    }
}

/// The ring whose trace this is. Its equations need the ring, which the rows alone do not tell.
fn traced_ring(value: &Value) -> Option<&Value> {
    let Value::Stream(stream) = value else { return None };
    let Origin::Builtin { name: "trace", arguments, .. } = &stream.origin else { return None };
    arguments.first()
}

/// Collects a stream, so that script code in it runs once.
fn settled(value: &Value, machine: &mut Machine) -> Flow<Value> {
    Ok(match value {
        Value::Stream(_) if traced_ring(value).is_none() => Value::List(collect(value, machine)?),
        _ => value.clone(),
    })
}

/// The form of a value that takes lines of its own. None for one that stands in a sentence.
fn block(value: &Value, machine: &mut Machine) -> Flow<Option<String>> {
    Ok(Some(match value {
        _ if let Some(ring) = traced_ring(value)
            && let Some(ring) = machine.ring_of(ring)? =>
        {
            layouts::trace(&ring, machine)?
        }
        _ if let Some(table) = Table::of(value, machine)? => layouts::table(&table, machine)?,
        Value::Record(record) if !record.names.is_empty() => layouts::pairs(record.fields(), machine)?,
        Value::Object(object) => match &**object {
            Object::Latex(source) => source.clone(),
            Object::Info(info) => layouts::pairs(info.rows().iter().map(|(label, value)| (*label, value)), machine)?,
            Object::Explanation(explanation) => layouts::prose(&explanation.prose),
            Object::Betti(table) => layouts::betti(table, machine)?,
            Object::Diagram(ring) => layouts::diagram(ring, machine)?,
            Object::Plot(plot) => super::plot::tikz(plot),
            _ => return Ok(None),
        },
        _ => return Ok(None),
    }))
}
