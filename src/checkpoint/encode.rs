//! Values as stored. Unlike the JSON that users see, this keeps every value's kind.

use std::fmt::{Display, Write};

use crate::algebra::Ring;
use crate::algebra::number::{Int, Point, Ratio};
use crate::diagnostic::Code;
use crate::eval::sequence::{Origin, collect};
use crate::eval::value::{Object, PolynomialOf};
use crate::eval::{Flow, Machine, Value};
use crate::explain::{Fact, Info};

/// The built-ins whose streams are stored as the call that made them. A checkpoint can run no others.
pub const STREAM_MAKERS: [&str; 7] = ["basis", "curves", "enumerate", "gaps", "subsets", "trace", "zip"];

/// Writes text directly, as a tree of JSON values would take many times the memory.
pub struct Encoder<'a> {
    pub text: String,
    pub machine: &'a mut Machine,
}

impl Encoder<'_> {
    fn put(&mut self, piece: impl Display) -> Flow<()> {
        // A list that holds one list many times can be far longer written out than it is in memory.
        self.machine.watch.reserve(self.text.len() as u64)?;
        let _ = write!(self.text, "{piece}");
        self.machine.tick()
    }

    fn string(&mut self, text: &str) -> Flow<()> {
        self.put(serde_json::Value::from(text))
    }

    fn array<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut write: impl FnMut(&mut Self, T) -> Flow<()>,
    ) -> Flow<()> {
        self.put('[')?;
        for (index, item) in items.into_iter().enumerate() {
            if index > 0 {
                self.put(',')?;
            }
            write(self, item)?;
        }
        self.put(']')
    }

    /// Starts the next part of a `["tag", part, ...]`.
    fn and(&mut self) -> &mut Self {
        self.text.push(',');
        self
    }

    fn tagged(&mut self, tag: &str, parts: impl FnOnce(&mut Self) -> Flow<()>) -> Flow<()> {
        self.put(format_args!("[\"{tag}\""))?;
        parts(self)?;
        self.put(']')
    }

    pub fn strings(&mut self, texts: &[String]) -> Flow<()> {
        self.array(texts, |out, text| out.string(text))
    }

    pub fn values(&mut self, values: &[Value]) -> Flow<()> {
        self.array(values, Self::value)
    }

    fn integers<'a>(&mut self, numbers: impl IntoIterator<Item = &'a Int>) -> Flow<()> {
        self.array(numbers, Self::put)
    }

    fn points(&mut self, points: &[Point]) -> Flow<()> {
        self.array(points, Self::integers)
    }

    fn ratio(&mut self, ratio: &Ratio) -> Flow<()> {
        self.integers([ratio.numerator(), ratio.denominator()])
    }

    fn ring(&mut self, ring: &Ring) -> Flow<()> {
        self.tagged("ring", |out| {
            out.and().strings(ring.variables())?;
            out.and().points(ring.written_generators())?;
            out.and().points(if ring.has_chosen_parameters() { ring.parameters()? } else { &[] })
        })
    }

    fn value(&mut self, value: &Value) -> Flow<()> {
        match value {
            Value::Unset | Value::Nothing => self.put("null"),
            Value::False => self.put(false),
            Value::True => self.put(true),
            Value::Small(number) => self.put(number),
            Value::Big(number) => self.put(number),
            Value::Text(text) => self.string(text),
            Value::Ratio(ratio) => self.tagged("rational", |out| out.and().ratio(ratio)),
            Value::Monomial(monomial) => self.tagged("monomial", |out| {
                out.and().strings(&monomial.variables)?;
                out.and().integers(&monomial.exponents)
            }),
            Value::List(items) => self.tagged("list", |out| out.and().values(items)),
            Value::Tuple(items) => self.tagged("tuple", |out| out.and().values(items)),
            Value::Record(record) => self.tagged("record", |out| {
                out.and().array(record.names.iter(), |out, name| out.string(name))?;
                out.and().values(&record.values)
            }),
            Value::Range(range) => {
                self.tagged("range", |out| out.and().integers([&range.first, &range.last, &range.step]))
            }
            Value::Stream(stream) => match &stream.origin {
                Origin::Builtin { name, arguments, .. } if STREAM_MAKERS.contains(name) => {
                    self.tagged("stream", |out| {
                        out.and().string(name)?;
                        out.and().values(arguments)?;
                        out.and().value(&stream.length.clone().map_or(Value::Nothing, Value::from))
                    })
                }
                _ => collect(value, self.machine).and_then(|items| self.value(&Value::List(items))),
            },
            Value::Curve(curve) => self.tagged("curve", |out| out.and().array(curve.exponents(), Self::put)),
            Value::Ring(ring) => self.ring(ring),
            Value::Object(object) => self.object(object),
            Value::Builtin(_) | Value::Function(_) => Err(Code::Checkpoint
                .error("a function cannot be stored in a checkpoint")
                .hint("let the sweep give the function's results, or its name as a string")
                .into()),
        }
    }

    fn object(&mut self, object: &Object) -> Flow<()> {
        match object {
            Object::Polynomial { polynomial, ring, of } => {
                let tag = match of {
                    PolynomialOf::Parameters => "polynomial",
                    PolynomialOf::Grading => "graded_polynomial",
                };
                self.tagged(tag, |out| {
                    out.and().array(&polynomial.0, Self::ratio)?;
                    out.and().ring(ring)
                })
            }
            Object::Series(series) => self.tagged("series", |out| {
                out.and().array(&series.numerator, |out, (power, coefficient)| out.integers([power, coefficient]))?;
                out.and().put(series.poles)
            }),
            Object::Group(ring) => self.tagged("group", |out| out.and().ring(ring)),
            Object::Diagram(ring) => self.tagged("diagram", |out| out.and().ring(ring)),
            Object::Betti(table) => self.tagged("betti", |out| {
                out.and().array(&table.0, |out, entry| {
                    let counts = [entry.index.into(), entry.count.into(), entry.degree.clone()];
                    out.integers(counts.iter().chain(&entry.multidegree))
                })
            }),
            Object::Binomial(terms) => self.tagged("binomial", |out| out.and().points(terms)),
            Object::Info(info) => self.tagged("info", |out| {
                out.and().ring(&info.ring)?;
                out.and().array(Info::FIELDS.iter().zip(&info.facts), |out, (name, fact)| {
                    out.tagged(name, |out| match fact {
                        Fact::Known(value) => out.and().string("known").and_then(|()| out.and().value(value)),
                        Fact::Costly => out.and().string("costly"),
                        Fact::Meaningless => out.and().string("meaningless"),
                    })
                })
            }),
            Object::Explanation(explanation) => self.tagged("explanation", |out| {
                out.and().ring(&explanation.ring)?;
                out.and().string(explanation.question.name)
            }),
            Object::Plot(plot) => self.tagged("plot", |out| out.and().values(&plot.arguments)),
            Object::Latex(text) => self.tagged("latex", |out| out.and().string(text)),
        }
    }
}
