//! Applies the rules: each test gives a verdict, and a cable gets the worst of them.

use std::cmp::Reverse;

use gridrel_core::chart::{Axis, Bar, Chart, Plot, Ranking, Tone};
use gridrel_core::input::Names;
use gridrel_core::msg;
use gridrel_core::report::{Figure, Report, ResultTable};
use gridrel_core::text::{Format, Msg};
use gridrel_sorting::Sorting;

use super::Column;
use super::rules::{Direction, Rule, Verdict};

/// The worst verdict that some rules give one cable.
struct Finding<'a> {
    cable: usize,
    verdict: Verdict,
    /// The first rule that gives the verdict, unless that is normal.
    rule: Option<&'a Rule<'a>>,
}

impl<'a> Finding<'a> {
    fn new(
        cable: usize,
        rules: impl IntoIterator<Item = &'a Rule<'a>>,
        columns: &[Column],
    ) -> Self {
        let mut worst = Self {
            cable,
            verdict: Verdict::Normal,
            rule: None,
        };
        for rule in rules {
            let verdict = rule.judge(columns[rule.column].values[cable]);
            if verdict > worst.verdict {
                worst.verdict = verdict;
                worst.rule = Some(rule);
            }
        }
        worst
    }

    /// The rule whose threshold was crossed.
    fn broken_rule(&self) -> Option<&Rule<'a>> {
        if self.verdict > Verdict::Unknown {
            self.rule
        } else {
            None
        }
    }

    /// Such as `tan_delta = 4.2 > 3`.
    fn comparison(&self, columns: &[Column]) -> String {
        let Some(rule) = self.broken_rule() else {
            return String::new();
        };
        let column = &columns[rule.column];
        let value = column.values[self.cable].unwrap_or(0.0);
        let sign = match rule.direction {
            Direction::Above => '>',
            Direction::Below => '<',
        };
        format!("{} = {value} {sign} {}", column.name, rule.threshold)
    }
}

pub fn add_to(report: &mut Report, rules: &[Rule], ids: &Names, columns: &[Column]) {
    let mut cables: Vec<Finding> = (0..ids.len())
        .map(|cable| Finding::new(cable, rules, columns))
        .collect();
    cables.order_by_key(|finding| Reverse(finding.verdict));
    let findings = findings_by_test(&cables, rules, columns);
    report
        .tables
        .push(table("verdicts", &cables, rules, ids, columns));
    report
        .tables
        .push(table("findings", &findings, rules, ids, columns));

    let urgent: Vec<&str> = cables
        .iter()
        .filter(|finding| finding.verdict >= Verdict::Repair)
        .map(|finding| ids.get(finding.cable))
        .collect();
    let unchecked: Vec<&str> = cables
        .iter()
        .filter(|it| it.verdict < Verdict::Repair && may_be_urgent(it.cable, rules, columns))
        .map(|finding| ids.get(finding.cable))
        .collect();
    if !urgent.is_empty() {
        let names = Msg::names(&urgent);
        let sentence = msg!("some-urgent", count = urgent.len(), names = names);
        report.summary.push(sentence);
    } else if unchecked.is_empty() {
        report.summary.push(msg!("none-urgent"));
    }
    if !unchecked.is_empty() {
        let names = Msg::names(&unchecked);
        report.summary.push(msg!("may-be-urgent", names = names));
    }
    let further = count(&cables, Verdict::TestFurther);
    let watch = count(&cables, Verdict::Watch);
    let unknown = count(&cables, Verdict::Unknown);
    report.summary.push(msg!(
        "other-verdicts",
        further = further,
        watch = watch,
        unknown = unknown
    ));
    report.figures.extend([
        Figure::new("to_repair_or_withdraw", Format::WHOLE, urgent.len() as f64),
        Figure::new("to_test_further", Format::WHOLE, further as f64),
        Figure::new("to_watch", Format::WHOLE, watch as f64),
        Figure::new("unknown", Format::WHOLE, unknown as f64),
    ]);
    report.charts.push(chart(&cables));
    report.assumptions.push(msg!("assume-own-limits"));
    report.formulas.push(msg!("formula-verdict"));
}

/// Whether the cable lacks a measurement that could call for repair or withdrawal.
fn may_be_urgent(cable: usize, rules: &[Rule], columns: &[Column]) -> bool {
    let mut urgent = rules.iter().filter(|rule| rule.verdict >= Verdict::Repair);
    urgent.any(|rule| columns[rule.column].values[cable].is_none())
}

fn count(cables: &[Finding], verdict: Verdict) -> usize {
    cables
        .iter()
        .filter(|finding| finding.verdict == verdict)
        .count()
}

/// For each cable, the finding of each test that is not normal.
fn findings_by_test<'a>(
    cables: &[Finding],
    rules: &'a [Rule],
    columns: &[Column],
) -> Vec<Finding<'a>> {
    let mut tests = Names::default();
    let mut rules_by_test: Vec<Vec<&Rule>> = Vec::new();
    for rule in rules {
        let (test, is_new) = tests.add(rule.test);
        if is_new {
            rules_by_test.push(Vec::new());
        }
        rules_by_test[test].push(rule);
    }
    let mut findings = Vec::new();
    for overall in cables {
        for rules in &rules_by_test {
            let finding = Finding::new(overall.cable, rules.iter().copied(), columns);
            if finding.verdict != Verdict::Normal {
                findings.push(finding);
            }
        }
    }
    findings
}

/// The measurements that some rule needs and the cable lacks.
fn missing(cable: usize, rules: &[Rule], columns: &[Column]) -> String {
    let mut names = Vec::new();
    for (index, column) in columns.iter().enumerate() {
        if column.values[cable].is_none() && rules.iter().any(|rule| rule.column == index) {
            names.push(column.name);
        }
    }
    names.join(", ")
}

fn table(
    key: &str,
    rows: &[Finding],
    rules: &[Rule],
    ids: &Names,
    columns: &[Column],
) -> ResultTable {
    ResultTable::of(key, rows)
        .name("id", |row| ids.get(row.cable))
        .word("verdict", |row| row.verdict.key())
        .name("test", |row| row.rule.map_or("", |rule| rule.test))
        .name("rule", |row| row.comparison(columns))
        .name("advice", |row| {
            row.broken_rule().map_or("", |rule| rule.advice)
        })
        .name("missing", |row| missing(row.cable, rules, columns))
        .done()
}

fn chart(cables: &[Finding]) -> Chart {
    let bar = |verdict: Verdict, tone: Tone| Bar {
        label: Msg::word(verdict.key()),
        value: count(cables, verdict) as f64,
        tone,
    };
    let bars = vec![
        bar(Verdict::Withdraw, Tone::Alert),
        bar(Verdict::Repair, Tone::Alert),
        bar(Verdict::TestFurther, Tone::Main),
        bar(Verdict::Watch, Tone::Main),
        bar(Verdict::Unknown, Tone::Quiet),
        bar(Verdict::Normal, Tone::Pale),
    ];
    let axis = Axis::from_zero(Msg::field("condition", "cables"), Format::WHOLE);
    let ranking = Ranking::plain(axis, bars);
    Chart::new("verdicts", msg!("chart-verdicts"), Plot::Ranking(ranking))
}
