//! Visits sums of generators in order of degree, and keeps those that no kept corner lies below.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Digit, NONE, Staircases, class_number};
use crate::algebra::frame::Frame;
use crate::algebra::group::Group;
use crate::algebra::number::{Generic, Word, lies_below};
use crate::algebra::watch::{Attempt, Halt, Watch};

/// Is told now and then the work done so far, in the units of a budget, and may end the enumeration.
pub type Pause<'a> = &'a dyn Fn(u64) -> Attempt<()>;

/// Beyond this many corners most look-ups miss the cache, and take several times as long.
const CACHED_CORNERS: usize = 1 << 17;

pub struct Enumeration<'a> {
    pub frame: &'a Frame,
    pub group: &'a Group,
    pub pause: Pause<'a>,
    pub watch: &'a Watch,
}

impl Enumeration<'_> {
    fn digits<T: Word>(&self) -> Attempt<Vec<Digit<T>>> {
        let (mut digits, mut place) = (Vec::new(), 1);
        for axis in (0..self.frame.dim()).rev() {
            let radix = self.group.radix(axis).saturating_u64() as usize;
            if radix > 1 {
                let (modulus, step) = (T::from_int(&self.frame.moduli[axis])?, T::from_int(self.group.step(axis))?);
                digits.push(Digit { axis, modulus, step, place });
                place *= radix;
            }
        }
        Ok(digits)
    }
}

impl Generic for Enumeration<'_> {
    type Output = Staircases;

    /// The corners are found in order of degree, so each generator needs only a cursor into them,
    /// and a heap of the cursors gives the next sum. A corner is first reached by the earliest
    /// generator that it contains, so only generators up to that one need extend it.
    fn run<T: Word>(&self) -> Attempt<Staircases> {
        let Enumeration { frame, group, watch, .. } = *self;
        let (dim, classes) = (frame.dim(), group.order.saturating_u64());
        watch.reserve(classes.saturating_mul((12 + dim * size_of::<T>()) as u64))?;
        if classes >= u64::from(NONE) {
            return Err(Halt::Memory);
        }
        let digits = self.digits::<T>()?;
        let weights = T::from_ints(&frame.degree_weights())?;
        let degree = |point: &[T]| point.iter().zip(&weights).try_fold(T::ZERO, |sum, (a, b)| sum.plus_times(a, b));
        let others = frame.others.iter().map(|other| T::from_ints(other)).collect::<Attempt<Vec<_>>>()?;
        let degrees = others.iter().map(|other| degree(other)).collect::<Attempt<Vec<_>>>()?;

        let mut work = 0;
        let (mut points, mut previous, mut earliest) = (vec![T::ZERO; dim], vec![NONE], vec![NONE]);
        let mut last = vec![NONE; classes as usize];
        last[0] = 0;
        let mut cursors: BinaryHeap<_> =
            (0u32..).zip(&degrees).map(|(j, degree)| Reverse((degree.clone(), j, 0u32))).collect();
        let mut waiting: Vec<u32> = Vec::new();
        let mut sum = vec![T::ZERO; dim];

        while let Some(Reverse((sum_degree, generator, source))) = cursors.pop() {
            watch.poll()?;
            let (j, source) = (generator as usize, source as usize);
            for (axis, entry) in sum.iter_mut().enumerate() {
                *entry = points[source * dim + axis].plus(&others[j][axis])?;
            }
            let class = class_number(&digits, &sum);
            let (mut corner, mut compared) = (last[class], 0);
            while corner != NONE && !lies_below(&points[corner as usize * dim..][..dim], &sum) {
                corner = previous[corner as usize];
                compared += 1;
            }
            work += (60 + 5 * compared) * if previous.len() > CACHED_CORNERS { 3 } else { 1 };
            if corner == NONE {
                let index = u32::try_from(previous.len()).ok().filter(|index| *index != NONE).ok_or(Halt::Memory)?;
                if index % 1024 == 0 {
                    (self.pause)(work)?;
                    watch.report("basis monomials", index as usize);
                }
                watch.grow(&mut points, dim)?;
                points.extend_from_slice(&sum);
                watch.push(&mut previous, std::mem::replace(&mut last[class], index))?;
                watch.push(&mut earliest, generator)?;
                for woken in waiting.extract_if(.., |other| *other <= generator) {
                    cursors.push(Reverse((sum_degree.plus(&degrees[woken as usize])?, woken, index)));
                }
            }
            match (source + 1..earliest.len()).find(|next| earliest[*next] >= generator) {
                Some(next) => cursors.push(Reverse((
                    degree(&points[next * dim..][..dim])?.plus(&degrees[j])?,
                    generator,
                    next as u32,
                ))),
                None => waiting.push(generator),
            }
        }
        Ok(Staircases {
            coordinates: Box::new(points),
            last,
            previous,
            digits: self.digits()?,
            moduli: frame.moduli.clone(),
        })
    }
}
