//! Which fixes go with a diagnostic, by its topic, its place and the arguments of its message.

use gridrel_analyses::feeder::{FIXED_REPAIR, SOURCES, skipped};
use gridrel_core::text::spelling::nearest;

use super::columns::Columns;
use super::{Fix, SKIP_BAD_ROWS, advice, bracket, nodes};
use crate::diagnostic::{Diagnostic, Place, Severity, Topic};
use crate::spec::{Choice, Kind};
use crate::table::{DateOrder, DecimalMark};
use crate::text::Msg;
use crate::{Study, analyses, msg};

/// More buttons than this are harder to use than the table itself.
const MAX_SECTORS: usize = 6;

/// The likeliest first. It runs no analysis, and makes only a few passes over a table.
pub fn offered(study: &Study, diagnostic: &Diagnostic) -> Vec<Fix> {
    let mut fixes = of_topic(study, diagnostic).unwrap_or_default();
    if let Some(columns) = Columns::of(study, diagnostic) {
        fixes.extend(columns.fixes().unwrap_or_default());
    }
    if let Some(analysis) = analyses::find(&study.analysis) {
        fixes.extend(advice::fixes(analysis, diagnostic).unwrap_or_default());
        let of_bracket = bracket::fix(analysis, study, diagnostic);
        if let Some(fix) = of_bracket.filter(|fix| !fixes.iter().any(|it| covers(it, fix))) {
            fixes.push(fix);
        }
    }
    if diagnostic.severity == Severity::Error && diagnostic.is_of_its_row() {
        let is_skipping = study.setting(SKIP_BAD_ROWS.key) == Some("yes");
        if !is_skipping {
            fixes.push(Fix::SkipBadRows { count: None });
        }
    }
    fixes.extend(skip_feeder(study, diagnostic));
    fixes
}

/// The keys of the settings that a fix gives a value.
fn settings_of(fix: &Fix) -> Vec<&str> {
    match fix {
        Fix::Set { key, .. } => vec![key],
        Fix::SetAll { values, .. } => values.iter().map(|(key, _)| key.as_str()).collect(),
        Fix::FixedRepair => FIXED_REPAIR.values.iter().map(|(key, _)| *key).collect(),
        Fix::AddSource { .. } => vec![SOURCES.key],
        _ => Vec::new(),
    }
}

/// Whether a fix that is made for a message leaves nothing for that of its bracket to do.
fn covers(own: &Fix, of_bracket: &Fix) -> bool {
    let keys = settings_of(own);
    settings_of(of_bracket).iter().all(|it| keys.contains(it))
}

/// For an error that lies in one feeder of several.
fn skip_feeder(study: &Study, diagnostic: &Diagnostic) -> Option<Fix> {
    let names = skipped::feeders_at_fault(study, diagnostic)?;
    let key = skipped::SKIP_FEEDERS.key;
    let earlier = study.setting(key).into_iter();
    let all: Vec<&str> = earlier.chain(names.first().map(String::as_str)).collect();
    Some(Fix::Set {
        key: key.into(),
        value: all.join("; "),
        label: msg!(
            "fix-skip-feeders",
            count = names.len(),
            feeders = Msg::names(&names)
        ),
    })
}

/// Those of the column or the setting. Their spellings mend a slip in the user's own language.
fn choices_at(study: &Study, place: &Place) -> Option<&'static [Choice]> {
    let analysis = analyses::find(&study.analysis)?;
    let spec = analysis.table(place.table.as_deref()?);
    let columns = spec.iter().flat_map(|spec| spec.columns.iter().copied());
    let mut fields = columns.chain(analysis.all_settings());
    let field = fields.find(|it| Some(it.key) == place.column.as_deref())?;
    match field.kind {
        Kind::Choice(choices) => Some(choices),
        _ => None,
    }
}

