//! Pictures of networks: that they show the wiring as it is, and in the shape that is expected.

use std::collections::BTreeSet;

use gridrel_core::chart::{Glyph, notes};
use gridrel_study::analyses::find;
use gridrel_study::chart::{Chart, Link, Plot, Role, Scheme, Tone};
use gridrel_study::import::example_in;
use gridrel_study::report::Report;
use gridrel_study::run;
use gridrel_study::text::Lang;
use proptest::prelude::*;

use crate::common::{outcome, report, seeded, sources};

const KINDS: [&str; 3] = ["breaker", "disconnector", "other"];

fn chart<'a>(report: &'a Report, key: &str) -> &'a Chart {
    report.charts.iter().find(|it| it.key == key).unwrap()
}

fn picture(report: &Report) -> Scheme {
    match &report.charts[0].plot {
        Plot::Scheme(scheme) => scheme.clone(),
        other => panic!("the first chart is {other:?}"),
    }
}

fn example(analysis: &str, key: &str, lang: Lang) -> Report {
    let analysis = find(analysis).unwrap();
    let which = analysis.examples.iter().find(|it| it.key == key).unwrap();
    report(run(&example_in(lang, analysis, which)))
}

fn is_element(link: &Link) -> bool {
    !link.symbol.name.is_empty()
}

fn element<'a>(scheme: &'a Scheme, name: &str) -> &'a Link {
    let mut links = scheme.links.iter();
    links.find(|link| link.symbol.name == name).unwrap()
}

/// The top left and the bottom right corner.
fn corners(scheme: &Scheme, link: &Link) -> [[f64; 2]; 2] {
    let [a, b] = link.ends.map(|joint| scheme.joints[joint].at);
    [f64::min, f64::max].map(|pick| [pick(a[0], b[0]), pick(a[1], b[1])])
}

fn middle(scheme: &Scheme, name: &str) -> [f64; 2] {
    let [low, high] = corners(scheme, element(scheme, name));
    [0, 1].map(|axis| (low[axis] + high[axis]) / 2.0)
}

fn node(scheme: &Scheme, name: &str) -> [f64; 2] {
    let mut joints = scheme.joints.iter();
    joints.find(|joint| joint.symbol.name == name).unwrap().at
}

fn written(link: &Link) -> Vec<String> {
    let notes = notes(&link.symbol.detail).map(|note| Lang::En.text(note));
    notes.map(|note| note.replace('\u{a0}', " ")).collect()
}

/// Checks that links meet only at their joints, or by crossing away from any symbol. Returns the
/// number of crossings.
fn check_geometry(scheme: &Scheme) -> usize {
    let mut crossings = 0;
    for (index, link) in scheme.links.iter().enumerate() {
        let [low, high] = corners(scheme, link);
        assert!((low[0] == high[0]) != (low[1] == high[1]), "{link:?}");
        for (joint, other) in scheme.joints.iter().enumerate() {
            let is_on = (0..2).all(|axis| (low[axis]..=high[axis]).contains(&other.at[axis]));
            assert_eq!(is_on, link.ends.contains(&joint), "{link:?} {other:?}");
        }
        for other in &scheme.links[..index] {
            let [from, to] = corners(scheme, other);
            let shared = link
                .ends
                .iter()
                .filter(|it| other.ends.contains(it))
                .count();
            assert!(shared < 2, "{link:?} lies on {other:?}");
            if shared == 0 && (0..2).all(|axis| low[axis] <= to[axis] && from[axis] <= high[axis]) {
                assert!(!is_element(link) && !is_element(other));
                crossings += 1;
            }
        }
    }
    let elements = scheme.links.iter().filter(|link| is_element(link));
    let mut symbols: Vec<_> = elements.map(|it| middle(scheme, &it.symbol.name)).collect();
    let terminals = scheme.joints.iter().filter(|it| it.role != Role::Plain);
    symbols.extend(terminals.map(|joint| joint.at));
    for (index, a) in symbols.iter().enumerate() {
        for b in &symbols[..index] {
            assert!((a[0] - b[0]).abs().max((a[1] - b[1]).abs()) > 0.79);
        }
    }
    crossings
}

