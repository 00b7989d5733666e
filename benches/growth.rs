//! How cost grows with the digits of the exponents and the number of generators.

use crate::process::sg;
use crate::report::{Outcome, Table, agree, figure, heading, time};

/// A linear congruential generator with a fixed seed, so that every run sees the same rings.
struct Digits(u64);

impl Digits {
    fn below(&mut self, bound: u64) -> u64 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) % bound
    }

    fn number(&mut self, digits: usize) -> String {
        (0..digits).map(|place| if place == 0 { 1 + self.below(9) } else { self.below(10) }.to_string()).collect()
    }

    /// Numbers of one size, in increasing order.
    fn numbers(&mut self, count: usize, digits: usize) -> Vec<String> {
        let mut numbers: Vec<String> = (0..count).map(|_| self.number(digits)).collect();
        numbers.sort();
        numbers
    }
}

pub fn four_generators() -> Outcome {
    heading(
        "Four generators, by digits",
        "The time for one random curve in P^3. The exponent is that of the growth from 1,000 to 10,000 digits:\n\
         2 is quadratic. Each answer is compared with that of the curve with x and y exchanged.",
    );
    let table = Table::new(["Question", "100 digits", "1,000", "10,000", "Exponent"]);
    let determinant = "r[2].a * r[1].b - r[1].a * r[2].b";
    for (name, question) in [
        ("`cm`", "count([cm R])".to_string()),
        ("`length`", "length R".to_string()),
        ("`relations`", format!("r = relations R; {determinant}")),
        ("`hilbert`", "hilbert(R).constant".to_string()),
    ] {
        let each = |digits: usize, curves: usize| -> Outcome<f64> {
            let exponents = Digits(1).numbers(3, digits).join(", ");
            let over = |curves: usize, ring: &str| {
                sg(&format!(
                    "(l, m, n) = ({exponents}); fn ask(R) {{ {question} }}; sum(ask({ring}) for i in 1..{curves})"
                ))
            };
            let run = over(curves, "curve(l + i, m, n)").best()?;
            agree(&run.answer, over(curves, "curve(n - m, n - l - i, n)").once()?.answer)?;
            Ok((run.seconds - over(0, "curve(l, m, n)").best()?.seconds) / curves as f64)
        };
        let [small, medium, large] = [each(100, 400)?, each(1_000, 30)?, each(10_000, 2)?];
        table.row([&name, &time(small), &time(medium), &time(large), &figure((large / medium).log10())]);
    }
    Ok(())
}

pub fn frobenius() -> Outcome {
    heading(
        "Frobenius numbers",
        "Three random semigroups of each size, start-up included. Each answer F is checked to be outside the\n\
         semigroup, with F + g inside for every generator g, and to be the greatest pseudo-Frobenius number.",
    );
    let table = Table::new(["Generators", "Digits", "Fastest", "Median", "Slowest"]);
    let by_digits = [5, 10, 20, 100, 300, 1000].map(|digits| (4, digits));
    let by_generators = [3, 5, 6, 7, 8].map(|count| (count, 10));
    for (count, digits) in by_digits.into_iter().chain(by_generators) {
        let (mut random, mut seconds) = (Digits(2), Vec::new());
        while seconds.len() < 3 {
            let generators = random.numbers(count, digits).join(", ");
            if sg(&format!("gcd({generators})")).once()?.answer != "1" {
                continue;
            }
            let run = sg(&format!("frobenius semigroup({generators})")).best()?;
            let check = format!(
                "S = semigroup({generators}); F = {}\n\
                 F not in S and all(F + g in S for g in [{generators}]) and F == max(pseudo_frobenius S)",
                run.answer
            );
            agree(&sg(&check).once()?.answer, true)?;
            seconds.push(run.seconds);
        }
        seconds.sort_by(f64::total_cmp);
        table.row([&count, &digits, &time(seconds[0]), &time(seconds[1]), &time(seconds[2])]);
    }
    Ok(())
}
