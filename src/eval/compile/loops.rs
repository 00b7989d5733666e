//! Patterns, ranges, loops and comprehensions.

use std::sync::Arc;

use super::expressions::distinct;
use super::operand::Slot;
use super::statements::Bare;
use super::{Action, Built, Compiler, Operand, Site};
use crate::algebra::number::Int;
use crate::diagnostic::{Code, Context};
use crate::eval::comprehension::{Clause, Comprehension};
use crate::eval::machine::Jump;
use crate::eval::sequence::{Cursor, collect};
use crate::eval::value::Range;
use crate::eval::{Flow, Machine, Signal, Value};
use crate::render::brief;
use crate::syntax::Span;
use crate::syntax::tree::{self, Expression, Kind, Pattern, Statement};

/// Puts a value into the slots of a pattern.
pub enum Binder {
    Slot(usize, String),
    Tuple(Vec<Binder>, Span),
}

impl Binder {
    /// A loop variable that no message names, and the operand that reads it.
    pub fn anonymous(slot: usize) -> (Binder, Operand) {
        (Binder::Slot(slot, "_".into()), Operand::Slot(Slot::new(slot, false, Ok(Value::Nothing))))
    }

    #[inline(always)]
    pub fn bind(&self, value: Value, machine: &mut Machine) -> Flow<()> {
        match self {
            Binder::Slot(slot, _) => machine.set(*slot, value),
            Binder::Tuple(parts, span) => unpack(parts, &value, machine).map_err(|signal| signal.at(*span))?,
        }
        Ok(())
    }

    fn describe(&self, machine: &Machine) -> Vec<String> {
        match self {
            Binder::Slot(_, name) if name == "_" => vec![],
            Binder::Slot(slot, name) => vec![format!("{name} = {}", brief(machine.slot(*slot)))],
            Binder::Tuple(parts, _) => parts.iter().flat_map(|part| part.describe(machine)).collect(),
        }
    }

    /// Notes the loop variables' values on an error.
    #[cold]
    pub fn annotate(&self, signal: Signal, machine: &Machine) -> Signal {
        signal.map(|mut failure| {
            failure.add_context(false, machine.call_depth, || Context::Loop(self.describe(machine)));
            failure
        })
    }
}

fn unpack(parts: &[Binder], value: &Value, machine: &mut Machine) -> Flow<()> {
    let refuse =
        |found: String| Code::Type.error(format!("this pattern takes {} values, but got {found}", parts.len()));
    let collected;
    let items = match value {
        Value::Tuple(items) | Value::List(items) => items,
        _ if value.is_sequence() => {
            collected = collect(value, machine)?;
            &collected
        }
        _ => return Err(refuse(value.kind().into()).into()),
    };
    if items.len() != parts.len() {
        return Err(refuse(format!("{}: {}", items.len(), brief(value))).labelled("wrong number of names").into());
    }
    parts.iter().zip(items.iter()).try_for_each(|(part, item)| part.bind(item.clone(), machine))
}

pub struct Bounds {
    first: Operand,
    last: Operand,
    step: Operand,
    site: Site,
}

impl Bounds {
    #[inline(always)]
    fn values(&self, machine: &mut Machine) -> Flow<[Value; 3]> {
        Ok([self.first.get(machine)?, self.last.get(machine)?, self.step.get(machine)?])
    }

    fn checked(&self, values: &[Value; 3]) -> Flow<Value> {
        let bound = |index: usize| {
            let refuse = || Code::Type.error(format!("a range runs over integers, not {}", values[index].kind()));
            values[index]
                .as_int()
                .ok_or_else(|| match values[index] {
                    Value::Ratio(_) => refuse().hint("`//` divides and rounds down"),
                    _ => refuse(),
                })
                .map_err(|failure| self.site.locate(failure.in_argument(index).into()))
        };
        match (bound(0)?, bound(1)?, bound(2)?) {
            (_, _, Int::Small(0)) => {
                Err(self.site.locate(Code::BadValue.error("a range cannot have the step 0").in_argument(2).into()))
            }
            (first, last, step) => Ok(Value::Range(Arc::new(Range { first, last, step }))),
        }
    }

    pub fn range(&self, machine: &mut Machine) -> Flow<Value> {
        self.checked(&self.values(machine)?)
    }
}

/// What a `for` runs over. A range written in place is never built.
pub enum Iterable {
    Range(Bounds),
    Value(Operand, Option<Span>),
}

impl Iterable {
    /// For a comprehension whose first cursor comes from elsewhere.
    pub fn unused() -> Iterable {
        Iterable::Value(Operand::Constant(Value::Nothing), None)
    }

    pub fn open(&self, machine: &mut Machine) -> Flow<Cursor> {
        match self {
            Iterable::Range(bounds) => {
                let values = bounds.values(machine)?;
                if let [Value::Small(first), Value::Small(last), Value::Small(step)] = values
                    && let Some(cursor) = Cursor::words(first, last, step)
                {
                    std::mem::forget(values);
                    return Ok(cursor);
                }
                Cursor::over(&bounds.checked(&values)?, machine)
            }
            Iterable::Value(operand, span) => Cursor::over(&operand.get(machine)?, machine)
                .map_err(|signal| span.iter().copied().fold(signal, Signal::at)),
        }
    }
}

/// Whether a loop goes on after its body was left early.
#[cold]
fn goes_on(signal: Signal, machine: &Machine) -> Flow<bool> {
    match (&signal.0, &machine.jump) {
        (None, Jump::Break) => Ok(false),
        (None, Jump::Continue) => Ok(true),
        _ => Err(signal),
    }
}

