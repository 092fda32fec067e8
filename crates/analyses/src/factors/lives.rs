//! The `failures` table: which categories go with a shorter life, by analysis of variance (ANOVA).

use gridrel_core::chart::{Axis, Bar, Chart, Plot, Ranking, Shape, Tone};
use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::handover::{Cargo, Handover};
use gridrel_core::input::Sheet;
use gridrel_core::report::{Figure, Report, ResultTable};
use gridrel_core::spec::{Field, Range, TableSpec};
use gridrel_core::table::MAX_ROWS;
use gridrel_core::text::{Format, Msg};
use gridrel_core::{msg, units};
use gridrel_models::factors::{
    MAX_CELLS, NoTest, Sample, Spread, Test, early_excess_p, one_way, two_way,
};
use gridrel_sorting::Sorting;

use super::categories::{self, CATEGORY, Factor};
use super::{SIGNIFICANCE, findings};
use crate::grouped::{self, COUNT};
use crate::life;
use crate::vocabulary::NAME;

const LIFE: Field = Field::number("life_years", Range::NOT_NEGATIVE)
    .required()
    .units(units::YEARS)
    .aliases(
        "life|lifetime|age|строк служби|термін служби|наробіток|вік|срок службы|наработка|возраст",
    )
    .companions("service|failure|to|до|відмови|пошкодження|отказа|повреждения");
pub const FAILURES: TableSpec = TableSpec::optional(
    "failures",
    "відмови|пошкодження|отказы|повреждения",
    &[&NAME.rare(), &LIFE, &COUNT],
)
.with_others(&CATEGORY);

const MAX_BOXES: usize = 20;
const MAX_CHARTS: usize = 4;

/// The cables that have one level of one factor.
struct Group {
    factor: usize,
    level: usize,
    sample: Sample,
    spread: Spread,
    early: EarlyShares,
}

impl Group {
    fn median(&self) -> f64 {
        let [_, _, median, _, _] = self.spread.0;
        median
    }
}

/// The shares of cables that failed soon after they were laid.
struct EarlyShares {
    within_1_5_years: f64,
    within_3_years: f64,
}

impl EarlyShares {
    fn of(lives: &[f64]) -> Self {
        let within = |years: f64| {
            lives.iter().filter(|&&life| life <= years).count() as f64 / lives.len() as f64
        };
        Self {
            within_1_5_years: within(1.5),
            within_3_years: within(3.0),
        }
    }
}

/// Which effect a test is about.
#[derive(Clone, Copy)]
enum Term {
    Alone,
    GivenOther,
    Interaction,
}

impl Term {
    fn key(self) -> &'static str {
        match self {
            Self::Alone => "alone",
            Self::GivenOther => "given_other",
            Self::Interaction => "interaction",
        }
    }
}

struct TestRow {
    factors: String,
    term: Term,
    test: Test,
}