/// For each joint, the one name among the joints that wires join it to.
fn node_names(scheme: &Scheme) -> Vec<&str> {
    let mut piece: Vec<usize> = (0..scheme.joints.len()).collect();
    for link in scheme.links.iter().filter(|link| !is_element(link)) {
        let [a, b] = link.ends.map(|joint| piece[joint]);
        for own in piece.iter_mut().filter(|own| **own == a) {
            *own = b;
        }
    }
    let named = || {
        let joints = scheme.joints.iter().zip(&piece);
        joints.filter(|(joint, _)| !joint.symbol.name.is_empty())
    };
    let names: BTreeSet<&String> = named().map(|(joint, _)| &joint.symbol.name).collect();
    assert_eq!(names.len(), named().count(), "a node is in two pieces");
    let name = |own: &usize| {
        let found: Vec<_> = named().filter(|(_, piece)| *piece == own).collect();
        assert_eq!(found.len(), 1);
        found[0].0.symbol.name.as_str()
    };
    piece.iter().map(name).collect()
}

#[derive(Clone, Debug)]
struct Arrangement {
    /// The ends of each element, and its kind.
    elements: Vec<([usize; 2], usize)>,
    busbars: BTreeSet<usize>,
    sources: BTreeSet<usize>,
    targets: BTreeSet<usize>,
}

impl Arrangement {
    fn report(&self) -> Report {
        let mut elements = "id,from,to,reliability,kind\n".to_string();
        for (id, &([from, to], kind)) in self.elements.iter().enumerate() {
            elements += &format!("e{id},n{from},n{to},0.9,{}\n", KINDS[kind]);
        }
        let rows: String = self
            .busbars
            .iter()
            .map(|it| format!("n{it},0.99\n"))
            .collect();
        let nodes = format!("node,reliability\n{rows}");
        let mut files = vec![("elements.csv", elements.as_str())];
        if !self.busbars.is_empty() {
            files.push(("nodes.csv", &nodes));
        }
        let list = |nodes: &BTreeSet<usize>| {
            Vec::from_iter(nodes.iter().map(|node| format!("n{node}"))).join(",")
        };
        let settings = format!(
            "source={} target={}",
            list(&self.sources),
            list(&self.targets)
        );
        report(outcome("scheme", &sources(&files), &settings))
    }

    /// Returns the number of crossings.
    fn check(&self) -> usize {
        let report = self.report();
        let scheme = picture(&report);
        let names = node_names(&scheme);
        let drawn = scheme.links.iter().filter(|link| is_element(link));
        assert_eq!(drawn.count(), self.elements.len());
        for (id, (ends, _)) in self.elements.iter().enumerate() {
            let drawn = element(&scheme, &format!("e{id}")).ends;
            assert_eq!(drawn.map(|it| names[it]), ends.map(|it| format!("n{it}")));
        }
        for (role, nodes) in [(Role::Source, &self.sources), (Role::Target, &self.targets)] {
            let joints = scheme.joints.iter().zip(&names);
            let marked = joints.filter(|(joint, _)| joint.role == role);
            let mut marked: Vec<usize> = marked.map(|(_, it)| it[1..].parse().unwrap()).collect();
            marked.sort_unstable();
            assert!(marked.iter().eq(nodes));
        }
        let svg = report.charts[0].svg(Lang::En, 700);
        assert!(!svg.contains("NaN") && !svg.contains("inf"));
        check_geometry(&scheme)
    }
}

/// A random tree with further elements, and perhaps a loop that has no supply.
fn arrangements() -> impl Strategy<Value = Arrangement> {
    (2..14_usize, 0..3_usize, 1..=3_usize).prop_flat_map(|(count, least_kind, kinds)| {
        let kind = least_kind..(least_kind + kinds).min(3);
        let element = (0..count, 0..count, kind);
        let nodes = |most| prop::collection::btree_set(1..count, 0..most);
        let elements = prop::collection::vec(element, count - 1..count + 7);
        let parts = (elements, nodes(5), nodes(3), nodes(5), 0..12_usize);
        parts.prop_map(move |(rows, busbars, mut sources, mut targets, island)| {
            let mut elements = Vec::new();
            for (index, (a, b, kind)) in rows.into_iter().enumerate() {
                let ends = match index + 1 {
                    node if node >= count => [a, b],
                    node if b % 2 == 0 => [a % node, node],
                    node => [node, a % node],
                };
                if ends[0] != ends[1] {
                    elements.push((ends, kind));
                }
            }
            if (2..5).contains(&island) {
                elements.extend((0..island).map(|it| ([count + it, count + (it + 1) % island], 0)));
            }
            targets.insert(count - 1);
            sources.insert(0);
            sources.retain(|node| !targets.contains(node));
            Arrangement {
                elements,
                busbars,
                sources,
                targets,
            }
        })
    })
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn any_arrangement_is_drawn_as_it_is_wired(arrangement in arrangements()) {
        arrangement.check();
    }
}

