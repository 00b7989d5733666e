//! One screen of a ring's cheap invariants.

use super::properties::has_formula;
use crate::algebra::number::Int;
use crate::algebra::{Cause, Property, Result, Ring, Watch};
use crate::eval::Value;
use crate::eval::value::{Object, PolynomialOf};

/// Every ring has all these fields, so that several rings make one table. Each has a label, and most
/// are the name of the built-in that computes them.
pub const FACTS: [(&str, &str); 21] = [
    ("ring", "ring"),
    ("generators", "minimal generators"),
    ("parameters", "parameters"),
    ("rays", "extremal rays"),
    ("dim", "dimension"),
    ("embedding_dim", "embedding dimension"),
    ("simplicial", "simplicial"),
    ("homogeneous", "homogeneous"),
    ("multiplicity", "multiplicity"),
    ("length", "length"),
    ("hilbert", "Hilbert polynomial"),
    ("depth", "depth"),
    ("type", "type"),
    ("regularity", "regularity"),
    ("frobenius", "Frobenius number"),
    ("genus", "genus"),
    ("cm", "Cohen-Macaulay"),
    ("gorenstein", "Gorenstein"),
    ("buchsbaum", "Buchsbaum"),
    ("normal", "normal"),
    ("seminormal", "seminormal"),
];

/// Invariants that need the whole basis are cheap up to this length and this dimension.
const SMALL_LENGTH: i64 = 20_000;
const SMALL_DIM: usize = 6;
/// The type of a ring that is not Cohen-Macaulay also walks over sets of generators.
const FEW_GENERATORS: usize = 12;

pub enum Fact {
    Known(Value),
    /// It has a value, which may take long to find.
    Costly,
    Meaningless,
}

pub struct Info {
    pub ring: Ring,
    /// In the order of [`FACTS`].
    pub facts: Vec<Fact>,
}

impl Info {
    pub const FIELDS: &[&str] = &{
        let (mut names, mut index) = ([""; FACTS.len()], 0);
        while index < FACTS.len() {
            names[index] = FACTS[index].0;
            index += 1;
        }
        names
    };

    pub fn new(ring: &Ring, watch: &Watch) -> Result<Info> {
        let settle = |name: &&str| match fact(ring, name, watch) {
            Err(error) if matches!(error.cause, Cause::NotApplicable | Cause::NotSimplicial) => Ok(Fact::Meaningless),
            outcome => outcome,
        };
        Ok(Info { ring: ring.clone(), facts: Info::FIELDS.iter().map(settle).collect::<Result<_>>()? })
    }

    pub fn field(&self, name: &str) -> Value {
        match Info::FIELDS.iter().position(|field| *field == name).map(|index| &self.facts[index]) {
            Some(Fact::Known(value)) => value.clone(),
            _ => Value::Nothing,
        }
    }

    /// The labels and values to show. What goes without saying is left out.
    pub fn rows(&self) -> Vec<(&'static str, Value)> {
        let row = |(&(name, label), fact): (&(&str, &'static str), &Fact)| match fact {
            Fact::Known(_) if matches!(name, "simplicial" | "rays") && self.ring.is_simplicial() => None,
            Fact::Known(value) => Some((label, value.clone())),
            Fact::Costly => Some((label, format!("not computed: ask for `{name} R`").into())),
            Fact::Meaningless => None,
        };
        FACTS.iter().zip(&self.facts).filter_map(row).collect()
    }
}

fn fact(ring: &Ring, name: &str, watch: &Watch) -> Result<Fact> {
    let standard = ring.with_default_parameters();
    let is_small = |ring: &Ring| -> Result<bool> {
        Ok(ring.dim() <= SMALL_DIM && ring.length(watch)? <= Int::Small(SMALL_LENGTH))
    };
    let is_direct = || -> Result<bool> { Ok(ring.is_cm(watch)? || has_formula(ring, watch)?) };
    let has = |property| ring.has(property, watch).map(Value::from);
    let is_cheap = match name {
        "hilbert" => ring.dim() == 2 || ring.is_cm(watch)? || is_small(ring)?,
        "depth" | "seminormal" => ring.dim() == 2 || ring.is_cm(watch)? || is_small(&standard)?,
        "buchsbaum" => is_direct()? || is_small(&standard)?,
        "regularity" => !ring.is_homogeneous(watch)? || is_direct()? || is_small(&standard)?,
        "type" => is_direct()? || is_small(&standard)? && ring.generators(watch)?.len() <= FEW_GENERATORS,
        _ => true,
    };
    Ok(Fact::Known(match name {
        _ if !is_cheap => return Ok(Fact::Costly),
        "ring" => ring.clone().into(),
        "generators" => Value::monomials(ring, ring.generators(watch)?.to_vec()),
        "parameters" => Value::monomials(ring, ring.parameters()?.to_vec()),
        "rays" => Value::monomials(ring, standard.rays().to_vec()),
        "dim" => ring.dim().into(),
        "embedding_dim" => ring.generators(watch)?.len().into(),
        "simplicial" => ring.is_simplicial().into(),
        "homogeneous" => ring.is_homogeneous(watch)?.into(),
        "multiplicity" => ring.multiplicity(watch)?.into(),
        "length" => ring.length(watch)?.into(),
        "hilbert" => {
            let polynomial = ring.hilbert_polynomial(watch)?;
            Object::Polynomial { polynomial, ring: ring.clone(), of: PolynomialOf::Parameters }.into()
        }
        "depth" => ring.depth(watch)?.into(),
        "type" => ring.wide_type(watch)?.into(),
        "regularity" => ring.regularity(watch)?.into(),
        "frobenius" => ring.frobenius(watch)?.into(),
        "genus" => ring.genus(watch)?.into(),
        "cm" => ring.is_cm(watch)?.into(),
        "gorenstein" => has(Property::Gorenstein)?,
        "buchsbaum" => has(Property::Buchsbaum)?,
        "normal" => has(Property::Normal)?,
        _ => has(Property::Seminormal)?,
    }))
}
