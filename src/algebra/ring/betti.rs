//! Betti numbers in characteristic 0, and what they determine: depth, type and regularity.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use super::method::Method;
use super::{Ring, cached};
use crate::algebra::error::{Error, Result};
use crate::algebra::linear::{homology, rank};
use crate::algebra::number::{Int, Point, monomial_order, point_difference, point_sum, set_difference, total_degree};
use crate::algebra::staircase::{Class, Staircases, Standing};
use crate::algebra::watch::{Attempt, Watch};

#[derive(Debug, PartialEq, Eq)]
pub struct BettiEntry {
    pub index: usize,
    pub multidegree: Point,
    /// The standard degree in a homogeneous ring; otherwise the total degree of the exponents.
    pub degree: Int,
    pub count: usize,
}

/// The non-zero multigraded Betti numbers, by index and then by degree.
#[derive(Debug, PartialEq, Eq)]
pub struct BettiTable(pub Vec<BettiEntry>);

type Found = Vec<(usize, Point, usize)>;

impl BettiTable {
    pub fn totals(&self) -> Vec<usize> {
        self.0.chunk_by(|a, b| a.index == b.index).map(|column| column.iter().map(|entry| entry.count).sum()).collect()
    }

    pub(super) fn degrees(&self, index: usize) -> impl Iterator<Item = &Point> {
        self.0.iter().filter(move |entry| entry.index == index).map(|entry| &entry.multidegree)
    }
}

pub(super) fn check_face_size(vertices: usize) -> Result<()> {
    match vertices < 64 {
        true => Ok(()),
        false => Err(Error::too_large(format!(
            "this needs the subsets of {vertices} generators, and at most 63 are supported"
        ))),
    }
}

impl Ring {
    fn table(&self, found: Found, watch: &Watch) -> Result<Arc<BettiTable>> {
        let (frame, standard) = (self.frame()?, self.standard().frame()?);
        let homogeneous = self.is_homogeneous(watch)?;
        watch.reserve_items::<BettiEntry>(found.len() as u64)?;
        let entry = |(index, point, count): (usize, Point, usize)| {
            let multidegree = frame.exponents(&point);
            let degree = homogeneous.then(|| standard.whole_degree(&standard.project(&multidegree))).flatten();
            BettiEntry { index, degree: degree.unwrap_or_else(|| total_degree(&multidegree)), multidegree, count }
        };
        let mut entries: Vec<BettiEntry> = found.into_iter().map(entry).collect();
        entries.sort_unstable_by(|a, b| {
            (a.index, &a.degree).cmp(&(b.index, &b.degree)).then_with(|| monomial_order(&a.multidegree, &b.multidegree))
        });
        Ok(Arc::new(BettiTable(entries)))
    }

    /// The resolution over the parameters.
    pub fn short_betti(&self, watch: &Watch) -> Result<&Arc<BettiTable>> {
        cached(&self.0.cache.short_betti, || {
            let frame = self.frame()?;
            check_face_size(if self.is_cm(watch)? { 0 } else { frame.dim() })?;
            let add = |found: &mut Found, class: Class| {
                let mut syzygies = class.syzygies(watch)?.into_iter();
                syzygies.try_for_each(|(index, offsets, count)| {
                    watch.push(found, (index, frame.shifted(&class.residue, &offsets), count))
                })
            };
            self.table(self.staircases(watch)?.fold(watch, Vec::new, add, Extend::extend)?, watch)
        })
    }

