//! Feature selection: which measurements best tell the known classes apart.

use gridrel_core::chart::{Axis, Bar, Chart, Plot, Ranking, Tone};
use gridrel_core::diagnostic::Log;
use gridrel_core::input::Sheet;
use gridrel_core::msg;
use gridrel_core::report::{Builder, Report, ResultTable};
use gridrel_core::text::{Format, Msg};
use gridrel_models::condition::{Classes, Dependent, Separation, Subset, means_differ, rivals};
use gridrel_models::factors::{Evidence, one_way};
use gridrel_sorting::Sorting;

use super::Column;
use super::training::TrainingSet;

const MAX_BARS: usize = 15;
const SIGNIFICANCE: f64 = 0.05;
/// In a smaller class, the variance is unreliable, and the divergence even more so.
const ENOUGH_IN_A_CLASS: usize = 10;
/// With fewer cables in a class for each feature, the best set is largely luck.
const CABLES_FOR_A_FEATURE: usize = 4;
/// In the order of [`Classes::best_subsets`].
const CRITERIA: [&str; 4] = ["divergence", "j1", "j2", "j3"];

/// How well one feature alone tells the classes apart.
struct Score<'a> {
    feature: usize,
    name: &'a str,
    /// The number of cables that have a value.
    count: usize,
    separation: Separation,
    /// For the test that the classes have equal means, multiplied by the number of features.
    p_value: f64,
    evidence: Evidence,
}

impl Score<'_> {
    fn is_significant(&self) -> bool {
        self.evidence == Evidence::Clear
    }
}

struct BestSubset {
    criterion: &'static str,
    subset: Subset,
}

pub fn add_to<'a>(report: &mut Report, sheet: &Sheet<'a>, columns: &[Column<'a>], log: &mut Log) {
    let Some(set) = TrainingSet::read(sheet, columns, log) else {
        report.summary.push(msg!("features-unranked"));
        return;
    };
    let mut scores = Vec::new();
    for (feature, column) in set.columns.iter().enumerate() {
        if let Some(score) = score(&set, feature) {
            scores.push(score);
        } else {
            let here = sheet.header_place().column(column.name);
            log.warn(here, msg!("feature-constant", name = column.name));
        }
    }
    let subsets = best_subsets(&set, &scores, sheet, log);
    scores.order_by(|a, b| b.separation.divergence.total_cmp(&a.separation.divergence));

    report.summary.extend(sentences(&scores, &set));
    if set.smallest_class() < ENOUGH_IN_A_CLASS {
        report
            .summary
            .push(msg!("small-classes", least = ENOUGH_IN_A_CLASS));
    }
    let needed = CABLES_FOR_A_FEATURE * scores.len();
    let has_sets = subsets.iter().any(|best| best.subset.features.len() > 1);
    if has_sets && set.smallest_class() < needed {
        report.summary.push(msg!("sets-by-luck", least = needed));
    }
    report.charts.push(chart(&scores));
    report.tables.push(scores_table(&scores));
    report.tables.push(subsets_table(&subsets, &set));
    report.tables.push(outliers_table(&set));
    report
        .formulas
        .extend([msg!("formula-divergence"), msg!("formula-scatter")]);
    report.assumptions.push(msg!("assume-normal-classes"));
}

/// `None` for a feature that does not vary.
fn score<'a>(set: &TrainingSet<'a>, feature: usize) -> Option<Score<'a>> {
    let (classes, count) = set.fit(&[feature]);
    let separation = classes?.separation(&[0])?;
    let values = &set.columns[feature].values;
    let cables = set.class_of.iter().zip(values);
    let level = SIGNIFICANCE / set.columns.len() as f64;
    let test = one_way(cables.filter_map(|(&class, &value)| Some((class, value?)))).ok()?;
    Some(Score {
        feature,
        name: set.name(feature),
        count,
        separation,
        evidence: means_differ(values, &set.class_of, test.p_value, level),
        p_value: (test.p_value * set.columns.len() as f64).min(1.0),
    })
}

