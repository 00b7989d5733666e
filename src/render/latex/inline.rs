//! A value inside a sentence, a formula or a table's cell.

use super::escape::escape;
use super::formula::{BREAK, LONG_FORMULA, formula};
use super::tabular::printed_width;
use crate::diagnostic::Code;
use crate::eval::sequence::collect;
use crate::eval::value::Object;
use crate::eval::{Flow, Machine, Value};
use crate::files::is_digits;
use crate::render::{brief, inline, objects};

pub enum Inline {
    Text(String),
    Math(String),
}

/// For text mode.
pub fn cell(value: &Value, machine: &mut Machine) -> Flow<String> {
    Ok(match Inline::of(value, machine)? {
        Inline::Text(text) => text,
        Inline::Math(math) => format!("${math}$"),
    })
}

fn math(value: &Value, machine: &mut Machine) -> Flow<String> {
    Ok(match Inline::of(value, machine)? {
        // Text in a formula is one box, so a long one is set a word at a time.
        Inline::Text(text) if text.len() > LONG_FORMULA => {
            format!("\\text{{{}}}", text.replace(' ', &format!(" }}{BREAK}\n\\text{{")))
        }
        Inline::Text(text) => format!("\\text{{{text}}}"),
        Inline::Math(math) => math,
    })
}

/// Text as `decimal` writes it, which is set as a number so that its sign is a minus.
pub fn is_decimal(value: &Value) -> bool {
    let Value::Text(text) = value else { return false };
    text.strip_prefix('-').unwrap_or(text).splitn(2, '.').all(is_digits)
}

fn enclosed(open: &str, items: Vec<String>, close: &str) -> Inline {
    let is_long = items.iter().map(|item| printed_width(item) + 2).sum::<usize>() > LONG_FORMULA;
    let separator = if is_long { format!(",{BREAK}\n") } else { ", ".into() };
    Inline::Math(format!("{open}{}{close}", items.join(&separator)))
}

fn each(items: &[Value], machine: &mut Machine) -> Flow<Vec<String>> {
    machine.watch.reserve_items::<[String; 4]>(items.len() as u64)?;
    items.iter().map(|item| math(item, machine)).collect()
}

impl Inline {
    pub fn of(value: &Value, machine: &mut Machine) -> Flow<Inline> {
        machine.tick()?;
        Ok(match value {
            Value::Unset | Value::Nothing => Inline::Text("--".into()),
            Value::Text(text) if is_decimal(value) => Inline::Math(formula(text)),
            Value::Text(_) | Value::False | Value::True | Value::Builtin(_) | Value::Function(_) => {
                Inline::Text(escape(&inline(value, machine)?))
            }
            Value::Ring(ring) if ring.has_chosen_parameters() => Inline::Math(format!(
                "{} \\text{{ with parameters }} {}",
                math(&ring.with_default_parameters().into(), machine)?,
                formula(&format!("({})", ring.text_of_all(ring.parameters()?)))
            )),
            Value::Small(_)
            | Value::Big(_)
            | Value::Ratio(_)
            | Value::Monomial(_)
            | Value::Curve(_)
            | Value::Ring(_) => Inline::Math(formula(&inline(value, machine)?)),
            Value::Range(range) if range.length() > 4.into() => {
                let [first, second, last] =
                    [0.into(), 1.into(), range.length() - 1].map(|index| formula(&range.at(&index).to_string()));
                enclosed("[", vec![first, second, "\\dots".into(), last], "]")
            }
            Value::Tuple(items) => enclosed("(", each(items, machine)?, ")"),
            Value::List(_) | Value::Range(_) | Value::Stream(_) => {
                enclosed("[", each(&collect(value, machine)?, machine)?, "]")
            }
            Value::Record(record) => {
                let values = each(&record.values, machine)?;
                let field = |(name, value): (&String, String)| format!("\\text{{{}}}\\colon {value}", escape(name));
                enclosed("\\{", record.names.iter().zip(values).map(field).collect(), "\\}")
            }
            Value::Object(object) => Inline::of_object(object, value, machine)?,
        })
    }

    fn of_object(object: &Object, value: &Value, machine: &mut Machine) -> Flow<Inline> {
        if let Object::Plot(_) = object {
            let failure = Code::Format.error("a picture cannot stand inside a cell or a list");
            return Err(failure.hint("save each picture to a file of its own, or as a field of a record").into());
        }
        let Some(line) = objects::one_line(object, Some(machine))? else {
            return Inline::of(&object.as_record(machine)?, machine);
        };
        Ok(match object {
            Object::Latex(source) if source.contains("\\begin{") || source.contains("\n\n") => {
                let failure = Code::Format.error(format!("{} cannot stand inside a cell or a list", brief(value)));
                return Err(failure.hint("give each table or paragraph a field of its own in a saved record").into());
            }
            Object::Latex(source) => match source.strip_prefix('$').and_then(|rest| rest.strip_suffix('$')) {
                Some(math) => Inline::Math(math.into()),
                None => Inline::Text(line),
            },
            Object::Group(_) => Inline::Math(formula(&line).replace('Z', "\\mathbf{Z}").replace('x', "\\oplus")),
            Object::Series(_)
                if let Some((top, bottom)) = line.split_once(" / ").filter(|_| line.len() < LONG_FORMULA) =>
            {
                let bare =
                    |sum: &str| formula(sum.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(sum));
                Inline::Math(format!("\\frac{{{}}}{{{}}}", bare(top), bare(bottom)))
            }
            Object::Series(_) | Object::Polynomial { .. } | Object::Binomial(_) => Inline::Math(formula(&line)),
            _ => Inline::Text(escape(&line)),
        })
    }
}
