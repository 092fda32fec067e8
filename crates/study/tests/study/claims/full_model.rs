use super::check;
use crate::common::study;
use crate::full_model::{DAMAGE, feeder, tie};

#[test]
fn conclusions_are_drawn_only_where_they_hold() {
    let tight = feeder(&[("ties.csv", &tie("150", ""))], "fault=a");
    let ample = feeder(&[("ties.csv", &tie("300", ""))], "fault=a");
    let failing_tie = feeder(&[("ties.csv", &tie("", "0.9"))], "fault=a");
    let failing_recloser = feeder(&[], "recloser_success=0.9");
    // The feeder has no fuse.
    let failing_fuse = feeder(&[], "fuse_success=0.9 fault=c");
    // The tie is no quicker than the repair.
    let slow_tie = feeder(&[("ties.csv", &tie("", "0.9"))], "transfer_h=9");
    let long = feeder(&[DAMAGE], "repair_h=20 kwh_price=1");
    let short = feeder(&[DAMAGE], "kwh_price=1");
    let planned = feeder(&[], "planned_per_100km_year=10");
    let homes = "from,to,length_km,customers,load_kw,sector\nS,a,1,1,10,homes\n";
    let mut dated = study("feeder", &[("sections.csv", homes)]);
    gridrel_study::fix::Fix::ExampleDamage.apply(&mut dated);
    let dated = gridrel_study::run(&dated);
    check(
        "full-model",
        &[
            ("limits-cost", &tight, &ample),
            ("limits-cost-nothing", &ample, &tight),
            ("limiting-ties", &tight, &ample),
            ("transfer-no-quicker", &slow_tie, &failing_tie),
            ("planned-work-apart", &planned, &tight),
            ("damage-by-example", &dated, &short),
            ("failing-ties-cost", &failing_tie, &slow_tie),
            ("failing-devices-cost", &failing_recloser, &failing_fuse),
            ("fault-left-by-limit", &tight, &ample),
            ("fault-likeliest-case", &failing_tie, &failing_fuse),
            ("damage-beyond-curves", &long, &short),
        ],
    );
}
