//! A layer's attributes as columns of ours: which is which, and what its codes stand for.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};

use gridrel_core::diagnostic::Place;
use gridrel_core::input::header::{Match, Matcher, Meaning};
use gridrel_core::input::number::{Numeral, numeral_and_suffix};
use gridrel_core::input::read_choice;
use gridrel_core::spec::{Field, Kind};
use gridrel_core::table::Column;
use gridrel_core::text::spelling::{fold, squash};
use gridrel_core::text::{Family, Msg};
use gridrel_core::{msg, units};

use super::roles::{Role, kind_named};
use crate::directions::PartName;
use crate::gis::layer::{Feature, Geometry, Layer, Position};
use crate::job::Job;
use crate::network::number;
use crate::{CodedColumn, CodedValue, MapTables};

/// How many of a column's values are offered for mapping, and how many cells are sampled.
const MAX_VALUES: usize = 60;
const STATUS: &str = "status";
const OPEN: &str = "open";
const CLOSED: &str = "closed";

/// A layer that is part of the network.
pub struct Taken<'a> {
    pub layer: &'a Layer,
    pub part: PartName,
    pub role: Role,
    pub columns: Vec<Column>,
    pub used: Vec<Used<'a>>,
    /// The device that the layer's name tells.
    pub kind: Option<&'static str>,
    pub coded: Vec<CodedColumn>,
    /// Something was said about it that the user should look at.
    pub is_doubtful: bool,
}

pub struct Used<'a> {
    pub column: usize,
    pub meaning: Meaning,
    /// The cells that stand for something else. One that is not understood stands for nothing.
    codes: HashMap<&'a str, String>,
}

/// A feature of such a layer.
#[derive(Clone, Copy)]
pub struct Item<'a> {
    pub taken: &'a Taken<'a>,
    pub feature: &'a Feature,
}

/// A cell's number, and the unit after it. A GIS writes no marks between thousands.
pub fn quantity(cell: &str) -> Option<(f64, &str)> {
    let (numeral, suffix) = numeral_and_suffix(cell);
    let (Numeral::Bare(value) | Numeral::Telling { value, .. } | Numeral::Unclear { value, .. }) =
        numeral?;
    Some((value, suffix))
}

impl<'a> Item<'a> {
    /// Trimmed, and empty where the layer has no such column.
    pub fn text(self, key: &str) -> &'a str {
        let Some(used) = self.taken.find(key) else {
            return "";
        };
        let cell = self.feature.cells[used.column].trim();
        used.codes.get(cell).map_or(cell, String::as_str)
    }

    /// In the field's own unit.
    pub fn number(self, key: &str) -> Option<f64> {
        let meaning = self.taken.find(key)?.meaning;
        match quantity(self.text(key))? {
            (value, "") => Some(value * meaning.factor()),
            (value, unit) => Some(value * units::factor(unit, meaning.field.units)?),
        }
    }

    /// For a column that is headed by the key. A bad cell stays as it is, for the study to show.
    pub fn cell(self, key: &str) -> Cow<'a, str> {
        let is_scaled = |used: &Used| used.meaning.factor() != 1.0;
        match self.taken.find(key).filter(|used| is_scaled(used)) {
            Some(_) => self.number(key).map(|it| number(it).into()),
            None => None,
        }
        .unwrap_or(self.text(key).into())
    }

    /// What to call it in a message.
    pub fn name(self) -> String {
        let mut names = ["id", "node"].into_iter().map(|key| self.text(key));
        match names.find(|name| !name.is_empty()) {
            Some(name) => name.into(),
            None => format!("{} {}", self.taken.layer.name, self.feature.number),
        }
    }

    pub fn ends(self) -> Option<[&'a str; 2]> {
        let ends = ["from", "to"].map(|key| self.text(key));
        (!ends.contains(&"")).then_some(ends)
    }

    /// The id of the one node that it is at, or an empty text.
    pub fn node(self) -> &'a str {
        match self.text("node") {
            "" => self.text("from"),
            node => node,
        }
    }

    /// Of a line, where it starts.
    pub fn position(self) -> Option<Position> {
        match &self.feature.geometry {
            Geometry::Point(position) => Some(*position),
            Geometry::Lines(lines) => lines.first()?.positions.first().copied(),
            Geometry::Missing => None,
        }
    }

    pub fn is_open(self) -> bool {
        self.text(STATUS) == OPEN
    }

    /// The key of a point's device, if anything tells it.
    pub fn kind(self, tables: &MapTables) -> Option<&'a str> {
        let kind = match self.text("device") {
            "" if self.taken.find("device").is_some() => self.taken.kind,
            "" => self
                .taken
                .kind
                .or_else(|| kind_named(self.text("id"), tables)),
            kind => Some(kind),
        };
        let is_remote = matches!(self.text("control"), "remote" | "automatic");
        kind.map(|kind| {
            if kind == "switch" && is_remote {
                "remote"
            } else {
                kind
            }
        })
    }
}

