//! k[x^d, x^e y^l, x^f y^m, y^n]: sections 3 and 4 of the paper, in O(log) steps.

mod algorithm;
mod chain;
mod constant;
mod curve;
mod length;
mod membership;
mod relations;
mod socle;

pub use algorithm::{Passes, Rectangle};
pub use curve::SmallCurve;
pub use length::Rows;
pub use relations::{Relation, Relations};

use super::number::{Generic, Int, Point, Word, in_narrowest_word, zero_point};
use super::watch::{Attempt, Watch};
use chain::Kernel;

/// The parameters' exponents (d, n), and the generators u = (e, l) and v = (f, m).
#[derive(Clone)]
pub struct Four<T = Int> {
    pub moduli: [T; 2],
    pub u: [T; 2],
    pub v: [T; 2],
}

/// The numbers that one walk along the chain gives.
#[derive(Clone)]
pub struct Counts<T = Int> {
    pub multiplicity: T,
    pub length: T,
}

impl Four {
    /// A missing generator counts as the monomial 1.
    pub fn new(moduli: &[Int], others: &[Point]) -> Four {
        let pair = |point: &[Int]| [point[0].clone(), point[1].clone()];
        let other = |index: usize| pair(others.get(index).unwrap_or(&zero_point(2)));
        Four { moduli: pair(moduli), u: other(0), v: other(1) }
    }

    fn narrow<T: Word>(&self) -> Attempt<Four<T>> {
        let pair = |[x, y]: &[Int; 2]| Ok([T::from_int(x)?, T::from_int(y)?]);
        Ok(Four { moduli: pair(&self.moduli)?, u: pair(&self.u)?, v: pair(&self.v)? })
    }

    /// The degree n, if all four generators have it.
    pub fn curve_degree(&self) -> Option<&Int> {
        let [d, n] = &self.moduli;
        (d == n && [&self.u, &self.v].iter().all(|[x, y]| x + y == *n)).then_some(n)
    }

    /// The paper's <a, b>.
    pub fn point(&self, a: &Int, b: &Int) -> Point {
        (0..2).map(|axis| a * &self.u[axis] + b * &self.v[axis]).collect()
    }

    pub fn counts(&self, watch: &Watch) -> Attempt<Counts> {
        struct Count<'a>(&'a Four, &'a Watch);
        impl Generic for Count<'_> {
            type Output = Counts;
            fn run<T: Word>(&self) -> Attempt<Counts> {
                let four = self.0.narrow::<T>()?;
                let counts = four.count(&Kernel::of(&four, self.1)?, self.1)?;
                Ok(Counts { multiplicity: counts.multiplicity.to_int(), length: counts.length.to_int() })
            }
        }
        in_narrowest_word(&Count(self, watch))
    }
}

impl<T: Word> Four<T> {
    #[inline(always)]
    fn count(&self, kernel: &Kernel<T>, watch: &Watch) -> Attempt<Counts<T>> {
        let multiplicity = kernel.order.times(&kernel.rise)?;
        let (mut chain, before, second) = self.second_relation(kernel, watch)?;
        if second.is_in_ring() {
            return Ok(Counts { length: multiplicity.clone(), multiplicity });
        }
        let height = chain.first_in_ring(watch)?.b;
        Ok(Counts { multiplicity, length: length::area(kernel, &before.a, &height, watch)? })
    }
}
