//! From the `sections`, `loads` and `ties` tables to the model's network.

use std::borrow::Cow;
use std::rc::Rc;

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::{Input, Names, Record, Sheet};
use gridrel_core::map::CoordinateUnit;
use gridrel_core::msg;
use gridrel_models::feeder::calibration::{Calibration, Records, Unreachable, calibrate};
use gridrel_models::feeder::topology::{Oriented, orient};
use gridrel_models::feeder::{
    Effects, Fittings, Layout, Load, Network, Practice, Section, Tariff, Tie, infer_trunk,
};

use super::calibration::Calibrated;
use super::details;
use super::layouts::Layouts;
use super::lines::Lines;
use super::loads::{self, Loads};
use super::names::FeederNames;
use super::planned::Jobs;
use super::rebuild::Rebuilt;
use super::routes;
use super::sources::find_sources;
use super::spec::*;
use super::tariff::Sectors;
use super::ties::{self, TieRow};
use super::types::Types;
use super::variant::Variant;
use super::wiring::read_wiring;
use crate::rates::{Carried, RATES};

/// A checked study. Sections are numbered as in `network`; *edges* are numbered as the table's
/// closed rows.
pub struct Feeder<'a> {
    /// With the factors in it, once the study is calibrated.
    pub network: Network,
    pub calibrated: Option<Calibrated>,
    pub names: FeederNames,
    /// By section: the share of its faults that come from the setting's rate.
    pub shares_at_usual_rate: Vec<f64>,
    pub order: Vec<Oriented>,
    pub nodes: Names<'a>,
    pub sources: Vec<usize>,
    /// By node.
    pub loads: Vec<Load>,
    /// By edge.
    ids: Names<'a>,
    section_of_edge: Vec<usize>,
    record_of_edge: Vec<usize>,
    pub ties: Vec<TieRow<'a>>,
    pub layouts: Layouts<'a>,
    /// Calibration and the layout `base` share its cases.
    base: Rc<Effects>,
    pub types: Types<'a>,
    pub jobs: Jobs,
    pub tariff: Tariff,
    /// The names of the tariff's curves.
    pub sectors: Names<'a>,
    /// Whether the user has put a price on outages, by sector or by the kWh.
    pub is_priced: bool,
    pub sheet: &'a Sheet<'a>,
    pub has_kw: bool,
    pub trunk_is_marked: bool,
    /// By node; empty unless the diagram is to be a map.
    pub points: Vec<Option<[f64; 2]>>,
    pub coordinate_unit: Option<CoordinateUnit>,
    /// By section: whether it may take a new device.
    pub candidates: Vec<bool>,
}

