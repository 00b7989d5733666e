//! Moves that feed each other can take turns for as long as the counts are large.
//!
//! A run of steps can be taken again for as long as no count that a step draws on changes its sign.
//! Doing so many times at once is still a reduction by those moves, which an unfinished basis needs.

use crate::algebra::number::Word;
use crate::algebra::watch::Attempt;

/// Fewer repeats are left to the steps, which may find a longer period.
const FEWEST_REPEATS: i64 = 8;

pub struct Zigzag<T> {
    mark: Vec<T>,
    steps: u64,
    /// For each count: the least that a step since the mark left of it, on the negative and the positive side.
    spare: Vec<[Option<T>; 2]>,
}

impl<T: Word> Zigzag<T> {
    pub fn new(vector: &[T]) -> Self {
        Zigzag { mark: vector.to_vec(), steps: 0, spare: vec![[None, None]; vector.len()] }
    }

    /// Notes a step that took the positive entries of `step` from one side of the vector, and leaps if it can.
    pub fn follow(&mut self, vector: &mut [T], step: &[T], is_positive_side: bool) -> Attempt<()> {
        for axis in (0..step.len()).filter(|axis| step[*axis] > T::ZERO) {
            let left = if is_positive_side { vector[axis].clone() } else { vector[axis].negated()? };
            let spare = &mut self.spare[axis][usize::from(is_positive_side)];
            *spare = spare.take().into_iter().chain([left]).min();
        }
        self.steps += 1;
        let fewest = T::from_int(&FEWEST_REPEATS.into())?;
        if let Some(repeats) = self.repeats(vector)?.filter(|repeats| *repeats >= fewest) {
            for (entry, marked) in vector.iter_mut().zip(&self.mark) {
                *entry = entry.plus_times(&repeats, &entry.minus(marked)?)?;
            }
            self.steps = 1;
        }
        // Marks at doubling distances catch every period.
        if self.steps.is_power_of_two() {
            self.mark.clone_from_slice(vector);
            self.spare.fill([None, None]);
        }
        Ok(())
    }

    /// How often the steps since the mark can be taken again.
    fn repeats(&self, vector: &[T]) -> Attempt<Option<T>> {
        let mut repeats = None;
        for ((entry, marked), spare) in vector.iter().zip(&self.mark).zip(&self.spare) {
            let is_falling = entry < marked;
            if let Some(spare) = spare[usize::from(is_falling)].as_ref().filter(|_| entry != marked) {
                let used = if is_falling { marked.minus(entry)? } else { entry.minus(marked)? };
                repeats = repeats.into_iter().chain([spare.over(&used)]).min();
            }
        }
        Ok(repeats)
    }
}
