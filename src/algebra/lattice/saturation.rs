//! The toric ideal of any affine semigroup, simplicial or not, by saturating a lattice basis.

use std::sync::OnceLock;

use super::completion::complete;
use super::descent::descend;
use super::minimal::minimal_generators;
use super::{Order, rough_sizes};
use crate::algebra::linear::{Hermite, ReducedBasis, Row, unit_row};
use crate::algebra::number::{Int, Point, total_degree};
use crate::algebra::watch::{Attempt, Budget, Watch};

pub struct Saturation {
    generators: Vec<Point>,
    group: Hermite,
    reduced: ReducedBasis,
    /// For each generator, the Gröbner basis that maximises its count. The last is always there.
    bases: Vec<OnceLock<Vec<Row>>>,
}

impl Saturation {
    pub fn new(generators: Vec<Point>, watch: &Watch) -> Attempt<Saturation> {
        let (count, budget) = (generators.len(), &mut Budget::unlimited());
        let mut group = Hermite::new(generators[0].len());
        let mut relations = Vec::new();
        for (index, generator) in generators.iter().enumerate() {
            relations.extend(group.insert([generator.to_vec(), unit_row(count, index, &Int::ONE)].concat(), watch)?);
        }
        let reduced = ReducedBasis::new(relations, &vec![Int::ONE; count], budget, watch)?;
        let mut moves = reduced.rows.clone();
        let mut saturation = Saturation { generators, group, reduced, bases: vec![OnceLock::new(); count] };
        // No lead holds the generator that the order maximises, so the ideal is saturated by it.
        for generator in 0..count {
            moves = complete(&moves, &saturation.order(generator), budget, watch)?;
        }
        saturation.bases[count - 1] = moves.into();
        Ok(saturation)
    }

    fn order(&self, maximised: usize) -> Order {
        let degrees: Vec<Int> = self.generators.iter().map(|point| total_degree(point)).collect();
        let priority = [maximised].into_iter().chain((0..degrees.len()).rev()).collect();
        Order { priority, active: degrees.len(), sizes: rough_sizes(&degrees) }
    }

    fn basis(&self, maximised: usize, watch: &Watch) -> Attempt<&[Row]> {
        if let Some(basis) = self.bases[maximised].get() {
            return Ok(basis);
        }
        let known = self.basis(self.bases.len() - 1, watch)?;
        let basis = complete(known, &self.order(maximised), &mut Budget::unlimited(), watch)?;
        Ok(self.bases[maximised].get_or_init(|| basis))
    }

    pub fn ideal(&self, watch: &Watch) -> Attempt<Vec<Row>> {
        let last = self.bases.len() - 1;
        minimal_generators(self.basis(last, watch)?, &self.order(last), &self.generators, watch)
    }

    /// Starts from integer counts, borrows what is negative, and repays one generator at a time.
    pub fn factor(&self, point: &[Int], watch: &Watch) -> Attempt<Option<Row>> {
        let count = self.generators.len();
        let Some(mut counts) = self.group.solve(point, count) else { return Ok(None) };
        self.reduced.round(&mut counts);
        let debts: Row = counts.iter().map(|entry| (-entry).max(Int::ZERO)).collect();
        counts.iter_mut().zip(&debts).for_each(|(entry, debt)| *entry += debt);
        for (generator, debt) in debts.iter().enumerate().filter(|(_, debt)| debt.is_positive()) {
            descend(&mut counts, self.basis(generator, watch)?, count, watch)?;
            counts[generator] -= debt;
            if counts[generator].is_negative() {
                return Ok(None);
            }
        }
        descend(&mut counts, self.basis(count - 1, watch)?, count, watch)?;
        Ok(Some(counts))
    }
}