impl<'a> Feeder<'a> {
    /// `may_build_ties` says whether a search may build the ties that are only proposed.
    pub fn read(input: &'a Input<'a>, may_build_ties: bool, log: &mut Log) -> Option<Self> {
        let sheet = input.sheet(&SECTIONS)?;
        let mut nodes = Names::default();
        nodes.reserve(sheet.len() + 1);
        let ends = |record: Record<'_, 'a>| {
            Some([
                nodes.add(record.name(&FROM)?).0,
                nodes.add(record.name(&TO)?).0,
            ])
        };
        let ends: Vec<Option<[usize; 2]>> = sheet.records().map(ends).collect();
        // With an end missing, every finding about the shape of the feeder would be a false one.
        let ends: Vec<[usize; 2]> = ends.into_iter().collect::<Option<_>>()?;
        let wiring = read_wiring(sheet, &nodes, &ends, &input.settings, log);
        let lines = Lines::new(sheet, &nodes, &wiring);
        nodes.warn_of_look_alikes(|node| lines.place_of(node), log);
        let ids = read_ids(&lines, log);
        let sources = find_sources(&lines, &input.settings, log);
        let known_sources = sources.as_deref().unwrap_or(&[]);
        let order = orient(&lines.graph, known_sources);
        let Loads {
            rows: load_rows,
            by_node: loads,
            has_kw,
        } = loads::read(input, &lines, known_sources, &order, log);
        let mut ties = ties::read(input, &lines, sources.as_deref(), &loads, log);
        let carried = Carried::read(input, &ids, log);
        let points = read_points(input, &nodes, log);
        let coordinate_unit = routes::unit(input, &points, log);
        routes::check(input, &ids, lines.edges, &ties, &points, log);
        let types = Types::read(input, &lines, &carried, log);
        let layouts = Layouts::read(input, &ids, &ties, &types, log);
        let built = layouts.built_ties();
        for (index, tie) in ties.iter_mut().enumerate() {
            if tie.price.is_some() && !may_build_ties && !built.contains(&index) {
                tie.forget_details();
            }
        }
        let sectors = Sectors::read(input, &load_rows, log);
        details::check(&lines, &order, &ties, &load_rows, &loads, log);
        log.passed()?;

        let mut section_of_edge = vec![0; lines.edges.len()];
        let mut section_at = vec![None; nodes.len()];
        for (section, oriented) in order.iter().enumerate() {
            section_of_edge[oriented.edge] = section;
            section_at[oriented.far] = Some(section);
        }
        let model_ties: Vec<Tie> = ties
            .iter()
            .map(|tie| Tie {
                ends: tie.nodes.map(|node| section_at[node?]),
            })
            .collect();
        let mut sections = read_sections(input, &lines, &order, &loads, &carried, &types, log);
        let trunk_is_marked = sections.iter().any(|section| section.trunk);
        if !trunk_is_marked {
            let all = model_ties.iter().zip(&ties);
            let existing = all.filter(|(_, row)| row.price.is_none());
            let existing: Vec<Tie> = existing.map(|(&tie, _)| tie).collect();
            infer_trunk(&mut sections, &existing, |a, b| {
                nodes.get(order[a].far).cmp(nodes.get(order[b].far))
            });
        }
        let sources = sources?;
        let mut source_load = Load::default();
        for &source in &sources {
            source_load += loads[source];
        }
        let base = Layout {
            sections: order
                .iter()
                .map(|oriented| fittings(lines.record(oriented.edge)))
                .collect(),
            ties: ties.iter().map(|tie| tie.control).collect(),
        };
        let marked = |oriented: &Oriented| lines.record(oriented.edge).flag(&CANDIDATE);
        let is_narrowed = order.iter().any(marked);
        let is_candidate = |oriented: &Oriented| {
            marked(oriented) || !(is_narrowed || lines.record(oriented.edge).is_filled(&CANDIDATE))
        };
        let candidates = order.iter().map(is_candidate).collect();
        let settings = &input.settings;
        let details = details::read(settings, &lines, &order, &ties, &load_rows, &section_at);
        let network = Network::new(sections, model_ties, source_load).with_details(details);
        let mut feeder = Self {
            shares_at_usual_rate: shares_at_usual_rate(
                input, &lines, &order, &network, &carried, &types,
            ),
            jobs: Jobs::read(settings, &lines, &order, &types),
            tariff: sectors.tariff(settings, &load_rows, &section_at),
            is_priced: !sectors.names.is_empty() || settings.is_given(&KWH_PRICE),
            sectors: sectors.names,
            types,
            calibrated: None,
            names: FeederNames::default(),
            network,
            order,
            nodes,
            sources,
            loads,
            ids,
            section_of_edge,
            record_of_edge: wiring.record_of_edge,
            ties,
            layouts,
            base: Rc::new(Effects::new(base)),
            sheet,
            has_kw,
            trunk_is_marked,
            points,
            coordinate_unit,
            candidates,
        };
        feeder.names = FeederNames::read(&feeder, log);
        Some(feeder)
    }

