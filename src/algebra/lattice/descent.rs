//! Normal forms of factorizations whose counts may be of any size.

use crate::algebra::linear::Row;
use crate::algebra::number::{Int, add_multiple, lies_below, point_difference};
use crate::algebra::watch::{Attempt, Watch};

/// How often `step` can be subtracted before an active count turns negative.
fn room(counts: &[Int], step: &[Int], active: usize) -> Int {
    let consumed = counts.iter().zip(step).take(active).filter(|(_, entry)| entry.is_positive());
    consumed.map(|(count, entry)| count.div_floor(entry)).min().unwrap_or_default()
}

/// Subtracts moves from `counts`, whose active part is not negative, until none fits.
pub fn descend(counts: &mut Row, moves: &[Row], active: usize, watch: &Watch) -> Attempt<()> {
    // Two moves can feed each other in a zigzag as long as the counts are large. Their net effect is
    // a move too, so it is repeated at once. Marks at doubling distances catch every period.
    let (mut mark, mut steps) = (counts.clone(), 0u64);
    while let Some(step) = moves.iter().find(|step| lies_below(&step[..active], &counts[..active])) {
        watch.poll()?;
        let times = room(counts, step, active);
        add_multiple(counts, &-times, step);
        let net = point_difference(&mark, counts);
        let repeats = room(counts, &net, active);
        add_multiple(counts, &-&repeats, &net);
        steps = if repeats > Int::Small(8) { 1 } else { steps + 1 };
        if steps.is_power_of_two() {
            mark.clone_from(counts);
        }
    }
    Ok(())
}
