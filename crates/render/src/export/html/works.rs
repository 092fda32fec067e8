//! What to install, where, and for how much: a row for each kind of work.

use std::collections::HashMap;

use gridrel_core::drawing::Drawing;
use gridrel_core::edit::{find_column, same_name};
use gridrel_core::input::read_choice;
use gridrel_core::layouts::{CHANGE, ELEMENT, LAYOUT, LAYOUTS};
use gridrel_core::report::{Cell, Report, ResultTable};
use gridrel_core::text::{Format, Msg};
use gridrel_core::{Study, msg};

use super::page::{Grid, Heading, Page};

/// The works of one kind.
struct Item {
    device: String,
    places: Vec<String>,
    cost: f64,
}

/// The diagram names nodes, so a section is given with the two that it joins.
struct Ends<'a>(HashMap<&'a str, [&'a str; 2]>);

impl<'a> Ends<'a> {
    fn of(drawing: &'a Drawing) -> Self {
        let ends = drawing.sections.iter().filter_map(|section| {
            let parent = section.parent.and_then(|it| drawing.sections.get(it));
            let near = parent.map(|it| &it.node).or(section.source.as_ref())?;
            Some((section.id.as_str(), [near.as_str(), &section.node]))
        });
        Self(ends.collect())
    }

    fn place(&self, element: &str) -> String {
        match self.0.get(element.trim()) {
            Some([near, far]) if !(element.contains(near) && element.contains(far)) => {
                format!("{element} ({near} – {far})")
            }
            _ => element.into(),
        }
    }
}

fn add(items: &mut Vec<Item>, device: String, place: String, cost: f64) {
    match items.iter_mut().find(|item| item.device == device) {
        Some(item) => {
            item.places.push(place);
            item.cost += cost;
        }
        None => items.push(Item {
            device,
            places: vec![place],
            cost,
        }),
    }
}

impl Page<'_> {
    pub fn planned_works(&mut self, report: &Report, works: &ResultTable, drawing: &Drawing) {
        let [Some(devices), Some(elements), Some(costs)] =
            ["device", "element", "cost"].map(|key| works.column(key))
        else {
            return;
        };
        let ends = Ends::of(drawing);
        let mut items = Vec::new();
        for row in 0..works.rows {
            let [device, place] = [devices, elements].map(|it| it.cell(row).text(self.lang));
            let cost = match costs.cell(row) {
                Cell::Number(cost, _) => cost,
                _ => 0.0,
            };
            add(&mut items, device, ends.place(&place), cost);
        }
        let cost = report.heading(costs, self.analysis.key, self.lang);
        self.works(self.say(&msg!("report-to-install")), &items, Some(cost));
    }

    /// The layouts' table gives its cost.
    pub fn works_of_layout(&mut self, study: &Study, drawing: &Drawing) {
        let Some(table) = study.table(LAYOUTS.key) else {
            return;
        };
        let [Some(layout), Some(element), Some(change)] =
            [LAYOUT, ELEMENT, CHANGE].map(|field| find_column(table, &LAYOUTS, field.key))
        else {
            return;
        };
        let ends = Ends::of(drawing);
        let mut items = Vec::new();
        for row in &table.rows {
            if same_name(row.cell(layout), &drawing.layout)
                && let Some(word) = read_choice(&CHANGE, row.cell(change))
            {
                let device = self.say(&Msg::word(word));
                add(&mut items, device, ends.place(row.cell(element)), 0.0);
            }
        }
        let title = msg!("report-layout-changes", layout = &drawing.layout);
        self.works(self.say(&title), &items, None);
    }

    fn works(&mut self, title: String, items: &[Item], cost_heading: Option<String>) {
        const MAX_PLACES: usize = 20;
        if items.is_empty() {
            return;
        }
        let has_total = cost_heading.is_some();
        let heading = |text: String, is_numeric: bool| Heading { text, is_numeric };
        let mut headings = vec![
            heading(self.say(&msg!("report-what")), false),
            heading(self.say(&msg!("report-how-many")), true),
            heading(self.say(&msg!("report-where")), false),
        ];
        headings.extend(cost_heading.map(|text| heading(text, true)));
        let row = |what: &str, count: usize, places: String, cost: f64| {
            let count = self.lang.number(count as f64, Format::WHOLE);
            let mut cells = vec![what.into(), count, places];
            cells.extend(has_total.then(|| self.lang.number(cost, Format::Plain)));
            cells
        };
        let of_item = |item: &Item| {
            let listed = item.places.iter().take(MAX_PLACES);
            let places = self.say(&Msg::List {
                items: listed.map(Msg::verbatim).collect(),
                more: item.places.len().saturating_sub(MAX_PLACES),
            });
            row(&item.device, item.places.len(), places, item.cost)
        };
        let mut rows: Vec<_> = items.iter().map(of_item).collect();
        if has_total {
            let count = items.iter().map(|item| item.places.len()).sum();
            let cost = items.iter().map(|item| item.cost).sum();
            let total = self.say(&msg!("report-total"));
            rows.push(row(&total, count, String::new(), cost));
        }
        let mut grid = Grid::new(title, headings, rows.into_iter());
        grid.has_total = has_total;
        self.table(&grid);
    }
}
