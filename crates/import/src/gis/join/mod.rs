//! From the layers of a GIS to a feeder study's ordinary tables.
//!
//! Each layer gets a role, and its attributes their meanings. The lines are then joined in two
//! ways, by node ids and by geometry, with the points put on them, and the way that leaves fewer
//! loops and pieces without supply is written out.

mod attributes;
mod beside;
mod by_geometry;
mod by_ids;
mod devices;
mod doubles;
mod drawing;
mod gaps;
mod layers;
mod lengths;
mod placemarks;
mod plane;
mod points;
mod remarks;
mod roles;
mod sets;
mod survey;
mod tables;

use gridrel_core::diagnostic::{Diagnostic, Place, Severity};
use gridrel_core::msg;
use gridrel_core::table::{MAX_ROWS, Row, Table};
use gridrel_core::text::Msg;

use self::attributes::{Item, Taken};
pub use self::beside::Rest;
use self::drawing::Net;
use self::lengths::Line;
use self::plane::{Plane, Point};
use self::roles::Role;
use self::survey::Survey;
use self::tables::{Writer, has_quantities};
use super::layer::Layers;
use crate::candidate::Candidate;
use crate::job::Job;
use crate::network::NetworkTables;
use crate::source::File;
use crate::{Guesses, Joining, MapPreview, NetworkOptions};

/// All that the joining starts from.
pub struct Map<'a> {
    layers: &'a [Taken<'a>],
    lines: Vec<Line<'a>>,
    plane: Plane,
    width_m: f64,
    tolerance_m: f64,
    /// Each may be a list.
    source_names: Vec<String>,
    source_points: Vec<Point>,
}

impl<'a> Map<'a> {
    fn items(&self, role: Role) -> impl Iterator<Item = Item<'a>> + use<'a> {
        let layers = self.layers.iter().filter(move |taken| taken.role == role);
        layers.flat_map(Taken::items)
    }
}

/// These are never grouped as repeats, since each is about another layer or column.
fn warn(job: &mut Job, message: Msg) {
    let warning = Diagnostic::new(Severity::Warning, Place::NOWHERE, message);
    job.log.push_ungrouped(warning);
}

fn note(job: &mut Job, message: Msg) {
    let note = Diagnostic::new(Severity::Note, Place::NOWHERE, message);
    job.log.push_ungrouped(note);
}

/// Puts the sections and their places into the study. `candidates` are the tables beside the files.
pub fn add(
    files: &[File],
    candidates: &[Candidate],
    specs: &NetworkTables,
    job: &mut Job,
) -> Option<Rest> {
    let Layers {
        layers,
        attachments,
    } = super::read::layers(files, &mut job.log);
    let layers = placemarks::sort(layers, files, specs.map, job.directions);
    let taken = layers::take(&layers, files, specs.map, job);
    let of_lines = || taken.iter().filter(|it| it.role == Role::Sections);
    if of_lines().next().is_none() {
        if !job.log.has_error() {
            job.log.error(Place::NOWHERE, msg!("gis-no-lines"));
        }
        return None;
    }
    let ground = layers::ground(&taken, job)
        .map_err(|why| job.log.error(Place::NOWHERE, why))
        .ok()?;
    let plane = ground.plane;
    let has_scale = plane.is_in_degrees || ground.metres_per_unit.is_some();
    let lines = of_lines().flat_map(|it| lengths::lines_of(it, plane, has_scale, job));
    let lines: Vec<Line> = lines.collect();
    if !has_scale && lines.iter().any(|line| line.is_measured) {
        warn(job, msg!("gis-taken-for-metres"));
    }
    beside::read_attached_settings(&attachments, job);
    let unit = match ground.metres_per_unit {
        _ if plane.is_in_degrees => "degrees",
        Some(1.0) => "m",
        Some(metres) if (metres - 0.3048).abs() < 1e-5 => "ft",
        _ => "",
    };
    job.imported.study.set(specs.map.coordinate_unit.key, unit);
    let positions = job.directions.source_positions().into_iter();
    let is_sane = |position: &[f64; 2]| position.iter().all(|it| it.abs() < 1e12);
    let map = Map {
        layers: &taken,
        lines,
        plane,
        width_m: ground.width_m,
        tolerance_m: job.directions.tolerance_m(),
        source_names: beside::named_sources(candidates, specs, job),
        source_points: positions
            .filter(is_sane)
            .map(|it| plane.point(it))
            .collect(),
    };
    let mut preview = MapPreview {
        is_in_degrees: plane.is_in_degrees,
        lacks_loads: map.items(Role::Loads).next().is_none(),
        coded_columns: taken.iter().flat_map(|it| it.coded.clone()).collect(),
        ..MapPreview::default()
    };
    let (net, survey) = join(&map, &mut preview, job);
    let options = files[0].source.options.network;
    let rest = write(&map, net, survey, specs, options, &mut preview, job);
    job.map = Some(preview);
    Some(Rest {
        attachments,
        ..rest?
    })
}

/// Tries both ways. Ids are the owner's own word, so geometry must do better to be taken.
fn join<'a>(map: &'a Map<'a>, preview: &mut MapPreview, job: &mut Job) -> (Net<'a>, Survey) {
    let attempt = |joining| {
        let net = points::join(map, joining);
        let survey = Survey::of(&net);
        (net, survey)
    };
    let faults = |(net, survey): &(Net, Survey)| {
        let found = &net.findings;
        let lost = found.shapeless.len() + found.unknown_sources.len();
        survey.unfed_pieces + survey.connectivity.loops + lost
    };
    let mut chosen = attempt(Joining::Geometry);
    preview.by_geometry = chosen.1.connectivity;
    if map.lines.iter().any(|line| line.item.ends().is_some()) {
        let by_ids = attempt(Joining::Ids);
        preview.by_ids = Some(by_ids.1.connectivity);
        let is_as_good = faults(&by_ids) <= faults(&chosen);
        if job
            .directions
            .joining
            .map_or(is_as_good, |it| it == Joining::Ids)
        {
            preview.joined_by = Joining::Ids;
            chosen = by_ids;
        }
    } else if job.directions.joining == Some(Joining::Ids) {
        job.log.error(Place::NOWHERE, msg!("gis-no-ids"));
    }
    remarks::tell_of_joining(preview, job);
    chosen
}

