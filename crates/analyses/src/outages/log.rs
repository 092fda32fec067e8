//! The tables `log` and `served` as the model's rows.
//!
//! A log may have a million rows and only a few hundred different words, so each word is judged
//! once.

use std::collections::HashMap;

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::{Input, Names, Record, Sheet, read_choice};
use gridrel_core::msg;
use gridrel_core::spec::{Field, Kind};
use gridrel_core::text::spelling::is_among;
use gridrel_models::outages::{Outage, Served};

use super::class::Class;
use super::served::{self, Limits};
use super::spec::*;
use super::times::Times;

/// A log that has no errors.
pub struct Records<'s, 'a> {
    /// One for each record of the sheet, in its order. None is excluded until [`Self::exclude`].
    pub outages: Vec<Outage>,
    /// No two have the same feeder and year.
    pub served: Vec<Served>,
    /// Those of `served` come first.
    pub feeders: Names<'a>,
    pub events: Names<'a>,
    pub nodes: Names<'a>,
    /// A log without causes has its classes here.
    pub causes: Names<'a>,
    /// As the log spells them.
    pub classes: Names<'a>,
    /// For each outage, its number in `classes`.
    class_numbers: Vec<Option<u32>>,
    pub sheet: &'s Sheet<'a>,
}

impl<'s, 'a> Records<'s, 'a> {
    /// `None` once the log has an error. A row's customers are checked against `served`, and
    /// against the setting `customers`.
    pub fn read(input: &'s Input<'a>, log: &mut Log) -> Option<Self> {
        let sheet = input.sheet(&LOG)?;
        let mut feeders = Names::default();
        let served = served::read(input, &mut feeders, log);
        let times = Times::new(sheet, log)?;
        for record in sheet.repeated_records() {
            let here = Place::table(LOG.key).row(record.row_number());
            log.warn(here, msg!("repeated-outage"));
        }
        let mut records = Self {
            outages: Vec::with_capacity(sheet.len()),
            served,
            feeders,
            events: Names::default(),
            nodes: Names::default(),
            causes: Names::default(),
            classes: Names::default(),
            class_numbers: Vec::new(),
            sheet,
        };
        // A row with an error keeps its place, so that its other cells are checked too.
        for record in sheet.records() {
            let (start_s, minutes) = times.of(record, log).unwrap_or_default();
            let customers = record.number(&CUSTOMERS).unwrap_or_default();
            let mut outage = Outage::new(start_s, minutes, customers);
            outage.load_kw = record.number(&LOAD_KW);
            records.outages.push(outage);
        }
        records.read_names(log);
        records.read_planned(log);
        let limits = Limits::new(&records.served, input.settings.optional(&CUSTOMERS));
        for (record, outage) in sheet.records().zip(&records.outages) {
            limits.check(record, outage.customers, outage.feeder, log);
        }
        log.passed()?;
        Some(records)
    }

    fn read_names(&mut self, log: &mut Log) {
        let sheet = self.sheet;
        self.class_numbers = numbers(sheet, &CLASS, &mut self.classes);
        let has_causes = sheet.records().any(|record| record.is_filled(&CAUSE));
        let cause = if has_causes { &CAUSE } else { &CLASS };
        let feeders = numbers(sheet, &FEEDER, &mut self.feeders);
        let nodes = numbers(sheet, &NODE, &mut self.nodes);
        let causes = numbers(sheet, cause, &mut self.causes);
        for (index, outage) in self.outages.iter_mut().enumerate() {
            outage.feeder = feeders[index];
            outage.node = nodes[index];
            outage.cause = causes[index];
            let event = sheet.record(index).name(&EVENT);
            outage.event = event.map(|name| self.events.add(name).0 as u32);
        }
        let mut first_rows = vec![None; self.feeders.len()];
        for (index, feeder) in feeders.into_iter().enumerate() {
            if let Some(feeder) = feeder {
                first_rows[feeder as usize].get_or_insert(index);
            }
        }
        let place = |feeder: usize| match first_rows[feeder] {
            Some(index) => self.place(index, &FEEDER),
            None => Place::table(SERVED.key),
        };
        self.feeders.warn_of_look_alikes(place, log);
    }

