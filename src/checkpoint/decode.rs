//! Stored values back into values.

use std::sync::Arc;

use indexmap::IndexSet;
use serde_json::Value as Json;

use super::encode::STREAM_MAKERS;
use crate::algebra::number::{Int, Point, Ratio};
use crate::algebra::{BettiEntry, BettiTable, Polynomial, Ring, Series, SmallCurve};
use crate::builtins::{self, Body};
use crate::diagnostic::{Code, Failure};
use crate::eval::sequence::{Cursor, Stream};
use crate::eval::value::{Object, PolynomialOf, Range, Record};
use crate::eval::{Flow, Machine, Value};
use crate::explain::{Explanation, Fact, Info, Question};
use crate::render::plot::Plot;

pub fn unreadable() -> Failure {
    Code::Checkpoint
        .error("the checkpoint holds a record that this version of sgring cannot read")
        .hint("if a later version wrote it, use that version")
}

fn require(condition: bool) -> Flow<()> {
    if condition { Ok(()) } else { Err(unreadable().into()) }
}

pub fn each<T, C: FromIterator<T>>(json: &Json, read: impl FnMut(&Json) -> Flow<T>) -> Flow<C> {
    json.as_array().ok_or_else(unreadable)?.iter().map(read).collect()
}

pub fn string(json: &Json) -> Flow<String> {
    Ok(json.as_str().ok_or_else(unreadable)?.to_owned())
}

fn integer(json: &Json) -> Flow<Int> {
    Ok(json.as_number().and_then(|number| Int::parse(number.as_str())).ok_or_else(unreadable)?)
}

fn size(number: &Int) -> Flow<usize> {
    Ok(number.to_usize().ok_or_else(unreadable)?)
}

fn point(json: &Json) -> Flow<Point> {
    each(json, integer)
}

fn exactly<T, const N: usize>(json: &Json, read: fn(&Json) -> Flow<T>) -> Flow<[T; N]> {
    Ok(each::<T, Vec<T>>(json, read)?.try_into().map_err(|_| unreadable())?)
}

fn tag_and_parts(json: &Json) -> Flow<(&str, &[Json])> {
    match json.as_array().map(Vec::as_slice) {
        Some([Json::String(tag), parts @ ..]) => Ok((tag, parts)),
        _ => Err(unreadable().into()),
    }
}

pub struct Decoder<'a> {
    pub machine: &'a mut Machine,
    /// Of the last record. The rows of a table share them, as they did when they were made.
    pub field_names: Arc<IndexSet<String>>,
}

