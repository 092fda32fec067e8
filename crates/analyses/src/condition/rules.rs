//! The `rules` table: thresholds for the measurements, each with a verdict.

use gridrel_core::choice::ChoiceField;
use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::{Input, Names, Record};
use gridrel_core::spec::{Choice, Field, Range, TableSpec};
use gridrel_core::text::Family;
use gridrel_core::{choice_field, msg};

use super::Column;

const MAX_RULES: usize = 200;

const TEST: Field = Field::name("test")
    .required()
    .aliases("rule|випробування|перевірка|испытание|проверка");
const MEASURED: Field = Field::name("measurement")
    .required()
    .aliases("column|parameter|вимірювання|параметр|измерение");
const DIRECTION: ChoiceField<Direction> = choice_field!(
    "direction",
    [
        (
            Direction::Above,
            Choice::new("above", ">|over|more|greater|вище|більше|понад|выше|больше")
        ),
        (
            Direction::Below,
            Choice::new("below", "<|under|less|нижче|менше|ниже|меньше")
        ),
    ]
)
.aliases(
    "above or below|above/below|when|if|is|condition|comparison|operator|op|side|\
     relation|sign|умова|напрям|условие",
);
const THRESHOLD: Field =
    Field::number("threshold", Range::ANY).aliases("limit|поріг|межа|порог|предел");
/// Another way to write a rule: the threshold under its direction.
const ABOVE: Field = Field::number("above", Range::ANY)
    .rare()
    .aliases("вище|выше");
const BELOW: Field = Field::number("below", Range::ANY)
    .rare()
    .aliases("нижче|ниже");
const VERDICT: ChoiceField<Verdict> = choice_field!(
    "verdict",
    [
        (Verdict::Normal, Choice::new("normal", "ok|норма")),
        (
            Verdict::Watch,
            Choice::new(
                "watch",
                "monitor|посилений контроль|спостерігати|спостереження|наблюдать|наблюдение"
            )
        ),
        (
            Verdict::TestFurther,
            Choice::new(
                "test_further",
                "further testing|retest|дослідити|додаткові випробування|дополнительные испытания"
            )
        ),
        (Verdict::Repair, Choice::new("repair", "ремонт|ремонтувати")),
        (
            Verdict::Withdraw,
            Choice::new(
                "withdraw",
                "repair or withdraw|replace|вивести|вивести з роботи|вывести|вывести из работы"
            )
        ),
    ]
)
.required()
.aliases("result|висновок|рішення|заключение|решение");
const ADVICE: Field =
    Field::name("advice").aliases("action|recommendation|порада|рекомендація|рекомендация");
pub const RULES: TableSpec = TableSpec::optional(
    "rules",
    "правила",
    &[
        &TEST,
        &MEASURED,
        &DIRECTION.field,
        &THRESHOLD,
        &ABOVE,
        &BELOW,
        &VERDICT.field,
        &ADVICE,
    ],
);

/// From the best to the worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Normal,
    /// A measurement is missing. No rule can have this verdict.
    Unknown,
    Watch,
    TestFurther,
    Repair,
    Withdraw,
}

impl Verdict {
    pub fn key(self) -> &'static str {
        VERDICT.key_of(self).unwrap_or("unknown")
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Above,
    Below,
}

pub struct Rule<'a> {
    pub test: &'a str,
    pub column: usize,
    pub direction: Direction,
    pub threshold: f64,
    pub verdict: Verdict,
    pub advice: &'a str,
}

impl Rule<'_> {
    pub fn judge(&self, value: Option<f64>) -> Verdict {
        let Some(value) = value else {
            return Verdict::Unknown;
        };
        let applies = match self.direction {
            Direction::Above => value > self.threshold,
            Direction::Below => value < self.threshold,
        };
        if applies {
            self.verdict
        } else {
            Verdict::Normal
        }
    }
}

/// The thresholds in a row: under `above`, under `below`, and under `direction` with `threshold`.
fn thresholds(record: Record, log: &mut Log) -> Vec<(Direction, f64)> {
    let mut thresholds = Vec::new();
    for (direction, field) in [(Direction::Above, &ABOVE), (Direction::Below, &BELOW)] {
        if let Some(threshold) = record.number(field) {
            thresholds.push((direction, threshold));
        }
    }
    let pair = [&DIRECTION.field, &THRESHOLD];
    let needs_pair = thresholds.is_empty() || pair.iter().any(|field| record.is_filled(field));
    for field in pair {
        if needs_pair && !record.is_filled(field) {
            log.error(
                record.place(field),
                msg!("empty-cell", key = Family::Field.named(field.key)),
            );
        }
    }
    if let Some(direction) = DIRECTION.of_record(record)
        && let Some(threshold) = record.number(&THRESHOLD)
    {
        thresholds.push((direction, threshold));
    }
    thresholds
}

pub fn read<'a>(input: &Input<'a>, columns: &[Column<'a>], log: &mut Log) -> Vec<Rule<'a>> {
    let mut names = Names::default();
    let mut rules = Vec::new();
    for column in columns {
        names.add(column.name);
    }
    for record in input.records(&RULES) {
        let column = names.in_cell(record, &MEASURED, "measurement", log);
        let thresholds = thresholds(record, log);
        let rule = |(direction, threshold)| {
            Some(Rule {
                test: record.name(&TEST)?,
                column: column?,
                direction,
                threshold,
                verdict: VERDICT.of_record(record)?,
                advice: record.name(&ADVICE).unwrap_or(""),
            })
        };
        rules.extend(thresholds.into_iter().filter_map(rule));
        if rules.len() > MAX_RULES {
            log.error(
                record.place(&TEST),
                msg!("too-many-rules", most = MAX_RULES),
            );
            break;
        }
    }
    for (index, column) in columns.iter().enumerate() {
        let own = || rules.iter().filter(|rule| rule.column == index);
        if own().count() > 0 && own().all(|rule| rule.verdict == Verdict::Normal) {
            let message = msg!("only-normal-rules", name = column.name);
            log.warn(Place::table(RULES.key), message);
        }
    }
    rules
}
