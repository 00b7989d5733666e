//! The basis of R/(parameters), listed and sorted into the classes of H (section 2).
//!
//! Over the parameters each class is a monomial ideal, a staircase, and the basis is their corners.

mod class;
mod enumerate;
mod koszul;

pub use class::Class;

use super::frame::Frame;
use super::group::Group;
use super::number::{Int, Point, Word, in_narrowest_word, lies_below};
use super::watch::{Attempt, Watch};
use enumerate::{Enumeration, Pause};

const NONE: u32 = u32::MAX;

/// The corners' coordinates, in whichever integer type the enumeration succeeded in.
trait Coordinates: Send + Sync {
    fn point(&self, start: usize, dim: usize) -> Point;
}

impl<T: Word> Coordinates for Vec<T> {
    fn point(&self, start: usize, dim: usize) -> Point {
        self[start..start + dim].iter().map(T::to_int).collect()
    }
}

/// One digit of a class's number: (coordinate mod modulus) / step, worth `place`.
struct Digit<T> {
    axis: usize,
    modulus: T,
    step: T,
    place: usize,
}

pub struct Staircases {
    /// All corners, in order of degree.
    coordinates: Box<dyn Coordinates>,
    /// For each class its last corner, and for each corner the one before it in its class.
    last: Vec<u32>,
    previous: Vec<u32>,
    digits: Vec<Digit<Int>>,
    moduli: Point,
}

#[inline(always)]
fn class_number<T: Word>(digits: &[Digit<T>], point: &[T]) -> usize {
    let value = |digit: &Digit<T>| {
        let residue = point[digit.axis].div_mod(&digit.modulus).1;
        let value = if digit.step == T::ONE { residue } else { residue.over(&digit.step) };
        value.to_int().saturating_u64() as usize * digit.place
    };
    digits.iter().map(value).sum()
}

impl Staircases {
    pub fn new(frame: &Frame, group: &Group, pause: Pause, watch: &Watch) -> Attempt<Staircases> {
        in_narrowest_word(&Enumeration { frame, group, pause, watch })
    }

    pub fn length(&self) -> usize {
        self.previous.len()
    }

    pub fn class_count(&self) -> usize {
        self.last.len()
    }

    pub fn point(&self, index: usize) -> Point {
        self.coordinates.point(index * self.moduli.len(), self.moduli.len())
    }

    fn indices(&self, class: usize) -> impl Iterator<Item = usize> {
        let present = |index: u32| (index != NONE).then_some(index as usize);
        std::iter::successors(present(self.last[class]), move |index| present(self.previous[*index]))
    }

    pub fn is_free(&self, class: usize) -> bool {
        self.previous[self.last[class] as usize] == NONE
    }

    pub fn class(&self, class: usize, frame: &Frame) -> Class {
        Class::new(self.indices(class).map(|index| self.point(index)), frame)
    }

    /// The corners from which parameters lead to `point`.
    pub fn corners_below(&self, point: &[Int]) -> impl Iterator<Item = Point> {
        let corners = self.indices(class_number(&self.digits, point)).map(|index| self.point(index));
        corners.filter(move |corner| {
            let congruent = |axis: usize| (&point[axis] - &corner[axis]).modulo(&self.moduli[axis]).is_zero();
            lies_below(corner, point) && (0..point.len()).all(congruent)
        })
    }

    pub fn contains(&self, point: &[Int]) -> bool {
        !point.iter().any(Int::is_negative) && self.corners_below(point).next().is_some()
    }

    /// Visits every class, on all threads if there are many.
    pub fn fold<A: Send>(
        &self,
        frame: &Frame,
        watch: &Watch,
        empty: impl Fn() -> A + Sync + Send,
        step: impl Fn(&mut A, Class) -> Attempt<()> + Sync + Send,
        merge: impl Fn(&mut A, A) + Sync + Send,
    ) -> Attempt<A> {
        let visit = |total: &mut A, class: usize| {
            watch.poll()?;
            if class % 4096 == 4095 {
                watch.report("classes", class);
            }
            step(total, self.class(class, frame))
        };
        watch.workers().fold((self.class_count(), 8192), empty, visit, merge)
    }
}
