//! One-way and two-way analysis of variance (ANOVA), for groups of any sizes.

use gridrel_sorting::Sorting;
use nalgebra::{DMatrix, DVector};

use crate::numeric::f_tail;

/// An F test, with its degrees of freedom.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Test {
    pub df: usize,
    pub error_df: usize,
    pub f: f64,
    pub p_value: f64,
}

/// Why no test can be made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoTest {
    OneGroup,
    /// No group has two different values, so there is no error to compare with.
    NoScatter,
    /// These levels never meet.
    EmptyCell([usize; 2]),
}

/// Summed by Welford's method, which keeps the digits of values such as 1,000,000.4.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Sample {
    pub count: f64,
    pub mean: f64,
    /// Of the deviations from the mean.
    pub squares: f64,
}

impl Sample {
    pub fn add(&mut self, value: f64) {
        let deviation = value - self.mean;
        self.count += 1.0;
        self.mean += deviation / self.count;
        self.squares += deviation * (value - self.mean);
    }
}

/// The least, the quartiles and the greatest, interpolated as NumPy and Excel do.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spread(pub [f64; 5]);

impl Spread {
    /// Of one value or more.
    pub fn of(mut values: Vec<f64>) -> Self {
        values.order_by(f64::total_cmp);
        Self([0.0, 0.25, 0.5, 0.75, 1.0].map(|share| {
            let at = share * (values.len() - 1) as f64;
            values[at as usize] + at.fract() * (values[at.ceil() as usize] - values[at as usize])
        }))
    }
}

/// The sum of squares between the groups.
fn between<'a>(groups: impl Iterator<Item = &'a Sample> + Clone) -> f64 {
    let count: f64 = groups.clone().map(|group| group.count).sum();
    let mean = groups
        .clone()
        .map(|group| group.count * group.mean)
        .sum::<f64>()
        / count;
    groups
        .map(|group| group.count * (group.mean - mean).powi(2))
        .sum()
}

fn test(squares: f64, df: usize, cells: &[Sample]) -> Result<Test, NoTest> {
    let error: f64 = cells.iter().map(|cell| cell.squares).sum();
    let error_df = cells
        .iter()
        .map(|cell| (cell.count as usize).saturating_sub(1))
        .sum::<usize>();
    let f = squares.max(0.0) / df as f64 / (error / error_df as f64);
    if df == 0 {
        return Err(NoTest::OneGroup);
    }
    if !f.is_finite() {
        return Err(NoTest::NoScatter);
    }
    Ok(Test {
        df,
        error_df,
        f,
        p_value: f_tail(f, df as f64, error_df as f64),
    })
}

/// Each value comes with the number of its level. The first value is subtracted from all, which
/// keeps the digits of their differences.
fn cells(values: impl Iterator<Item = (usize, f64)>) -> Vec<Sample> {
    let mut cells = Vec::new();
    let mut origin = None;
    for (level, value) in values {
        cells.resize(cells.len().max(level + 1), Sample::default());
        cells[level].add(value - *origin.get_or_insert(value));
    }
    cells
}

/// Whether the levels' means differ. Each value comes with the number of its level.
pub fn one_way(values: impl Iterator<Item = (usize, f64)>) -> Result<Test, NoTest> {
    let groups: Vec<Sample> = cells(values)
        .into_iter()
        .filter(|group| group.count > 0.0)
        .collect();
    test(
        between(groups.iter()),
        groups.len().saturating_sub(1),
        &groups,
    )
}

/// The first factor given the second, the second given the first, and their interaction: type II
/// sums of squares, each the fall in the residual when that term joins the others of its order.
pub fn two_way(
    values: impl Iterator<Item = ([usize; 2], f64)>,
    levels: [usize; 2],
) -> Result<[Test; 3], NoTest> {
    let mut all = cells(values.map(|([a, b], value)| (a * levels[1] + b, value)));
    all.resize(levels[0] * levels[1], Sample::default());
    let cell = |a: usize, b: usize| &all[a * levels[1] + b];
    let rows: Vec<usize> = (0..levels[0])
        .filter(|&a| (0..levels[1]).any(|b| cell(a, b).count > 0.0))
        .collect();
    let columns: Vec<usize> = (0..levels[1])
        .filter(|&b| rows.iter().any(|&a| cell(a, b).count > 0.0))
        .collect();
    if rows.len() < 2 || columns.len() < 2 {
        return Err(NoTest::OneGroup);
    }
    if let Some(empty) = rows
        .iter()
        .flat_map(|&a| columns.iter().map(move |&b| [a, b]))
        .find(|&[a, b]| cell(a, b).count == 0.0)
    {
        return Err(NoTest::EmptyCell(empty));
    }
    // What the cells' means leave unexplained when only rows, or only columns, may differ.
    let within_rows: f64 = rows
        .iter()
        .map(|&a| between(columns.iter().map(|&b| cell(a, b))))
        .sum();
    let within_columns: f64 = columns
        .iter()
        .map(|&b| between(rows.iter().map(|&a| cell(a, b))))
        .sum();

    // The normal equations for the columns' effects, with the rows' eliminated and the last
    // column's at zero.
    let size = columns.len() - 1;
    let mut matrix = DMatrix::<f64>::zeros(size, size);
    let mut sums = DVector::<f64>::zeros(size);
    for &a in &rows {
        let count: f64 = columns.iter().map(|&b| cell(a, b).count).sum();
        let mean = columns
            .iter()
            .map(|&b| cell(a, b).count * cell(a, b).mean)
            .sum::<f64>()
            / count;
        for (place, own) in columns[..size].iter().map(|&b| cell(a, b)).enumerate() {
            sums[place] += own.count * (own.mean - mean);
            matrix[(place, place)] += own.count;
            for other in 0..size {
                matrix[(place, other)] -= own.count * cell(a, columns[other]).count / count
            }
        }
    }
    let of_columns = matrix
        .cholesky()
        .ok_or(NoTest::NoScatter)?
        .solve(&sums)
        .dot(&sums);
    let interaction = within_rows - of_columns;
    Ok([
        test(within_columns - interaction, rows.len() - 1, &all)?,
        test(of_columns, size, &all)?,
        test(interaction, (rows.len() - 1) * size, &all)?,
    ])
}