    /// One of the study's layouts, ready to be evaluated.
    pub fn variant(&self, index: usize) -> Variant<'_> {
        let effects = match index {
            0 => Rc::clone(&self.base),
            _ => Rc::new(Effects::new(self.layout(index))),
        };
        let rebuilt = self.rebuilt_in(index);
        Variant::new(self, effects, rebuilt, |network| {
            self.refitted(network, index)
        })
    }

    /// A layout that is made from the one given to [`Self::start_from`].
    pub fn variant_of(&self, layout: Layout, rebuilt: Rebuilt) -> Variant<'_> {
        Variant::new(self, Rc::new(Effects::new(layout)), rebuilt, Cow::Borrowed)
    }

    pub fn rebuilt_in(&self, index: usize) -> Rebuilt {
        let edges = self.layouts.rebuilt_edges(index);
        edges
            .map(|(edge, line_type)| (self.section_of_edge[edge], line_type))
            .collect()
    }

    /// Makes `network` that of one layout for good. Call it after calibration, which is of `base`.
    pub fn start_from(&mut self, index: usize) {
        let network = self.refitted(&self.network, index);
        self.network = self
            .with_rebuilt(network, &self.rebuilt_in(index))
            .into_owned();
        let mut calibrated = self.calibrated.take();
        if let Some((_, other)) = calibrated
            .as_mut()
            .and_then(|it| it.by_other_model.as_mut())
        {
            *other = self.refitted(other, index).into_owned();
        }
        self.calibrated = calibrated;
    }

    /// A device that a layout puts in is a new one, so it does not inherit the section's `success`.
    fn refitted<'n>(&self, network: &'n Network, index: usize) -> Cow<'n, Network> {
        let edges = self.layouts.refitted_edges(index);
        details::without_own_success(network, edges.map(|edge| self.section_of_edge[edge]))
    }

    /// The factors with which the layout `base` gives the records.
    pub fn calibration(
        &self,
        records: &Records,
        practice: &Practice,
    ) -> Result<Calibration, Unreachable> {
        calibrate(&self.network, records, |factors| {
            self.base.evaluate(&self.network.scaled(factors), practice)
        })
    }

    pub fn has_recorded_saidi(&self) -> bool {
        self.calibrated.as_ref().is_some_and(|it| it.has_saidi)
    }

    pub fn id(&self, section: usize) -> &str {
        self.ids.get(self.order[section].edge)
    }

    pub fn far_node(&self, section: usize) -> &str {
        self.nodes.get(self.order[section].far)
    }

    pub fn record(&self, section: usize) -> Record<'a, 'a> {
        self.sheet
            .record(self.record_of_edge[self.order[section].edge])
    }

    pub fn section_named(&self, id: &str, place: Place, log: &mut Log) -> Option<usize> {
        self.ids
            .require(id, "section", || place, log)
            .map(|edge| self.section_of_edge[edge])
    }

    pub fn layout(&self, index: usize) -> Layout {
        self.layouts
            .apply(index, self.base.layout().clone(), &self.section_of_edge)
    }

    pub fn length_km(&self) -> f64 {
        self.network
            .sections()
            .iter()
            .map(|section| section.length_km)
            .sum()
    }
}

fn read_ids<'a>(lines: &Lines<'_, 'a>, log: &mut Log) -> Names<'a> {
    let mut ids = Names::default();
    ids.reserve(lines.edges.len());
    for edge in 0..lines.edges.len() {
        let record = lines.record(edge);
        let (first, is_new) = ids.add(lines.id(edge));
        // Two rows between the same nodes are reported as a loop.
        let is_twin =
            || lines.edges.get(first) == Some(&lines.edges[edge]) && !record.is_filled(&ID);
        if !is_new && !is_twin() {
            log.error(
                record.place(&ID),
                msg!("repeated-name", name = ids.get(first)),
            );
        }
    }
    ids
}

fn fittings(record: Record) -> Fittings {
    Fittings {
        device: device_in(record, &DEVICE),
        far_device: device_in(record, &FAR_DEVICE),
        indicator: record.flag(&INDICATOR),
    }
}

