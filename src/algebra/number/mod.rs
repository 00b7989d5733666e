//! Exact numbers, and the machinery that lets one algorithm run in several widths.

mod integer;
mod primes;
mod ratio;
mod word;

pub use integer::Int;
pub use primes::{divisors, is_prime, primes_up_to};
pub use ratio::Ratio;
pub use word::{Generic, Word, extended_gcd, gcd, in_narrowest_word};

/// An exponent vector.
pub type Point = smallvec::SmallVec<[Int; 2]>;

pub fn zero_point(length: usize) -> Point {
    smallvec::smallvec![Int::ZERO; length]
}

pub fn is_origin(point: &[Int]) -> bool {
    point.iter().all(Int::is_zero)
}

pub fn point_sum(left: &[Int], right: &[Int]) -> Point {
    left.iter().zip(right).map(|(a, b)| a + b).collect()
}

pub fn point_difference(left: &[Int], right: &[Int]) -> Point {
    left.iter().zip(right).map(|(a, b)| a - b).collect()
}

/// The coordinatewise maximum.
pub fn point_join(left: &[Int], right: &[Int]) -> Point {
    left.iter().zip(right).map(|(a, b)| a.max(b).clone()).collect()
}

pub fn add_multiple(target: &mut [Int], times: &Int, step: &[Int]) {
    for (entry, amount) in target.iter_mut().zip(step) {
        *entry += times * amount;
    }
}

pub fn dot(left: &[Int], right: &[Int]) -> Int {
    left.iter().zip(right).map(|(a, b)| a * b).sum()
}

pub fn total_degree(point: &[Int]) -> Int {
    point.iter().cloned().sum()
}

pub fn lies_below<T: Ord>(lower: &[T], upper: &[T]) -> bool {
    lower.iter().zip(upper).all(|(a, b)| a <= b)
}

/// The order in which monomials are listed: by degree, then x before y.
pub fn monomial_order(left: &[Int], right: &[Int]) -> std::cmp::Ordering {
    total_degree(left).cmp(&total_degree(right)).then_with(|| right.cmp(left))
}