#[test]
fn the_largest_arrangements_are_drawn() {
    let of = |elements: Vec<([usize; 2], usize)>| Arrangement {
        elements,
        busbars: [1].into(),
        sources: [0].into(),
        targets: [159].into(),
    };
    let chain = || (0..159).map(|node| ([node, node + 1], node % 3));
    assert_eq!(of(chain().collect()).check(), 0);
    let star = (0..160)
        .filter(|&node| node != 1)
        .map(|node| ([1, node], 0));
    assert_eq!(of(star.collect()).check(), 0);
    let tree = (1..160).map(|node| ([node / 2, node], 0));
    assert_eq!(of(tree.collect()).check(), 0);
    let bypasses = (0..40).map(|loop_| ([3 * loop_, 3 * loop_ + 7], 0));
    of(chain().chain(bypasses).collect()).check();
}

#[test]
fn a_large_mesh_stays_a_graph() {
    let across = (0..25).filter(|it| it % 5 < 4).map(|it| ([it, it + 1], 2));
    let mesh = Arrangement {
        elements: across.chain((0..20).map(|it| ([it, it + 5], 2))).collect(),
        busbars: BTreeSet::new(),
        sources: [0].into(),
        targets: [24].into(),
    };
    let report = mesh.report();
    assert_eq!(picture(&report).joints.len(), 25);
    assert!(report.charts[0].svg(Lang::En, 900).contains("n24"));
}

#[test]
fn the_named_arrangements_have_their_usual_shapes() {
    let drawn = |key: &str| picture(&example("scheme", key, Lang::En));
    let y = |scheme: &Scheme, name: &str| middle(scheme, name)[1];
    let in_column = |scheme: &Scheme, names: &[&str]| {
        names.windows(2).all(|pair| {
            let [above, below] = [pair[0], pair[1]].map(|name| middle(scheme, name));
            above[0] == below[0] && above[1] < below[1]
        })
    };

    let single = drawn("single_bus");
    assert!(in_column(&single, &["L1", "Q1", "Q3"]) && in_column(&single, &["L2", "Q2", "Q4"]));

    let sectioned = drawn("sectioned_bus");
    let [left, right] = ["bus 1", "bus 2"].map(|name| node(&sectioned, name));
    let coupler = middle(&sectioned, "Q5");
    assert!(left[0] < coupler[0] && coupler[0] < right[0]);
    assert_eq!([left[1], right[1]], [coupler[1]; 2]);

    let ring = drawn("ring");
    assert_eq!(y(&ring, "Q1"), y(&ring, "Q2"));
    assert!(in_column(&ring, &["L1", "Q4"]) && in_column(&ring, &["L2", "Q3"]));

    let half = drawn("breaker_and_a_half");
    assert!(in_column(&half, &["Q1", "Q2", "Q3"]) && in_column(&half, &["Q4", "Q5", "Q6"]));
    assert!(node(&half, "bus 1")[1] < y(&half, "Q1") && y(&half, "Q3") < node(&half, "bus 2")[1]);

    let traction = drawn("traction");
    assert!(in_column(&traction, &["QS1", "FV1", "Q1", "T1"]));
    assert!(y(&traction, "FV2") < y(&traction, "QS3") && y(&traction, "QS3") < y(&traction, "Q2"));
    let glyph = |name: &str| Glyph::of(&element(&traction, name).symbol.detail).unwrap();
    assert_eq!(
        ["QS1", "FV1", "Q1", "T1"].map(glyph),
        [
            Glyph::Disconnector,
            Glyph::Element,
            Glyph::Breaker,
            Glyph::Transformer
        ]
    );
}

#[test]
fn every_example_is_drawn_without_crossings_and_with_every_name_at_any_width() {
    for analysis in ["scheme", "markov", "reconstruction"] {
        let examples = find(analysis).unwrap().examples.iter();
        for which in examples.filter(|which| which.key != "standby") {
            for lang in Lang::ALL {
                let report = example(analysis, which.key, lang);
                let scheme = picture(&report);
                assert_eq!(check_geometry(&scheme), 0, "{}", which.key);
                for width in [340, 900] {
                    let svg = report.charts[0].svg(lang, width);
                    assert!(width < 900 || !svg.contains("rotate(-90)"), "{}", which.key);
                    assert!(!svg.contains('…'), "{} {width}", which.key);
                    for link in scheme.links.iter().filter(|link| is_element(link)) {
                        let end = link.symbol.name.rsplit(' ').next().unwrap();
                        assert!(svg.contains(&format!("{end}</text>")), "{end} {width}");
                    }
                }
            }
        }
    }
}