/// Features that half of the cables or more lack are left out. All subsets are then compared on the
/// same cables: those that have every remaining feature.
fn best_subsets(
    set: &TrainingSet,
    scores: &[Score],
    sheet: &Sheet,
    log: &mut Log,
) -> Vec<BestSubset> {
    let cables = set.class_of.len();
    let mut features = Vec::new();
    for score in scores {
        if 2 * score.count > cables {
            features.push(score.feature);
        } else {
            let here = sheet.header_place().column(score.name);
            log.note(here, msg!("feature-sparse", name = score.name));
        }
    }
    let (classes, complete) = set.fit(&features);
    let most = classes.as_ref().map_or(0, Classes::most_features);
    if complete < cables || most < features.len() {
        log.note(
            sheet.header_place(),
            msg!(
                "subsets-from-complete-rows",
                count = complete,
                total = cables,
                most = most
            ),
        );
    }
    let Some(classes) = classes else {
        return Vec::new();
    };
    for Dependent { feature, on, class } in classes.dependent() {
        let own = set.name(features[feature]);
        let others = Msg::names(on.iter().map(|&other| set.name(features[other])));
        let message = if on.is_empty() {
            msg!("feature-constant", name = own)
        } else {
            msg!(
                "feature-dependent",
                name = own,
                others = others,
                class = set.classes.get(class)
            )
        };
        log.warn(sheet.header_place().column(own), message);
    }
    if !classes.tries_every_subset() {
        log.note(sheet.header_place(), msg!("subsets-greedy"));
    }
    let mut subsets = Vec::new();
    for of_one_size in classes.best_subsets() {
        for (criterion, mut subset) in CRITERIA.into_iter().zip(of_one_size) {
            // The model numbers only the features that it was given.
            for feature in &mut subset.features {
                *feature = features[*feature];
            }
            subsets.push(BestSubset { criterion, subset });
        }
    }
    subsets
}

/// `scores` are in falling order of divergence.
fn sentences(scores: &[Score], set: &TrainingSet) -> Vec<Msg> {
    if scores.is_empty() {
        return vec![msg!("features-unranked")];
    }
    let with = |evidence| scores.iter().filter(move |it| it.evidence == evidence);
    let quoted = |score: &Score| msg!("quoted", name = score.name);
    let mut sentences = Vec::new();
    if let Some(best) = with(Evidence::Clear).next() {
        let values = |score: &Score| &set.columns[score.feature].values[..];
        let others: Vec<&Score> = scores
            .iter()
            .filter(|score| score.feature != best.feature)
            .collect();
        let columns: Vec<_> = others.iter().map(|score| values(score)).collect();
        let rivals = rivals(values(best), &columns, &set.class_of);
        let names = Msg::list(with(Evidence::Clear).map(quoted));
        sentences.push(if rivals.is_empty() {
            msg!("feature-best", name = best.name, names = names)
        } else {
            let rivals = Msg::list(rivals.iter().map(|&place| quoted(others[place])));
            msg!(
                "feature-among-best",
                name = best.name,
                rivals = rivals,
                names = names
            )
        });
    }
    if with(Evidence::Doubtful).count() > 0 {
        let names = Msg::list(with(Evidence::Doubtful).map(quoted));
        sentences.push(msg!("features-doubtful", names = names));
    }
    if sentences.is_empty() {
        sentences.push(msg!("no-feature-tells"));
    }
    sentences
}

fn chart(scores: &[Score]) -> Chart {
    let bar = |score: &Score| Bar {
        label: Msg::verbatim(score.name),
        value: score.separation.divergence,
        tone: if score.is_significant() {
            Tone::Main
        } else {
            Tone::Quiet
        },
    };
    let axis = Axis::from_zero(Msg::field("condition", "divergence"), Format::Plain);
    let mut ranking = Ranking::plain(axis, scores.iter().take(MAX_BARS).map(bar).collect());
    ranking.legend = vec![
        (Tone::Main, msg!("legend-means-differ")),
        (Tone::Quiet, msg!("legend-may-be-chance")),
    ];
    Chart::new("features", msg!("chart-features"), Plot::Ranking(ranking))
}

fn with_criteria<'a, T>(table: Builder<'a, T>, of: fn(&T) -> Separation) -> Builder<'a, T> {
    table
        .number("divergence", Format::Fixed(3), |row| of(row).divergence)
        .number("j1", Format::Fixed(3), |row| of(row).j[0])
        .number("j2", Format::Fixed(3), |row| of(row).j[1])
        .number("j3", Format::Fixed(3), |row| of(row).j[2])
}

fn scores_table(scores: &[Score]) -> ResultTable {
    let table = ResultTable::of("features", scores).name("feature", |score| score.name);
    with_criteria(table, |score| score.separation)
        .number("p_value", Format::Probability, |score| score.p_value)
        .flag("significant", Score::is_significant)
        .number("cables", Format::WHOLE, |score| score.count as f64)
        .done()
}

fn subsets_table(subsets: &[BestSubset], set: &TrainingSet) -> ResultTable {
    let names = |row: &BestSubset| {
        let names: Vec<&str> = row.subset.features.iter().map(|&i| set.name(i)).collect();
        names.join(", ")
    };
    let table = ResultTable::of("subsets", subsets)
        .number("size", Format::WHOLE, |row| {
            row.subset.features.len() as f64
        })
        .word("criterion", |row| row.criterion)
        .name("features", names);
    with_criteria(table, |row| row.subset.separation).done()
}

fn outliers_table(set: &TrainingSet) -> ResultTable {
    ResultTable::of("outliers", &set.outliers)
        .name("id", |outlier| outlier.cable)
        .name("feature", |outlier| outlier.feature)
        .number("value", Format::Plain, |outlier| outlier.value)
        .done()
}
