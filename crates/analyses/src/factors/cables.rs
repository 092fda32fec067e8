//! The `cables` table: actual failure rates, beside the handbook's.

use gridrel_core::chart::{Axis, Bar, Chart, Mark, Plot, Ranking, Shape, Tone};
use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::{Names, Settings, Sheet};
use gridrel_core::report::{Builder, Figure, Report, ResultTable, View};
use gridrel_core::spec::{Field, Kind, Range, TableSpec};
use gridrel_core::text::spelling::fold;
use gridrel_core::text::{Family, Format, Msg, human};
use gridrel_core::{msg, units};
use gridrel_models::factors::{Estimate, clustered_rate, rate};
use gridrel_sorting::Sorting;

use super::categories::{self, CATEGORY, Factor};
use super::{ALL, SIGNIFICANCE, is_all};
use crate::feeder::LENGTH_KM;
use crate::rates::{self, Rate};
use crate::vocabulary::{FAILURE_COUNT, NAME};

const CABLE: Field = NAME.required();
const LENGTH: Field = Field {
    kind: Kind::Number(Range::between(1e-6, 1e6)),
    ..LENGTH_KM
};
const YEARS: Field = Field::number("years_observed", Range::between(1e-6, 1000.0))
    .required()
    .aliases(
        "years|observed|observation|років спостереження|період спостереження|років|\
         лет наблюдения|период наблюдения|лет",
    )
    .companions("years|period|років|лет");
pub const CABLES: TableSpec = TableSpec::optional(
    "cables",
    "кабелі|кабели",
    &[&CABLE, &LENGTH, &YEARS, &FAILURE_COUNT],
)
.with_others(&CATEGORY);

pub const HANDBOOK: Field = Field::number("handbook_per_100km_year", Range::NOT_NEGATIVE)
    .units(units::PER_LENGTH_YEAR)
    .default("7.5");
pub const RATE_BY: Field = Field::name("rate_by").default(ALL);

const MAX_BARS: usize = 24;
const MAX_RANKED: usize = 200;
/// With fewer failures, a rate is known only to within a factor of two.
const ENOUGH_FAILURES: f64 = 10.0;

/// The failures of a cable or a group of cables, and the exposure in which they happened.
#[derive(Clone, Copy, Default)]
struct History {
    failures: f64,
    /// In hundreds of kilometre-years.
    exposure: f64,
}

impl History {
    fn add(&mut self, other: Self) {
        self.failures += other.failures;
        self.exposure += other.exposure;
    }

    fn total(cables: &[Self]) -> Self {
        let mut total = Self::default();
        for &cable in cables {
            total.add(cable);
        }
        total
    }

    /// An approximation that is much faster than the exact bound.
    fn rough_lower_bound(self) -> f64 {
        (self.failures.sqrt() - 0.9).powi(2) / self.exposure
    }
}

struct Cable<'a> {
    id: &'a str,
    length_km: f64,
    history: History,
}

struct Rated<N> {
    name: N,
    history: History,
    /// With the Poisson interval.
    exact: Estimate,
    /// With that interval widened for failures that cluster on some cables.
    rate: Estimate,
}

impl<N> Rated<N> {
    fn new(name: N, cables: &[History]) -> Self {
        let history = History::total(cables);
        let counts: Vec<[f64; 2]> = cables.iter().map(|it| [it.failures, it.exposure]).collect();
        Self {
            name,
            history,
            exact: rate(history.failures, history.exposure, 1.0 - SIGNIFICANCE),
            rate: clustered_rate(&counts, 1.0 - SIGNIFICANCE),
        }
    }
}

/// The cables that have one level of one factor.
#[derive(Clone, Copy)]
struct Group<'a> {
    factor: &'a str,
    level: &'a str,
}

/// Where a rate's confidence interval lies, relative to the handbook's rate.
#[derive(Clone, Copy, PartialEq)]
enum Comparison {
    Higher,
    Lower,
    Alike,
}

impl Comparison {
    fn of(rate: Estimate, handbook: f64) -> Self {
        let [low, high] = rate.bounds;
        if low > handbook {
            Self::Higher
        } else if high < handbook {
            Self::Lower
        } else {
            Self::Alike
        }
    }

    fn key(self) -> &'static str {
        match self {
            Self::Higher => "higher",
            Self::Lower => "lower",
            Self::Alike => "alike",
        }
    }
}

