//! The one place that picks between the formula, enumeration and the lattice.
//!
//! All three give the same answers in the same order, so the choice shows only in the time taken.

use super::{Ring, cached};
use crate::algebra::error::{Error, Result};
use crate::algebra::four::Four;
use crate::algebra::lattice::{Lattice, Saturation};
use crate::algebra::number::{Int, Point, lies_below, total_degree};
use crate::algebra::staircase::Staircases;
use crate::algebra::watch::{Attempt, Budget, Halt, Watch};

#[derive(Clone, Copy)]
pub enum Method<'a> {
    Formula(&'a Four),
    Enumeration(&'a Staircases),
    Lattice(&'a Lattice),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum General {
    Enumeration,
    Lattice,
}

/// Enumeration's budget for each class, per generator, when the ring is close to Cohen-Macaulay.
const COST_PER_SUM: u64 = 40;
/// Below this budget the lattice cannot even reduce its basis.
const LATTICE_START: u64 = 30_000;
/// From this many generators on, fibres give the ideal faster than a Gröbner basis does.
const MANY_GENERATORS: usize = 10;

impl Ring {
    pub(super) fn method(&self, watch: &Watch) -> Result<Method<'_>> {
        match self.formula(watch)? {
            Some(four) => Ok(Method::Formula(four)),
            None => self.general_method(watch),
        }
    }

    /// For questions that the formula does not answer.
    pub(super) fn general_method(&self, watch: &Watch) -> Result<Method<'_>> {
        Ok(match cached(&self.0.cache.general, || self.race(watch))? {
            General::Enumeration => Method::Enumeration(self.staircases(watch)?),
            General::Lattice => Method::Lattice(self.lattice(watch)?),
        })
    }

    pub(super) fn method_for_ideal(&self, watch: &Watch) -> Result<Method<'_>> {
        match self.frame()?.others.len() >= MANY_GENERATORS {
            true => self.general_method(watch),
            false => Ok(Method::Lattice(self.lattice(watch)?)),
        }
    }

    /// The formula applies in the plane if two generators besides the parameters give all the rest.
    pub(super) fn formula(&self, watch: &Watch) -> Result<Option<&Four>> {
        let frame = self.frame()?;
        let find = || -> Attempt<Option<Four>> {
            if frame.dim() != 2 || frame.others.len() <= 2 {
                return Ok((frame.dim() == 2).then(|| Four::new(&frame.moduli, &frame.others)));
            }
            let mut by_degree: Vec<_> = frame.others.iter().collect();
            by_degree.sort_by_key(|point| total_degree(point));
            let mut needed: Vec<Point> = Vec::new();
            for point in by_degree {
                let has_divisor = frame.offsets(point).iter().any(Int::is_positive)
                    || needed.iter().any(|other| lies_below(other, point));
                if !has_divisor || Four::new(&frame.moduli, &needed).below(point, watch)?.is_none() {
                    if needed.len() == 2 {
                        return Ok(None);
                    }
                    needed.push(point.clone());
                }
            }
            Ok(Some(Four::new(&frame.moduli, &needed)))
        };
        Ok(cached(&self.0.cache.four, find)?.as_ref())
    }

    /// Neither cost can be foreseen: enumeration's follows the length, the lattice's the number of
    /// relations. So they take turns with growing budgets, and the first to finish is kept.
    fn race(&self, watch: &Watch) -> Result<General> {
        let (frame, group, cache) = (self.frame()?, self.group(watch)?, &self.0.cache);
        let least_enumeration = group.order.saturating_u64().saturating_mul(COST_PER_SUM);
        let (mut enumerable, mut lattice_halt) = (true, None);
        let mut budget = least_enumeration;
        loop {
            if lattice_halt.is_none() && (budget >= LATTICE_START || !enumerable) {
                match Lattice::new(frame, if enumerable { budget } else { Budget::UNLIMITED }, watch) {
                    Ok(lattice) => {
                        cache.lattice.get_or_init(|| Box::new(lattice));
                        return Ok(General::Lattice);
                    }
                    Err(Halt::OverBudget) => {}
                    Err(halt) => lattice_halt = Some(give_up(halt, watch)?),
                }
            }
            budget = budget.saturating_mul(8).max(LATTICE_START * 4);
            if enumerable {
                match Staircases::new(
                    frame,
                    group,
                    if lattice_halt.is_none() { budget } else { Budget::UNLIMITED },
                    watch,
                ) {
                    Ok(staircases) => {
                        cache.staircases.get_or_init(|| Box::new(staircases));
                        return Ok(General::Enumeration);
                    }
                    Err(Halt::OverBudget) => {}
                    Err(halt) => enumerable = give_up(halt, watch).map(|_| false)?,
                }
            }
            if let Some(halt) = lattice_halt.filter(|_| !enumerable) {
                return Err(Error::too_large(format!(
                    "this ring is beyond both methods: {}, and its basis, of at least {} monomials, does not fit in memory",
                    lattice_trouble(halt, watch),
                    group.order
                )));
            }
        }
    }

    /// For questions that only the listed basis answers.
    pub(in crate::algebra) fn staircases(&self, watch: &Watch) -> Result<&Staircases> {
        let list = || {
            let (frame, group) = (self.frame()?, self.group(watch)?);
            let known = match self.formula(watch)?.is_some() || self.0.cache.lattice.get().is_some() {
                true => self.length(watch)?,
                false => group.order.clone(),
            };
            let bytes = known.saturating_u64().saturating_mul(8 + 8 * frame.dim() as u64);
            watch
                .reserve(bytes)
                .and_then(|()| Staircases::new(frame, group, Budget::UNLIMITED, watch))
                .map(Box::new)
                .or_else(|halt| {
                    give_up(halt, watch)?;
                    Err(Error::too_large(format!(
                        "this needs the whole basis, and its {known} or more monomials do not fit in memory"
                    )))
                })
        };
        Ok(cached(&self.0.cache.staircases, list)?)
    }

    pub(in crate::algebra) fn lattice(&self, watch: &Watch) -> Result<&Lattice> {
        let frame = self.frame()?;
        Ok(cached(&self.0.cache.lattice, || lattice_outcome(Lattice::new(frame, Budget::UNLIMITED, watch), watch))?)
    }

    /// The only method for a semigroup that is not simplicial.
    pub(super) fn saturation(&self, watch: &Watch) -> Result<&Saturation> {
        Ok(cached(&self.0.cache.saturation, || lattice_outcome(Saturation::new(self.0.written.clone(), watch), watch))?)
    }

    /// Holds a ring to one general method, so that tests can compare them.
    #[cfg(test)]
    pub fn forced(&self, method: General) -> Ring {
        let ring = Ring::new(self.variables().clone(), self.0.written.clone(), &Watch::unlimited()).unwrap();
        let _ = (ring.0.cache.four.set(None), ring.0.cache.general.set(method));
        ring
    }
}

/// Tells a method that ran out of room, which another may replace, from a stop of the whole run.
fn give_up(halt: Halt, watch: &Watch) -> Attempt<Halt> {
    watch.poll().map(|()| halt)
}

fn lattice_trouble(halt: Halt, watch: &Watch) -> String {
    match halt {
        Halt::TooManyRelations => format!("its Gröbner basis grew past {} relations", watch.relation_limit()),
        _ => "its Gröbner basis does not fit in memory".into(),
    }
}

fn lattice_outcome<T>(outcome: Attempt<T>, watch: &Watch) -> Result<Box<T>> {
    outcome.map(Box::new).or_else(|halt| {
        Err(Error::too_large(format!("this ring is too large: {}", lattice_trouble(give_up(halt, watch)?, watch))))
    })
}
