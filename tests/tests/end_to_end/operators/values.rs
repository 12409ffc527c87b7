//! Random literals for the names in a case. They favour the edges of words, of signs and of ranges.

use std::collections::BTreeMap;

use fastrand::Rng;
use num_bigint::{BigInt, BigUint};

const WIDTHS: [u32; 14] = [1, 2, 3, 5, 8, 31, 32, 33, 63, 64, 65, 127, 128, 200];

/// A number below 2 to the `width`.
fn natural(random: &mut Rng, width: u32) -> BigUint {
    let range = BigUint::from(1u8) << width;
    let digits: Vec<u32> = (0..width.div_ceil(32)).map(|_| random.u32(..)).collect();
    let number = match random.u32(..7) {
        0 => random.u32(..4).into(),
        1 => random.u32(..2 * width).into(),
        2 => &range * 2u8 - random.u32(1..3),
        3 => &range + (&range >> 1) + 1u8 - random.u32(..3),
        4 => (BigUint::new(digits) % &range) >> random.u32(..width),
        _ => BigUint::new(digits),
    };
    number % range
}

fn numeral(number: impl Into<BigInt>) -> String {
    let number = number.into();
    if number < BigInt::ZERO { format!("(- {})", number.magnitude()) } else { number.to_string() }
}

fn integer(random: &mut Rng) -> String {
    let width = [2, 2, 4, 31, 32, 63, 64, 130][random.usize(..8)];
    let magnitude = BigInt::from(natural(random, width));
    numeral(if random.bool() { -magnitude } else { magnitude })
}

fn real(random: &mut Rng) -> String {
    let width = [1, 2, 2, 33, 70][random.usize(..5)];
    format!("(/ {} {})", integer(random), natural(random, width) + 1u8)
}

/// So few that indices and elements often meet.
fn small(random: &mut Rng) -> String {
    numeral(random.i32(-1..4))
}

/// `base` after a few uses of `update`, in which `@` is the container, and each `?` a small number.
fn container(random: &mut Rng, base: &str, update: &str) -> String {
    let pattern = (0..random.u32(..5)).fold(base.to_owned(), |inner, _| update.replace('@', &inner));
    pattern.chars().map(|character| if character == '?' { small(random) } else { character.to_string() }).collect()
}

/// One value for each name.
pub fn draw(random: &mut Rng) -> BTreeMap<&'static str, String> {
    let mut values = BTreeMap::new();
    values.extend(["I", "J", "K"].map(|name| (name, integer(random))));
    values.extend(["R", "S"].map(|name| (name, real(random))));
    values.extend(["E", "F"].map(|name| (name, small(random))));
    values.extend(["O", "P", "Q"].map(|name| (name, random.bool().to_string())));

    let width = WIDTHS[random.usize(..WIDTHS.len())];
    let bits = [(); 3].map(|()| natural(random, width));
    let high = random.u32(..width);
    values.extend(["X", "Y", "Z"].into_iter().zip(bits.iter().map(|number| format!("(_ bv{number} {width})"))));
    values.extend([
        ("WIDTH", width.to_string()),
        ("HALF", (BigUint::from(1u8) << (width - 1)).to_string()),
        ("Y-MOD-WIDTH", (&bits[1] % width).to_string()),
        ("HIGH", high.to_string()),
        ("LOW", random.u32(..=high).to_string()),
        ("COUNT", random.u32(1..[5, 70][width as usize % 2]).to_string()),
    ]);

    for (name, base, update) in [
        ("ARRAY", "((as const (Array Int Int)) ?)", "(store @ ? ?)"),
        ("PAIR", "((as const (Array Bool Int)) ?)", "(store @ (< ? 1) ?)"),
        ("ARRAYL", "((as const (ArrayL Int Int Int)) (+ ? 1) ?)", "(store @ ? ?)"),
        ("VECTOR", "((as const (Vector Int)) ? ?)", "(vec.push @ ?)"),
        ("MAP", "(as map.empty (Map Int Int))", "(store (store @ ? ?) ? ?)"),
        ("SET", "(as set.empty (Set Int))", "(set.insert ? @)"),
        ("SET2", "(as set.empty (Set Int))", "(set.insert ? @)"),
        ("BAG", "(as bag.empty (Bag Int))", "(bag.union_disjoint @ (bag ? ?))"),
        ("BAG2", "(as bag.empty (Bag Int))", "(bag.union_disjoint @ (bag ? ?))"),
    ] {
        values.insert(name, container(random, base, update));
    }
    values
}