pub(super) fn add_to(report: &mut Report, sheet: &Sheet, settings: &Settings, log: &mut Log) {
    let factors = categories::read(sheet, log);
    let cables = read(sheet, log);
    let chosen = chosen_factor(&factors, settings, log);
    if log.passed().is_none() {
        return;
    }
    let handbook = settings.number(&HANDBOOK);
    let histories: Vec<History> = cables.iter().map(|cable| cable.history).collect();
    let total = History::total(&histories);
    let everything = Group {
        factor: ALL,
        level: ALL,
    };
    let mut groups = vec![Rated::new(everything, &histories)];
    for factor in &factors {
        for (level, histories) in factor.levels.iter().zip(by_level(factor, &cables)) {
            let factor = factor.name;
            groups.push(Rated::new(Group { factor, level }, &histories));
        }
    }
    if let Some(factor) = chosen {
        warn_of_rough_rates(factor, &groups[1..], log);
    }
    let overall = groups[0].rate;

    report.summary.push(msg!(
        "actual-rate",
        rate = human::times(overall.value),
        low = Format::Rough.of(overall.bounds[0]),
        high = Format::Rough.of(overall.bounds[1]),
        verdict = Msg::of("handbook", Comparison::of(overall, handbook).key()),
        handbook = handbook
    ));
    if total.failures < ENOUGH_FAILURES {
        report.summary.push(msg!("few-failures-for-rate"));
    }
    report.figures.push(Figure::new(
        "failures_per_100km_year",
        Format::Rough,
        overall.value,
    ));
    report.charts.push(chart(&groups, handbook));
    let group_table = ResultTable::of("group_rates", &groups)
        .name_or(ALL, "factor", |row| row.name.factor)
        .name_or(ALL, "level", |row| row.name.level);
    let group_table = with_rates(group_table, handbook)
        .number("clustered_low", Format::Fixed(2), |row| row.rate.bounds[0])
        .number("clustered_high", Format::Fixed(2), |row| row.rate.bounds[1]);
    report.tables.push(group_table.done());
    let worst = worst_cables(&cables);
    let cable_table = ResultTable::of("cables", &worst).name("id", |row| row.name);
    // The Bonferroni correction, since these are the worst of all the cables.
    let strict = 1.0 - SIGNIFICANCE / cables.len() as f64;
    let cable_table = with_rates(cable_table, handbook).flag("stands_out", |row| {
        rate(row.history.failures, row.history.exposure, strict).bounds[0] > handbook
    });
    report.tables.push(cable_table.done());
    report.formulas.push(msg!("formula-poisson-rate"));

    let usual = Rate {
        per_100km_year: Some(overall.value),
        ..Rate::default()
    };
    let mut rates = vec![(String::new(), usual)];
    rates.extend(group_rates(&cables, chosen, total));
    rates::add_to(report, &rates);
    if !factors.is_empty() {
        report.views.push(factor_view(&factors, chosen));
    }
}

fn read<'a>(sheet: &Sheet<'a>, log: &mut Log) -> Vec<Cable<'a>> {
    let mut ids = Names::default();
    let mut cables = Vec::new();
    for record in sheet.records() {
        let id = record.name(&CABLE).unwrap_or("");
        ids.add_unique(id, || record.place(&CABLE), log);
        let length_km = record.number(&LENGTH).unwrap_or(0.0);
        let years = record.number(&YEARS).unwrap_or(0.0);
        let history = History {
            failures: record.number(&FAILURE_COUNT).unwrap_or(0.0),
            exposure: length_km * years / 100.0,
        };
        cables.push(Cable {
            id,
            length_km,
            history,
        });
    }
    cables
}

/// The factor that the `rate_by` setting names, if it names one.
fn chosen_factor<'f, 'a>(
    factors: &'f [Factor<'a>],
    settings: &Settings,
    log: &mut Log,
) -> Option<&'f Factor<'a>> {
    let name = settings.name(&RATE_BY).unwrap_or(ALL);
    let chosen = factors
        .iter()
        .find(|factor| fold(factor.name) == fold(name));
    if chosen.is_none() && !is_all(name) {
        let names = factors.iter().map(|factor| Msg::verbatim(factor.name));
        let known = Msg::list(names.chain([Family::Word.named(ALL)]));
        log.error(
            Place::setting(RATE_BY.key),
            msg!("unknown-factor", name = name, known = known),
        );
    }
    chosen
}

/// A group's rate goes into other analyses without its interval, and may even be zero.
fn warn_of_rough_rates(factor: &Factor, groups: &[Rated<Group>], log: &mut Log) {
    let rough: Vec<&str> = groups
        .iter()
        .filter(|it| it.name.factor == factor.name && it.history.failures < ENOUGH_FAILURES)
        .map(|group| group.name.level)
        .collect();
    if !rough.is_empty() {
        let message = msg!("rough-group-rates", names = Msg::names(rough));
        log.warn(Place::setting(RATE_BY.key), message);
    }
}

