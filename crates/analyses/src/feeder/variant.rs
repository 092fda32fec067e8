//! A layout of the study, ready to be evaluated. Every figure of the study comes from here.

use std::borrow::Cow;
use std::rc::Rc;

use gridrel_models::feeder::{
    Details, Effects, Evaluation, IndicatorModel, Layout, Network, Practice, evaluate,
};

use super::network::Feeder;
use super::rebuild::Rebuilt;

pub struct Variant<'a> {
    /// The study's network, with this layout's rebuilt sections and the chances of its devices.
    pub network: Cow<'a, Network>,
    pub effects: Rc<Effects>,
    pub rebuilt: Rebuilt,
    /// The same, as calibrated by the indicator model that was not chosen.
    by_other_model: Option<(IndicatorModel, Cow<'a, Network>)>,
}

impl<'a> Variant<'a> {
    /// `fit` gives a network of the study the chances of this layout's devices.
    pub fn new(
        feeder: &'a Feeder,
        effects: Rc<Effects>,
        rebuilt: Rebuilt,
        fit: impl Fn(&'a Network) -> Cow<'a, Network>,
    ) -> Self {
        let calibrated = feeder.calibrated.as_ref();
        let other = calibrated.and_then(|it| it.by_other_model.as_ref());
        let fit = |network| feeder.with_rebuilt(fit(network), &rebuilt);
        Self {
            network: fit(&feeder.network),
            effects,
            by_other_model: other.map(|(model, network)| (*model, fit(network))),
            rebuilt,
        }
    }

    pub fn layout(&self) -> &Layout {
        self.effects.layout()
    }

    pub fn evaluate(&self, practice: &Practice) -> Evaluation {
        let network = match &self.by_other_model {
            Some((model, network)) if *model == practice.indicator_model => network,
            _ => &self.network,
        };
        self.effects.evaluate(network, practice)
    }

    /// With other chances and limits, and the same rates and times.
    pub fn evaluate_with(&self, details: Details, practice: &Practice) -> Evaluation {
        let network = Network::clone(&self.network).with_details(details);
        evaluate(&network, self.layout(), practice)
    }
}
