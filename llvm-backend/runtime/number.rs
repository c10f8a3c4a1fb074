//! The text of numbers (§conversion.text, §conversion.float-text).

/// Room for the longest text: a sign, the 39 digits of the greatest float, and `.0000`.
const CAPACITY: usize = 48;

/// `00` to `99`.
static PAIRS: [[u8; 2]; 100] = {
    let mut pairs = [[0; 2]; 100];
    let mut number = 0;
    while number < 100 {
        pairs[number as usize] = [b'0' + number / 10, b'0' + number % 10];
        number += 1;
    }
    pairs
};

/// The text of a number, which is written from its end.
pub struct Digits {
    bytes: [u8; CAPACITY],
    start: usize,
}

impl Digits {
    pub const EMPTY: Self = Self { bytes: [0; CAPACITY], start: CAPACITY };

    #[inline(always)]
    pub fn of_integer(number: i64) -> Self {
        let mut digits = Self::EMPTY;
        digits.prepend_number(number.unsigned_abs());
        if number < 0 {
            digits.prepend(*b"-");
        }
        digits
    }

    #[inline(always)]
    pub fn of_float(number: f32) -> Self {
        let mut digits = Self::EMPTY;
        if number.is_nan() {
            digits.prepend(*b"nan");
            return digits;
        }
        match number.abs() {
            f32::INFINITY => digits.prepend(*b"inf"),
            magnitude @ ..4e9 => digits.prepend_fraction(magnitude),
            magnitude => digits.prepend_whole(magnitude),
        }
        if number.is_sign_negative() {
            digits.prepend(*b"-");
        }
        digits
    }

    pub fn text(&self) -> &[u8] {
        self.bytes.get(self.start..).unwrap_or_default()
    }

    #[inline(always)]
    fn prepend_fraction(&mut self, magnitude: f32) {
        // The product is exact: it has at most 24 + 14 bits. From 2^52 on an f64 holds only
        // integers, so the sum is rounded once, with ties to even.
        const INTEGERS: f64 = (1_u64 << 52) as f64;
        let scaled = (f64::from(magnitude) * 1e4 + INTEGERS).to_bits() - INTEGERS.to_bits();
        self.prepend_pair(scaled % 100);
        self.prepend_pair(scaled / 100 % 100);
        self.prepend(*b".");
        self.prepend_number(scaled / 10_000);
    }

    /// A float this large is an integer of up to 128 bits.
    #[cold]
    fn prepend_whole(&mut self, magnitude: f32) {
        // It is doubled in decimal limbs, because the C library has no division of 128 bits.
        const BASE: u64 = 10_u64.pow(14);
        let bits = magnitude.to_bits();
        let mut limbs = [u64::from(bits & 0x7F_FFFF | 0x80_0000), 0, 0];
        for _ in 150..bits >> 23 {
            let mut carry = 0;
            for limb in &mut limbs {
                (carry, *limb) = ((*limb * 2 + carry) / BASE, (*limb * 2 + carry) % BASE);
            }
        }
        self.prepend(*b".0000");
        for mut limb in limbs {
            for _ in 0..7 {
                self.prepend_pair(limb % 100);
                limb /= 100;
            }
        }
        self.start += self.text().iter().take_while(|&&digit| digit == b'0').count();
    }

    #[inline(always)]
    fn prepend_number(&mut self, mut number: u64) {
        while number >= 100 {
            self.prepend_pair(number % 100);
            number /= 100;
        }
        self.prepend_pair(number);
        self.start += usize::from(number < 10);
    }

    #[inline(always)]
    fn prepend_pair(&mut self, number: u64) {
        self.prepend(PAIRS[number as usize]);
    }

    #[inline(always)]
    fn prepend<const N: usize>(&mut self, text: [u8; N]) {
        self.start -= N;
        self.bytes[self.start..][..N].copy_from_slice(&text);
    }
}

#[cfg(test)]
mod tests {
    use super::Digits;

    #[test]
    fn integers_match_the_standard_library() {
        let powers = (0..19).map(|exponent| 10_i64.pow(exponent));
        let near_powers = powers.flat_map(|power| [power - 1, power, -power, 1 - power]);
        for number in near_powers.chain(-1100..1100).chain([i64::MIN, i64::MAX]) {
            assert_eq!(Digits::of_integer(number).text(), number.to_string().as_bytes());
        }
    }

    #[test]
    fn floats_match_the_standard_library() {
        let spread = (0..=u32::MAX).step_by(40_009).map(f32::from_bits);
        let ties = (0..4096_u16).map(|number| f32::from(number) / 32.0);
        let edges = [-0.0, 4e9, f32::MAX, f32::MIN, f32::INFINITY, f32::NEG_INFINITY, -f32::NAN];
        for number in spread.chain(ties).chain(edges) {
            let expected = format!("{number:.4}").to_lowercase();
            assert_eq!(Digits::of_float(number).text(), expected.as_bytes(), "{expected}");
        }
    }
}
