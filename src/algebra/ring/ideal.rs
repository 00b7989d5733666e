//! Minimal binomial generators of the toric ideal.

use std::collections::BTreeSet;

use super::Ring;
use super::membership::best_factorization;
use super::method::Method;
use crate::algebra::error::Result;
use crate::algebra::lattice::leading_part;
use crate::algebra::linear::Row;
use crate::algebra::number::{Int, Point, add_multiple, monomial_order, point_difference, point_sum, zero_point};
use crate::algebra::watch::Watch;

/// The difference of two monomials in the minimal generators, the leading one first.
pub type Binomial = [Point; 2];

impl Ring {
    /// In order of degree.
    pub fn ideal(&self, watch: &Watch) -> Result<Vec<Binomial>> {
        let ring = self.minimal(watch)?;
        let relations = match ring.is_simplicial() {
            false => ring.saturation(watch)?.ideal(watch)?,
            true => {
                let relations = match ring.method_for_ideal(watch)? {
                    Method::Lattice(lattice) => lattice.ideal(watch)?,
                    _ => ring.relations_by_fibres(watch)?,
                };
                let frame = ring.frame()?;
                relations.iter().map(|relation| ring.in_written_order(frame, relation)).collect()
            }
        };
        let graded = |relation: &Row| {
            let (lead, mut degree) = (leading_part(relation), zero_point(ring.variables().len()));
            lead.iter().zip(&ring.0.written).for_each(|(count, generator)| add_multiple(&mut degree, count, generator));
            let tail = point_difference(&lead, relation);
            (degree, [lead, tail])
        };
        let mut binomials: Vec<(Point, Binomial)> = relations.iter().map(graded).collect();
        binomials.sort_by(|a, b| monomial_order(&a.0, &b.0).then_with(|| b.1.cmp(&a.1)));
        Ok(binomials.into_iter().map(|(_, binomial)| binomial).collect())
    }

    /// A degree needs one relation fewer than there are groups of generators that its factorizations
    /// connect. It is a basis point plus a generator, or a syzygy over the parameters.
    pub(in crate::algebra) fn relations_by_fibres(&self, watch: &Watch) -> Result<Vec<Row>> {
        let (frame, staircases) = (self.frame()?, self.staircases(watch)?);
        let (generators, count) = (frame.generators(), frame.others.len());
        let syzygies = self.short_betti(watch)?;
        let mut degrees: BTreeSet<Point> = syzygies.degrees(1).map(|exponents| frame.project(exponents)).collect();
        for index in 0..staircases.length() {
            watch.poll()?;
            watch.reserve_items::<Point>(count as u64)?;
            degrees.extend(frame.others.iter().map(|other| point_sum(&staircases.point(index), other)));
        }
        let mut relations = Vec::new();
        for degree in degrees {
            let rest = |generator: usize| point_difference(&degree, &generators[generator]);
            // Reversed priority, so that popping gives the generator that the order likes best.
            let mut unseen: Vec<usize> =
                (0..count).rev().chain(count..generators.len()).filter(|g| staircases.contains(&rest(*g))).collect();
            let mut leaders = Vec::new();
            while let Some(leader) = unseen.pop() {
                leaders.push(leader);
                let mut reached = vec![leader];
                while let Some(from) = reached.pop().map(rest) {
                    watch.poll()?;
                    reached
                        .extend(unseen.extract_if(.., |other| {
                            staircases.contains(&point_difference(&from, &generators[*other]))
                        }));
                }
            }
            if leaders.len() > 1 {
                let mut monomials: Vec<Row> = Vec::new();
                for leader in leaders {
                    let mut counts = best_factorization(staircases, frame, &rest(leader), watch)?.unwrap_or_default();
                    counts[leader] += Int::ONE;
                    monomials.push(counts);
                }
                relations.extend(monomials[1..].iter().map(|lead| point_difference(lead, &monomials[0]).to_vec()));
            }
        }
        Ok(relations)
    }
}
