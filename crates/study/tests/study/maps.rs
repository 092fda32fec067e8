//! The layers of a GIS become a feeder's tables. All the maps here are synthetic.

use gridrel_study::export::gis::{GisFormat, write};
use gridrel_study::import::{Directions, Fate, Joining, Opened, Source, open, open_any};
use gridrel_study::report::Report;
use gridrel_study::text::Lang;
use gridrel_study::{Study, analyses};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::common::{assert_close, report, seeded, study};

/// Metres east and north of a place on the equator.
type Point = [f64; 2];

fn position([east, north]: Point) -> [f64; 2] {
    [30.0 + east / 111_319.49, north / 110_574.28]
}

fn line(points: &[Point], properties: Value) -> Value {
    let positions: Vec<_> = points.iter().copied().map(position).collect();
    let geometry = json!({"type": "LineString", "coordinates": positions});
    json!({"type": "Feature", "properties": properties, "geometry": geometry})
}

fn bare(points: &[Point]) -> Value {
    line(points, json!({}))
}

fn point(at: Point, properties: Value) -> Value {
    let geometry = json!({"type": "Point", "coordinates": position(at)});
    json!({"type": "Feature", "properties": properties, "geometry": geometry})
}

fn layer(name: &str, features: impl Into<Vec<Value>>) -> Source {
    let collection = json!({"type": "FeatureCollection", "features": features.into()});
    Source::new(&format!("{name}.geojson"), collection.to_string())
}

fn source_at(at: Point) -> Source {
    layer("sources", [point(at, json!({}))])
}

fn load_at(at: Point) -> Source {
    layer("loads", [point(at, json!({"customers": 10}))])
}

fn directed(sources: &[Source], directions: &Directions) -> Opened {
    let opened = open(
        analyses::find("feeder").unwrap(),
        sources,
        directions,
        &|_| None,
    );
    for lang in Lang::ALL {
        for diagnostic in &opened.imported.diagnostics {
            assert!(!diagnostic.text(lang).contains(Lang::MISSING));
        }
    }
    opened
}

fn opened(sources: &[Source]) -> Opened {
    directed(sources, &Directions::default())
}

/// The text of the message with this code, or nothing.
fn said(opened: &Opened, code: &str) -> String {
    let found = opened
        .imported
        .diagnostics
        .iter()
        .filter(|it| it.code() == code.replace('-', "_"));
    found.map(|it| it.text(Lang::En)).collect()
}

fn result(opened: &Opened) -> Report {
    assert!(
        !opened.imported.is_refused(),
        "{:?}",
        opened.imported.diagnostics
    );
    report(analyses::run(&opened.imported.study))
}

fn figure(opened: &Opened, key: &str) -> f64 {
    result(opened).figure(key).unwrap()
}

fn cells(study: &Study, table: &str, header: &str) -> Vec<String> {
    let table = study.table(table).unwrap();
    let column = table
        .columns
        .iter()
        .position(|it| it.header == header)
        .unwrap();
    table
        .rows
        .iter()
        .map(|row| row.cell(column).into())
        .collect()
}

fn shape(opened: &Opened) -> (usize, usize) {
    let found = opened.map.as_ref().unwrap().by_geometry;
    (found.pieces, found.loops)
}

/// A tree whose section `n` ends at node `n + 1`. Its lines cross, but none passes near a node
/// that is not its own.
struct Tree {
    nodes: Vec<Point>,
    parents: Vec<usize>,
    devices: Vec<&'static str>,
    customers: Vec<u32>,
}

