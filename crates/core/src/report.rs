//! What running a study gives: figures, tables, charts and the assumptions, in no language yet.

use serde::{Deserialize, Serialize, Serializer};

use crate::chart::{Chart, Plot};
use crate::diagnostic::Diagnostic;
use crate::drawing::Drawing;
use crate::handover::Handover;
use crate::msg;
use crate::text::{Arg, Format, Label, Lang, Msg};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Outcome {
    pub analysis: String,
    /// `None` when the input is refused.
    pub report: Option<Report>,
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Report {
    /// The sentence that answers the question, then any that qualify it.
    pub summary: Vec<Msg>,
    /// Whether a target is met, where there is one.
    pub met: Option<bool>,
    pub figures: Vec<Figure>,
    pub drawing: Option<Drawing>,
    pub charts: Vec<Chart>,
    pub tables: Vec<ResultTable>,
    pub formulas: Vec<Msg>,
    pub assumptions: Vec<Msg>,
    /// Settings that choose which part of the result is shown.
    pub views: Vec<View>,
    /// Ways to go on in another analysis.
    pub handovers: Vec<Handover>,
}

impl Report {
    pub fn figure(&self, key: &str) -> Option<f64> {
        self.figures.iter().find(|figure| figure.key == key)?.value
    }

    /// The figures that people are shown.
    pub fn listed_figures(&self) -> impl ExactSizeIterator<Item = &Figure> {
        let listed = self.figures.iter().filter(|figure| figure.is_listed());
        Vec::from_iter(listed).into_iter()
    }

    /// The charts that people are shown. One bar compares nothing, so such a chart is only for
    /// those who ask for it by its key.
    pub fn listed_charts(&self) -> impl Iterator<Item = &Chart> + Clone {
        let is_one_bar =
            |chart: &Chart| matches!(&chart.plot, Plot::Ranking(it) if it.bars.len() < 2);
        self.charts.iter().filter(move |chart| !is_one_bar(chart))
    }

    pub fn table(&self, key: &str) -> Option<&ResultTable> {
        self.tables.iter().find(|table| table.key == key)
    }

    /// What the sums of money are in, which one of the assumptions says.
    pub fn currency(&self) -> Option<&Msg> {
        match self.assumption("money-is-in")? {
            Msg::Keyed { args, .. } => match args.first()? {
                (_, Arg::Msg(currency)) => Some(currency),
                (_, Arg::Count(_)) => None,
            },
            _ => None,
        }
    }

    /// [`Figure::label`], with the currency.
    pub fn figure_label(&self, figure: &Figure, analysis: &str, lang: Lang) -> Label {
        let label = self.measured_label(&figure.key, lang);
        let label = label.unwrap_or_else(|| figure.priced_label(analysis, lang, self.currency()));
        self.of_network(&figure.key, label, lang)
    }

    /// [`ResultColumn::heading`], with the currency.
    pub fn heading(&self, column: &ResultColumn, analysis: &str, lang: Lang) -> String {
        match self.measured_label(&column.key, lang) {
            Some(label) => label.with_unit(),
            None => column.priced_heading(analysis, lang, self.currency()),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct View {
    pub setting: String,
    pub current: String,
    /// Each value with its label. A value `COLUMN_N` can also be picked in row N of the table whose
    /// first column that is.
    pub options: Vec<(String, Msg)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Figure {
    pub key: String,
    /// `None` where it is undefined; a diagnostic then says why.
    pub value: Option<f64>,
    /// `None` for yes or no, which `value` holds as 1 or 0.
    pub format: Option<Format>,
    /// Shown large.
    pub headline: bool,
}

impl Figure {
    pub fn new(key: &str, format: Format, value: impl Into<Option<f64>>) -> Self {
        Self {
            key: key.into(),
            value: defined(value.into()),
            format: Some(format),
            headline: true,
        }
    }

    pub fn flag(key: &str, value: bool) -> Self {
        Self {
            key: key.into(),
            value: Some(f64::from(value)),
            format: None,
            headline: true,
        }
    }

    pub fn minor(self) -> Self {
        Self {
            headline: false,
            ..self
        }
    }

    /// For a figure that scripts may always ask for, but that this study's reader has not.
    pub fn unlisted(self) -> Self {
        Self {
            format: Some(Format::Exact),
            ..self.minor()
        }
    }

    /// False for one that only the JSON and the CSV give.
    pub fn is_listed(&self) -> bool {
        self.headline || self.format != Some(Format::Exact)
    }

    /// A figure shares the label of the column with its key, unless it has a `figure-` message.
    pub fn label(&self, analysis: &str, lang: Lang) -> Label {
        self.priced_label(analysis, lang, None)
    }

    fn priced_label(&self, analysis: &str, lang: Lang, currency: Option<&Msg>) -> Label {
        let own = lang.family_label("figure", analysis, &self.key, currency);
        if own.name.contains(Lang::MISSING) {
            lang.priced_label(analysis, &self.key, currency)
        } else {
            own
        }
    }

    /// The label's unit as it reads after the value: "1 year", or «32,6 року».
    pub fn unit_after(&self, label: &Label, lang: Lang) -> Option<String> {
        let years = |count: f64| lang.text(&msg!("years-after", count = Arg::Count(count)));
        let unit = label.unit.clone()?;
        if unit != years(100.0) {
            return Some(unit);
        }
        // The noun follows the digits that are shown, and every fraction takes the same form.
        let shown = self.cell().text(lang);
        let digits: String = shown.chars().filter(char::is_ascii_digit).collect();
        Some(match digits.parse() {
            _ if shown.contains(lang.decimal_mark()) => years(0.5),
            Ok(count) => years(count),
            Err(_) => unit,
        })
    }

    pub fn cell(&self) -> Cell<'static> {
        match (self.value, self.format) {
            (None, _) => Cell::Empty,
            (Some(number), Some(format)) => Cell::Number(number, format),
            (Some(number), None) => Cell::Flag(number != 0.0),
        }
    }
}

/// Neither NaN, an infinity nor −0 ever leaves an analysis.
fn defined(number: Option<f64>) -> Option<f64> {
    number
        .filter(|number| number.is_finite())
        .map(|number| number + 0.0)
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cell<'a> {
    Empty,
    Number(f64, Format),
    Name(&'a str),
    /// A fixed word: itself in JSON, and translated elsewhere.
    Word(&'a str),
    Flag(bool),
}

impl Cell<'_> {
    pub fn text(self, lang: Lang) -> String {
        match self {
            Self::Empty => "—".into(),
            Self::Number(number, format) => lang.number(number, format),
            Self::Name(name) => name.into(),
            Self::Word(word) => lang.text(&Msg::word(word)),
            Self::Flag(flag) => lang.text(&Msg::word(if flag { "yes" } else { "no" })),
        }
    }
}

/// As it stands in the command's JSON.
impl Serialize for Cell<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match *self {
            Self::Empty => serializer.serialize_none(),
            Self::Number(count, Format::WHOLE | Format::Name)
                if count.fract() == 0.0 && count.abs() < 9e15 =>
            {
                serializer.serialize_i64(count as i64)
            }
            Self::Number(number, _) => serializer.serialize_f64(number),
            Self::Name(text) | Self::Word(text) => serializer.serialize_str(text),
            Self::Flag(flag) => serializer.serialize_bool(flag),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Values {
    Numbers(Vec<Option<f64>>, Format),
    Names(Vec<String>),
    Words(Vec<String>),
    /// Names, but for one fixed word that may stand among them, such as `base`.
    NamesAndWord(Vec<String>, String),
    Flags(Vec<Option<bool>>),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ResultColumn {
    pub key: String,
    /// The heading is `key` itself, a name of the user's, rather than a field's label.
    pub named_by_user: bool,
    pub values: Values,
}

impl ResultColumn {
    pub fn cell(&self, row: usize) -> Cell<'_> {
        match &self.values {
            Values::Numbers(numbers, format) => {
                numbers[row].map_or(Cell::Empty, |number| Cell::Number(number, *format))
            }
            Values::NamesAndWord(names, word) if names[row] == *word => Cell::Word(word),
            Values::Names(names) | Values::NamesAndWord(names, _) => Cell::Name(&names[row]),
            Values::Words(words) => Cell::Word(&words[row]),
            Values::Flags(flags) => flags[row].map_or(Cell::Empty, Cell::Flag),
        }
    }

    pub fn is_numeric(&self) -> bool {
        matches!(self.values, Values::Numbers(..))
    }

    /// No row has a value in it.
    pub fn is_empty(&self) -> bool {
        match &self.values {
            Values::Numbers(numbers, _) => numbers.iter().all(Option::is_none),
            Values::Names(names) | Values::NamesAndWord(names, _) => {
                names.iter().all(String::is_empty)
            }
            Values::Words(words) => words.is_empty(),
            Values::Flags(flags) => flags.iter().all(Option::is_none),
        }
    }

    pub fn heading(&self, analysis: &str, lang: Lang) -> String {
        self.priced_heading(analysis, lang, None)
    }

    fn priced_heading(&self, analysis: &str, lang: Lang, currency: Option<&Msg>) -> String {
        if self.named_by_user {
            self.key.clone()
        } else {
            lang.priced_label(analysis, &self.key, currency).with_unit()
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ResultTable {
    pub key: String,
    pub rows: usize,
    pub columns: Vec<ResultColumn>,
}

impl ResultTable {
    /// Starts a table with a row for each item.
    pub fn of<'a, T>(key: &str, items: &'a [T]) -> Builder<'a, T> {
        Builder {
            table: Self {
                key: key.into(),
                rows: items.len(),
                columns: Vec::new(),
            },
            items,
        }
    }

    fn push(&mut self, key: &str, values: Values) {
        self.columns.push(ResultColumn {
            key: key.into(),
            named_by_user: false,
            values,
        });
    }

    pub fn column(&self, key: &str) -> Option<&ResultColumn> {
        self.columns.iter().find(|column| column.key == key)
    }

    pub fn row(&self, row: usize) -> impl Iterator<Item = Cell<'_>> {
        self.columns.iter().map(move |column| column.cell(row))
    }
}

pub struct Builder<'a, T> {
    table: ResultTable,
    items: &'a [T],
}

impl<'a, T> Builder<'a, T> {
    fn with(mut self, key: &str, values: Values) -> Self {
        self.table.push(key, values);
        self
    }

    fn each<V>(&self, of: impl Fn(&'a T) -> V) -> Vec<V> {
        self.items.iter().map(of).collect()
    }

    pub fn number<N: Into<Option<f64>>>(
        self,
        key: &str,
        format: Format,
        of: impl Fn(&'a T) -> N,
    ) -> Self {
        let numbers = self.each(|item| defined(of(item).into()));
        self.with(key, Values::Numbers(numbers, format))
    }

    pub fn name<S: Into<String>>(self, key: &str, of: impl Fn(&'a T) -> S) -> Self {
        let names = self.each(|item| of(item).into());
        self.with(key, Values::Names(names))
    }

    pub fn name_or<S: Into<String>>(self, word: &str, key: &str, of: impl Fn(&'a T) -> S) -> Self {
        let names = self.each(|item| of(item).into());
        self.with(key, Values::NamesAndWord(names, word.into()))
    }

    pub fn word(self, key: &str, of: impl Fn(&'a T) -> &'static str) -> Self {
        let words = self.each(|item| of(item).into());
        self.with(key, Values::Words(words))
    }

    pub fn flag<F: Into<Option<bool>>>(self, key: &str, of: impl Fn(&'a T) -> F) -> Self {
        let flags = self.each(|item| of(item).into());
        self.with(key, Values::Flags(flags))
    }

    /// Marks the last column as headed by a name of the user's.
    pub fn named_by_user(mut self) -> Self {
        if let Some(column) = self.table.columns.last_mut() {
            column.named_by_user = true;
        }
        self
    }

    pub fn when(self, condition: bool, add: impl FnOnce(Self) -> Self) -> Self {
        if condition { add(self) } else { self }
    }

    pub fn done(self) -> ResultTable {
        self.table
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn years_agree_with_the_digits_that_are_shown() {
        let cases = [
            (32.61, "року"),
            (21.001, "рік"),
            (1422.0, "роки"),
            (50.0, "років"),
        ];
        for (years, expected) in cases {
            let figure = Figure::new("age_years", Format::Rough, years);
            let unit = figure.unit_after(&figure.label("life", Lang::Uk), Lang::Uk);
            assert_eq!(unit.unwrap(), expected);
        }
    }
}
