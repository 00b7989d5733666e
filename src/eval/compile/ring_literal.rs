//! Ring literals: which letters are variables, and which belong to an exponent.

use super::{Built, Compiler, Operand};
use crate::algebra::Ring;
use crate::algebra::monomial::{Variables, variable_order};
use crate::algebra::number::{Int, Point, zero_point};
use crate::diagnostic::Code;
use crate::eval::{Flow, Machine};
use crate::render::brief;
use crate::syntax::tree::{Generator, Piece};
use crate::syntax::{Span, plain_name, split_word};

enum Base {
    Variable(String),
    Product(Vec<Factor>),
}

struct Factor {
    base: Base,
    exponent: Option<(Operand, Span)>,
}

#[derive(Default)]
struct Letters {
    variables: Vec<String>,
    /// Names of the script that touch an exponent, each with that exponent's text and the place of both.
    doubtful: Vec<(String, String, Span)>,
}

impl Compiler<'_> {
    pub fn ring_literal(&mut self, generators: &[Generator], span: Span) -> Built<Operand> {
        let mut letters = Letters::default();
        let was_in_exponent = std::mem::replace(&mut self.in_exponent, true);
        let generators =
            generators.iter().map(|generator| self.factors(generator, &mut letters)).collect::<Built<Vec<_>>>()?;
        self.in_exponent = was_in_exponent;
        letters.variables.sort_by(|a, b| variable_order(a).cmp(&variable_order(b)));
        letters.variables.dedup();
        if let Some((name, exponent, span)) =
            letters.doubtful.iter().find(|(name, ..)| !letters.variables.contains(name))
        {
            return Err(Code::TwoReadings
                .error(format!("`{name}` could be part of the exponent, or a variable of the ring"))
                .at(*span)
                .hint(format!(
                    "write `^({exponent} {name})` for the exponent, or `^{exponent} {name}` for a variable"
                )));
        }
        let variables: Variables = letters.variables.into();
        self.scopes[0].literals.retain(|other| *other != variables);
        self.scopes[0].literals.push(variables.clone());
        Ok(Operand::computed(move |machine| {
            let points =
                generators.iter().map(|factors| exponents(factors, &variables, machine)).collect::<Flow<_>>()?;
            Ring::new(variables.clone(), points, &machine.watch)
                .map(Into::into)
                .map_err(|error| crate::eval::Signal::from(error).at(span))
        }))
    }

    fn variable(&self, written: &str, name: &str, after: Option<(&str, Span)>, letters: &mut Letters) -> Factor {
        match after.filter(|_| self.is_bound(written) && self.known_parameters(written).is_none()) {
            Some((exponent, span)) => letters.doubtful.push((name.to_owned(), exponent.to_owned(), span)),
            None => letters.variables.push(name.to_owned()),
        }
        Factor { base: Base::Variable(name.to_owned()), exponent: None }
    }

    fn factors(&mut self, generator: &Generator, letters: &mut Letters) -> Built<Vec<Factor>> {
        let mut factors: Vec<Factor> = Vec::new();
        let mut last_exponent: Option<Span> = None;
        for (piece, span) in &generator.pieces {
            let touching = last_exponent.take().filter(|last| last.end == span.start);
            let mut trailing = Vec::new();
            let exponent = match piece {
                Piece::Variable(name) => {
                    let after = touching.map(|last| (self.sources.text(last), last.to(*span)));
                    let after = after.filter(|(text, _)| text.bytes().all(|byte| byte.is_ascii_digit()));
                    let written = plain_name(self.sources.text(*span));
                    factors.push(self.variable(&written, name, after, letters));
                    continue;
                }
                Piece::Product(inner) => {
                    factors.push(Factor { base: Base::Product(self.factors(inner, letters)?), exponent: None });
                    continue;
                }
                Piece::Exponent(value) => {
                    last_exponent = Some(value.span);
                    (self.expression(value)?, value.span)
                }
                Piece::WordExponent(word) => {
                    let parts = if self.is_bound(&word.text) {
                        vec![(word.text.as_str(), String::new())]
                    } else {
                        split_word(&word.text)
                    };
                    if !self.is_bound(parts[0].0) {
                        let has_letters = parts[1..].iter().all(|(letter, _)| ["x", "y", "z", "t"].contains(letter));
                        return Err(self.unknown(if has_letters { parts[0].0 } else { &word.text }, word.span));
                    }
                    trailing.extend(
                        parts[1..].iter().map(|(written, name)| {
                            self.variable(written, name, Some((parts[0].0, word.span)), letters)
                        }),
                    );
                    (self.name(parts[0].0, word.span)?, word.span)
                }
            };
            match factors.last_mut() {
                Some(Factor { exponent: place @ None, .. }) => *place = Some(exponent),
                Some(_) => {
                    let failure = Code::TwoReadings
                        .error("a second exponent could raise the first one, or the whole power")
                        .at(*span);
                    return Err(failure.hint("write `x^(a^b)` or `(x^a)^b`"));
                }
                None => return Err(Code::NotMonomial.error("this exponent has no variable before it").at(*span)),
            }
            factors.extend(trailing);
        }
        Ok(factors)
    }
}

fn exponents(factors: &[Factor], variables: &[String], machine: &mut Machine) -> Flow<Point> {
    let mut point = zero_point(variables.len());
    for factor in factors {
        let times =
            factor.exponent.as_ref().map_or(Ok(Int::ONE), |(operand, span)| natural(operand, *span, machine))?;
        match &factor.base {
            Base::Variable(name) => {
                variables.iter().zip(&mut point).filter(|(other, _)| *other == name).for_each(|(_, own)| *own += &times)
            }
            Base::Product(inner) => {
                for (own, more) in point.iter_mut().zip(exponents(inner, variables, machine)?) {
                    machine.check_bits(more.bits() + times.bits())?;
                    *own += more * &times;
                }
            }
        }
    }
    Ok(point)
}

fn natural(operand: &Operand, span: Span, machine: &mut Machine) -> Flow<Int> {
    let value = operand.get(machine)?;
    let failure = match value.as_int() {
        Some(exponent) if !exponent.is_negative() => return Ok(exponent),
        Some(_) => Code::BadRing.error(format!("a generator cannot have the negative exponent {}", brief(&value))),
        None => Code::Type.error(format!("an exponent must be an integer, not {}", value.kind())),
    };
    Err(failure.at(span).labelled(format!("this is {}", brief(&value))).into())
}
