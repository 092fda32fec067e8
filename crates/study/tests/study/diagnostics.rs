//! What each kind of bad input is told. The inputs are in `tests/bad`, a file to an analysis: `##
//! name` starts a case, optionally with settings after a colon, and `# table` starts one of its
//! tables.

use gridrel_study::Outcome;
use gridrel_study::export::plain;
use gridrel_study::import::Source;
use gridrel_study::text::Lang;

use crate::common::{in_repository, outcome};

pub struct BadCase {
    analysis: &'static str,
    pub title: String,
    pub text: String,
}

impl BadCase {
    pub fn outcome(&self) -> Outcome {
        let sources: Vec<Source> = (self.text.split("\n# ").skip(1))
            .map(|part| part.split_once('\n').unwrap())
            .map(|(name, text)| Source::new(name, text))
            .collect();
        let settings = self.title.split_once(": ").map_or("", |(_, it)| it);
        outcome(self.analysis, &sources, settings)
    }
}

pub fn bad_cases(analysis: &'static str) -> Vec<BadCase> {
    let path = in_repository(&format!("tests/bad/{analysis}.txt"));
    let cases = std::fs::read_to_string(path).unwrap().replace('\r', "");
    let case = |text: &str| BadCase {
        analysis,
        title: text.split("\n# ").next().unwrap().into(),
        text: text.into(),
    };
    format!("\n{cases}")
        .split("\n## ")
        .skip(1)
        .map(case)
        .collect()
}

#[test]
fn bad_input_gets_a_message_with_its_place() {
    for analysis in gridrel_study::analyses::ANALYSES {
        let mut told = String::new();
        for case in bad_cases(analysis.key) {
            let (title, outcome) = (&case.title, case.outcome());
            told += &format!("## {title}\n");
            told += &outcome
                .report
                .as_ref()
                .map_or("refused\n".into(), |report| {
                    Lang::En.text(&report.summary[0]) + "\n"
                });
            let sentences = outcome
                .report
                .iter()
                .flat_map(|report| &report.summary)
                .map(|sentence| Lang::Uk.text(sentence));
            let ukrainian: String = sentences
                .chain(outcome.diagnostics.iter().map(|it| it.text(Lang::Uk)))
                .collect();
            assert!(!ukrainian.contains(Lang::MISSING), "{ukrainian}");
            told.extend(
                outcome
                    .diagnostics
                    .iter()
                    .map(|diagnostic| plain::diagnostic(diagnostic, Lang::En) + "\n"),
            );
        }
        assert!(!told.contains(Lang::MISSING), "{told}");
        let mut settings = insta::Settings::clone_current();
        settings.set_omit_expression(true);
        settings.set_prepend_module_to_snapshot(false);
        settings.bind(|| insta::assert_snapshot!(analysis.key, told));
    }
}
