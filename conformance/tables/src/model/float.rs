//! Conversions to and from `float`, in exact integer arithmetic, so that they owe nothing to a library's rounding.

const FRACTION_BITS: u32 = 23;
/// A subnormal `float` counts units of 2 to the minus this.
const LEAST_EXPONENT: u32 = 149;

/// `number / 2^shift`, rounded to nearest with ties to even.
fn round(number: u128, shift: u32) -> u128 {
    match shift {
        0 => number,
        // Every number here is far below 2^127.
        u128::BITS.. => 0,
        _ => {
            let (kept, dropped, half) = (number >> shift, number % (1 << shift), 1 << (shift - 1));
            kept + u128::from(dropped > half || (dropped == half && kept % 2 == 1))
        }
    }
}

/// The `float` nearest to an `int` or `long` (§conversion.numbers).
pub fn nearest(integer: i128) -> f32 {
    let size = integer.unsigned_abs();
    let excess = (u128::BITS - size.leading_zeros()).saturating_sub(FRACTION_BITS + 1);
    // With no more digits than a `float` holds, the cast is exact.
    let size = (round(size, excess) << excess) as f32;
    if integer < 0 { -size } else { size }
}

/// §conversion.float-text
pub fn text(value: f32) -> String {
    let sign = if value.is_sign_negative() { "-" } else { "" };
    if value.is_nan() {
        return "nan".to_owned();
    } else if value.is_infinite() {
        return format!("{sign}inf");
    }
    // The size of the value is `digits * 2^(scale - LEAST_EXPONENT)`.
    let bits = value.abs().to_bits();
    let scale = (bits >> FRACTION_BITS).saturating_sub(1);
    let digits = u128::from(bits - (scale << FRACTION_BITS));
    match scale.checked_sub(LEAST_EXPONENT) {
        Some(shift) => format!("{sign}{}.0000", digits << shift),
        None => {
            let units = round(digits * 10_000, LEAST_EXPONENT - scale);
            format!("{sign}{}.{:04}", units / 10_000, units % 10_000)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_has_ties_to_even_and_keeps_the_sign() {
        let cases = [
            (0.03125, "0.0312"),
            (0.09375, "0.0938"),
            (-0.00001, "-0.0000"),
            (f32::NEG_INFINITY, "-inf"),
            (-f32::NAN, "nan"),
        ];
        for (value, expected) in cases {
            assert_eq!(text(value), expected);
        }
    }

    #[test]
    fn text_agrees_with_the_standard_library_at_every_exponent() {
        for value in (0..=u32::MAX).step_by(400_009).map(f32::from_bits).filter(|value| value.is_finite()) {
            assert_eq!(text(value), format!("{value:.4}"));
        }
    }

    #[test]
    fn nearest_agrees_with_the_standard_library_around_ties() {
        for shift in 0..39 {
            for tie in [16_777_217_i128, 16_777_219, 33_554_431, -16_777_217] {
                for integer in [-1, 0, 1].map(|step| (tie << shift) + step) {
                    assert_eq!(nearest(integer), integer as f32);
                }
            }
        }
    }
}