impl Tree {
    fn random(random: &mut fastrand::Rng) -> Self {
        let count = random.usize(2..25);
        // On a circle, a chord passes no other node. Equal chords would tie for the trunk.
        let mut places: Vec<usize> = (0..=count).collect();
        random.shuffle(&mut places);
        let on_circle = |&place: &usize| {
            let angle =
                std::f64::consts::TAU * (place as f64 + 0.3 * random.f64()) / (count + 1) as f64;
            [3000.0 * angle.cos(), 3000.0 * angle.sin()]
        };
        let nodes = places.iter().map(on_circle).collect();
        let kinds = ["", "", "", "fuse", "switch", "recloser"];
        Self {
            nodes,
            parents: (0..count).map(|it| random.usize(it.min(1)..=it)).collect(),
            devices: (0..count).map(|_| kinds[random.usize(..6)]).collect(),
            customers: (0..count).map(|_| random.u32(1..50)).collect(),
        }
    }

    fn ends(&self, section: usize) -> [Point; 2] {
        [self.nodes[self.parents[section]], self.nodes[section + 1]]
    }

    /// Where its device stands: a fifth of the way along.
    fn device_place(&self, section: usize) -> Point {
        let [a, b] = self.ends(section);
        [0, 1].map(|axis| a[axis] + (b[axis] - a[axis]) / 5.0)
    }

    fn as_tables(&self) -> Study {
        let mut text = String::from("from,to,length_km,device,customers\n");
        for (section, parent) in self.parents.iter().enumerate() {
            let [a, b] = self.ends(section);
            let km = (a[0] - b[0]).hypot(a[1] - b[1]) / 1000.0;
            let [before, after] = [km / 5.0, km - km / 5.0];
            text += &format!("{parent},d{section},{before},,0\n");
            let device = self.devices[section];
            let customers = self.customers[section];
            text += &format!("d{section},{},{after},{device},{customers}\n", section + 1);
        }
        study("feeder", &[("sections", &text)])
    }

    /// Every section once, in paths that run through junctions at random.
    fn paths(&self, random: &mut fastrand::Rng) -> Vec<Vec<usize>> {
        let mut paths: Vec<Vec<usize>> = Vec::new();
        for (section, &parent) in self.parents.iter().enumerate() {
            let meets = |path: &&mut Vec<usize>| path.last() == Some(&parent);
            match paths.iter_mut().find(meets).filter(|_| random.bool()) {
                Some(path) => path.push(section + 1),
                None => paths.push(vec![parent, section + 1]),
            }
            if random.u8(..4) == 0 {
                let path = random.usize(..paths.len());
                paths[path].reverse();
            }
        }
        paths
    }

    fn as_map(&self, jitter_m: f64, random: &mut fastrand::Rng) -> Vec<Source> {
        let mut paths = self.paths(random);
        let copies = self.paths(random);
        paths.extend(copies.into_iter().filter(|_| random.bool()));
        random.shuffle(&mut paths);
        let mut lines = Vec::new();
        for path in paths {
            let mut points: Vec<Point> = path.iter().map(|&node| self.nodes[node]).collect();
            for end in [0, points.len() - 1] {
                points[end] = points[end].map(|it| it + jitter_m * (2.0 * random.f64() - 1.0));
            }
            lines.push(bare(&points));
        }
        let sections = 0..self.parents.len();
        let load = |it: usize| point(self.nodes[it + 1], json!({"customers": self.customers[it]}));
        let device = |it: usize| point(self.device_place(it), json!({"type": self.devices[it]}));
        let fitted = sections.clone().filter(|&it| !self.devices[it].is_empty());
        vec![
            layer("lines", lines),
            layer("loads", sections.map(load).collect::<Vec<_>>()),
            layer("devices", fitted.map(device).collect::<Vec<_>>()),
            source_at(self.nodes[0]),
        ]
    }
}

