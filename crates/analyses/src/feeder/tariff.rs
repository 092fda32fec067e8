//! From the `damage` table and the loads' sectors to what each load's outages cost.

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::{Input, Names, Record, Settings};
use gridrel_core::msg;
use gridrel_core::text::{Format, Msg};
use gridrel_models::feeder::{DamageCurve, SectorLoad, Tariff};
use gridrel_sorting::Sorting;

use super::loads::LoadRow;
use super::spec::*;

pub struct Sectors<'a> {
    pub names: Names<'a>,
    /// By name, unless an error is logged.
    curves: Vec<DamageCurve>,
}

impl<'a> Sectors<'a> {
    pub fn read(input: &'a Input<'a>, loads: &[LoadRow<'a>], log: &mut Log) -> Self {
        let mut names = Names::default();
        let mut rows: Vec<Vec<Record>> = Vec::new();
        for record in input.records(&DAMAGE) {
            if let Some(name) = record.name(&SECTOR) {
                let (sector, _) = names.add(name);
                rows.resize(names.len(), Vec::new());
                rows[sector].push(record);
            }
        }
        check_loads(&names, loads, log);
        let curves = (names.iter().zip(&rows))
            .filter_map(|(name, rows)| read_curve(name, rows, log))
            .collect();
        Self { names, curves }
    }

    /// `section_at` gives, by node, the section that feeds it.
    pub fn tariff(
        &self,
        settings: &Settings,
        loads: &[LoadRow],
        section_at: &[Option<usize>],
    ) -> Tariff {
        let load = |row: &LoadRow| {
            let sector = row.record.name(&SECTOR).and_then(|it| self.names.find(it));
            SectorLoad::new(section_at[row.node], sector, row.kw)
        };
        let loads = loads.iter().filter(|row| row.kw > 0.0).map(load).collect();
        Tariff::new(self.curves.clone(), settings.number(&KWH_PRICE), loads)
    }
}

fn check_loads(sectors: &Names, loads: &[LoadRow], log: &mut Log) {
    let records = loads.iter().map(|row| row.record);
    let with_sector = records.filter(|record| record.is_filled(&SECTOR));
    match with_sector.clone().next() {
        None if sectors.is_empty() => {}
        None => log.warn(Place::table(DAMAGE.key), msg!("damage-without-sectors")),
        Some(first) if sectors.is_empty() => {
            let mut used = Names::default();
            for name in with_sector.filter_map(|record| record.name(&SECTOR)) {
                used.add(name);
            }
            let message = msg!("damage-not-given", names = Msg::names(used.iter()));
            log.note(first.place(&SECTOR), message);
        }
        Some(_) => {
            for record in with_sector {
                sectors.in_cell(record, &SECTOR, "sector", log);
            }
        }
    }
}

/// The rows may come in any order. `None` if they are refused.
fn read_curve(sector: &str, rows: &[Record], log: &mut Log) -> Option<DamageCurve> {
    let mut points = Vec::new();
    for &record in rows {
        points.push((
            record.number(&MINUTES)?,
            record.number(&COST_PER_KW)?,
            record,
        ));
    }
    points.order_by(|a, b| a.0.total_cmp(&b.0));
    for (&(minutes, cost, earlier), &(next_minutes, next_cost, record)) in
        points.iter().zip(&points[1..])
    {
        let row = earlier.row_number().to_string();
        if next_minutes == minutes {
            let message = msg!("damage-time-repeated", sector = sector, row = row);
            log.error(record.place(&MINUTES), message);
            return None;
        }
        if next_cost < cost {
            let cost = Format::Exact.of(cost);
            let message = msg!("damage-falls", sector = sector, cost = cost, row = row);
            log.error(record.place(&COST_PER_KW), message);
            return None;
        }
    }
    let &(last_minutes, _, last) = points.last()?;
    if last_minutes == 0.0 {
        let message = msg!("damage-only-at-zero", sector = sector);
        log.error(last.place(&MINUTES), message);
        return None;
    }
    let points: Vec<_> = points.iter().map(|point| (point.0, point.1)).collect();
    Some(DamageCurve::new(&points))
}
