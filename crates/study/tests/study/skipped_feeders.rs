//! A feeder that is left out by name is as if it had never been there.

use gridrel_study::fix::{self, Fix};
use gridrel_study::{Study, run};

use crate::common::{assert_close, report, study};

const GOOD: &str = "id,from,to,length_km,customers,device,feeder,status
a,S,A,6,50,breaker,North\nb,A,B,5,70,switch\n";

fn skips(study: &Study) -> Vec<Fix> {
    let diagnostics = run(study).diagnostics;
    let mut fixes = fix::offered(study, &diagnostics[0]);
    fixes.retain(|it| matches!(it, Fix::Set { key, .. } if key == "skip_feeders"));
    fixes
}

#[test]
fn the_button_of_each_kind_of_error_leaves_its_feeder_out() {
    let alone = [("sections.csv", GOOD), ("ties.csv", "from\nB\n")];
    let alone = report(run(&study("feeder", &alone)));
    for bad in [
        "x,S,X,1,5,breaker,\"South, 2\"\ny,X,Y,1,5\nz,Y,X,1,5\n",
        "x,S,X,1,5,breaker\ny,X,Y,long,5\n",
        "x,W,X,1,5\ny,X,Y,1,5\n",
        "x,S,X,1,5,breaker\ny,X,Y,1,5\nz,Y,,1,5\n",
        "x,S,X,1,5,breaker\ny,X,Y,1,5\nz,S,Y,1,5,breaker\n",
    ] {
        for (open_row, ties) in [
            ("", "from,to\nY,B\nX,\n"),
            ("t,B,Y,1,9,,,open\n", "from\nX\n"),
        ] {
            let sections = [GOOD, bad, open_row].concat();
            let files = [
                ("sections.csv", sections.as_str()),
                ("ties.csv", ties),
                ("loads.csv", "node,customers\nX,3\n"),
                ("layouts.csv", "layout,element,device\nnew,y,recloser\n"),
            ];
            for analysis in ["feeder", "placement"] {
                let mut study = study(analysis, &files);
                if analysis == "placement" {
                    study.set("reclosers", "0");
                }
                assert!(run(&study).report.is_none(), "{bad}");
                skips(&study).first().expect(bad).apply(&mut study);
                let rest = report(run(&study));
                assert_close(
                    rest.figure("saidi_min"),
                    alone.figure("saidi_min").unwrap(),
                    1e-12,
                );
                assert_eq!(rest.summary.last().unwrap().key(), "result-without-feeders");
            }
        }
    }
}

#[test]
fn the_only_feeder_is_not_offered_for_leaving_out() {
    let sections = GOOD.replace(",5,70", ",long,70");
    assert_eq!(skips(&study("feeder", &[("sections.csv", &sections)])), []);
}

#[test]
fn a_feeders_own_source_and_record_go_with_it() {
    let sections = [GOOD, "x,T,X,1,5,,South\n"].concat();
    let recorded = "feeder,saifi\nNorth,2\nSouth,9\n";
    let mut study = study(
        "feeder",
        &[("sections.csv", &sections), ("recorded.csv", recorded)],
    );
    study.set("sources", "S, T");
    study.set("skip_feeders", "south");
    assert_close(report(run(&study)).figure("saifi"), 2.0, 1e-9);
}
