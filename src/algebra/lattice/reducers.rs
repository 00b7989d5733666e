//! A set of moves, indexed so that one whose lead divides a monomial is found quickly.

use super::Order;
use crate::algebra::number::{Word, lies_below};
use crate::algebra::watch::{Attempt, Budget, Watch};

/// The moves whose leads involve the same generators, counted modulo 64.
struct Bucket<T> {
    members: Vec<usize>,
    leads: Vec<T>,
}

pub struct Reducers<'a, T> {
    pub order: &'a Order,
    /// Every move ever added, by number. A retired one is empty.
    pub moves: Vec<Vec<T>>,
    supports: Vec<u64>,
    buckets: Vec<Bucket<T>>,
    pub live: usize,
}

#[inline(always)]
fn support<T: Word>(monomial: &[T]) -> u64 {
    monomial.iter().enumerate().fold(0, |bits, (index, entry)| bits | u64::from(*entry > T::ZERO) << (index % 64))
}

impl<'a, T: Word> Reducers<'a, T> {
    pub fn new(order: &'a Order) -> Self {
        Reducers { order, moves: vec![], supports: vec![], buckets: vec![], live: 0 }
    }

    pub fn lead(&self, vector: &[T]) -> Vec<T> {
        vector[..self.order.active].iter().map(|entry| entry.max(&T::ZERO).clone()).collect()
    }

    /// Adds a reduced move, and gives back the moves whose leads it divides.
    pub fn insert(&mut self, vector: Vec<T>) -> Vec<Vec<T>> {
        let (lead, width) = (self.lead(&vector), self.order.active);
        let bits = support(&lead);
        let mut retired = Vec::new();
        for (_, bucket) in self.supports.iter().zip(&mut self.buckets).filter(|(other, _)| bits & !**other == 0) {
            for index in (0..bucket.members.len()).rev() {
                if lies_below(&lead, &bucket.leads[index * width..][..width]) {
                    bucket.leads.drain(index * width..(index + 1) * width);
                    retired.push(std::mem::take(&mut self.moves[bucket.members.remove(index)]));
                }
            }
        }
        let place = self.supports.iter().position(|other| *other == bits).unwrap_or_else(|| {
            // Leads in few generators divide most often, so they are tried first.
            let place = self.supports.partition_point(|other| other.count_ones() <= bits.count_ones());
            self.supports.insert(place, bits);
            self.buckets.insert(place, Bucket { members: vec![], leads: vec![] });
            place
        });
        self.buckets[place].members.push(self.moves.len());
        self.buckets[place].leads.extend(lead);
        self.moves.push(vector);
        self.live = self.live + 1 - retired.len();
        retired
    }

    /// A move whose lead divides the monomial, and the work that the search took.
    #[inline]
    pub fn divisor_of(&self, monomial: &[T]) -> (Option<usize>, usize) {
        let absent = !support(monomial);
        let mut work = 30 + self.supports.len();
        for (_, bucket) in self.supports.iter().zip(&self.buckets).filter(|(bits, _)| **bits & absent == 0) {
            work += 2 * bucket.members.len();
            let divides = |lead: &[T]| lead.iter().zip(monomial).fold(true, |all, (a, b)| all & (a <= b));
            if let Some(index) = bucket.leads.chunks_exact(monomial.len()).position(divides) {
                return (Some(bucket.members[index]), work);
            }
        }
        (None, work)
    }

    /// How often a move's lead goes into a monomial.
    pub fn multiplicity(&self, index: usize, monomial: &[T]) -> T {
        let present = self.moves[index].iter().zip(monomial).filter(|(entry, _)| **entry > T::ZERO);
        present.map(|(entry, available)| available.over(entry)).min().unwrap_or(T::ONE)
    }

    /// Turns the vector so that its worse side leads. False if it is zero.
    fn orient(&self, vector: &mut [T]) -> Attempt<bool> {
        let Some(deciding) = self.order.priority.iter().find(|index| vector[**index] != T::ZERO) else {
            return Ok(false);
        };
        if vector[*deciding] > T::ZERO {
            for entry in vector {
                *entry = entry.negated()?;
            }
        }
        Ok(true)
    }

    /// Reduces both sides of a relation, by whole multiples. False if nothing is left.
    pub fn reduce(&self, vector: &mut [T], side: &mut Vec<T>, budget: &mut Budget, watch: &Watch) -> Attempt<bool> {
        while self.orient(vector)? {
            if !self.reduce_side(vector, true, side, budget, watch)?
                && !self.reduce_side(vector, false, side, budget, watch)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// One step on the leading or the trailing side. False if none applies.
    #[inline]
    pub fn reduce_side(
        &self,
        vector: &mut [T],
        leading: bool,
        side: &mut Vec<T>,
        budget: &mut Budget,
        watch: &Watch,
    ) -> Attempt<bool> {
        watch.poll()?;
        side.clear();
        for entry in &vector[..self.order.active] {
            side.push(if leading { entry.clone() } else { entry.negated()? }.max(T::ZERO));
        }
        let (divisor, work) = self.divisor_of(side);
        budget.spend(work)?;
        let Some(index) = divisor else { return Ok(false) };
        let times = self.multiplicity(index, side);
        let times = if leading { times.negated()? } else { times };
        for (entry, change) in vector.iter_mut().zip(&self.moves[index]) {
            *entry = entry.plus_times(&times, change)?;
        }
        Ok(true)
    }

    /// The earlier moves with which this one forms a pair that Gebauer and Möller's criteria keep:
    /// the leads overlap, and no other pair's least common multiple divides this pair's.
    pub fn partners(&self, index: usize) -> Attempt<Vec<usize>> {
        let lead = self.lead(&self.moves[index]);
        let (width, bits) = (lead.len(), support(&lead));
        let (mut kept, mut quotients): (Vec<(u64, usize)>, Vec<T>) = (vec![], vec![]);
        let mut quotient = lead.clone();
        for bucket in &self.buckets {
            let earlier = bucket.members.iter().take_while(|other| **other < index);
            for (other, other_lead) in earlier.zip(bucket.leads.chunks_exact(width)) {
                for ((entry, theirs), ours) in quotient.iter_mut().zip(other_lead).zip(&lead) {
                    *entry = theirs.minus(ours)?.max(T::ZERO);
                }
                let own = support(&quotient);
                let stored = |place: usize| &quotients[place * width..][..width];
                if (0..kept.len()).any(|place| kept[place].0 & !own == 0 && lies_below(stored(place), &quotient)) {
                    continue;
                }
                for place in (0..kept.len()).rev() {
                    if own & !kept[place].0 == 0 && lies_below(&quotient, &quotients[place * width..][..width]) {
                        kept.remove(place);
                        quotients.drain(place * width..(place + 1) * width);
                    }
                }
                let place = kept.partition_point(|(other, _)| other.count_ones() <= own.count_ones());
                kept.insert(place, (own, *other));
                quotients.splice(place * width..place * width, quotient.iter().cloned());
            }
        }
        let overlaps = |other: &usize| support(&self.moves[*other][..width]) & bits != 0;
        Ok(kept.into_iter().map(|(_, other)| other).filter(overlaps).collect())
    }

    /// The least common multiple of two leads.
    pub fn common_multiple(&self, first: usize, second: usize) -> impl Iterator<Item = T> {
        let pairs = self.moves[first].iter().zip(&self.moves[second]).take(self.order.active);
        pairs.map(|(a, b)| a.max(b).clone().max(T::ZERO))
    }
}