pub(super) fn add_to(report: &mut Report, sheet: &Sheet, log: &mut Log) {
    let Some(counts) = grouped::counts(sheet, MAX_ROWS, log) else {
        return;
    };
    let of_records = sheet.records().map(|it| it.number(&LIFE).unwrap_or(0.0));
    let lives = grouped::repeated(of_records, &counts);
    if lives.is_empty() {
        return log.error(sheet.place(&COUNT), msg!("nothing-counted"));
    }
    let factors = categories::read_counted(sheet, &counts, log);
    let early = EarlyShares::of(&lives);
    let groups = groups(&factors, &lives);
    let mut ranked = one_way_tests(&factors, &lives, sheet, log);
    let pairs = two_way_tests(&factors, &ranked, &lives, log);
    ranked.order_by(|(_, a), (_, b)| a.p_value.total_cmp(&b.p_value));
    let alone = ranked.iter().map(|&(factor, test)| TestRow {
        factors: factors[factor].name.into(),
        term: Term::Alone,
        test,
    });
    let tests: Vec<TestRow> = alone.chain(pairs).collect();
    if tests.len() > 1 {
        log.note(
            Place::table(FAILURES.key),
            msg!(
                "many-tests",
                count = tests.len(),
                expected = SIGNIFICANCE * tests.len() as f64
            ),
        );
    }
    if !tests.is_empty() {
        log.note(Place::table(FAILURES.key), msg!("only-failed-cables"));
    }

    report.summary.extend(findings::sentences(&factors, &lives));
    report.summary.push(msg!(
        "early-failures",
        first = Format::Percent.of(early.within_1_5_years),
        second = Format::Percent.of(early.within_3_years),
        verdict = if early_excess_p(&lives) < SIGNIFICANCE {
            msg!("early-excess")
        } else {
            msg!("no-early-excess")
        }
    ));
    if let Some(&(strongest, _)) = ranked.first() {
        let handover = handover_to_life(&factors[strongest], &lives);
        report.handovers.push(handover);
    }
    report.figures.extend([
        Figure::new("within_1_5_years", Format::Percent, early.within_1_5_years),
        Figure::new("within_3_years", Format::Percent, early.within_3_years),
        Figure::new("failure_records", Format::WHOLE, lives.len() as f64).minor(),
    ]);
    let mut drawn: Vec<usize> = ranked.iter().map(|&(factor, _)| factor).collect();
    if drawn.is_empty() && !factors.is_empty() {
        drawn.push(0);
    }
    for (index, &factor) in drawn.iter().enumerate().take(MAX_CHARTS) {
        let own = groups.iter().filter(|group| group.factor == factor);
        report
            .charts
            .push(box_plot(index, &factors[factor], own.collect()));
    }
    report.tables.push(groups_table(&groups, &factors));
    report.tables.push(tests_table(&tests));
    report.formulas.push(msg!("formula-anova"));
    report.assumptions.push(msg!("assume-anova"));
}

fn groups(factors: &[Factor], lives: &[f64]) -> Vec<Group> {
    let mut groups = Vec::new();
    for (index, factor) in factors.iter().enumerate() {
        let mut by_level = vec![Vec::new(); factor.levels.len()];
        for (level, &life) in factor.level_of.iter().zip(lives) {
            if let Some(level) = *level {
                by_level[level].push(life);
            }
        }
        for (level, lives) in by_level.into_iter().enumerate() {
            let mut sample = Sample::default();
            for &life in &lives {
                sample.add(life);
            }
            groups.push(Group {
                factor: index,
                level,
                sample,
                early: EarlyShares::of(&lives),
                spread: Spread::of(lives),
            });
        }
    }
    groups
}

/// The index and the test of each factor that can be tested.
fn one_way_tests(
    factors: &[Factor],
    lives: &[f64],
    sheet: &Sheet,
    log: &mut Log,
) -> Vec<(usize, Test)> {
    let mut tests = Vec::new();
    for (index, factor) in factors.iter().enumerate() {
        let rows = factor.level_of.iter().zip(lives);
        let here = sheet.header_place().column(factor.name);
        match one_way(rows.filter_map(|(&level, &life)| Some((level?, life)))) {
            Ok(test) => tests.push((index, test)),
            Err(NoTest::OneGroup) => log.warn(here, msg!("one-group", name = factor.name)),
            Err(_) => log.warn(here, msg!("no-scatter", name = factor.name)),
        }
    }
    tests
}

/// Tests every pair of the factors that could be tested alone.
fn two_way_tests(
    factors: &[Factor],
    tested: &[(usize, Test)],
    lives: &[f64],
    log: &mut Log,
) -> Vec<TestRow> {
    let mut rows = Vec::new();
    for (index, &(a, _)) in tested.iter().enumerate() {
        for &(b, _) in &tested[index + 1..] {
            match test_pair(&factors[a], &factors[b], lives) {
                Ok(tests) => rows.extend(tests),
                Err(reason) => log.warn(Place::table(FAILURES.key), reason),
            }
        }
    }
    rows
}

