//! The value of `BOOM_MAX_HEAP` (§failure.out-of-memory).

const DEFAULT: usize = 4 << 30;

/// The limit in bytes, unless the setting is malformed. A huge one is as good as none.
pub fn parse(setting: &[u8]) -> Option<usize> {
    let (digits, unit) = match setting {
        [] => return Some(DEFAULT),
        [digits @ .., b'k' | b'K'] => (digits, 1 << 10),
        [digits @ .., b'm' | b'M'] => (digits, 1 << 20),
        [digits @ .., b'g' | b'G'] => (digits, 1 << 30),
        digits => (digits, 1),
    };
    if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
        return None;
    }
    let push = |number: usize, digit: &u8| number.saturating_mul(10).saturating_add((digit - b'0').into());
    Some(digits.iter().fold(0, push).saturating_mul(unit))
}

#[cfg(test)]
mod tests {
    use super::parse;

    #[test]
    fn units_are_powers_of_1024_in_either_case() {
        assert_eq!(parse(b""), Some(4 << 30));
        assert_eq!(parse(b"0"), Some(0));
        assert_eq!(parse(b"1500"), Some(1500));
        assert_eq!(parse(b"3k"), Some(3 << 10));
        assert_eq!(parse(b"64M"), Some(64 << 20));
        assert_eq!(parse(b"08g"), Some(8 << 30));
        assert_eq!(parse(b"99999999999999999999999G"), Some(usize::MAX));
    }

    #[test]
    fn anything_else_is_malformed() {
        for setting in ["K", "-1", "+1", "1.5G", "1 M", "1MB", "1KK", " 1", "lots"] {
            assert_eq!(parse(setting.as_bytes()), None, "{setting}");
        }
    }
}
