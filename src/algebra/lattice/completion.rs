//! Buchberger's algorithm on lattice vectors, where common factors cancel by themselves.

use std::cell::RefCell;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use super::Order;
use super::reducers::Reducers;
use crate::algebra::linear::Row;
use crate::algebra::number::{Generic, Word, in_narrowest_word};
use crate::algebra::watch::{Attempt, Budget, Halt, Watch};

/// The reduced Gröbner basis of an ideal between the one that `moves` generate and the lattice's.
pub fn complete(moves: &[Row], order: &Order, budget: &mut Budget, watch: &Watch) -> Attempt<Vec<Row>> {
    in_narrowest_word(&Problem { moves, order, budget: RefCell::new(budget), watch })
}

struct Problem<'a> {
    moves: &'a [Row],
    order: &'a Order,
    budget: RefCell<&'a mut Budget>,
    watch: &'a Watch,
}

struct Completion<'a, T> {
    reducers: Reducers<'a, T>,
    /// Pairs by the rough degree of their least common multiple.
    pairs: BinaryHeap<Reverse<(u64, usize, usize)>>,
    queued: HashSet<(usize, usize)>,
    /// Moves from this number on have not been paired yet.
    unpaired: usize,
    side: Vec<T>,
    budget: &'a mut Budget,
    watch: &'a Watch,
}

impl Generic for Problem<'_> {
    type Output = Vec<Row>;

    fn run<T: Word>(&self) -> Attempt<Vec<Row>> {
        let (pairs, queued, unpaired, side) = Default::default();
        let mut budget = self.budget.borrow_mut();
        let mut state = Completion {
            reducers: Reducers::<T>::new(self.order),
            pairs,
            queued,
            unpaired,
            side,
            budget: &mut budget,
            watch: self.watch,
        };
        for row in self.moves {
            state.add(T::from_ints(row)?)?;
        }
        state.finish()?;
        state.reduced_basis()
    }
}

impl<T: Word> Completion<'_, T> {
    fn add(&mut self, vector: Vec<T>) -> Attempt<()> {
        let mut pending = vec![vector];
        while let Some(mut vector) = pending.pop() {
            if self.reducers.reduce(&mut vector, &mut self.side, self.budget, self.watch)? {
                pending.extend(self.reducers.insert(vector));
                self.watch.report("relations", self.reducers.live);
                if self.reducers.live > self.watch.relation_limit() {
                    return Err(Halt::TooManyRelations);
                }
            }
        }
        Ok(())
    }

    fn queue_pairs(&mut self) -> Attempt<()> {
        let reducers = &self.reducers;
        for index in (self.unpaired..reducers.moves.len()).filter(|index| !reducers.moves[*index].is_empty()) {
            self.watch.poll()?;
            self.budget.spend(2 * reducers.live * reducers.order.active)?;
            for other in reducers.partners(index)? {
                if self.queued.insert((index, other)) {
                    let sized = reducers.common_multiple(index, other).zip(&reducers.order.sizes);
                    let degree: f64 = sized.map(|(count, size)| count.rough() * size).sum();
                    self.pairs.push(Reverse((degree.to_bits(), index, other)));
                }
            }
        }
        self.unpaired = reducers.moves.len();
        Ok(())
    }

    /// A pair may have been skipped for the sake of a move that was retired later. So the basis is
    /// complete only when pairing all of it afresh finds nothing new.
    fn finish(&mut self) -> Attempt<()> {
        loop {
            self.unpaired = 0;
            self.queue_pairs()?;
            let retired = |state: &Self| state.reducers.moves.len() - state.reducers.live;
            let retired_before = retired(self);
            while let Some(Reverse((_, first, second))) = self.pairs.pop() {
                let (first, second) = (&self.reducers.moves[first], &self.reducers.moves[second]);
                if !first.is_empty() && !second.is_empty() {
                    self.add(first.iter().zip(second).map(|(a, b)| a.minus(b)).collect::<Attempt<_>>()?)?;
                    self.queue_pairs()?;
                }
            }
            if retired(self) == retired_before {
                return Ok(());
            }
        }
    }

    fn reduced_basis(&mut self) -> Attempt<Vec<Row>> {
        let mut basis = Vec::with_capacity(self.reducers.live);
        for mut vector in self.reducers.moves.iter().filter(|vector| !vector.is_empty()).cloned() {
            while self.reducers.reduce_side(&mut vector, false, &mut self.side, self.budget, self.watch)? {}
            basis.push(vector.iter().map(T::to_int).collect());
        }
        Ok(basis)
    }
}
