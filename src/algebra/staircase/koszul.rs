//! The minimal resolution of one class over the parameters.

use std::collections::BTreeSet;

use super::Class;
use crate::algebra::linear::homology;
use crate::algebra::number::{Point, point_join};
use crate::algebra::watch::{Attempt, Watch};

/// A homological index, a degree in units of the parameters, and the Betti number there.
pub type Syzygy = (usize, Point, usize);

impl Class {
    /// The dimension must be below 64, as faces are bit sets.
    pub fn syzygies(&self, watch: &Watch) -> Attempt<Vec<Syzygy>> {
        if self.corners.len() > 1 && self.residue.len() > 2 {
            return self.syzygies_by_homology(watch);
        }
        let mut corners = self.corners.to_vec();
        corners.sort();
        let steps = corners.windows(2).map(|pair| (1, point_join(&pair[0], &pair[1]), 1));
        Ok(corners.iter().map(|corner| (0, corner.clone(), 1)).chain(steps).collect())
    }

    /// Homology of the Koszul complex at each join of up to d corners.
    pub fn syzygies_by_homology(&self, watch: &Watch) -> Attempt<Vec<Syzygy>> {
        let mut joins: BTreeSet<Point> = self.corners.iter().cloned().collect();
        let mut newest: Vec<Point> = self.corners.to_vec();
        for _ in 1..self.residue.len() {
            for point in std::mem::take(&mut newest) {
                watch.poll()?;
                let joined = self.corners.iter().map(|corner| point_join(&point, corner));
                newest.extend(joined.filter(|join| joins.insert(join.clone())));
            }
        }
        let mut syzygies = Vec::new();
        for join in joins {
            let mut faces = Vec::new();
            self.collect_faces(&mut join.clone(), 0, 0, &mut faces, watch)?;
            let found = homology(faces, watch)?.into_iter().enumerate().filter(|(_, count)| *count > 0);
            syzygies.extend(found.map(|(index, count)| (index, join.clone(), count)));
        }
        Ok(syzygies)
    }

    fn collect_faces(
        &self,
        rest: &mut Point,
        face: u64,
        from: usize,
        faces: &mut Vec<u64>,
        watch: &Watch,
    ) -> Attempt<()> {
        watch.poll()?;
        watch.push(faces, face)?;
        for axis in from..rest.len() {
            rest[axis] -= 1;
            if self.holds(rest) {
                self.collect_faces(rest, face | 1 << axis, axis + 1, faces, watch)?;
            }
            rest[axis] += 1;
        }
        Ok(())
    }
}