    /// The resolution over the minimal generators. Its degrees are short Betti degrees plus sums
    /// of distinct generators besides the parameters.
    pub fn betti(&self, watch: &Watch) -> Result<&Arc<BettiTable>> {
        let ring = self.minimal(watch)?;
        cached(&ring.0.cache.betti, || {
            let frame = ring.frame()?;
            // Dividing by a regular sequence keeps the Betti numbers and shrinks the complexes.
            let regular = if ring.is_cm(watch)? { frame.dim() } else { 1 };
            let mut vertices = frame.generators();
            vertices.truncate(vertices.len() - regular);
            let divided = frame.dim() - regular;
            check_face_size(vertices.len())?;
            let mut degrees: BTreeSet<Point> =
                ring.short_betti(watch)?.0.iter().map(|entry| frame.project(&entry.multidegree)).collect();
            for other in &frame.others {
                watch.poll()?;
                watch.reserve_items::<[Point; 3]>(degrees.len() as u64)?;
                degrees.append(&mut degrees.iter().map(|degree| point_sum(degree, other)).collect());
            }
            let degrees: Vec<Point> = degrees.into_iter().collect();
            let koszul = Koszul { staircases: ring.staircases(watch)?, vertices, divided, watch };
            let add = |found: &mut Found, number: usize| {
                watch.report("degrees", number);
                let counts = koszul.homology(&degrees[number])?.into_iter().enumerate().filter(|(_, count)| *count > 0);
                found.extend(counts.map(|(index, count)| (index, degrees[number].clone(), count)));
                Ok(())
            };
            let grain = (8192usize >> koszul.vertices.len()).max(1);
            ring.table(watch.workers().fold((degrees.len(), grain), Vec::new, add, Extend::extend)?, watch)
        })
    }

    pub fn depth(&self, watch: &Watch) -> Result<usize> {
        let (ring, dim) = (self.standard(), self.dim());
        if ring.is_cm(watch)? {
            return Ok(dim);
        }
        if dim == 2 {
            return Ok(1);
        }
        if let Method::Lattice(lattice) = ring.method(watch)? {
            let regular = lattice.regular_parameters();
            if regular + 1 == dim || !lattice.socle(regular, watch)?.is_empty() {
                return Ok(regular);
            }
            if regular + 2 == dim {
                return Ok(dim - 1);
            }
        }
        Ok(dim + 1 - ring.short_betti(watch)?.totals().len())
    }

    /// The last Betti number, without the ones before it.
    pub fn cm_type(&self, watch: &Watch) -> Result<usize> {
        let ring = self.minimal(watch)?;
        if ring.is_cm(watch)? {
            return Ok(ring.maximal_points(watch)?.len());
        }
        // Modulo a regular sequence that cannot be extended, the type is the dimension of the socle.
        if let Method::Formula(four) = ring.method(watch)? {
            let dimension = four.socle(watch)?.dimension;
            return dimension
                .to_usize()
                .ok_or_else(|| Error::too_large(format!("the type, {dimension}, is too large")));
        }
        if let Method::Lattice(lattice) = ring.method(watch)?
            && let count @ 1.. = lattice.socle(lattice.regular_parameters(), watch)?.len()
        {
            return Ok(count);
        }
        // The last degrees are the last short degrees plus all other generators. Their complexes
        // are listed by the complements of their faces, which are small.
        let (frame, depth) = (ring.frame()?, ring.depth(watch)?);
        let koszul =
            Koszul { staircases: ring.staircases(watch)?, vertices: frame.generators(), divided: frame.dim(), watch };
        let mut degrees = ring.short_betti(watch)?.degrees(frame.dim() - depth);
        Ok(degrees.try_fold(0, |total, degree| {
            koszul
                .cohomology(&point_difference(&frame.project(degree), &frame.moduli), depth)
                .map(|count| total + count)
        })?)
    }

    /// The Castelnuovo-Mumford regularity of the ring, which is that of its ideal less one.
    pub fn regularity(&self, watch: &Watch) -> Result<Int> {
        let ring = self.graded(watch)?;
        let frame = ring.frame()?;
        if ring.is_cm(watch)? {
            let mut greatest = Int::ZERO;
            ring.for_outer_points(watch, |point| {
                greatest = frame.whole_degree(&point).unwrap_or_default().max(greatest.clone());
                Ok(())
            })?;
            return Ok(greatest);
        }
        match ring.method(watch)? {
            Method::Formula(four) => return Ok(four.socle(watch)?.top_degree),
            Method::Lattice(lattice) if ring.dim() == 2 => return Ok(lattice.curve_regularity(watch)?),
            _ => {}
        }
        check_face_size(frame.dim())?;
        let raise = |greatest: &mut Int, other: Int| *greatest = other.max(greatest.clone());
        let add = |greatest: &mut Int, class: Class| {
            let rows =
                class.syzygies(watch)?.into_iter().map(|(index, offsets, _)| total_degree(&offsets) - Int::from(index));
            raise(greatest, rows.max().unwrap_or_default() + frame.whole_degree(&class.residue).unwrap_or_default());
            Ok(())
        };
        Ok(ring.staircases(watch)?.fold(watch, Int::default, add, raise)?)
    }
}

