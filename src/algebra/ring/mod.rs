//! A semigroup ring, and every question that can be put to it. Answers are kept once computed.

mod basis;
mod betti;
mod construct;
mod diagram;
mod hilbert;
mod ideal;
mod koszul;
mod membership;
mod method;
mod numerical;
mod paper;
mod properties;

pub(crate) use betti::BettiEntry;
pub use betti::BettiTable;
pub use ideal::Binomial;
#[cfg(test)]
pub use method::General;
pub use paper::Witness;
pub use properties::{Defect, Property};

use std::sync::atomic::AtomicU64;
use std::sync::{Arc, OnceLock};

use super::error::{Cause, Error, Result};
use super::four::{Counts, Four};
use super::frame::Frame;
use super::group::Group;
use super::lattice::{Lattice, Saturation};
use super::monomial::{Variables, monomial_text};
use super::number::{Int, Point};
use super::series::Series;
use super::staircase::Staircases;
use super::watch::Watch;

/// k[S] for an affine semigroup S in N^k. Cloning is cheap, and clones share what was computed.
#[derive(Clone)]
pub struct Ring(Arc<Data>);

struct Data {
    variables: Variables,
    /// As given, with repeats and without the monomial 1.
    written: Vec<Point>,
    cone: Cone,
    /// The same ring with its default parameters, if others were chosen.
    standard: Option<Ring>,
    cache: Cache,
}

enum Cone {
    Simplicial(Frame),
    Other { rank: usize, rays: Vec<Point> },
}

#[derive(Default)]
struct Cache {
    /// None inside if the ring is its own minimal presentation.
    minimal: OnceLock<Option<Ring>>,
    four: OnceLock<Option<Four>>,
    counts: OnceLock<Counts>,
    group: OnceLock<Group>,
    general: OnceLock<method::General>,
    /// The work spent on answering membership without a method.
    searched: AtomicU64,
    staircases: OnceLock<Box<Staircases>>,
    lattice: OnceLock<Box<Lattice>>,
    saturation: OnceLock<Box<Saturation>>,
    series: OnceLock<Series>,
    graded_series: OnceLock<Series>,
    betti: OnceLock<Arc<BettiTable>>,
    short_betti: OnceLock<Arc<BettiTable>>,
}

fn cached<T, E>(cell: &OnceLock<T>, compute: impl FnOnce() -> std::result::Result<T, E>) -> std::result::Result<&T, E> {
    match cell.get() {
        Some(value) => Ok(value),
        None => compute().map(|value| cell.get_or_init(|| value)),
    }
}

impl Ring {
    pub fn variables(&self) -> &Variables {
        &self.0.variables
    }

    pub fn written_generators(&self) -> &[Point] {
        &self.0.written
    }

    pub fn text_of(&self, exponents: &[Int]) -> String {
        monomial_text(self.variables(), exponents)
    }

    pub fn text_of_all(&self, points: &[Point]) -> String {
        points.iter().map(|point| self.text_of(point)).collect::<Vec<_>>().join(", ")
    }

    /// A member on each extremal ray of the cone, simplicial or not.
    pub fn rays(&self) -> &[Point] {
        match &self.0.cone {
            Cone::Simplicial(frame) => &frame.parameters,
            Cone::Other { rays, .. } => rays,
        }
    }

    pub fn dim(&self) -> usize {
        match &self.0.cone {
            Cone::Simplicial(frame) => frame.dim(),
            Cone::Other { rank, .. } => *rank,
        }
    }

    pub fn is_simplicial(&self) -> bool {
        matches!(self.0.cone, Cone::Simplicial(_))
    }

    pub fn has_chosen_parameters(&self) -> bool {
        self.0.standard.is_some()
    }

    pub fn parameters(&self) -> Result<&[Point]> {
        Ok(&self.frame()?.parameters)
    }

    pub fn is_same_object(&self, other: &Ring) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    pub(super) fn frame(&self) -> Result<&Frame> {
        match &self.0.cone {
            Cone::Simplicial(frame) => Ok(frame),
            Cone::Other { rank, rays } => {
                let list: Vec<String> = rays.iter().map(|ray| self.text_of(ray)).collect();
                let message = format!(
                    "the semigroup is not simplicial: its cone has dimension {rank} but {} extremal rays, through {}",
                    rays.len(),
                    list.join(", ")
                );
                Err(Error::new(Cause::NotSimplicial, message)
                    .with_hint("such a ring answers only dim, generators, embedding_dim, ideal, factor and `in`"))
            }
        }
    }

    fn standard(&self) -> &Ring {
        self.0.standard.as_ref().unwrap_or(self)
    }

    fn group(&self, watch: &Watch) -> Result<&Group> {
        cached(&self.0.cache.group, || Ok(Group::new(self.frame()?, watch)?))
    }
}
