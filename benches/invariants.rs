//! Betti numbers and regularity, beside the commands that other systems have for them.

use crate::process::{best_in_turns, macaulay2, sg, singular, source};
use crate::report::{Outcome, Table, agree, figure, heading, time};

const BETTI_CURVE: &str = "1, 2, 7, 16, 17, 25, 27, 28, 30, 36, 37";
const REGULARITY_CURVE: &str = "17, 137, 555, 802, 1009";

pub fn betti_and_regularity() -> Outcome {
    heading(
        "Betti numbers and regularity",
        "On one thread. `minimalBetti` works modulo 32003 and sgring in characteristic 0; the totals are compared.",
    );
    // regMonCurve gives the regularity of the ideal, which is one more than the ring's.
    let in_singular = format!("LIB \"mregular.lib\"; regMonCurve(0, {REGULARITY_CURVE}) - 1; quit;");
    let cases = [
        (
            format!("betti(curve({BETTI_CURVE})).totals"),
            "Macaulay2 `minimalBetti`",
            macaulay2().map(|macaulay2| macaulay2.arg(source("betti.m2")).arg(BETTI_CURVE)),
        ),
        (
            format!("regularity curve({REGULARITY_CURVE})"),
            "Singular `regMonCurve`",
            singular().map(|singular| singular.arg("-c").arg(in_singular)),
        ),
    ];
    let table = Table::new(["Question", "Peer", "Its time", "sgring", "Times as fast"]);
    for (code, name, peer) in cases {
        let Some(peer) = peer else { continue };
        let [theirs, ours] = best_in_turns([&peer, &sg(&code)])?;
        agree(&ours.answer, &theirs.answer)?;
        let speed = figure(theirs.seconds / ours.seconds);
        table.row([&format!("`{code}`"), &name, &time(theirs.seconds), &time(ours.seconds), &speed]);
    }
    Ok(())
}
