//! Agreement with `num-rational`, on numbers drawn near the edges of each representation.

use fastrand::Rng;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use crate::{DeltaRational, Rational};

fn integer(random: &mut Rng) -> BigInt {
    let magnitude = match random.u8(..6) {
        0 | 1 => BigInt::from(random.u8(..13)),
        2 => BigInt::from(random.u64(..) >> random.u32(..64)),
        3 | 4 => (BigInt::from(1) << [31, 32, 62, 63, 63, 64, 127, 128][random.usize(..8)]) + random.i8(-2..3),
        _ => (0..random.u8(2..6)).map(|_| BigInt::from(random.u64(..) >> random.u32(..64))).product(),
    };
    if random.bool() { -magnitude } else { magnitude }
}

fn fraction(random: &mut Rng) -> BigRational {
    let (top, bottom) = (integer(random), integer(random));
    if bottom.is_zero() || random.u8(..3) == 0 { top.into() } else { BigRational::new(top, bottom) }
}

/// Structural equality with the expected parts also shows that `actual` is canonical.
#[track_caller]
fn agree(actual: Rational, expected: impl Into<BigRational>) {
    let (top, bottom) = expected.into().into_raw();
    assert_eq!(actual, Rational::from_reduced_big(top, bottom));
}

#[test]
fn field_operations_agree() {
    let mut random = Rng::with_seed(1);
    for _ in 0..10_000 {
        let [x, y, z] = [(); 3].map(|()| fraction(&mut random));
        let [a, b, mut c] = [&x, &y, &z].map(|number| Rational::from(number.clone()));
        assert_eq!(a.to_big(), x);
        agree(&a + &b, &x + &y);
        agree(&a - &b, &x - &y);
        agree(&a * &b, &x * &y);
        agree(&a + &b - &b, x.clone());
        agree(&a + -&a, BigInt::ZERO);
        agree(a.abs(), x.abs());
        agree(a.floor(), x.floor());
        agree(a.ceil(), x.ceil());
        assert_eq!(a.cmp(&b), x.cmp(&y));
        if !y.is_zero() {
            agree(&a / &b, &x / &y);
            agree(b.reciprocal(), y.recip());
        }
        c.add_product(&a, &b);
        agree(c, z + x * y);
    }
}

#[test]
fn integer_operations_agree() {
    let mut random = Rng::with_seed(2);
    for _ in 0..10_000 {
        let shared = integer(&mut random);
        let [x, y] = [(); 2].map(|()| integer(&mut random) * &shared);
        let [a, b] = [&x, &y].map(|number| Rational::from(number.clone()));
        agree(a.gcd(&b), x.gcd(&y));
        agree(a.lcm(&b), x.lcm(&y));
        if !y.is_zero() {
            agree(a.rem_euclid(&b), x.mod_floor(&y.abs()));
            agree(a.divide_exactly(&shared.clone().into()), &x / &shared);
            if let (Ok(top), Ok(bottom)) = (i64::try_from(&x), i64::try_from(&y)) {
                agree(Rational::new(top, bottom), BigRational::new(x, y));
            }
        }
    }
}

#[test]
fn words_and_text_round_trip() {
    let mut random = Rng::with_seed(3);
    for _ in 0..5_000 {
        let number = Rational::from(fraction(&mut random));
        let mut words = Vec::new();
        number.encode(&mut words);
        assert_eq!(Rational::decode(&words), number);
        assert_eq!(Rational::from(&cdsat_plugin_api::Number::from(&number)), number);
        assert_eq!(number.to_string().parse(), Ok(number));
    }
}

#[test]
fn decimals_parse_and_malformed_text_does_not() {
    assert_eq!("-2.750".parse(), Ok(Rational::new(-11, 4)));
    assert_eq!("0.50000000000000000000000".parse(), Ok(Rational::new(1, 2)));
    for text in ["", "-", "--1", "+1", "1.", ".5", "1/0", "1/-2", "1_0", "1.2.3", "x"] {
        assert!(text.parse::<Rational>().is_err(), "{text}");
    }
}

#[test]
fn infinitesimals_order_and_round() {
    let near_two = |delta: i32| DeltaRational::new(2.into(), delta.into());
    assert!(near_two(-1) < near_two(0) && near_two(1000) < Rational::new(201, 100).into());
    assert_eq!([-1, 0, 1].map(|delta| near_two(delta).floor()), [1, 2, 2].map(Rational::from));
    assert_eq!([-1, 0, 1].map(|delta| near_two(delta).ceil()), [2, 2, 3].map(Rational::from));
}