fn write<'a>(
    map: &'a Map<'a>,
    mut net: Net<'a>,
    mut survey: Survey,
    specs: &NetworkTables,
    options: NetworkOptions,
    preview: &mut MapPreview,
    job: &mut Job,
) -> Option<Rest> {
    if devices::drop_before_sources(&mut net, &survey) {
        survey = Survey::of(&net);
    }
    if devices::make_links(&mut net, &survey) {
        survey = Survey::of(&net);
    }
    survey.direct(&mut net);
    let fitted = devices::fit(&mut net, &survey, specs.map);
    remarks::draw(map, &net, &survey, preview);
    remarks::tell_of_findings(map, &net, job);
    remarks::tell_of_kindless_devices(map, specs.map, job);
    if net.nodes.len().max(net.edges.len()).max(net.loads.len()) > MAX_ROWS {
        let message = msg!("too-many-rows", file = msg!("the-network"), most = MAX_ROWS);
        job.log.error(Place::NOWHERE, message);
        return None;
    }
    let mut writer = Writer::new(map, specs, &net, &survey);
    if !net.edges.iter().any(|edge| writer.keeps_edge(edge)) {
        job.log.error(Place::NOWHERE, msg!("gis-nothing-fed"));
        return None;
    }
    if net.sources.is_empty() && !job.log.has_error() {
        remarks::ask_for_source(map, &net, &survey, job);
    }
    remarks::tell_of_left_out(&net, &survey, &writer, job);

    let mut fuses = writer.laterals(&fitted);
    let laterals = fuses.iter().filter(|&&is_lateral| is_lateral).count();
    if !options.fuse_laterals {
        fuses.fill(false);
    }
    let sections = writer.sections(&fitted, &fuses);
    let of_devices = sections.columns.iter().enumerate();
    let of_devices: Vec<usize> = of_devices
        .filter(|(_, it)| it.header.ends_with("device"))
        .map(|(column, _)| column)
        .collect();
    let cells = |row: &Row| -> Vec<usize> {
        of_devices
            .iter()
            .filter_map(|&it| devices::rank(row.cell(it)))
            .collect()
    };
    let ranks: Vec<usize> = sections.rows.iter().flat_map(cells).collect();
    if options.fuse_laterals && laterals > 0 {
        note(job, msg!("network-fused", count = laterals));
    } else if ranks.iter().max().copied() < devices::rank("fuse") {
        note(job, msg!("network-unprotected"));
    }
    for table in [sections, writer.coordinates(), writer.routes()] {
        if !table.rows.is_empty() {
            job.imported.study.put_table(table.into());
        }
    }

    let is_uncounted = |item: &Item| {
        item.taken.find("customers").is_none() && item.taken.find("load_kw").is_some()
    };
    let uncounted = map.items(Role::Loads).filter(is_uncounted).count();
    job.imported.guesses = Guesses {
        may_weigh_customers: uncounted > 0,
        may_fuse_laterals: laterals > 0,
    };
    if options.customers_by_load && uncounted > 0 {
        note(job, msg!("network-customers-by-load", count = uncounted));
    }
    let (loads, guessed_loads) = load_tables(map, &writer, options, job);
    let sources = net.sources.iter().filter(|&&node| writer.keeps(node));
    Some(Rest {
        loads,
        guessed_loads,
        sources: sources.map(|&node| writer.name(node).into()).collect(),
        length_km: remarks::length_km(&net, &writer),
        devices: ranks.len(),
        ties: writer.ties(),
        attachments: Vec::new(),
    })
}

/// The loads that the layers give, and a guess for when nothing gives any.
fn load_tables(
    map: &Map,
    writer: &Writer,
    options: NetworkOptions,
    job: &mut Job,
) -> (Table, Option<(Table, Msg)>) {
    let count = |wanted: fn(Item) -> bool| map.items(Role::Loads).filter(|&it| wanted(it)).count();
    let bare = count(|item| !has_quantities(item));
    let has_others = count(has_quantities) > 0;
    let has_counts = count(|item| item.taken.find("customers").is_some()) > 0;
    // Where no row has customers, the study itself counts one to a load, and says so.
    let guessed = count(|item| item.taken.find("customers").is_none());
    let must_fill = has_others && (has_counts || bare > 0 || options.customers_by_load);
    if must_fill && guessed > 0 && !options.customers_by_load {
        warn(job, msg!("gis-one-customer", count = guessed));
    }
    let loads = writer.loads(|item| {
        let kw = item.number("load_kw").filter(|_| options.customers_by_load);
        let is_lacking = must_fill && item.taken.find("customers").is_none();
        is_lacking.then(|| kw.map_or(1.0, |kw| kw.round().max(1.0)))
    });
    let guess = if bare > 0 {
        Some((
            writer.loads(|_| Some(1.0)),
            msg!("gis-one-customer", count = bare),
        ))
    } else if job.directions.loads_at_ends {
        let table = writer.loads_at_ends();
        let count = table.rows.len();
        Some((table, msg!("gis-loads-at-ends", count = count)))
    } else {
        None
    };
    (loads, guess)
}