fn by_level(factor: &Factor, cables: &[Cable]) -> Vec<Vec<History>> {
    let mut groups = vec![Vec::new(); factor.levels.len()];
    for (level, cable) in factor.level_of.iter().zip(cables) {
        if let Some(level) = *level {
            groups[level].push(cable.history);
        }
    }
    groups
}

/// Ranks by the lower bound of the rate, so that one failure on a short cable does not come first.
/// The exact bound is slow, so a rough one selects the cables to rank.
fn worst_cables<'a>(cables: &[Cable<'a>]) -> Vec<Rated<&'a str>> {
    let mut failing: Vec<&Cable> = cables
        .iter()
        .filter(|cable| cable.history.failures > 0.0)
        .collect();
    let rough = |cable: &Cable| cable.history.rough_lower_bound();
    failing.order_by(|a, b| rough(b).total_cmp(&rough(a)));
    failing.truncate(5 * MAX_RANKED);
    let mut worst: Vec<_> = failing
        .iter()
        .map(|cable| Rated::new(cable.id, &[cable.history]))
        .collect();
    worst.order_by(|a, b| b.rate.bounds[0].total_cmp(&a.rate.bounds[0]));
    worst.truncate(MAX_RANKED);
    worst
}

/// Gives each cable the rate of its group, or the rate of all cables if it is in no group.
fn group_rates(cables: &[Cable], factor: Option<&Factor>, total: History) -> Vec<(String, Rate)> {
    let levels = factor.map_or(Vec::new(), |factor| by_level(factor, cables));
    let levels: Vec<History> = levels.iter().map(|it| History::total(it)).collect();
    let mut rates = Vec::new();
    for (row, cable) in cables.iter().enumerate() {
        let level = factor.and_then(|factor| factor.level_of[row]);
        let group = level.map_or(total, |level| levels[level]);
        let per_100km_year = group.failures / group.exposure;
        let rate = Rate {
            per_100km_year: Some(per_100km_year),
            per_year: Some(per_100km_year * cable.length_km / 100.0),
            wear_out: None,
        };
        rates.push((cable.id.into(), rate));
    }
    rates
}

fn factor_view(factors: &[Factor], chosen: Option<&Factor>) -> View {
    let mut options = vec![(ALL.into(), Msg::word(ALL))];
    for factor in factors {
        options.push((factor.name.into(), Msg::verbatim(factor.name)));
    }
    View {
        setting: RATE_BY.key.into(),
        current: chosen.map_or(ALL, |factor| factor.name).into(),
        options,
    }
}

fn with_rates<N>(table: Builder<Rated<N>>, handbook: f64) -> Builder<Rated<N>> {
    table
        .number("failures", Format::WHOLE, |row| row.history.failures)
        .number("km_years", Format::Fixed(1), |row| {
            100.0 * row.history.exposure
        })
        .number("failures_per_100km_year", Format::Fixed(2), |row| {
            row.rate.value
        })
        .number("low", Format::Fixed(2), |row| row.exact.bounds[0])
        .number("high", Format::Fixed(2), |row| row.exact.bounds[1])
        .word("against_handbook", |row| {
            Comparison::of(row.rate, handbook).key()
        })
}

/// The first of the `groups` is all cables together.
fn chart(groups: &[Rated<Group>], handbook: f64) -> Chart {
    let mut bars = Vec::new();
    let mut shapes = Vec::new();
    for (index, group) in groups.iter().enumerate().take(MAX_BARS) {
        let Group { factor, level } = group.name;
        let label = if index == 0 {
            Msg::word(ALL)
        } else {
            msg!("labelled", label = factor, value = level)
        };
        let tone = match Comparison::of(group.rate, handbook) {
            Comparison::Higher => Tone::Alert,
            Comparison::Lower | Comparison::Alike => Tone::Main,
        };
        bars.push(Bar {
            label,
            value: group.rate.value,
            tone,
        });
        shapes.push(Shape::Interval(group.rate.bounds));
    }
    let axis = Axis::from_zero(
        Msg::field("factors", "failures_per_100km_year"),
        Format::Fixed(1),
    );
    let label = msg!("mark-handbook");
    let mut marks = Vec::new();
    // With no groups, the handbook's rate is the only thing to stand beside.
    if groups.len() == 1 {
        bars.push(Bar {
            label,
            value: handbook,
            tone: Tone::Quiet,
        });
        shapes.push(Shape::Interval([handbook; 2]));
    } else {
        marks.push(Mark {
            label,
            value: handbook,
        });
    }
    let ranking = Ranking {
        shapes,
        marks,
        ..Ranking::plain(axis, bars)
    };
    Chart::new("rates", msg!("chart-rates"), Plot::Ranking(ranking))
}
