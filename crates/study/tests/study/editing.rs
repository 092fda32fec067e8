//! Drawing a feeder, and trying devices on it.

use gridrel_study::analyses::feeder::editing::{
    Editor, Growth, Quantity, Target, fitted, saidi_with_recloser, sketch, tie_control,
};
use gridrel_study::analyses::feeder::{CONTROL_KEYS, DEVICE_KEYS};
use gridrel_study::diagram::Drawing;
use gridrel_study::text::Lang;
use gridrel_study::{Study, run};
use proptest::prelude::*;

use crate::common::{assert_close, numbers, report, seeded, study};

const LINE: &str = "id,from,to,length_km,customers\na,S,A,2,10\nb,A,B,4,20\nc,B,C,6,10";

fn feeder(sections: &str) -> Study {
    study("feeder", &[("sections", sections)])
}

fn trial(study: &mut Study) -> Editor<'_> {
    Editor::new(study, Lang::En, Target::Trial)
}

fn saidis(study: &Study) -> Vec<f64> {
    numbers(&report(run(study)), "layouts", "saidi_min")
}

fn drawing(study: &Study) -> Drawing {
    let report = run(study).report.or_else(|| sketch(study));
    report.unwrap().drawing.unwrap()
}

fn rows(study: &Study, table: &str) -> Vec<String> {
    let table = study.table(table).unwrap();
    let headers = table.columns.iter().map(|it| &*it.header).collect();
    let rows = table.rows.iter().map(|row| row.cells().collect());
    let all = std::iter::once(headers).chain(rows);
    all.map(|cells: Vec<&str>| cells.join(";")).collect()
}

/// A tree with no ids, rows either way round, loads in a table of their own, and two layouts.
fn network() -> impl Strategy<Value = Study> {
    let device = prop::sample::select(&["", "", "recloser", "fuse", "switch", "remote"][..]);
    let section = (0..99_usize, 1..5_u8, device, any::<bool>(), 0..8_u8);
    let sections = prop::collection::vec(section, 2..9);
    (sections, any::<bool>()).prop_map(|(all, is_marked)| {
        let mut sections = "from,to,length_km,device,trunk".to_string();
        let mut loads = "node,customers".to_string();
        let mut layouts = "layout,element,device".to_string();
        for (index, (parent, length, device, is_reversed, chance)) in all.into_iter().enumerate() {
            let mut ends = [parent % (index + 1), index + 1];
            ends.rotate_left(usize::from(is_reversed));
            let [from, to] = ends;
            let trunk = if is_marked && chance < 3 { "yes" } else { "" };
            sections += &format!("\nN{from},N{to},{length},{device},{trunk}");
            loads += &format!("\nN{},{}", index + 1, 1 + chance);
            if index < 2 {
                layouts += &format!("\nplan {index},N{from}-N{to},recloser");
            }
        }
        let tables = [
            ("sections", &*sections),
            ("loads", &loads),
            ("layouts", &layouts),
        ];
        let mut study = study("feeder", &tables);
        study.set("sources", "N0");
        study
    })
}

fn target(is_built: bool) -> Target {
    if is_built {
        Target::AsBuilt
    } else {
        Target::Trial
    }
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn a_tie_makes_no_layout_worse(
        mut study in network(),
        ties in prop::collection::vec((0..99_usize, 0..12_usize, 1..4_usize, any::<bool>()), 1..4),
    ) {
        for (from, to, control, is_built) in ties {
            let (before, drawing) = (saidis(&study), drawing(&study));
            let from = &drawing.sections[from % drawing.sections.len()].node;
            let to = format!("N{to}");
            let mut editor = Editor::new(&mut study, Lang::En, target(is_built));
            let added = editor.add_tie(from, &to, CONTROL_KEYS[control].0, "");
            prop_assert_eq!(added.is_ok(), *from != to);
            for (index, after) in saidis(&study).into_iter().enumerate() {
                prop_assert!(after <= before.get(index).unwrap_or(&before[0]) * (1.0 + 1e-12));
            }
        }
    }

    #[test]
    fn whatever_is_drawn_runs(
        mut study in network(),
        steps in prop::collection::vec((0..11_u8, 0..99_usize, any::<bool>()), 1..10),
    ) {
        for (step, (action, place, flag)) in steps.into_iter().enumerate() {
            let before = drawing(&study);
            let section = &before.sections[place % before.sections.len()];
            let (id, node, name) = (&section.id, &section.node, format!("new {step}"));
            let lang = Lang::ALL[place % 2];
            let mut editor = Editor::new(&mut study, lang, target(flag));
            let result = match action {
                0 => editor.grow(id, Growth::Continue).map(drop),
                1 => editor.grow(id, Growth::Branch).map(drop),
                2 => editor.grow(id, Growth::Feeder).map(drop),
                3 => editor.split(id).map(drop),
                4 => editor.delete(id).map(drop),
                5 => {
                    let old = section.source.as_ref().unwrap_or(node);
                    editor.rename_node(id, old, &name).map(drop)
                }
                6 => editor.rename_section(id, &name).map(drop),
                7 => editor.set_number(Quantity::Customers, id, node, "7"),
                8 => editor.add_tie(node, "", "manual", "").map(drop),
                9 => before.ties.first().map_or(Ok(()), |tie| editor.remove_tie(&tie.id)),
                _ => editor.set_device(id, DEVICE_KEYS[place % 6].0),
            };
            prop_assert_eq!(result, Ok(()));
            if study.table("sections").unwrap().is_blank() {
                break;
            }
            let after = drawing(&study);
            if action == 7 {
                let same = after.sections.iter().find(|it| it.id == *id).unwrap();
                prop_assert_eq!(same.customers, 7.0);
            }
        }
    }

    #[test]
    fn a_split_changes_nothing_and_a_saving_is_true(mut study in network(), at in 0..99_usize) {
        let (before, drawing) = (saidis(&study), drawing(&study));
        let id = &drawing.sections[at % drawing.sections.len()].id;
        let half = trial(&mut study).split(id).unwrap();
        for (after, before) in saidis(&study).into_iter().zip(before) {
            assert_close(after, before, 1e-12);
        }
        let promised = saidi_with_recloser(&study, &half);
        trial(&mut study).set_device(&half, "recloser").unwrap();
        prop_assert_eq!(promised, report(run(&study)).figure("saidi_min"));
    }
}

