//! A curve in P^3 that fits in a register or two, so that sweeps never allocate.

use super::chain::Kernel;
use super::{Counts, Four};
use crate::algebra::number::{Generic, Int, Word, in_narrowest_word};
use crate::algebra::watch::{Attempt, Watch};

/// k[x^n, x^(n-l) y^l, x^(n-m) y^m, y^n] with 0 < l < m < n < 2^21, packed into one word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SmallCurve(u64);

const BITS: u32 = 21;

impl SmallCurve {
    #[inline(always)]
    pub fn new(l: i64, m: i64, n: i64) -> Option<SmallCurve> {
        (0 < l && l < m && m < n && n < 1 << BITS).then(|| SmallCurve((l | m << BITS | n << (2 * BITS)) as u64))
    }

    /// (l, m, n).
    #[inline(always)]
    pub fn exponents(self) -> [i64; 3] {
        [0, BITS, 2 * BITS].map(|shift| (self.0 >> shift & ((1 << BITS) - 1)) as i64)
    }

    #[inline(always)]
    fn narrow<T: Word>(self, watch: &Watch) -> Attempt<(Four<T>, Kernel<T>)> {
        let [l, m, n] = self.exponents().map(Int::Small);
        let (l, m, n) = (T::from_int(&l)?, T::from_int(&m)?, T::from_int(&n)?);
        let kernel = Kernel::of_curve(&l, &m, &n, watch)?;
        Ok((Four { u: [n.minus(&l)?, l], v: [n.minus(&m)?, m], moduli: [n.clone(), n] }, kernel))
    }

    pub fn length(self, watch: &Watch) -> Attempt<Int> {
        struct Length<'a>(SmallCurve, &'a Watch);
        impl Generic for Length<'_> {
            type Output = Int;
            #[inline(always)]
            fn run<T: Word>(&self) -> Attempt<Int> {
                let (four, kernel) = self.0.narrow::<T>(self.1)?;
                four.count(&kernel, self.1).map(|Counts { length, .. }| length.to_int())
            }
        }
        in_narrowest_word(&Length(self, watch))
    }

    pub fn is_cm(self, watch: &Watch) -> Attempt<bool> {
        struct Criterion<'a>(SmallCurve, &'a Watch);
        impl Generic for Criterion<'_> {
            type Output = bool;
            #[inline(always)]
            fn run<T: Word>(&self) -> Attempt<bool> {
                let (four, kernel) = self.0.narrow::<T>(self.1)?;
                Ok(four.second_relation(&kernel, self.1)?.2.is_in_ring())
            }
        }
        in_narrowest_word(&Criterion(self, watch))
    }

    pub fn multiplicity(self) -> i64 {
        let [l, m, n] = self.exponents();
        n / num_integer::gcd(num_integer::gcd(l, m), n)
    }
}
