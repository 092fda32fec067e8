//! The `joints` table: which fitters' joints fail, and in which months they were made.

use gridrel_core::chart::{Axis, Bar, Chart, Heat, Plot, Ranking, Shape, Tone};
use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::{Names, Sheet};
use gridrel_core::msg;
use gridrel_core::report::{Builder, Figure, Report, ResultTable};
use gridrel_core::spec::{Field, Range, TableSpec};
use gridrel_core::text::{Format, Msg};
use gridrel_models::factors::{Estimate, Evidence, Tally, posteriors, worse_fitters};
use gridrel_sorting::Sorting;

use super::{ALL, SIGNIFICANCE, is_all};
use crate::labels::{month_labels, why_refused};
use crate::vocabulary::{COUNT_WORDS, MONTH};

const fn count(key: &'static str, aliases: &'static str) -> Field {
    Field::number(key, Range::whole(0.0, 1e7))
        .required()
        .aliases(aliases)
        .companions(COUNT_WORDS)
}

const FITTER: Field = Field::name("fitter")
    .required()
    .aliases("jointer|crew|монтер|монтажник|електромонтер|бригада|электромонтер");
const FITTED: Field = count(
    "fitted",
    "installed|made|joints fitted|змонтовано|змонтовано муфт|смонтировано|смонтировано муфт",
);
const FAILED: Field = count(
    "failed",
    "joints failed|відмовило|пошкоджено|відмовило муфт|отказало|повреждено|отказало муфт",
);
pub const JOINTS: TableSpec = TableSpec::optional(
    "joints",
    "муфти|муфты",
    &[&FITTER, &MONTH.required(), &FITTED, &FAILED],
);

const MAX_FITTERS: usize = 500;
const MAX_DRAWN: usize = 15;

struct Fitter<'a> {
    name: &'a str,
    months: [Tally; 12],
    whole: Tally,
    share: Estimate,
    evidence: Evidence,
}

impl Fitter<'_> {
    fn stands_out(&self) -> bool {
        self.evidence == Evidence::Clear
    }
}

/// One fitter's joints of one month.
struct MonthRow<'a> {
    fitter: &'a str,
    month: u8,
    tally: Tally,
    share: Estimate,
    posterior: Option<f64>,
}

fn with_share<'a, T>(
    table: Builder<'a, T>,
    of: impl Fn(&T) -> (Tally, Estimate),
) -> Builder<'a, T> {
    table
        .number("fitted", Format::WHOLE, |row| of(row).0.fitted)
        .number("failed", Format::WHOLE, |row| of(row).0.failed)
        .number("failure_share", Format::Percent, |row| of(row).1.value)
        .number("low", Format::Percent, |row| of(row).1.bounds[0])
        .number("high", Format::Percent, |row| of(row).1.bounds[1])
}

/// Adds up rows with the same fitter and month, such as those of different years.
fn read<'a>(sheet: &Sheet<'a>, names: &mut Names<'a>, log: &mut Log) -> Option<Vec<[Tally; 12]>> {
    let mut months = Vec::new();
    for record in sheet.records() {
        let name = record.name(&FITTER)?;
        let tally = Tally {
            fitted: record.number(&FITTED)?,
            failed: record.number(&FAILED)?,
        };
        let fitter = names.add(name).0;
        if tally.failed > tally.fitted {
            log.error(record.place(&FAILED), msg!("more-failed-than-fitted"));
        } else if fitter >= MAX_FITTERS || is_all(name) {
            log.error(
                record.place(&FITTER),
                msg!(
                    "bad-fitter",
                    why = why_refused(name, is_all(name), MAX_FITTERS)
                ),
            );
            return None;
        }
        months.resize(names.len(), [Tally::default(); 12]);
        months[fitter][record.number(&MONTH)? as usize - 1].add(tally);
    }
    log.passed()?;
    Some(months)
}

pub(super) fn add_to(report: &mut Report, sheet: &Sheet, log: &mut Log) {
    let mut names = Names::default();
    let Some(by_fitter) = read(sheet, &mut names, log) else {
        return;
    };
    let by_month: [Tally; 12] =
        std::array::from_fn(|month| Tally::total(by_fitter.iter().map(|months| months[month])));
    let all = Tally::total(by_month);
    let fitters = rank_fitters(&names, &by_fitter);
    let mut rows = Vec::new();
    for fitter in &fitters {
        rows.extend(month_rows(fitter.name, fitter.months));
    }
    rows.extend(month_rows(ALL, by_month));
    if rows.iter().any(|row| row.posterior.is_none()) {
        let faultless = fitters.iter().filter(|fitter| fitter.whole.failed == 0.0);
        let names = Msg::names(faultless.map(|fitter| fitter.name));
        log.note(
            Place::table(JOINTS.key),
            msg!("no-posterior", names = names),
        );
    }

    report.summary.extend(sentences(&fitters, all));
    let share = if all.fitted > 0.0 {
        all.failed / all.fitted
    } else {
        0.0
    };
    report
        .figures
        .push(Figure::new("joint_failure_share", Format::Percent, share));
    if !fitters.is_empty() {
        report.charts.push(ranking(&fitters));
        report.charts.push(heat_map(&fitters, by_month));
    }
    report.tables.push(fitters_table(&fitters));
    report.tables.push(months_table(&rows));
    report.formulas.push(msg!("formula-joints"));
}