impl Decoder<'_> {
    pub fn values(&mut self, json: &Json) -> Flow<Vec<Value>> {
        each(json, |item| self.value(item))
    }

    fn value(&mut self, json: &Json) -> Flow<Value> {
        self.machine.tick()?;
        let (tag, parts) = match json {
            Json::Null => return Ok(Value::Nothing),
            Json::Bool(truth) => return Ok((*truth).into()),
            Json::Number(_) => return Ok(integer(json)?.into()),
            Json::String(text) => return Ok(text.as_str().into()),
            _ => tag_and_parts(json)?,
        };
        Ok(match (tag, parts) {
            ("rational", [ratio]) => self.ratio(ratio)?.into(),
            ("monomial", [variables, exponents]) => {
                let (variables, exponents): (Arc<[String]>, _) = (each(variables, string)?, point(exponents)?);
                require(variables.len() == exponents.len())?;
                Value::monomial(&variables, exponents)
            }
            ("list", [items]) => Value::list(self.values(items)?),
            ("tuple", [items]) => Value::tuple(self.values(items)?),
            ("record", [names, values]) => {
                let (names, values): (IndexSet<String>, _) = (each(names, string)?, self.values(values)?);
                require(names.len() == values.len())?;
                if !names.iter().eq(self.field_names.iter()) {
                    self.field_names = Arc::new(names);
                }
                Value::Record(Arc::new(Record::new(self.field_names.clone(), values)))
            }
            ("range", [bounds]) => {
                let [first, last, step] = exactly(bounds, integer)?;
                require(!step.is_zero())?;
                Value::Range(Arc::new(Range { first, last, step }))
            }
            ("stream", [name, arguments, length]) => {
                let length = self.value(length)?.as_int();
                stream(&string(name)?, self.values(arguments)?, length)?.into()
            }
            ("curve", [exponents]) => {
                let [l, m, n] = exactly(exponents, |json| Ok(json.as_i64().ok_or_else(unreadable)?))?;
                Value::Curve(SmallCurve::new(l, m, n).ok_or_else(unreadable)?)
            }
            ("ring", _) => self.ring(json)?.into(),
            _ => self.object(tag, parts)?.into(),
        })
    }

    fn ratio(&self, json: &Json) -> Flow<Ratio> {
        let [numerator, denominator] = exactly(json, integer)?;
        require(!denominator.is_zero())?;
        Ok(Ratio::new(&numerator, &denominator, &self.machine.watch)?)
    }

    fn ring(&self, json: &Json) -> Flow<Ring> {
        let ("ring", [variables, generators, parameters]) = tag_and_parts(json)? else {
            return Err(unreadable().into());
        };
        let variables: Arc<[String]> = each(variables, string)?;
        let (generators, parameters): (Vec<_>, Vec<_>) = (each(generators, point)?, each(parameters, point)?);
        require(generators.iter().chain(&parameters).all(|point| point.len() == variables.len()))?;
        let ring = Ring::new(variables, generators, &self.machine.watch)?;
        Ok(if parameters.is_empty() { ring } else { ring.with_parameters(&parameters, &self.machine.watch)? })
    }

    fn object(&mut self, tag: &str, parts: &[Json]) -> Flow<Object> {
        Ok(match (tag, parts) {
            ("polynomial" | "graded_polynomial", [coefficients, ring]) => {
                let of = if tag == "polynomial" { PolynomialOf::Parameters } else { PolynomialOf::Grading };
                let (polynomial, ring) = (Polynomial(each(coefficients, |json| self.ratio(json))?), self.ring(ring)?);
                require(polynomial.0.len() == ring.dim())?;
                Object::Polynomial { polynomial, ring, of }
            }
            ("series", [terms, poles]) => Object::Series(Series {
                numerator: each(terms, |term| exactly(term, integer).map(|[power, coefficient]| (power, coefficient)))?,
                poles: size(&integer(poles)?)?,
            }),
            ("group", [ring]) => Object::Group(self.ring(ring)?),
            ("diagram", [ring]) => Object::Diagram(self.ring(ring)?),
            ("betti", [entries]) => Object::Betti(Arc::new(BettiTable(each(entries, betti_entry)?))),
            ("binomial", [terms]) => Object::Binomial(exactly(terms, point)?),
            ("info", [ring, facts]) => Object::Info(self.info(self.ring(ring)?, facts)?),
            ("explanation", [ring, property]) => {
                let question = Question::named(&string(property)?).ok_or_else(unreadable)?;
                Object::Explanation(Explanation::new(&self.ring(ring)?, question, &self.machine.watch)?)
            }
            ("plot", [arguments]) => {
                let arguments = self.values(arguments)?;
                require(!arguments.is_empty())?;
                Object::Plot(Box::new(Plot::new(&arguments, self.machine)?))
            }
            ("latex", [text]) => Object::Latex(string(text)?),
            _ => return Err(unreadable().into()),
        })
    }

    fn info(&mut self, ring: Ring, json: &Json) -> Flow<Info> {
        let stored: Vec<_> = json.as_array().ok_or_else(unreadable)?.iter().map(tag_and_parts).collect::<Flow<_>>()?;
        let mut facts = Vec::new();
        for field in Info::FIELDS {
            facts.push(match stored.iter().find(|(name, _)| name == field) {
                Some((_, [state, value])) if state == "known" => Fact::Known(self.value(value)?),
                Some((_, [state])) if state == "costly" => Fact::Costly,
                Some((_, [state])) if state == "meaningless" => Fact::Meaningless,
                // An earlier version had fewer facts.
                _ => return Ok(Info::new(&ring, &self.machine.watch)?),
            });
        }
        Ok(Info { ring, facts })
    }
}

fn betti_entry(json: &Json) -> Flow<BettiEntry> {
    let [index, count, degree, multidegree @ ..] = &point(json)?[..] else { return Err(unreadable().into()) };
    Ok(BettiEntry { index: size(index)?, count: size(count)?, degree: degree.clone(), multidegree: multidegree.into() })
}

/// The call is made again only when the stream is walked, because it may be what the unit spent its time on.
fn stream(name: &str, arguments: Vec<Value>, length: Option<Int>) -> Flow<Stream> {
    let builtin = builtins::find(name).filter(|_| STREAM_MAKERS.contains(&name)).ok_or_else(unreadable)?;
    let (least, most) = builtin.arity();
    require((least..=most).contains(&arguments.len()))?;
    let Body::Plain(make) = builtin.body else { return Err(unreadable().into()) };
    Ok(Stream::of_builtin(builtin.name, &arguments.clone(), length, move |machine| {
        let mut cursor = Cursor::over(&make(&arguments, machine)?, machine)?;
        Ok(Box::new(move |machine| cursor.next(machine)))
    }))
}
