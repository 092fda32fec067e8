//! The pictures of loops and islands, and the edits that are made from them.

use std::collections::HashSet;

use gridrel_study::analyses::feeder::source_name;
use gridrel_study::analyses::feeder::tangle::{Tangle, Trouble, open_row};
use gridrel_study::{Study, run};
use proptest::prelude::*;

use crate::common::{has, report, study};

fn network(rows: &str) -> Study {
    let text = format!("from,to,length_km,customers\n{rows}");
    study("feeder", &[("sections.csv", &text)])
}

fn tangle(study: &Study) -> Option<Tangle> {
    Tangle::first(study, &run(study).diagnostics)
}

fn marked_rows(tangle: &Tangle) -> Vec<usize> {
    let marked = tangle.sketch.lines.iter().filter(|line| line.is_marked);
    marked.map(|line| line.table_index).collect()
}

/// How many nodes the edges join to node 0, by going over them until nothing changes.
fn reached(edges: &[[usize; 2]]) -> usize {
    let mut nodes = HashSet::from([0]);
    while let Some(ends) = (edges.iter()).find(|[a, b]| nodes.contains(a) != nodes.contains(b)) {
        nodes.extend(ends);
    }
    nodes.len()
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(48))]

    #[test]
    fn opening_any_marked_section_leaves_one_loop_fewer(
        parents in prop::collection::vec(0..1000_usize, 2..60),
        chords in prop::collection::vec((0..1000_usize, 0..1000_usize), 1..4),
        choice in 0..1000_usize,
    ) {
        let nodes = parents.len() + 1;
        let tree = parents.iter().enumerate().map(|(index, it)| [it % (index + 1), index + 1]);
        let extra = chords.iter().map(|(a, b)| [a % nodes, (a + 1 + b % (nodes - 1)) % nodes]);
        let edges: Vec<[usize; 2]> = tree.chain(extra).collect();
        let rows = edges.iter().enumerate().map(|(id, [a, b])| format!("s{id},N{a},N{b},1\n"));
        let text = format!("id,from,to,length_km\n{}", rows.collect::<String>());
        let loads = "node,customers\nN1,5";
        let mut study = study("feeder", &[("sections.csv", &text), ("loads.csv", loads)]);
        study.set("sources", "N0");
        for left in (1..=chords.len()).rev() {
            let tangle = tangle(&study).unwrap();
            prop_assert_eq!((&tangle.trouble, tangle.count), (&Trouble::Loop, left));
            let marked = marked_rows(&tangle);
            if chords.len() == 1 {
                let is_spare = |&row: &usize| {
                    reached(&[&edges[..row], &edges[row + 1..]].concat()) == nodes
                };
                prop_assert_eq!(&marked, &(0..edges.len()).filter(is_spare).collect::<Vec<_>>());
            }
            let sketch = &tangle.sketch;
            let spots: HashSet<_> = sketch.nodes.iter().map(|node| node.spot).collect();
            prop_assert_eq!(spots.len(), sketch.nodes.len());
            let lines = sketch.lines.iter().filter(|line| line.is_marked);
            let buttons: HashSet<_> = lines.map(|line| line.path[1]).collect();
            prop_assert_eq!(buttons.len(), marked.len());
            open_row(&mut study, marked[choice % marked.len()]);
        }
        prop_assert_eq!(report(run(&study)).figure("length_km"), Some(parents.len() as f64));
    }
}

#[test]
fn the_path_between_two_sources_is_a_loop() {
    let mut study = network("S,A,1,1\nA,X,1,1\nA,B,1,1\nT,B,1,0\n");
    study.set("sources", "S, T");
    assert_eq!(marked_rows(&tangle(&study).unwrap()), [0, 2, 3]);
    open_row(&mut study, 3);
    assert!(tangle(&study).is_none());
}

#[test]
fn an_island_is_joined_only_to_a_node_outside_it() {
    let mut study = network("S,A,1,1\nA,B,2,1\nB,C,3,1\nFar,End,4,1\n");
    let island = tangle(&study).unwrap();
    assert_eq!(island.trouble, Trouble::Island { head: "Far".into() });
    assert_eq!(marked_rows(&island), [3]);
    let before = study.clone();
    for (name, why) in [("End", "join-inside"), ("Z", "join-unknown")] {
        assert_eq!(island.join(&mut study, name).unwrap_err().key(), why);
    }
    assert_eq!(study, before);
    island.join(&mut study, " b ").unwrap();
    let report = report(run(&study));
    assert_eq!(report.figure("length_km"), Some(10.0));
    assert_eq!(report.figure("customers"), Some(4.0));
}

#[test]
fn a_network_is_called_after_its_source_wherever_that_row_is() {
    assert_eq!(source_name(&network("A,B,1,1\nS,A,1,1\n")), Some("S"));
    assert_eq!(source_name(&Study::new("feeder")), None);
    let mut district = network("A,B,1,1\nC,D,1,1\nE,F,1,1\n");
    district.set("sources", "A,C,E");
    assert_eq!(source_name(&district), None);
}

#[test]
fn a_load_that_an_open_point_moves_is_not_called_a_repeat() {
    let mut ring = network("S,A,2,10\nA,B,1,50\nB,C,2,40\nC,D,1,30\nD,A,3,0\n");
    open_row(&mut ring, 2);
    let outcome = run(&ring);
    assert!(has(&outcome, "load_behind_open_row") && !has(&outcome, "loads_added"));
}
