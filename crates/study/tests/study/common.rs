use gridrel_study::import::{Source, import};
use gridrel_study::report::{Cell, Report};
use gridrel_study::{Outcome, Study, analyses, run};

pub fn in_repository(path: &str) -> std::path::PathBuf {
    std::path::Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../..")
        .join(path)
}

pub fn sample(name: &str) -> Source {
    Source::new(
        name,
        std::fs::read(in_repository("tests/files").join(name)).unwrap(),
    )
}

pub fn sources(files: &[(&str, &str)]) -> Vec<Source> {
    files
        .iter()
        .map(|&(name, text)| Source::new(name, text))
        .collect()
}

pub fn study(analysis: &str, files: &[(&str, &str)]) -> Study {
    let imported = import(analyses::find(analysis).unwrap(), &sources(files));
    assert!(!imported.is_refused(), "{:?}", imported.diagnostics);
    imported.study
}

/// As the command would: reading, then `KEY=VALUE` settings, then the run.
pub fn outcome(analysis: &str, sources: &[Source], settings: &str) -> Outcome {
    let mut imported = import(analyses::find(analysis).unwrap(), sources);
    for (key, value) in settings
        .split_whitespace()
        .filter_map(|pair| pair.split_once('='))
    {
        imported.study.set(key, value);
    }
    let mut outcome = if imported.is_refused() {
        Outcome::default()
    } else {
        run(&imported.study)
    };
    outcome.diagnostics.extend(imported.diagnostics);
    outcome
}

pub fn report(outcome: Outcome) -> Report {
    outcome
        .report
        .unwrap_or_else(|| panic!("refused: {:?}", outcome.diagnostics))
}

pub fn codes(outcome: &Outcome) -> Vec<String> {
    outcome
        .diagnostics
        .iter()
        .map(|diagnostic| diagnostic.code())
        .collect()
}

pub fn has(outcome: &Outcome, code: &str) -> bool {
    outcome.diagnostics.iter().any(|it| it.code() == code)
}

pub fn numbers(report: &Report, table: &str, column: &str) -> Vec<f64> {
    let table = report.table(table).unwrap();
    let number = |row| {
        if let Cell::Number(number, _) = table.column(column).unwrap().cell(row) {
            number
        } else {
            f64::NAN
        }
    };
    (0..table.rows).map(number).collect()
}

#[track_caller]
pub fn assert_close(got: impl Into<Option<f64>>, expected: f64, relative: f64) {
    let got = got.into().expect("undefined");
    assert!(
        (got - expected).abs() <= relative * expected.abs(),
        "got {got}, expected {expected}"
    );
}

pub fn seeded(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(7);
    proptest::test_runner::Config {
        cases,
        rng_seed,
        failure_persistence: None,
        ..Default::default()
    }
}

/// The words of a report, its charts included.
pub fn visible_text(html: &str) -> String {
    let body = html.split_once("<body>").unwrap().1;
    let texts = body.split('<').filter_map(|it| Some(it.split_once('>')?.1));
    Vec::from_iter(texts)
        .join(" ")
        .replace("&quot;", "\"")
        .replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&amp;", "&")
}
