//! Where comments stand. Code that is commented out keeps its shape, so that removing the `#` gives it back.

/// The depths of the comment lines between two lines of code, from the widths of their indentation.
///
/// `levels` are the widths of the blocks that are open around them, and `below` is the depth of the next code.
pub(super) fn depths(widths: &[usize], levels: &[usize], below: usize) -> Vec<usize> {
    let deepest = levels.len() - 1;
    // A comment is in the open block that it is aligned with, or so many steps inside the deepest.
    let steps = steps_beyond(levels[deepest], widths);
    let aligned = |width: usize| levels.partition_point(|&level| level <= width).saturating_sub(1) + steps(width);
    let Some(&least) = widths.iter().min() else { return Vec::new() };
    // They move as one, to an open block and no shallower than the code below. One in column 0 holds them all.
    let (from, to) = (aligned(least), if least == 0 { 0 } else { aligned(least).clamp(below.min(deepest), deepest) });
    let moved: Vec<_> = widths.iter().map(|&width| aligned(width) - from + to).collect();
    let steps = steps_beyond(deepest, &moved);
    moved.iter().map(|&depth| depth.min(deepest) + steps(depth)).collect()
}

/// Ranks the distinct numbers that are greater than `base`, from 1. Any other has 0.
fn steps_beyond(base: usize, numbers: &[usize]) -> impl Fn(usize) -> usize + use<> {
    let mut beyond: Vec<_> = numbers.iter().copied().filter(|&number| number > base).collect();
    beyond.sort_unstable();
    beyond.dedup();
    move |number| beyond.partition_point(|&step| step <= number)
}

/// A comment whose first line has moved from the indentation `old` to `new`, with its other lines moved as well.
pub(super) fn moved(comment: &str, old: &str, new: &str) -> String {
    let mut lines = comment.split('\n');
    let mut text = lines.next().unwrap_or_default().to_owned();
    for line in lines {
        text.push('\n');
        match line.strip_prefix(old).filter(|_| !line.is_empty()) {
            Some(rest) => text.extend([new, rest]),
            None => text.push_str(line),
        }
    }
    text
}