fn assert_reads_back(study: &Study) {
    let feeder = analyses::find("feeder").unwrap();
    let before = report(analyses::run(study));
    for format in [GisFormat::GeoJson, GisFormat::Kml] {
        let file = write(feeder, study, &before, format, Lang::En).unwrap();
        let back = opened(&[Source::new(&format!("a.{}", format.extension()), file.text)]);
        let after = result(&back);
        assert_eq!(before.figures.len(), after.figures.len());
        for figure in &before.figures {
            match before.figure(&figure.key) {
                Some(value) => assert_close(after.figure(&figure.key), value, 1e-9),
                None => assert_eq!(after.figure(&figure.key), None),
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_feeder_drawn_untidily_keeps_its_indices(seed: u64, jitter in 0..4_usize) {
        let mut random = fastrand::Rng::with_seed(seed);
        let tree = Tree::random(&mut random);
        let jitter_m = [0.0, 0.03, 0.3, 1.0][jitter];
        let map = opened(&tree.as_map(jitter_m, &mut random));
        prop_assert_eq!(shape(&map), (1, 0));
        // A device can fall where two chords cross, and then no map says which it is on.
        prop_assume!(said(&map, "gis-device-at-junction").is_empty());
        let expected = report(analyses::run(&tree.as_tables()));
        let got = result(&map);
        // Moving the ends of lines of 500 m or more changes their lengths by so much.
        let within = 1e-6 + 2.0 * jitter_m / 500.0;
        for key in ["customers", "length_km", "saifi", "saidi_min"] {
            assert_close(got.figure(key), expected.figure(key).unwrap(), within);
        }
    }
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn an_exported_map_reads_back_with_the_same_figures(seed: u64) {
        let mut random = fastrand::Rng::with_seed(seed);
        let sources = Tree::random(&mut random).as_map(0.3, &mut random);
        assert_reads_back(&opened(&sources).imported.study);
    }
}

#[test]
fn ties_open_rows_types_layouts_and_settings_read_back_too() {
    assert_reads_back(&study(
        "feeder",
        &[
            (
                "sections",
                "id,from,to,length_km,device,far_device,customers,load_kw,type,status,indicator\n\
                 a,S,1,2,breaker,,5,10,bare,,\nb,2,1,3,switch,remote,7,30,cable,,yes\n\
                 c,T,3,1,breaker,,9,20,bare,,\nd,3,4,0,fuse,,1,5,,,\ne,2,3,1,switch,,,,,open,\n",
            ),
            (
                "ties",
                "from,to,control,capacity_kw\n4,,remote,15\n1,4,manual,\n",
            ),
            ("loads", "node,customers,load_kw\n4,3,8\n4,2,1\n"),
            (
                "types",
                "type,failures_per_100km_year,repair_h\nbare,12,3\ncable,2,9\n",
            ),
            (
                "layouts",
                "layout,element,device\nnew,b,recloser\nnew,1-4,automatic\n",
            ),
            (
                "coordinates",
                "node,x,y\nS,30,50\n1,30.02,50\n2,30.05,50\nT,30.1,50\n3,30.07,50\n4,30.07,50\n",
            ),
            (
                "settings",
                "key,value\nsources,S;T\ntravel_h,0.3\ncoordinate_unit,degrees\nlayout,new\n",
            ),
        ],
    ));
}

const RING: [Point; 4] = [[0.0, 0.0], [1000.0, 0.0], [1000.0, 1000.0], [0.0, 1000.0]];

fn ring(gap_m: f64) -> Source {
    layer(
        "lines",
        [bare(&RING[..3]), bare(&[RING[2], RING[3], [0.0, gap_m]])],
    )
}

#[test]
fn a_gap_is_closed_between_pieces_and_never_into_a_loop() {
    let map = opened(&[ring(2.0), source_at(RING[1]), load_at(RING[3])]);
    assert_eq!(shape(&map), (1, 0));
    assert!(said(&map, "gis-touching").contains("lines 1"));

    let apart = layer(
        "lines",
        [bare(&RING[..2]), bare(&[[500.0, 20.0], [500.0, 520.0]])],
    );
    let files = [apart, source_at(RING[0]), load_at(RING[1])];
    assert!(said(&opened(&files), "gis-wide-gaps").contains("lines 2 (20 m)"));
    assert_close(figure(&opened(&files), "length_km"), 1.5, 1e-6);
    let mut directions = Directions::default();
    directions.set_tolerance_m(Some(5.0));
    let map = directed(&files, &directions);
    assert!(said(&map, "gis-unfed").contains("pieces 1 (0.5 km)"));
    assert_close(figure(&map, "length_km"), 1.0, 1e-6);
}

#[test]
fn two_feeders_that_nearly_meet_stay_apart() {
    let lines = [bare(&RING[..2]), bare(&[[1005.0, 0.0], [2000.0, 0.0]])];
    let sources = [point(RING[0], json!({})), point([2000.0, 0.0], json!({}))];
    let map = opened(&[
        layer("lines", lines),
        layer("sources", sources),
        load_at(RING[1]),
    ]);
    assert_eq!(shape(&map), (2, 0));
    assert_close(figure(&map, "saifi"), 0.0764, 1e-6);
}

#[test]
fn an_open_device_is_a_tie_whether_or_not_the_ring_has_a_gap() {
    for (gap_m, at) in [
        (0.0, [1000.0, 400.0]),
        (0.0, RING[2]),
        (2.0, RING[2]),
        (6.0, [0.0, 3.5]),
    ] {
        let switch = layer(
            "switches",
            [point(at, json!({"name": "S1", "state": "open"}))],
        );
        let map = opened(&[
            ring(gap_m),
            switch,
            source_at([500.0, 0.0]),
            load_at(RING[3]),
        ]);
        assert_eq!(shape(&map), (1, 0));
        assert_eq!(cells(&map.imported.study, "ties", "id"), ["S1"]);
        assert_close(figure(&map, "length_km"), 4.0 - gap_m / 1000.0, 1e-6);
    }
}

#[test]
fn nothing_is_joined_round_an_open_device() {
    let switch = layer("switches", [point([990.0, 0.0], json!({"status": "open"}))]);
    let lines = layer(
        "lines",
        [
            bare(&[RING[0], [985.0, 0.0]]),
            bare(&[[985.0, 0.0], RING[1]]),
        ],
    );
    let map = opened(&[lines, switch, source_at(RING[0]), load_at([500.0, 0.0])]);
    assert_close(figure(&map, "length_km"), 0.99, 1e-6);
    assert!(said(&map, "gis-loose-ties").contains("switches 1"));
}

#[test]
fn a_loop_is_marked_and_can_be_opened_at_its_switch() {
    let switch = layer("switches", [point(RING[2], json!({"name": "S1"}))]);
    let spur = layer("cables", [bare(&[RING[0], [-500.0, 0.0]])]);
    let mut map = opened(&[
        ring(0.0),
        spur,
        switch,
        source_at([-500.0, 0.0]),
        load_at(RING[3]),
    ]);
    assert_eq!(shape(&map), (1, 1));
    let lines = &map.map.as_ref().unwrap().lines;
    assert_eq!(lines.iter().filter(|line| !line.is_in_loop).count(), 1);
    assert!(cells(&map.imported.study, "sections", "type").contains(&"cables".into()));
    assert!(analyses::run(&map.imported.study).report.is_none());
    gridrel_study::fix::open(&mut map.imported.study, "S1").unwrap();
    assert_close(figure(&map, "length_km"), 4.5, 1e-6);
}

#[test]
fn lines_alone_ask_for_a_source_and_for_loads() {
    let files = [ring(500.0)];
    let map = opened(&files);
    assert!(map.imported.is_refused() && said(&map, "gis-no-source").contains("\"N1\""));
    let preview = map.map.unwrap();
    assert!(preview.needs_source && preview.lacks_loads);
    assert_eq!(map.imported.study.table("sections").unwrap().rows.len(), 2);
    let elsewhere = open_any(
        analyses::find("markov").unwrap(),
        &files,
        &Directions::default(),
    );
    assert_eq!(elsewhere.imported.study.analysis, "feeder");

    let mut directions = Directions::default();
    directions.add_source_at(position([8.0, 5.0]));
    assert!(!said(&directed(&files, &directions), "gis-no-loads").is_empty());
    directions.loads_at_ends = true;
    assert_eq!(figure(&directed(&files, &directions), "customers"), 1.0);
    directions.add_source_node("nowhere");
    directions.add_source_at([0.0, 30.0]);
    let map = directed(&files, &directions);
    assert!(said(&map, "gis-unknown-source").contains("nowhere"));
    assert!(!said(&map, "gis-stray-source").is_empty());
}

fn coded_layers() -> Vec<Source> {
    let ends = |a: &str, b: &str, metres: f64| json!({"A": a, "B": b, "LEN": metres});
    let device = |a: &str, b: &str, kind: u32, state: &str| json!({"A": a, "B": b, "KIND": kind, "POS": state});
    let lines = [
        line(&RING[..2], ends("s", "1", 1010.0)),
        line(&[RING[2], RING[1]], ends("1a", "2", 1020.0)),
        line(&[RING[0], RING[3], RING[2]], ends("s", "3", 2030.0)),
    ];
    let devices = [
        point(RING[1], device("1", "1a", 22, "F")),
        point(RING[2], device("2", "3", 19, "A")),
    ];
    vec![
        layer("MT", lines),
        layer("UN", devices),
        Source::new("loads.csv", "node,customers\n1,1\n2,1\n"),
        Source::new("settings.csv", "key,value\nsources,s\n"),
        Source::new("ties.csv", "from,control\n1,manual\n"),
    ]
}

#[test]
fn codes_are_mapped_and_devices_with_two_ids_are_links() {
    let mut directions = Directions::default();
    assert!(said(&opened(&coded_layers()), "gis-doubtful-layer").contains("UN=loads"));
    for (header, key) in [
        ("A", "from"),
        ("B", "to"),
        ("KIND", "device"),
        ("POS", "status"),
    ] {
        directions.read_header_as(None, header, key);
    }
    let map = directed(&coded_layers(), &directions);
    assert!(said(&map, "gis-unknown-values").contains("19 (1), 22 (1)"));
    assert_eq!(map.map.unwrap().coded_columns.len(), 2);
    for (header, value, meaning) in [
        ("KIND", "22", "fuse"),
        ("KIND", "19", "switch"),
        ("POS", "A", "open"),
        ("POS", "F", "closed"),
    ] {
        directions.read_value_as(None, header, value, meaning);
    }
    let map = directed(&coded_layers(), &directions);
    assert_eq!(said(&map, "gis-unknown-values"), "");
    assert_eq!(map.map.as_ref().unwrap().joined_by, Joining::Ids);
    assert!(
        map.parts
            .iter()
            .any(|it| it.fate == Fate::Layer("devices".into()))
    );
    assert_eq!(cells(&map.imported.study, "ties", "from"), ["1", "2"]);
    assert_close(figure(&map, "length_km"), 4.06, 1e-9);
    assert_close(figure(&map, "saifi"), 0.0764 * (1.01 + 1.02 / 2.0), 1e-9);
    directions.joining = Some(Joining::Geometry);
    let map = directed(&coded_layers(), &directions);
    assert!(said(&map, "gis-joined-by-geometry").contains("gives 1 piece and no loops"));
    assert!(said(&map, "gis-summary").contains("(4.060 km)"));
}

#[test]
fn geometry_is_taken_where_the_ids_leave_pieces() {
    let lines = [
        line(&RING[..2], json!({"from": "s", "to": "1"})),
        line(&RING[1..3], json!({"from": "one", "to": "2"})),
    ];
    let loads = Source::new("loads.csv", "node,customers\n2,4\n");
    let map = opened(&[layer("lines", lines), source_at(RING[0]), loads]);
    assert!(said(&map, "gis-joined-by-geometry").contains("ids give 2 pieces"));
    assert_close(figure(&map, "saifi"), 2.0 * 0.0764, 1e-6);
}

#[test]
fn a_length_in_degrees_is_no_length() {
    for header in ["Shape_Length", "length", "length_km"] {
        let lines = layer("lines", [line(&RING[..2], json!({header: 0.008_983}))]);
        let map = opened(&[lines, source_at(RING[0]), load_at(RING[1])]);
        assert_close(figure(&map, "length_km"), 1.0, 1e-6);
    }
}

#[test]
fn a_split_line_shares_its_length_and_faults_and_keeps_one_device() {
    let properties = json!({"length_m": 1100, "failures_per_year": 2, "device": "fuse"});
    let lines = layer("lines", [line(&[RING[1], RING[0]], properties)]);
    let loads = [[250.0, 150.0], [250.0, 5000.0]].map(|at| point(at, json!({"customers": 1})));
    let map = opened(&[lines, source_at(RING[0]), layer("ТП", loads)]);
    let column = |header| cells(&map.imported.study, "sections", header);
    assert_close(column("length_km")[1].parse().ok(), 0.275, 1e-9);
    assert_close(column("failures_per_year")[1].parse().ok(), 0.5, 1e-9);
    assert_eq!(column("device"), ["", "fuse"]);
    assert!(said(&map, "gis-far-points").contains("ТП 1"));
    assert!(said(&map, "gis-unattached").contains("ТП 2"));
}

#[test]
fn a_fuse_on_a_junction_goes_to_the_shorter_branch_with_a_warning() {
    let lines = [bare(&[RING[0], RING[1], [3000.0, 0.0]]), bare(&RING[1..3])];
    let fuse = layer("fuses", [point(RING[1], json!({"name": "F1"}))]);
    let map = opened(&[
        layer("lines", lines),
        fuse,
        source_at(RING[0]),
        load_at([3000.0, 0.0]),
    ]);
    assert_close(figure(&map, "saifi"), 3.0 * 0.0764, 1e-6);
    assert!(said(&map, "gis-device-at-junction").contains("F1"));
}

#[test]
fn a_map_in_a_folder_of_tables_is_left_alone() {
    let mut files = [
        ring(0.0),
        Source::new("feeder.csv", "from,to,length_km,customers\nS,A,7,1\n"),
    ];
    for file in &mut files {
        file.incidental = true;
    }
    assert_eq!(figure(&opened(&files), "length_km"), 7.0);
}

#[test]
fn placemarks_are_sorted_by_their_own_names() {
    let named = |east: f64, name: &str| point([east, 0.0], json!({"name": name}));
    let marks = [
        named(0.0, "ПС 35/10"),
        named(1000.0, "ТП-1"),
        named(1500.0, "Реклоузер 1"),
        named(2000.0, "КТП 2"),
        named(700.0, "Міст"),
    ];
    let trace = layer("trace", [bare(&[[0.0, 0.0], [2000.0, 0.0]])]);
    let opened = opened(&[trace, layer("marks", marks)]);
    assert_eq!(figure(&opened, "customers"), 2.0);
    let devices = cells(&opened.imported.study, "sections", "device");
    assert_eq!(devices.iter().filter(|it| *it == "recloser").count(), 1);
    assert!(said(&opened, "gis-doubtful-layer").contains("marks / others"));
}

#[test]
fn a_device_where_two_lines_cross_is_named() {
    let path = [[500.0, 300.0], [500.0, -300.0]];
    let lines = [
        bare(&[[0.0, 0.0], [1000.0, 0.0]]),
        bare(&[[0.0, 0.0], path[0]]),
        bare(&path),
    ];
    for (east, is_named) in [(500.2, true), (510.0, false)] {
        let fuse = point([east, 0.0], json!({"id": "F1", "type": "fuse"}));
        let opened = opened(&[
            layer("lines", lines.clone()),
            layer("devices", [fuse]),
            source_at([0.0, 0.0]),
            load_at([1000.0, 0.0]),
        ]);
        let warning = said(&opened, "gis-device-at-junction");
        assert_eq!(warning.contains("F1"), is_named, "{warning}");
    }
}