impl<'a> Taken<'a> {
    pub fn new(
        layer: &'a Layer,
        part: PartName,
        role: Role,
        tables: &MapTables,
        job: &mut Job,
    ) -> Self {
        let spec = role.spec(tables);
        let mut columns: Vec<Column> = layer.headers.iter().map(|it| Column::new(it)).collect();
        let applied = job.directions.label(Some(&part), spec, &mut columns);
        job.applied_rules.extend(applied);
        let mut taken = Self {
            layer,
            part,
            role,
            columns,
            used: Vec::new(),
            kind: kind_named(&layer.name, tables).filter(|_| role == Role::Devices),
            coded: Vec::new(),
            is_doubtful: false,
        };
        let matcher = Matcher::new(spec);
        let matches = matcher.columns(&taken.columns);
        let mut unused = Vec::new();
        for (column, found) in matches.into_iter().enumerate() {
            match found {
                _ if taken.cells(column).next().is_none() => {}
                Match::Known(meaning) if taken.suits(column, meaning) => {
                    let codes = taken.read_codes(column, meaning.field, tables, job);
                    taken.used.push(Used {
                        column,
                        meaning,
                        codes,
                    });
                }
                Match::Ignored => {}
                _ => unused.push((column, found)),
            }
        }
        taken.tell_of_unused(&unused, &matcher, tables, job);
        taken
    }

