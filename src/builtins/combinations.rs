//! Subsets of a fixed size: their number, and the subsets in lexicographic order.

use crate::algebra::number::Int;
use crate::eval::{Flow, Machine};

/// top (top - 1) ... (top - k + 1) / k!, and 0 for a negative k.
pub fn binomial(top: &Int, k: &Int, machine: &mut Machine) -> Flow<Int> {
    if top.is_negative() && !k.is_negative() {
        let size = binomial(&(k - top - 1), k, machine)?;
        return Ok(if k.modulo(&Int::Small(2)).is_zero() { size } else { -size });
    }
    let k = (top - k).min(k.clone());
    if k.is_negative() {
        return Ok(Int::ZERO);
    }
    // The result is at least (top / k)^k, and top / k is at least 2.
    machine.check_bits(k.saturating_u64().saturating_mul(top.bits().saturating_sub(k.bits() + 1).max(1)))?;
    let mut value = Int::ONE;
    for done in 0..k.saturating_u64() {
        machine.tick()?;
        value = (value * (top - Int::from(done))).div_floor(&Int::from(done + 1));
        machine.check_bits(value.bits())?;
    }
    Ok(value)
}

pub struct Combinations {
    chosen: Vec<u64>,
    total: u64,
    has_started: bool,
}

impl Combinations {
    /// A total beyond a word may be saturated: no walk gets that far.
    pub fn new(total: &Int, size: &Int, machine: &Machine) -> Flow<Combinations> {
        if size > total {
            return Ok(Combinations { chosen: vec![], total: 0, has_started: true });
        }
        machine.watch.reserve_items::<[u64; 8]>(size.saturating_u64())?;
        Ok(Combinations {
            chosen: (0..size.saturating_u64()).collect(),
            total: total.saturating_u64(),
            has_started: false,
        })
    }

    /// The next subset of `0..total`.
    #[inline]
    pub fn advance(&mut self) -> Option<&[u64]> {
        if std::mem::replace(&mut self.has_started, true) {
            let size = self.chosen.len();
            let place = (0..size).rfind(|place| self.chosen[*place] < self.total - (size - place) as u64)?;
            let start = self.chosen[place] + 1;
            self.chosen[place..].iter_mut().zip(start..).for_each(|(chosen, next)| *chosen = next);
        }
        Some(&self.chosen)
    }
}