    /// The column `planned` has the last word, and a row's class speaks where it is empty.
    fn read_planned(&mut self, log: &mut Log) {
        let classes: Vec<Option<Class>> = self.classes.iter().map(Class::of).collect();
        let mut answers = HashMap::new();
        // A row whose cause alone says that it was planned is pointed out, once for each cause.
        let mut causes: Vec<Option<bool>> = vec![None; self.causes.len()];
        for (index, outage) in self.outages.iter_mut().enumerate() {
            let record = self.sheet.record(index);
            let class = self.class_numbers[index].and_then(|it| classes[it as usize]);
            let mut is_planned = class.map(Class::is_planned);
            if let Some(text) = record.name(&PLANNED) {
                let answer = *answers.entry(text).or_insert_with(|| says_planned(text));
                let here = || record.place(&PLANNED);
                if answer.is_none() {
                    log.error(here(), msg!("not-planned-or-not", text = text));
                } else if is_planned.is_some() && is_planned != answer {
                    let class = record.name(&CLASS).unwrap_or_default();
                    log.warn(here(), msg!("class-disagrees", text = text, class = class));
                }
                is_planned = answer;
            } else if let (None, Some(cause)) = (is_planned, outage.cause)
                && causes[cause as usize].is_none()
            {
                let text = self.causes.get(cause as usize);
                let sounds_planned = Class::of(text).is_some_and(Class::is_planned);
                causes[cause as usize] = Some(sounds_planned);
                if sounds_planned {
                    log.warn(record.place(&CAUSE), msg!("planned-cause", text = text));
                }
            }
            outage.is_planned = is_planned == Some(true);
        }
    }

    /// Marks the rows whose cause or class is in `list`, which commas or semicolons set apart. A
    /// known class may be named in any language. Returns the items that no row has.
    pub fn exclude<'t>(&mut self, list: &'t str) -> Vec<&'t str> {
        let mut causes = vec![false; self.causes.len()];
        let mut classes = vec![false; self.classes.len()];
        let known: Vec<Option<Class>> = self.classes.iter().map(Class::of).collect();
        let mut unknown = Vec::new();
        for item in self.items(list) {
            let cause = self.causes.find(item);
            let spelled = self.classes.find(item);
            // The name of a cause stands for nothing else, whatever words it has.
            let class = Class::of(item).filter(|_| cause.is_none() || spelled.is_some());
            let mut is_found = cause.is_some();
            if let Some(cause) = cause {
                causes[cause] = true;
            }
            for (number, &own) in known.iter().enumerate() {
                let is_covered = class.zip(own).is_some_and(|(class, own)| class.covers(own));
                // "Third party, digging" is the user's own class, and not all third parties.
                let is_narrow = spelled.is_some() && class != Some(Class::ForceMajeure);
                if spelled == Some(number) || (is_covered && !is_narrow) {
                    classes[number] = true;
                    is_found = true;
                }
            }
            // A log without classes may have force majeure among its causes.
            if !is_found && class == Some(Class::ForceMajeure) {
                for (number, name) in self.causes.iter().enumerate() {
                    if Class::of(name) == class {
                        causes[number] = true;
                        is_found = true;
                    }
                }
            }
            if !is_found {
                unknown.push(item);
            }
        }
        let is_marked = |marks: &[bool], it: Option<u32>| it.is_some_and(|it| marks[it as usize]);
        for (outage, &class) in self.outages.iter_mut().zip(&self.class_numbers) {
            outage.is_excluded = is_marked(&causes, outage.cause) || is_marked(&classes, class);
        }
        unknown
    }

    /// A name that has a comma of its own stays whole between semicolons.
    fn items<'t>(&self, list: &'t str) -> Vec<&'t str> {
        let mut items = Vec::new();
        for part in list.split(';').map(str::trim) {
            if self.causes.find(part).or(self.classes.find(part)).is_some() {
                items.push(part);
            } else {
                items.extend(part.split(',').map(str::trim).filter(|it| !it.is_empty()));
            }
        }
        items
    }

    /// The row of the table that `outages[index]` came from.
    pub fn record(&self, index: usize) -> Record<'s, 'a> {
        self.sheet.record(index)
    }

    pub fn place(&self, index: usize, field: &Field) -> Place {
        self.record(index).place(field)
    }
}

/// For each record, the number in `names` of its cell in a column with few different ones.
fn numbers<'a>(sheet: &Sheet<'a>, field: &Field, names: &mut Names<'a>) -> Vec<Option<u32>> {
    // `Names` changes the case of each name that it is asked for.
    let mut spellings = HashMap::new();
    let mut number = |name| *(spellings.entry(name)).or_insert_with(|| names.add(name).0 as u32);
    let records = sheet.records();
    records.map(|it| it.name(field).map(&mut number)).collect()
}

fn says_planned(text: &str) -> Option<bool> {
    const ANSWER: Field = Field::new(PLANNED.key, Kind::YesNo);
    match read_choice(&ANSWER, text) {
        Some(answer) => Some(answer == "yes"),
        None if is_among(text, "п|пл") || text.eq_ignore_ascii_case("p") => Some(true),
        None if is_among(
            text,
            "u|а|ав|fault|failure|пошкодження|відмова|повреждение|отказ",
        ) =>
        {
            Some(false)
        }
        None => Class::of(text).map(Class::is_planned),
    }
}
