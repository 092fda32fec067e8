//! The options for the layers of a GIS.

use clap::ArgMatches;
use gridrel_study::import::Directions;

use super::{many, one};

/// `HEADER:VALUE=OURS[,VALUE=OURS]...[@NAME]`.
#[derive(Clone)]
pub struct Values {
    header: String,
    pairs: Vec<(String, String)>,
    layer: Option<String>,
}

impl Values {
    pub fn parse(text: &str) -> Option<Self> {
        let (header, rest) = text.split_once(':')?;
        let (list, layer) = match rest.rsplit_once('@') {
            Some((list, layer)) if !layer.contains('=') => (list, Some(layer.trim().into())),
            _ => (rest, None),
        };
        let pair = |text: &str| {
            let (value, meaning) = text.rsplit_once('=')?;
            Some((value.trim().into(), meaning.trim().into()))
        };
        // A lone value may have commas in it.
        let pairs = list.split(',').map(pair).collect::<Option<_>>();
        let alone = || pair(list).filter(|_| list.matches('=').count() == 1);
        Some(Self {
            header: header.trim().into(),
            pairs: pairs.or_else(|| Some(vec![alone()?]))?,
            layer,
        })
    }
}

pub fn finite(text: &str) -> Option<f64> {
    text.trim().parse().ok().filter(|it: &f64| it.abs() < 1e12)
}

pub fn position(text: &str) -> Option<[f64; 2]> {
    let (x, y) = text.split_once(',')?;
    Some([finite(x)?, finite(y)?])
}

pub fn direct(matches: &ArgMatches, directions: &mut Directions) {
    for values in many::<Values>(matches, "value") {
        for (value, meaning) in &values.pairs {
            directions.read_value_as(values.layer.as_deref(), &values.header, value, meaning);
        }
    }
    for node in many::<String>(matches, "source") {
        directions.add_source_node(&node);
    }
    for position in many(matches, "source-at") {
        directions.add_source_at(position);
    }
    directions.joining = one(matches, "join");
    directions.set_tolerance_m(one(matches, "tolerance"));
    directions.loads_at_ends = one(matches, "loads-at-ends").unwrap_or(false);
}