#[test]
fn a_trial_is_named_for_what_it_holds_until_the_user_names_it() {
    let mut study = feeder(LINE);
    let base = saidis(&study);
    trial(&mut study).set_device("b", "recloser").unwrap();
    trial(&mut study).set_device("b", "none").unwrap();
    assert_eq!(
        (saidis(&study), study.setting("layout")),
        (base.clone(), None)
    );
    trial(&mut study).set_device("b", "recloser").unwrap();
    trial(&mut study).set_device("c", "recloser").unwrap();
    let tie = trial(&mut study).add_tie("C", "Line 7", "automatic", "");
    assert_eq!(tie.unwrap(), "Line 7");
    assert_eq!(study.setting("layout"), Some("2 reclosers, auto tie"));
    assert_eq!(saidis(&study)[0], base[0]);
    let column = |study: &Study, key| numbers(&report(run(study)), "layouts", key);
    assert_eq!(column(&study, "added_reclosers"), [0.0, 2.0]);
    assert_eq!(column(&study, "placeholder_cost"), [0.0, 1_500_000.0]);
    study.set("recloser_price", "10");
    study.set("tie_price", "3");
    assert_eq!(column(&study, "added_cost"), [0.0, 23.0]);

    let rename = gridrel_study::analyses::feeder::edit::rename_layout;
    rename(&mut study, "2 reclosers, auto tie", "plan");
    trial(&mut study).remove_tie("Line 7").unwrap();
    assert_eq!(study.setting("layout"), Some("plan"));
    assert!(drawing(&study).ties.is_empty());
}

#[test]
fn a_table_keeps_its_language_its_unit_and_its_notation() {
    let mut study = feeder("Початок;Кінець;Довжина, м;Споживачі\nПС;А;600,5;30\nА;Б;600;10");
    let mut editor = Editor::new(&mut study, Lang::En, Target::AsBuilt);
    editor.set_device("А-Б", "recloser").unwrap();
    let new = editor.grow("А-Б", Growth::Continue).unwrap();
    editor
        .set_number(Quantity::Length, "А-Б", "Б", "1.125")
        .unwrap();
    assert!(
        editor
            .set_number(Quantity::Customers, &new, "П3", "2.5")
            .is_err()
    );
    let expected = [
        "Початок;Кінець;Довжина, м;Споживачі;Апарат;Магістраль",
        "ПС;А;600,5;30;;так",
        "А;Б;1,1250;10;реклоузер;так",
        "Б;П3;1000;;;так",
    ];
    assert_eq!(rows(&study, "sections"), expected);
}

#[test]
fn every_word_that_is_written_reads_back() {
    for headers in [
        "Початок;Кінець;Довжина, км;Споживачі",
        "Начало;Конец;Длина, км;Потребители",
    ] {
        for is_built in [false, true] {
            let mut study = feeder(&format!("{headers}\nS;A;1;1\nA;B;1;1"));
            let tie = Editor::new(&mut study, Lang::Uk, Target::AsBuilt)
                .add_tie("B", "", "manual", "")
                .unwrap();
            for (step, (device, _)) in DEVICE_KEYS.into_iter().enumerate() {
                let (control, has_indicator) = (CONTROL_KEYS[step % 4].0, step % 2 == 0);
                let mut editor = Editor::new(&mut study, Lang::Uk, target(is_built));
                editor.set_device("A-B", device).unwrap();
                editor.set_indicator("A-B", has_indicator).unwrap();
                editor.set_control(&tie, control).unwrap();
                let drawing = drawing(&study);
                assert_eq!(drawing.sections[1].device, device);
                assert_eq!(drawing.sections[1].indicator, has_indicator);
                assert_eq!(drawing.ties[0].control, control);
                assert_eq!(fitted(&study, "A-B").unwrap().device, device);
                assert_eq!(tie_control(&study, &tie), Some(control));
            }
        }
    }
}

#[test]
fn a_line_is_drawn_before_it_has_customers_and_its_trunk_goes_on() {
    let mut study = Study::new("feeder");
    let mut editor = trial(&mut study);
    let first = editor.start();
    let lateral = editor.grow(&first, Growth::Branch).unwrap();
    editor.grow(&lateral, Growth::Continue).unwrap();
    editor.grow(&first, Growth::Continue).unwrap();
    assert!(run(&study).report.is_none());
    let sections = sketch(&study).unwrap().drawing.unwrap().sections;
    let trunk = sections.iter().filter(|it| it.trunk).map(|it| &*it.id);
    assert_eq!(trunk.collect::<Vec<_>>(), ["L1", "L4"]);
    assert!(sections.iter().all(|it| it.customers == 0.0));
}