struct ForLoop {
    binder: Binder,
    items: Iterable,
    body: Action,
}

impl ForLoop {
    #[inline(always)]
    fn passes(&self, mut cursor: Cursor, mut after_each: impl FnMut(&Machine), machine: &mut Machine) -> Flow<()> {
        while let Some(item) = cursor.next(machine)? {
            self.binder.bind(item, machine)?;
            if let Err(signal) = machine.tick().and_then(|()| (self.body)(machine))
                && !goes_on(signal, machine).map_err(|signal| self.binder.annotate(signal, machine))?
            {
                break;
            }
            after_each(machine);
        }
        Ok(())
    }

    fn run(&self, machine: &mut Machine) -> Flow<()> {
        let cursor = self.items.open(machine)?;
        if machine.is_tracked {
            return self.passes(cursor, |_| (), machine);
        }
        machine.is_tracked = true;
        machine.runtime.progress.begin(cursor.remaining());
        let mut done = 0;
        let report = |machine: &Machine| {
            done += 1;
            machine.runtime.progress.set(done);
        };
        let outcome = self.passes(cursor, report, machine);
        machine.runtime.progress.begin(None);
        machine.is_tracked = false;
        outcome
    }
}

impl Compiler<'_> {
    /// `is_streamed` keeps the names to the comprehension that is being compiled.
    pub fn binder(&mut self, pattern: &Pattern, is_streamed: bool) -> Built<Binder> {
        Ok(match pattern {
            Pattern::Name(name) if is_streamed => {
                let slot = self.scope().new_slot();
                self.scope().streamed.push((name.text.clone(), slot));
                Binder::Slot(slot, name.text.clone())
            }
            Pattern::Name(name) => Binder::Slot(self.scope().write(&name.text), name.text.clone()),
            Pattern::Tuple(parts, span) => {
                distinct(pattern.names().into_iter().filter(|name| name.text != "_"), "the name")?;
                Binder::Tuple(parts.iter().map(|part| self.binder(part, is_streamed)).collect::<Built<_>>()?, *span)
            }
        })
    }

    pub fn bounds(&mut self, bounds: &[Expression], span: Span) -> Built<Bounds> {
        let (first, last) = (self.expression(&bounds[0])?, self.expression(&bounds[1])?);
        let step = bounds.get(2).map_or(Ok(Operand::Word(1)), |step| self.expression(step))?;
        Ok(Bounds { first, last, step, site: Site::new(span, bounds.iter().map(|bound| bound.span)) })
    }

    fn iterable(&mut self, items: &Expression) -> Built<Iterable> {
        Ok(match &items.ungrouped().kind {
            Kind::Range(bounds) => Iterable::Range(self.bounds(bounds, items.span)?),
            _ => Iterable::Value(self.expression(items)?, Some(items.span)),
        })
    }

    fn loop_body(&mut self, body: &[Statement], bare: Bare) -> Built<Action> {
        self.scope().loops += 1;
        let body = self.block(body, bare)?;
        self.scope().loops -= 1;
        Ok(body)
    }

    pub fn for_loop(&mut self, pattern: &Pattern, items: &Expression, body: &[Statement], bare: Bare) -> Built<Action> {
        // After `for t in ...`, `t^7 in S` must not ask about a number.
        let mut lent = pattern.names();
        lent.retain(|name| self.is_free_monomial(&name.text));
        let (span, items, binder) = (items.span, self.iterable(items)?, self.binder(pattern, false)?);
        self.scope().carry(body);
        let code = ForLoop { binder, items, body: self.loop_body(body, bare)? };
        let lent: Vec<usize> = lent.iter().map(|name| self.scope().forget(&name.text)).collect();
        Ok(Box::new(move |machine| {
            code.run(machine).map_err(|signal| signal.at(span))?;
            lent.iter().for_each(|slot| machine.set(*slot, Value::Unset));
            Ok(())
        }))
    }

    pub fn while_loop(&mut self, condition: &Expression, body: &[Statement], bare: Bare) -> Built<Action> {
        self.scope().carry(body);
        let (span, condition, body) = (condition.span, self.test(condition)?, self.loop_body(body, bare)?);
        Ok(Box::new(move |machine| {
            while condition(machine)? {
                machine.tick().map_err(|signal| signal.at(span))?;
                if let Err(signal) = body(machine)
                    && !goes_on(signal, machine)?
                {
                    break;
                }
            }
            Ok(())
        }))
    }

    pub fn comprehension(&mut self, written: &tree::Comprehension) -> Built<Comprehension> {
        let scope = self.scope();
        let (outer_names, outer_reads) = (scope.streamed.len(), std::mem::take(&mut scope.reads));
        scope.comprehensions += 1;
        let mut clauses = Vec::new();
        for clause in &written.clauses {
            let (items, binder) = (self.iterable(&clause.items)?, self.binder(&clause.pattern, true)?);
            let conditions = clause.conditions.iter().map(|condition| self.test(condition)).collect::<Built<_>>()?;
            clauses.push(Clause { binder, items, conditions });
        }
        let body = self.expression(&written.body)?;
        let scope = self.scope();
        scope.comprehensions -= 1;
        let (own, mut reads) =
            (scope.streamed.split_off(outer_names), std::mem::replace(&mut scope.reads, outer_reads));
        reads.sort_unstable();
        reads.dedup();
        reads.retain(|slot| own.iter().all(|(_, own)| own != slot));
        scope.reads.extend(&reads);
        Ok(Comprehension { clauses, body, span: Some(written.body.span), reads, was_quick: false.into() })
    }
}