/// The Koszul complex on `vertices` of R modulo the parameters from `divided` on, one degree at a time.
struct Koszul<'a> {
    staircases: &'a Staircases,
    vertices: Vec<Point>,
    divided: usize,
    watch: &'a Watch,
}

impl Koszul<'_> {
    fn homology(&self, degree: &Point) -> Attempt<Vec<usize>> {
        let mut faces = Vec::new();
        if self.staircases.standing(degree, self.divided) == Standing::Survives {
            faces.push(0);
        }
        let mut rests: Vec<Int> =
            degree.iter().cycle().take(degree.len() * (self.vertices.len() + 2)).cloned().collect();
        self.collect_faces(&mut rests, 0, (1u64 << self.vertices.len()) - 1, &mut faces)?;
        homology(faces, self.watch)
    }

    /// Lists the faces that add some of the vertices `open` to `face`. What that leaves of the degree
    /// comes first in `rests`, and the remainder is room to work in.
    fn collect_faces(&self, rests: &mut [Int], face: u64, mut open: u64, faces: &mut Vec<u64>) -> Attempt<()> {
        self.watch.poll()?;
        let dim = self.staircases.dim();
        let (rest, deeper) = rests.split_at_mut(dim);
        let mut fitting = 0;
        while open != 0 {
            let vertex = open.trailing_zeros();
            open ^= 1 << vertex;
            set_difference(deeper, rest, &self.vertices[vertex as usize]);
            match self.staircases.standing(&deeper[..dim], self.divided) {
                Standing::Outside => continue,
                Standing::Survives => self.watch.push(faces, face | 1 << vertex)?,
                Standing::InIdeal => {}
            }
            if fitting != 0 {
                self.collect_faces(deeper, face | 1 << vertex, fitting, faces)?;
            }
            fitting |= 1 << vertex;
        }
        Ok(())
    }

    /// The sets of `size` vertices that carry `point` into the semigroup.
    fn carriers(
        &self,
        point: &Point,
        size: usize,
        chosen: &mut Vec<usize>,
        found: &mut Vec<Vec<usize>>,
    ) -> Attempt<()> {
        self.watch.poll()?;
        if chosen.len() == size {
            return if self.staircases.covers(point) { self.watch.push(found, chosen.clone()) } else { Ok(()) };
        }
        for vertex in chosen.last().map_or(0, |last| last + 1)..self.vertices.len() {
            chosen.push(vertex);
            self.carriers(&point_sum(point, &self.vertices[vertex]), size, chosen, found)?;
            chosen.pop();
        }
        Ok(())
    }

    /// The dimension of Ext^size(k, R) in degree `point`, for a positive size.
    fn cohomology(&self, point: &Point, size: usize) -> Attempt<usize> {
        let mut levels = [vec![], vec![], vec![]];
        for (offset, level) in levels.iter_mut().enumerate() {
            self.carriers(point, size + offset - 1, &mut vec![], level)?;
        }
        let rank_between = |lower: &[Vec<usize>], upper: &[Vec<usize>]| {
            let rows: HashMap<&Vec<usize>, usize> = lower.iter().zip(0..).collect();
            let boundary = |set: &Vec<usize>| {
                let without =
                    |place: usize| Some((*rows.get(&[&set[..place], &set[place + 1..]].concat())?, place % 2 == 1));
                (0..set.len()).rev().filter_map(without).collect()
            };
            rank(&upper.iter().map(boundary).collect::<Vec<_>>(), lower.len(), self.watch)
        };
        Ok(levels[1].len() - rank_between(&levels[0], &levels[1])? - rank_between(&levels[1], &levels[2])?)
    }
}
