//! Results that have a form of their own. Each can also be seen as a record of its fields.

use std::sync::Arc;

use super::Value;
use crate::algebra::number::Int;
use crate::algebra::{BettiTable, Binomial, Polynomial, Ring, Series};
use crate::eval::{Flow, Machine};
use crate::explain::{Explanation, Info};
use crate::render::plot::Plot;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PolynomialOf {
    Parameters,
    Grading,
}

pub enum Object {
    Polynomial {
        polynomial: Polynomial,
        ring: Ring,
        of: PolynomialOf,
    },
    Series(Series),
    Group(Ring),
    Diagram(Ring),
    Plot(Box<Plot>),
    Betti(Arc<BettiTable>),
    Binomial(Binomial),
    Info(Info),
    Explanation(Explanation),
    /// A string in all but one thing: it is not escaped when it is written into LaTeX.
    Latex(String),
}

impl Object {
    pub fn kind(&self) -> &'static str {
        match self {
            Object::Polynomial { .. } => "a polynomial",
            Object::Series(_) => "a Hilbert series",
            Object::Group(_) => "a group",
            Object::Diagram(_) => "a diagram",
            Object::Plot(_) => "a picture",
            Object::Betti(_) => "a Betti table",
            Object::Binomial(_) => "a binomial",
            Object::Info(_) => "a ring's summary",
            Object::Explanation(_) => "an explanation",
            Object::Latex(_) => "a string",
        }
    }

    pub fn field_names(&self) -> &'static [&'static str] {
        match self {
            Object::Polynomial { of: PolynomialOf::Grading, .. } => &["coefficients"],
            Object::Polynomial { ring, .. } if ring.dim() == 2 => {
                &["coefficients", "multiplicity", "constant", "parameters", "stabilization"]
            }
            Object::Polynomial { .. } => &["coefficients", "multiplicity", "parameters", "stabilization"],
            Object::Series(_) => &["numerator", "dim"],
            Object::Group(_) => &["order", "invariants"],
            Object::Diagram(_) => &["rows", "initial_widths"],
            Object::Plot(_) => &["data", "notes"],
            Object::Betti(_) => &["totals", "entries"],
            Object::Binomial(_) => &["lead", "tail"],
            Object::Info(_) => Info::FIELDS,
            Object::Explanation(_) => Explanation::FIELDS,
            Object::Latex(_) => &[],
        }
    }

    /// `name` is one of [`Object::field_names`].
    pub fn field(&self, name: &str, machine: &mut Machine) -> Flow<Value> {
        let watch = &machine.watch;
        Ok(match (self, name) {
            (Object::Polynomial { polynomial, .. }, "coefficients") => Value::list(polynomial.0.iter().cloned()),
            (Object::Polynomial { polynomial, .. }, "constant") => {
                (polynomial.0[0].floor() - polynomial.0[1].floor()).into()
            }
            (Object::Polynomial { ring, .. }, "parameters") => Value::monomials(ring, ring.parameters()?.to_vec()),
            (Object::Polynomial { ring, .. }, "stabilization") => ring.stabilization(watch)?.into(),
            (Object::Group(ring), "invariants") => Value::list(ring.group_invariants(watch)?),
            (Object::Polynomial { ring, .. } | Object::Group(ring), _) => ring.multiplicity(watch)?.into(),
            (Object::Series(series), "dim") => series.poles.into(),
            (Object::Series(series), _) => {
                let length =
                    series.numerator.keys().next_back().map_or(0, |degree| degree.saturating_u64().saturating_add(1));
                watch.reserve_items::<Value>(length)?;
                Value::list(
                    (0..length).map(|power| series.numerator.get(&Int::from(power)).cloned().unwrap_or_default()),
                )
            }
            (Object::Diagram(ring), _) => {
                let rows = ring.diagram(watch)?;
                match name {
                    "rows" => Value::list(rows.into_iter().map(|row| Value::monomials(ring, row.monomials))),
                    _ => Value::list(rows.iter().map(|row| row.initial)),
                }
            }
            (Object::Plot(plot), "data") => plot.data.clone(),
            (Object::Plot(plot), _) => Value::list(plot.notes().iter().cloned()),
            (Object::Betti(table), "totals") => Value::list(table.totals()),
            (Object::Betti(table), _) => Value::list(table.0.iter().map(|entry| {
                Value::record([
                    ("index", entry.index.into()),
                    ("degree", entry.degree.clone().into()),
                    ("multidegree", Value::tuple(entry.multidegree.iter().cloned())),
                    ("count", entry.count.into()),
                ])
            })),
            (Object::Info(info), _) => info.field(name),
            (Object::Explanation(explanation), _) => explanation.field(name)?,
            (Object::Latex(_), _) => Value::Nothing,
            (Object::Binomial([lead, tail]), _) => {
                Value::tuple(if name == "lead" { lead } else { tail }.iter().cloned())
            }
        })
    }

    /// All the fields that can be had at once: a stabilization that would take long is left as nothing.
    pub fn as_record(&self, machine: &mut Machine) -> Flow<Value> {
        let mut fields = Vec::new();
        for name in self.field_names() {
            let value = match (self, *name) {
                (Object::Polynomial { ring, .. }, "stabilization") => {
                    ring.quick_stabilization(&machine.watch)?.map_or(Value::Nothing, Value::from)
                }
                _ => self.field(name, machine)?,
            };
            fields.push((*name, value));
        }
        Ok(Value::record(fields))
    }
}