fn test_pair(a: &Factor, b: &Factor, lives: &[f64]) -> Result<[TestRow; 3], Msg> {
    let untestable = || msg!("no-two-way", a = a.name, b = b.name);
    if a.levels.len() * b.levels.len() > MAX_CELLS {
        return Err(untestable());
    }
    let rows = a.level_of.iter().zip(&b.level_of).zip(lives);
    let complete = rows.filter_map(|((&a, &b), &life)| Some(([a?, b?], life)));
    let row = |factors, term, test| TestRow {
        factors,
        term,
        test,
    };
    match two_way(complete, [a.levels.len(), b.levels.len()]) {
        Ok([first, second, both]) => Ok([
            row(format!("{} | {}", a.name, b.name), Term::GivenOther, first),
            row(format!("{} | {}", b.name, a.name), Term::GivenOther, second),
            row(format!("{} × {}", a.name, b.name), Term::Interaction, both),
        ]),
        Err(NoTest::EmptyCell([first, second])) => Err(msg!(
            "empty-two-way-cell",
            a = a.name,
            b = b.name,
            first = a.levels.get(first),
            second = b.levels.get(second)
        )),
        Err(_) => Err(untestable()),
    }
}

/// Starts the table of `life` with the failed cables. That analysis asks for those in service.
fn handover_to_life(factor: &Factor, lives: &[f64]) -> Handover {
    let cables: Vec<(f64, usize)> = lives
        .iter()
        .zip(&factor.level_of)
        .filter_map(|(&life, &level)| Some((life, level?)))
        .collect();
    let units = cables.chunk_by(|a, b| a == b).map(|alike| {
        let (life, level) = alike[0];
        (life, alike.len(), factor.levels.get(level))
    });
    Handover {
        label: msg!("compare-in-life", factor = factor.name),
        to: life::LIFE.key.into(),
        cargo: Cargo::Table(life::table_of_failed(units)),
    }
}

fn tests_table(tests: &[TestRow]) -> ResultTable {
    ResultTable::of("anova", tests)
        .name("factor", |row| &row.factors)
        .word("term", |row| row.term.key())
        .number("df", Format::WHOLE, |row| row.test.df as f64)
        .number("error_df", Format::WHOLE, |row| row.test.error_df as f64)
        .number("f", Format::Fixed(2), |row| row.test.f)
        .number("p_value", Format::Probability, |row| row.test.p_value)
        .flag("significant", |row| row.test.p_value < SIGNIFICANCE)
        .done()
}

fn groups_table(groups: &[Group], factors: &[Factor]) -> ResultTable {
    ResultTable::of("groups", groups)
        .name("factor", |group| factors[group.factor].name)
        .name("level", |group| {
            factors[group.factor].levels.get(group.level)
        })
        .number("count", Format::WHOLE, |group| group.sample.count)
        .number("mean", Format::Fixed(2), |group| group.sample.mean)
        .number("median", Format::Fixed(2), Group::median)
        .number("within_1_5_years", Format::Percent, |group| {
            group.early.within_1_5_years
        })
        .number("within_3_years", Format::Percent, |group| {
            group.early.within_3_years
        })
        .done()
}

fn box_plot(index: usize, factor: &Factor, mut groups: Vec<&Group>) -> Chart {
    groups.order_by(|a, b| a.median().total_cmp(&b.median()));
    let axis = Axis::from_zero(msg!("axis-life-boxes"), Format::Fixed(1));
    let mut ranking = Ranking::plain(axis, Vec::new());
    for group in groups.iter().take(MAX_BOXES) {
        let [least, first, median, third, most] = group.spread.0;
        ranking.bars.push(Bar {
            label: Msg::verbatim(factor.levels.get(group.level)),
            value: median,
            tone: Tone::Main,
        });
        ranking.shapes.push(Shape::Box([least, first, third, most]));
    }
    Chart::new(
        &format!("lives_{}", index + 1),
        msg!("chart-lives", factor = factor.name),
        Plot::Ranking(ranking),
    )
}
