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

/// As [`beside`], but between the stage's top and bottom if it fits there below or above the line.
pub fn in_stage(line: [Point; 2], size: Point, [top, bottom]: [f32; 2], window: Point) -> Point {
    let [x, y] = beside(line, size, window);
    let below = line[0][1].max(line[1][1]) + GAP;
    let above = line[0][1].min(line[1][1]) - GAP - size[1];
    let fits = |at: f32| at >= top.max(MARGIN) && at + size[1] <= bottom.min(window[1]);
    [
        x,
        if !fits(below) && fits(above) {
            above
        } else {
            y
        },
    ]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_box_stays_in_the_stage_where_it_fits() {
        let line = [[500.0, 500.0], [600.0, 500.0]];
        let top = |stage| in_stage(line, [400.0, 120.0], stage, [1366.0, 768.0])[1];
        assert_eq!([top([300.0, 700.0]), top([300.0, 600.0])], [526.0, 354.0]);
    }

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