fn of_topic(study: &Study, diagnostic: &Diagnostic) -> Option<Vec<Fix>> {
    let place = &diagnostic.place;
    let table = place.table.clone().unwrap_or_default();
    let name = |argument: &str| diagnostic.names(argument).first().map(ToString::to_string);
    let names = |argument: &str| diagnostic.names(argument).into_iter().map(String::from);
    let respell = |from: String, to: String| {
        Some(Fix::Respell {
            table: table.clone(),
            key: place.column.clone()?,
            from,
            to,
        })
    };
    let slip = || respell(name("typed")?, name("nearest")?);
    Some(match diagnostic.topic() {
        Topic::Loop => names("openable").map(|line| Fix::Open { line }).collect(),
        Topic::UnknownSource => names("candidates")
            .map(|node| Fix::AddSource { node })
            .collect(),
        Topic::DoubtfulSource => vec![
            Fix::AddSource {
                node: name("other")?,
            },
            Fix::AddSource {
                node: name("source")?,
            },
        ],
        Topic::Island => {
            let node = name("node")?;
            slip()
                .into_iter()
                .chain([Fix::AddSource { node }])
                .collect()
        }
        Topic::CutOff => {
            let row = diagnostic.count("row").map(|row| row as u32);
            let close = Fix::Close {
                line: name("section")?,
                row: row.or(place.row)?,
            };
            let node = name("node")?;
            let others = [close, Fix::AddSource { node }];
            slip().into_iter().chain(others).collect()
        }
        Topic::OutagesOverlap => diagnostic
            .argument("patrol")
            .map(|_| vec![Fix::FixedRepair])?,
        Topic::OpenToNowhere => vec![Fix::TieToNeighbour { row: place.row? }],
        Topic::UnclearNumber => {
            let table = &study.table(&table)?.name;
            let fix = |mark| Fix::Decimal {
                table: table.clone(),
                mark,
            };
            vec![fix(DecimalMark::Comma), fix(DecimalMark::Point)]
        }
        Topic::UnclearDate => {
            let fix = |order| Fix::Dates {
                table: table.clone(),
                order,
            };
            vec![fix(DateOrder::DayFirst), fix(DateOrder::MonthFirst)]
        }
        Topic::UnknownName if diagnostic.message.key() == "unknown-sector" => {
            let sectors = super::full_model::sectors(study)
                .into_iter()
                .take(MAX_SECTORS);
            let typed = name("name")?;
            let choices =
                name("nearest").map_or(sectors.map(String::from).collect(), |it| vec![it]);
            let changes = choices.into_iter();
            changes
                .filter_map(|to| respell(typed.clone(), to))
                .collect()
        }
        Topic::UnknownName => match nodes::better_columns(study, diagnostic) {
            Some(columns) if !columns.is_empty() => columns,
            _ => vec![respell(name("name")?, name("nearest")?)?],
        },
        Topic::UnknownChoice => {
            let typed = name("text")?;
            let keys = diagnostic.names("choices").into_iter();
            let spellings = choices_at(study, place).unwrap_or_default().iter();
            let spellings = spellings.flat_map(|choice| choice.spellings.split('|'));
            let nearest = nearest(&typed, keys.chain(spellings))?.replace('_', " ");
            vec![respell(typed, nearest)?]
        }
        Topic::LookAlikeNames => vec![respell(name("second")?, name("first")?)?],
        Topic::UnknownSetting => {
            let key = place.column.clone()?;
            let renamed = name("nearest").map(|to| Fix::RenameSetting {
                from: key.clone(),
                to,
            });
            let removed = Fix::RemoveSetting { key };
            renamed.into_iter().chain([removed]).collect()
        }
        Topic::RivalTables => names("second")
            .chain(names("first"))
            .map(|table| Fix::RemoveTable {
                title: Msg::of("input", &table),
                table,
            })
            .collect(),
        Topic::UnsuitedLaw | Topic::OptimisticIndicators => vec![Fix::Set {
            key: place.column.clone()?,
            value: name("model")?,
            label: Msg::of("fix-model", name("model")?),
        }],
        Topic::SilentTerritory => {
            let key = place.column.clone()?;
            let territory = name("name")?;
            vec![Fix::Set {
                value: match study.setting(&key) {
                    Some(earlier) => format!("{earlier}; {territory}"),
                    None => territory,
                },
                label: Msg::of("fix", &key),
                key,
            }]
        }
        Topic::TypesNotGiven => vec![Fix::MakeTypes],
        Topic::DamageNotGiven => vec![Fix::ExampleDamage],
        Topic::SuggestedLimits => vec![Fix::AcceptSuggestedLimits],
        Topic::BadRows => vec![Fix::SkipBadRows {
            count: diagnostic.count("count"),
        }],
        _ => return None,
    })
}