    pub fn find(&self, key: &str) -> Option<&Used<'a>> {
        self.used.iter().find(|used| used.meaning.field.key == key)
    }

    pub fn items(&'a self) -> impl Iterator<Item = Item<'a>> {
        let features = self.layer.features.iter();
        features.map(move |feature| Item {
            taken: self,
            feature,
        })
    }

    /// Those that are filled.
    fn cells(&self, column: usize) -> impl Iterator<Item = &'a str> + use<'a> {
        let cells = self
            .layer
            .features
            .iter()
            .map(move |it| it.cells[column].trim());
        cells.filter(|cell| !cell.is_empty())
    }

    /// A header may match by chance, as OpenStreetMap's `power`, which holds words, does.
    fn suits(&self, column: usize, meaning: Meaning) -> bool {
        let mut sample = self.cells(column).take(MAX_VALUES);
        meaning.exact
            || match meaning.field.kind {
                Kind::Number(_) => sample.any(|cell| quantity(cell).is_some()),
                // The "type" of a fuse is its model.
                _ if meaning.field.key == "device" && self.kind.is_some() => {
                    sample.any(|cell| read_choice(meaning.field, cell).is_some())
                }
                _ => true,
            }
    }

    fn read_codes(
        &mut self,
        column: usize,
        field: &'static Field,
        tables: &MapTables,
        job: &mut Job,
    ) -> HashMap<&'a str, String> {
        let header = self.columns[column].header.clone();
        let rules = job.directions.map.values.iter().filter(|rule| {
            squash(&rule.header) == squash(&header)
                && rule.part.as_ref().is_none_or(|it| self.part.is_called(it))
        });
        let rules: Vec<_> = rules.collect();
        let choices: Vec<&str> = match field.kind {
            Kind::Choice(choices) => choices.iter().map(|choice| choice.key).collect(),
            _ if field.key == STATUS => vec![CLOSED, OPEN],
            _ if rules.is_empty() => return HashMap::new(),
            _ => Vec::new(),
        };
        let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
        for cell in self.cells(column) {
            *counts.entry(cell).or_default() += 1;
        }
        let mapped = |&cell: &&'a str| {
            let rule = rules.iter().rfind(|rule| is_same_code(&rule.value, cell));
            rule.map_or(cell, |rule| rule.meaning.as_str())
        };
        let words: Vec<&str> = counts.keys().map(mapped).collect();
        let meanings: Vec<Option<&str>> = if field.key == STATUS {
            let are_open = (tables.are_open)(&words).into_iter();
            are_open
                .map(|it| it.map(|is_open| if is_open { OPEN } else { CLOSED }))
                .collect()
        } else if choices.is_empty() {
            words.iter().copied().map(Some).collect()
        } else {
            let read = |word: &&str| read_choice(field, word);
            let read = words.iter().take(20 * MAX_VALUES).map(read);
            read.chain(std::iter::repeat(None))
                .take(words.len())
                .collect()
        };
        let values = || counts.iter().zip(&meanings);
        let unknown: Vec<_> = values().filter(|(_, it)| it.is_none()).collect();
        if let Some(((example, _), _)) = unknown.first() {
            let listed = unknown
                .iter()
                .map(|((cell, count), _)| format!("{cell} ({count})"));
            let taken_as = match field.key {
                STATUS => msg!("gis-taken-closed"),
                _ => msg!("gis-taken-empty"),
            };
            let message = msg!(
                "gis-unknown-values",
                layer = self.layer.label.clone(),
                header = &header,
                values = Msg::names(listed),
                taken = taken_as,
                choices = Family::Word.list(choices.iter().copied()),
                value = **example,
                choice = choices[0]
            );
            super::warn(job, message);
            self.is_doubtful = true;
        }
        if !choices.is_empty() {
            let value = |((text, count), meaning): ((&&str, &usize), &Option<&str>)| CodedValue {
                text: (*text).into(),
                count: *count,
                meaning: meaning.map(String::from),
            };
            self.coded.push(CodedColumn {
                part: self.part.id.clone(),
                header,
                key: field.key.into(),
                choices: choices.iter().map(|&it| it.into()).collect(),
                values: values().take(MAX_VALUES).map(value).collect(),
            });
        }
        let code = |((&cell, _), meaning): ((&&'a str, _), &Option<&str>)| {
            (cell, meaning.unwrap_or("").to_string())
        };
        values().map(code).collect()
    }

    /// A column that looks as if it would change the result is a warning, and the others a note.
    fn tell_of_unused(
        &mut self,
        unused: &[(usize, Match)],
        matcher: &Matcher,
        tables: &MapTables,
        job: &mut Job,
    ) {
        let layer = &self.layer.label;
        let mut others = Vec::new();
        for &(column, found) in unused {
            let Column { header, read_as } = &self.columns[column];
            // A direction for all layers may suit only some of them.
            let is_foreign = |meaning: &&String| {
                let mut specs = tables.layers.iter();
                specs.all(|spec| Matcher::new(spec).header(meaning).meaning().is_none())
            };
            if let Some(meaning) = read_as.as_ref().filter(is_foreign) {
                let keys = self.role.spec(tables).columns.iter().map(|it| it.key);
                let message = msg!(
                    "gis-unknown-meaning",
                    layer = layer.clone(),
                    meaning = meaning,
                    keys = Family::Field.list(keys)
                );
                job.log.error(Place::NOWHERE, message);
            } else if let Some(key) = self.resembled(column, found, matcher, tables) {
                let message = msg!(
                    "gis-suspect-column",
                    layer = layer.clone(),
                    header = header,
                    key = key
                );
                super::warn(job, message);
                self.is_doubtful = true;
            } else {
                others.push(header);
            }
        }
        if !others.is_empty() {
            let headers = Msg::names(others);
            let message = msg!(
                "gis-unused-columns",
                layer = layer.clone(),
                headers = headers
            );
            super::note(job, message);
        }
    }

    fn resembled(
        &self,
        column: usize,
        found: Match,
        matcher: &Matcher,
        tables: &MapTables,
    ) -> Option<&'static str> {
        let lacks = |key: &str| self.find(key).is_none() && matcher.header(key).meaning().is_some();
        let mut values: Vec<&str> = self.cells(column).take(2000).collect();
        values.sort_unstable();
        values.dedup();
        let is_coded = values.len() <= 12;
        if is_coded && lacks(STATUS) && (tables.are_open)(&values).contains(&Some(true)) {
            return Some(STATUS);
        }
        let is_device =
            |cell: &&str| read_choice(tables.device, cell).is_some_and(|it| it != "none");
        if is_coded && lacks("device") && self.kind.is_none() && values.iter().any(is_device) {
            return Some("device");
        }
        let are_numbers = values.iter().all(|cell| quantity(cell).is_some());
        let fields: Vec<&Field> = match found {
            Match::Unclear(fields) => fields.into(),
            _ => matcher.resembled(&self.columns[column].header).collect(),
        };
        // The shapes give a length, so no answer hangs on a column that only resembles one.
        let is_wanted = |field: &&Field| {
            matches!(field.kind, Kind::Number(_)) && field.key != "length_km" && lacks(field.key)
        };
        let field = fields.into_iter().find(is_wanted);
        field.filter(|_| are_numbers).map(|field| field.key)
    }
}

/// A Shapefile may hold the code 22 as 22.000.
fn is_same_code(typed: &str, cell: &str) -> bool {
    let is_same_number =
        || cell.contains('.') && cell.parse().ok() == Some(typed.parse().unwrap_or(f64::NAN));
    fold(typed) == fold(cell) || is_same_number()
}
