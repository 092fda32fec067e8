//! What becomes of the open study when the user imports data.
//!
//! No row or setting of an example, or of another network, may slip into the user's result.

use gridrel_study::Study;
use gridrel_study::analyses::feeder::FEEDER;
use gridrel_study::text::Lang;

use super::work::Work;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arrival {
    /// The data is a study by itself. The open one is put aside.
    NewStudy,
    /// Its tables and settings go into the open study.
    Merge,
}

fn has_main_table(work: &Work, study: &Study) -> bool {
    let mains = work.analysis().tables.iter().filter(|spec| spec.main);
    mains
        .filter_map(|spec| study.table(spec.key))
        .any(|table| !table.is_blank())
}

/// Pasted cells edit the user's own study, but a file with a main table is another study.
pub fn arrival(open: &Work, imported: &Study, pasted: bool) -> Arrival {
    let is_whole = has_main_table(open, imported);
    let has_no_mains = open.analysis().tables.iter().all(|spec| !spec.main);
    let is_another = ((is_whole || has_no_mains) && open.began_as_example)
        || (is_whole && !pasted && has_main_table(open, open.study()));
    if imported.analysis != open.study().analysis || open.is_untouched_example() || is_another {
        Arrival::NewStudy
    } else {
        Arrival::Merge
    }
}

/// The work that takes the records of a `log`, where `network` is the one last open.
///
/// An example's records calibrate only an example, and the user's only their own network. If they
/// have none yet, the records wait in an empty study, which the network will then join.
pub fn home_for_records(log: &Work, network: &Work, lang: Lang) -> Work {
    if log.began_as_example {
        Work::example(&FEEDER, &FEEDER.examples[0], lang)
    } else if network.began_as_example {
        Work::own(Study::new(FEEDER.key))
    } else {
        network.clone()
    }
}

/// An analysis takes one main table, so an imported one replaces any other.
pub fn merge(into: &mut Study, imported: &Study) {
    let mains = gridrel_study::analyses::find(&into.analysis)
        .into_iter()
        .flat_map(|analysis| analysis.tables);
    let mains: Vec<&str> = mains
        .filter(|spec| spec.main)
        .map(|spec| spec.key)
        .collect();
    if mains.iter().any(|key| imported.table(key).is_some()) {
        for key in mains.iter().filter(|key| imported.table(key).is_none()) {
            into.remove_table(key);
        }
    }
    for table in &imported.tables {
        into.put_table(table.clone());
    }
    into.settings.extend(imported.settings.clone());
    if into.name.is_empty() {
        into.name.clone_from(&imported.name);
    }
}

#[cfg(test)]
mod tests {
    use gridrel_study::analyses::ANALYSES;
    use gridrel_study::import::{Source, import};

    use super::*;

    fn read(text: &str) -> Study {
        import(ANALYSES[0], &[Source::new("", text)]).study
    }

    #[test]
    fn nothing_of_an_example_or_another_file_leaks_into_imported_data() {
        let sections = read("from,to,length_km\nA,B,1");
        let loads = read("node,customers\nB,5");
        let example = Work::example(
            ANALYSES[0],
            &ANALYSES[0].examples[0],
            gridrel_study::text::Lang::En,
        );
        let mut edited = example.clone();
        edited.edit(|study| study.set("travel_h", "2"));
        let own = Work::own(sections.clone());
        let only_loads = Work::own(loads.clone());
        let cases = [
            (&example, &loads, true, Arrival::NewStudy),
            (&edited, &sections, true, Arrival::NewStudy),
            (&edited, &loads, false, Arrival::Merge),
            (&own, &sections, false, Arrival::NewStudy),
            (&own, &sections, true, Arrival::Merge),
            (&own, &loads, false, Arrival::Merge),
            (&only_loads, &sections, false, Arrival::Merge),
        ];
        for (index, (open, imported, pasted, expected)) in cases.into_iter().enumerate() {
            assert_eq!(arrival(open, imported, pasted), expected, "case {index}");
        }
    }

    #[test]
    fn records_never_pass_between_an_example_and_the_users_own_data() {
        let sections = read("from,to,length_km\nA,B,1");
        let own_network = Work::own(sections.clone());
        let example = Work::example(&FEEDER, &FEEDER.examples[0], Lang::En);
        let outages = gridrel_study::analyses::find("outages").unwrap();
        let example_log = Work::example(outages, &outages.examples[0], Lang::En);
        let own_log = Work::own(Study::new(outages.key));
        let home = |log, network| home_for_records(log, network, Lang::En);

        assert_eq!(home(&own_log, &own_network).key, own_network.key);
        let of_example = home(&example_log, &own_network);
        assert_eq!(arrival(&of_example, &sections, true), Arrival::NewStudy);
        let waiting = home(&own_log, &example);
        assert!(waiting.study().tables.is_empty());
        for pasted in [true, false] {
            assert_eq!(arrival(&waiting, &sections, pasted), Arrival::Merge);
        }
    }
}