/// The fitters who made any joints, with the highest share of failures first.
fn rank_fitters<'a>(names: &'a Names, by_fitter: &[[Tally; 12]]) -> Vec<Fitter<'a>> {
    let evidence = worse_fitters(by_fitter, SIGNIFICANCE);
    let mut fitters = Vec::new();
    for ((name, &months), evidence) in names.iter().zip(by_fitter).zip(evidence) {
        let whole = Tally::total(months);
        if let Some(share) = whole.share(1.0 - SIGNIFICANCE) {
            fitters.push(Fitter {
                name,
                months,
                whole,
                share,
                evidence,
            });
        }
    }
    fitters.order_by(|a, b| b.share.value.total_cmp(&a.share.value));
    fitters
}

/// A row for each month in which the fitter made any joints.
fn month_rows(fitter: &str, months: [Tally; 12]) -> Vec<MonthRow<'_>> {
    let mut rows = Vec::new();
    for ((month, tally), posterior) in (1..).zip(months).zip(posteriors(&months)) {
        if let Some(share) = tally.share(1.0 - SIGNIFICANCE) {
            rows.push(MonthRow {
                fitter,
                month,
                tally,
                share,
                posterior,
            });
        }
    }
    rows
}

fn sentences(fitters: &[Fitter], all: Tally) -> Vec<Msg> {
    let with = |evidence| fitters.iter().filter(move |it| it.evidence == evidence);
    let quoted = |fitter: &Fitter| msg!("quoted", name = fitter.name);
    let mut sentences = Vec::new();
    if let Some(worst) = with(Evidence::Clear).next() {
        sentences.push(worst_sentence(worst, all));
    }
    if with(Evidence::Clear).count() > 1 {
        let names = Msg::list(with(Evidence::Clear).skip(1).map(quoted));
        sentences.push(msg!("more-fitters-stand-out", names = names));
    }
    if with(Evidence::Doubtful).count() > 0 {
        let names = Msg::list(with(Evidence::Doubtful).map(quoted));
        sentences.push(msg!("fitters-doubtful", names = names));
    }
    if sentences.is_empty() {
        sentences.push(msg!(
            "no-fitter-stands-out",
            failed = all.failed,
            fitted = all.fitted
        ));
    }
    sentences
}

fn worst_sentence(fitter: &Fitter, all: Tally) -> Msg {
    let own = fitter.whole;
    let others = (all.failed - own.failed) / (all.fitted - own.fitted);
    msg!(
        "fitter-stands-out",
        name = fitter.name,
        failed = own.failed,
        fitted = own.fitted,
        share = Format::Percent.of(fitter.share.value),
        others = Format::Percent.of(others)
    )
}

fn fitters_table(fitters: &[Fitter]) -> ResultTable {
    let table = ResultTable::of("fitters", fitters).name("fitter", |fitter| fitter.name);
    with_share(table, |fitter| (fitter.whole, fitter.share))
        .flag("stands_out", Fitter::stands_out)
        .done()
}

fn months_table(rows: &[MonthRow]) -> ResultTable {
    let table = ResultTable::of("joints", rows)
        .name_or(ALL, "fitter", |row| row.fitter)
        .number("month", Format::Name, |row| f64::from(row.month))
        .number("posterior", Format::Fixed(3), |row| row.posterior);
    with_share(table, |row| (row.tally, row.share)).done()
}

fn ranking(fitters: &[Fitter]) -> Chart {
    let axis = Axis::from_zero(msg!("axis-joints-failed"), Format::Fixed(1));
    let mut ranking = Ranking::plain(axis, Vec::new());
    for fitter in fitters.iter().take(MAX_DRAWN) {
        let tone = if fitter.stands_out() {
            Tone::Alert
        } else {
            Tone::Main
        };
        ranking.bars.push(Bar {
            label: Msg::verbatim(fitter.name),
            value: 100.0 * fitter.share.value,
            tone,
        });
        let bounds = fitter.share.bounds.map(|share| 100.0 * share);
        ranking.shapes.push(Shape::Interval(bounds));
    }
    Chart::new("fitters", msg!("chart-fitters"), Plot::Ranking(ranking))
}

fn heat_map(fitters: &[Fitter], by_month: [Tally; 12]) -> Chart {
    let mut rows = Vec::new();
    for fitter in fitters.iter().take(MAX_DRAWN) {
        rows.push((Msg::verbatim(fitter.name), posteriors(&fitter.months)));
    }
    rows.push((Msg::word(ALL), posteriors(&by_month)));
    let heat = Heat {
        columns: month_labels(),
        rows,
    };
    Chart::new("months", msg!("chart-posteriors"), Plot::Heat(heat))
}