fn read_sections(
    input: &Input,
    lines: &Lines,
    order: &[Oriented],
    loads: &[Load],
    carried: &Carried,
    types: &Types,
    log: &mut Log,
) -> Vec<Section> {
    let sheet = lines.sheet;
    let settings = &input.settings;
    let usual_rate = carried
        .usual_per_100km_year
        .unwrap_or(settings.number(&RATE));
    let usual_repair_h = settings.number(&REPAIR_H);
    if let Some(rate) = carried.usual_per_100km_year {
        log.note(
            Place::table(RATES.key),
            msg!("usual-rate-carried", rate = rate),
        );
    }
    let gives_repair = settings.is_given(&REPAIR_H)
        || sheet
            .records()
            .any(|record| types.repair_h(record).is_some());
    let travel_h = settings.number(&TRAVEL_H);
    let patrol = settings.number(&PATROL);
    if gives_repair && travel_h + patrol > 0.0 {
        log.note(
            Place::setting(TRAVEL_H.key),
            msg!("search-added-to-repair", travel = travel_h, patrol = patrol),
        );
    }
    let gives_both = |record: &Record| {
        let is_positive = |field| record.number(field).is_some_and(|value| value > 0.0);
        is_positive(&EXTRA_RATE) && is_positive(&LENGTH_KM) && types.rate(*record).is_none()
    };
    if let Some(record) = sheet
        .records()
        .find(gives_both)
        .filter(|_| !settings.is_given(&RATE))
    {
        log.warn(
            record.place(&EXTRA_RATE),
            msg!("rates-added", rate = usual_rate),
        );
    }
    let section = |oriented: &Oriented| {
        let record = lines.record(oriented.edge);
        let length_km = record.number(&LENGTH_KM).unwrap_or(0.0);
        let of_line = length_km * types.rate(record).unwrap_or(usual_rate) / 100.0;
        Section {
            parent: oriented.parent,
            length_km,
            failures_per_year: carried.of(
                oriented.edge,
                of_line + record.number(&EXTRA_RATE).unwrap_or(0.0),
                Some(length_km),
            ),
            repair_h: types.repair_h(record).unwrap_or(usual_repair_h),
            trunk: record.flag(&TRUNK),
            load: loads[oriented.far],
        }
    };
    order.iter().map(section).collect()
}

fn shares_at_usual_rate(
    input: &Input,
    lines: &Lines,
    order: &[Oriented],
    network: &Network,
    carried: &Carried,
    types: &Types,
) -> Vec<f64> {
    let rate = input.settings.number(&RATE);
    let share = |(oriented, section): (&Oriented, &Section)| {
        let has_other = carried.usual_per_100km_year.is_some()
            || types.rate(lines.record(oriented.edge)).is_some();
        if has_other || section.failures_per_year == 0.0 {
            return 0.0;
        }
        // A carried rate takes the place of the setting's, which then adds nothing.
        let with = |own| carried.of(oriented.edge, own, Some(section.length_km));
        (with(section.length_km * rate / 100.0) - with(0.0)) / section.failures_per_year
    };
    order.iter().zip(network.sections()).map(share).collect()
}

/// A place for a node that the feeder lacks harms no figure, so it is only remarked on.
fn read_points(input: &Input, nodes: &Names, log: &mut Log) -> Vec<Option<[f64; 2]>> {
    let Some(sheet) = input
        .sheet(&COORDINATES)
        .filter(|_| DIAGRAM.of_settings(&input.settings) == DiagramKind::Map)
    else {
        return Vec::new();
    };
    let mut points = vec![None; nodes.len()];
    for (record, name) in sheet
        .records()
        .filter_map(|record| Some((record, record.name(&NODE)?)))
    {
        match nodes.find(name) {
            Some(node) => points[node] = record.number(&X).zip(record.number(&Y)).map(Into::into),
            None => log.note(record.place(&NODE), msg!("stray-coordinates", name = name)),
        }
    }
    points
}