#[test]
fn a_name_suggests_a_symbol_but_no_switch_where_switches_are_marked() {
    let glyphs = |kind: &str| {
        let elements = format!(
            "id,from,to,reliability,kind\nA,s,a,0.9,{kind}\nQ2,a,b,0.9,\nТ-1,b,c,0.9,\n\
             Трансформатор струму,c,d,0.9,\nT1 cable,d,t,0.9,\n"
        );
        let files = sources(&[("elements.csv", &elements)]);
        let scheme = picture(&report(outcome("scheme", &files, "")));
        ["Q2", "Т-1", "Трансформатор струму", "T1 cable"]
            .map(|name| Glyph::of(&element(&scheme, name).symbol.detail).unwrap())
    };
    let others = [Glyph::Transformer, Glyph::Element, Glyph::Element];
    assert_eq!(glyphs("other")[0], Glyph::Breaker);
    assert_eq!(glyphs("breaker")[0], Glyph::Element);
    assert_eq!(glyphs("breaker")[1..], others);
}

fn markov(components: &str) -> Report {
    let files = sources(&[("components.csv", components)]);
    report(outcome("markov", &files, ""))
}

#[test]
fn components_without_ends_are_shown_in_series_and_without_standby() {
    for count in [1, 2, 10, 52] {
        let rows: String = (0..count).map(|it| format!("c{it},0.1,10\n")).collect();
        let report = markov(&format!("id,failures_per_year,repair_h\n{rows}"));
        assert_eq!(report.charts[0].title.key(), "chart-network-series");
        let scheme = picture(&report);
        assert_eq!(check_geometry(&scheme), 0);
        assert_eq!(scheme.joints.len(), scheme.links.len() + 1);
        let vital = |link: &&Link| link.symbol.tone == Some(Tone::Alert);
        assert_eq!(scheme.links.iter().filter(vital).count(), count);
    }
}

#[test]
fn a_component_has_standby_if_its_failure_alone_cuts_nobody_off() {
    let scheme = picture(&markov(
        "id,from,to,failures_per_year,repair_h,capacity_kw\n\
         a,s,x,0.1,10,500\nb,s,x,0.1,10,\nc,x,t,0.1,10,\n",
    ));
    let tones = ["a", "b", "c"].map(|name| element(&scheme, name).symbol.tone.unwrap());
    assert_eq!(tones, [Tone::Main, Tone::Main, Tone::Alert]);
    assert_eq!(written(element(&scheme, "a")), ["up to 500 kW"]);
    assert_eq!(written(element(&scheme, "b")), [""; 0]);
}

#[test]
fn a_rebuilt_cable_is_marked_with_its_year() {
    let components = "id,failures_per_year,repair_h,new_failures_per_year,cost\n\
        worst,0.9,30,0.01,100\nbad,0.4,30,0.01,100\nkept,0.1,30,,\n";
    let files = sources(&[("components.csv", components)]);
    let outcome = outcome("reconstruction", &files, "budget_per_year=100 years=5");
    let scheme = picture(&report(outcome));
    let notes = |name: &str| written(element(&scheme, name)).join("; ");
    assert_eq!(notes("worst"), "no standby; rebuilt in year 1");
    assert_eq!(notes("bad"), "no standby; rebuilt in year 2");
    assert_eq!(notes("kept"), "no standby");
}

#[test]
fn the_state_graph_gives_its_rates_a_year_and_what_has_failed() {
    let report = markov("id,failures_per_year,repair_h\nline,0.25,20\ncable,0.5,40\n");
    for width in [340, 900] {
        let svg = chart(&report, "graph").svg(Lang::En, width);
        for text in ["0.25", "438", "0.5", "219", "× line", "× cable"] {
            assert_eq!(svg.matches(&format!(">{text}</text>")).count(), 2, "{text}");
        }
    }
    let crowded = example("markov", "city", Lang::En);
    let svg = chart(&crowded, "graph").svg(Lang::En, 900);
    assert!(svg.contains("<title>1 → 2: 0.14 a year</title>"));
    assert!(svg.contains("cable 1: failure → 0.14, repair ← 337 a year"));

    let chain = example("markov", "standby", Lang::En);
    assert!(chain.charts.iter().all(|chart| chart.key != "network"));
    assert!(
        chart(&chain, "graph")
            .svg(Lang::En, 600)
            .contains(">120</text>")
    );
}
