//! The feeders of a report's drawing, from the worst to the best.

use std::collections::HashMap;

use gridrel_core::drawing::{Drawing, Part};
use gridrel_core::report::{Cell, Report};
use gridrel_sorting::Sorting;

/// A study within both limits can be read in one picture.
const MAX_FEEDERS_TOGETHER: usize = 4;
const MAX_SECTIONS_TOGETHER: usize = 150;
/// On a map, so many are seen together whatever their size.
const MAX_FEEDERS_ON_MAP: usize = 8;

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct RankedFeeder {
    pub name: String,
    /// Its SAIDI in minutes, or what else a plan is to lower. `None` where that is undefined.
    pub figure: Option<f64>,
    pub misses_target: bool,
}

/// A feeder is known by its rank, which is its place in [`Self::ranked`].
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Feeders {
    ranked: Vec<RankedFeeder>,
    of_section: Vec<usize>,
    are_ranked_by_saidi: bool,
    is_map: bool,
}

impl Feeders {
    /// Takes the figures from the report's `feeders` table, and the names from its `outlets`.
    pub fn of(report: &Report) -> Self {
        let Some(drawing) = &report.drawing else {
            return Self::default();
        };
        let cell = |table, column, row| Some(report.table(table)?.column(column)?.cell(row));
        let outlets = rows_by_name(report, "outlets", "id");
        let rows = rows_by_name(report, "feeders", "feeder");
        let only_name = rows.keys().next().copied().filter(|_| rows.len() == 1);
        let mut numbers = HashMap::new();
        let mut feeders = Vec::new();
        let mut of_section: Vec<usize> = Vec::new();
        for section in &drawing.sections {
            if let Some(parent) = section.parent {
                of_section.push(of_section[parent]);
                continue;
            }
            let outlet = outlets.get(section.id.as_str());
            let name = match outlet.and_then(|&row| cell("outlets", "feeder", row)) {
                Some(Cell::Name(name)) => name,
                _ => only_name.unwrap_or(&section.id),
            };
            let number = *numbers.entry(name).or_insert(feeders.len());
            of_section.push(number);
            if number == feeders.len() {
                let own = |column| cell("feeders", column, *rows.get(name)?);
                let figure = match own("saidi_min").or_else(|| own("after")) {
                    Some(Cell::Number(value, _)) => Some(value),
                    _ => None,
                };
                feeders.push(RankedFeeder {
                    name: name.into(),
                    figure,
                    misses_target: own("meets_target") == Some(Cell::Flag(false)),
                });
            }
        }
        let figure = |feeder: &RankedFeeder| feeder.figure.unwrap_or(-1.0);
        feeders.order_by(|a, b| figure(b).total_cmp(&figure(a)));
        let mut ranks = vec![0; feeders.len()];
        for (rank, feeder) in feeders.iter().enumerate() {
            ranks[numbers[feeder.name.as_str()]] = rank;
        }
        Self {
            ranked: feeders,
            is_map: drawing.is_map,
            // The target is one of SAIDI, so only then are they judged against it.
            are_ranked_by_saidi: report
                .table("feeders")
                .is_some_and(|it| it.column("meets_target").is_some()),
            of_section: of_section.into_iter().map(|number| ranks[number]).collect(),
        }
    }

    pub fn ranked(&self) -> &[RankedFeeder] {
        &self.ranked
    }

    pub fn are_ranked_by_saidi(&self) -> bool {
        self.are_ranked_by_saidi
    }

    pub fn rank_of(&self, name: &str) -> Option<usize> {
        self.ranked.iter().position(|feeder| feeder.name == name)
    }

    /// The feeders that a part of the whole drawing belongs to. A tie can have two.
    pub fn holding(&self, whole: &Drawing, part: Part) -> Vec<usize> {
        let sections = match part {
            Part::Section(index) => [Some(index), None],
            Part::Tie(index) => whole.ties[index].sections,
        };
        let sections = sections.into_iter().flatten();
        sections.map(|index| self.of_section[index]).collect()
    }

    /// Whether all the feeders can be read in one picture.
    pub fn fit_together(&self) -> bool {
        let count = self.ranked.len();
        count <= 1
            || (self.is_map && count <= MAX_FEEDERS_ON_MAP)
            || (count <= MAX_FEEDERS_TOGETHER && self.of_section.len() <= MAX_SECTIONS_TOGETHER)
    }

    pub(super) fn of_section(&self, section: usize) -> usize {
        self.of_section[section]
    }
}

fn rows_by_name<'a>(report: &'a Report, table: &str, column: &str) -> HashMap<&'a str, usize> {
    let mut rows = HashMap::new();
    if let Some(table) = report.table(table)
        && let Some(column) = table.column(column)
    {
        for row in 0..table.rows {
            if let Cell::Name(name) = column.cell(row) {
                rows.insert(name, row);
            }
        }
    }
    rows
}
