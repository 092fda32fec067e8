//! Where a box of controls goes: wholly in the window, and clear of the line that it is about.

use gridrel_study::diagram::Point;

/// Between the box and the line, which has labels, and between the box and the window's edge.
const GAP: f32 = 26.0;
const MARGIN: f32 = 6.0;

/// The top left corner. It is below the line if there is room, or else above it, or to one side.
pub fn beside([start, end]: [Point; 2], size: Point, window: Point) -> Point {
    let after = |axis: usize| start[axis].max(end[axis]) + GAP;
    let before = |axis: usize| start[axis].min(end[axis]) - GAP - size[axis];
    let within = |axis: usize, at: f32| at.min(window[axis] - size[axis] - MARGIN).max(MARGIN);
    let centred = [0, 1].map(|axis| within(axis, (after(axis) + before(axis)) / 2.0));
    let sides = [(1, after(1)), (1, before(1)), (0, after(0)), (0, before(0))];
    let mut corner = centred;
    match sides.into_iter().find(|&(axis, at)| within(axis, at) == at) {
        Some((axis, at)) => corner[axis] = at,
        None => corner[1] = within(1, after(1)),
    }
    corner
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_box_is_in_the_window_and_off_the_line() {
        let (size, window) = ([460.0, 260.0], [1366.0, 500.0]);
        for step in 0..13 * 9 {
            let start = [(step % 13) as f32 * 100.0, (step / 13) as f32 * 50.0];
            let end = [start[0] + 110.0, start[1] + 46.0];
            let corner = beside([start, end], size, window);
            let far = [corner[0] + size[0], corner[1] + size[1]];
            assert!((0..2).all(|axis| corner[axis] >= 0.0 && far[axis] <= window[axis]));
            assert!((0..2).any(|axis| corner[axis] > end[axis] || far[axis] < start[axis]));
        }
    }
}
