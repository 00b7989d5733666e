//! What a ring is, and why it has or lacks a property. Every result depends on the ring alone.

mod cohen_macaulay;
mod info;
mod properties;
mod prose;
#[cfg(test)]
mod tests;

pub use info::{Fact, Info};
pub use prose::Prose;

use crate::algebra::number::Point;
use crate::algebra::{Defect, Property, Result, Ring, Watch, Witness};
use crate::eval::Value;

/// A property that can be explained.
#[derive(Clone, Copy)]
pub struct Question {
    /// The built-in that answers it.
    pub name: &'static str,
    pub adjective: &'static str,
    /// None for the Cohen-Macaulay property, which the others build on.
    property: Option<Property>,
}

pub const QUESTIONS: [Question; 5] = [
    Question { name: "cm", adjective: "Cohen-Macaulay", property: None },
    Question { name: "gorenstein", adjective: "Gorenstein", property: Some(Property::Gorenstein) },
    Question { name: "normal", adjective: "normal", property: Some(Property::Normal) },
    Question { name: "seminormal", adjective: "seminormal", property: Some(Property::Seminormal) },
    Question { name: "buchsbaum", adjective: "Buchsbaum", property: Some(Property::Buchsbaum) },
];

impl Question {
    pub fn named(name: &str) -> Option<Question> {
        let is_it = |question: &Question| {
            name.eq_ignore_ascii_case(question.name) || name.eq_ignore_ascii_case(question.adjective)
        };
        QUESTIONS.into_iter().find(is_it)
    }
}

pub struct Explanation {
    /// With the parameters that the argument uses.
    pub ring: Ring,
    pub question: Question,
    defect: Option<Defect>,
    pub prose: Prose,
}

impl Explanation {
    pub const FIELDS: &[&str] = &["ring", "property", "holds", "witness", "parameters", "power", "generator", "text"];

    pub fn new(ring: &Ring, question: Question, watch: &Watch) -> Result<Explanation> {
        // Fails with the list of extremal rays if the ring is not simplicial.
        ring.parameters()?;
        let ring = if question.property.is_some() { ring.with_default_parameters() } else { ring.clone() };
        let defect = match question.property {
            None => ring.witness(watch)?.map(Defect::NotCm),
            Some(property) => ring.defect(property, watch)?,
        };
        let mut prose = Prose::default();
        let verdict = if defect.is_none() { "is" } else { "is not" };
        let generators = ring.text_of_all(ring.generators(watch)?);
        prose.say(format!("$R = k[{generators}]$ {verdict} {}.", question.adjective));
        match (question.property, &defect) {
            (Some(property), None) => properties::argue_for(&ring, property, &mut prose, watch)?,
            (Some(_), Some(defect)) => properties::argue_against(&ring, defect, &mut prose, watch)?,
            (None, Some(Defect::NotCm(witness))) => cohen_macaulay::argue(&ring, Some(witness), &mut prose, watch)?,
            (None, _) => cohen_macaulay::argue(&ring, None, &mut prose, watch)?,
        }
        Ok(Explanation { ring, question, defect, prose })
    }

    /// `name` is one of [`Explanation::FIELDS`]. A field that the argument has no use for is nothing.
    pub fn field(&self, name: &str) -> Result<Value> {
        use Defect::*;
        let monomial = |point: &Point| Value::monomial(self.ring.variables(), point.clone());
        Ok(match (name, &self.defect) {
            ("ring", _) => self.ring.clone().into(),
            ("property", _) => self.question.name.into(),
            ("holds", defect) => defect.is_none().into(),
            ("text", _) => self.prose.text().into(),
            ("witness", Some(Socle(socle))) => Value::list(socle.iter().map(monomial)),
            ("witness", Some(Integral { monomial: hole, .. } | Cusp { monomial: hole })) => monomial(hole),
            ("witness", Some(NotCm(witness) | Trung { witness, .. })) => monomial(&witness.monomial),
            ("parameters", Some(NotCm(witness) | Trung { witness, .. })) => {
                Value::list(multipliers(&self.ring, witness)?.map(monomial))
            }
            ("parameters", _) => Value::list(self.ring.parameters()?.iter().map(monomial)),
            ("power", Some(Integral { power, .. })) => power.clone().into(),
            ("generator", Some(Trung { generator, .. })) => monomial(generator),
            _ => Value::Nothing,
        })
    }
}

/// The two parameters that a witness names.
fn multipliers<'a>(ring: &'a Ring, witness: &Witness) -> Result<[&'a Point; 2]> {
    let parameters = ring.parameters()?;
    Ok(witness.parameters.map(|axis| &parameters[axis]))
}
