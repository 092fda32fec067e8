//! Whom each fault leaves dark in one layout, ready to be costed in several ways.

use std::cell::OnceCell;

use super::cases::Cases;
use super::evaluator::Evaluator;
use super::{Damage, Evaluation, FaultView, Layout, Network, Practice, Tariff};

/// The effects of a layout's faults. They depend on no rate or time, and in the full model they are
/// most of the work, so keep this to evaluate one layout more than once.
///
/// Each method takes the network again. It may be the same one with other [`super::Factors`].
pub struct Effects {
    layout: Layout,
    cases: OnceCell<Cases>,
}

/// What one tie's limit costs.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct TieLimit {
    /// The customer-hours a year of those whom it reaches, and no tie feeds. Ties that reach the
    /// same customers each count them, so these do not add up.
    pub customer_hours: f64,
    /// The capacity with which it would feed all of them; 0 if there are none.
    pub wanted_kw: f64,
}

impl Effects {
    pub fn new(layout: Layout) -> Self {
        Self {
            layout,
            cases: OnceCell::new(),
        }
    }

    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    pub(super) fn cases(&self, network: &Network) -> &Cases {
        self.cases.get_or_init(|| Cases::new(network, &self.layout))
    }

    /// The cases, if the plain model's sweeps cannot answer.
    pub(super) fn needed_cases(&self, network: &Network) -> Option<&Cases> {
        (!network.is_plain()).then(|| self.cases(network))
    }

    /// As [`super::evaluate`].
    pub fn evaluate(&self, network: &Network, practice: &Practice) -> Evaluation {
        Evaluator::new(network, &self.layout, practice).evaluate(self.needed_cases(network))
    }

    pub fn damage(&self, network: &Network, practice: &Practice, tariff: &Tariff) -> Damage {
        Damage::new(self.cases(network), network, &self.layout, practice, tariff)
    }

    /// What a permanent fault on the section `faulted` most likely does.
    pub fn fault(&self, network: &Network, practice: &Practice, faulted: usize) -> FaultView {
        self.cases(network)
            .view(network, &self.layout, practice, faulted)
    }

    /// One for each tie of the network.
    pub fn tie_limits(&self, network: &Network, practice: &Practice) -> Vec<TieLimit> {
        let limit = |(customer_hours, wanted_kw)| TieLimit {
            customer_hours,
            wanted_kw,
        };
        let shortfalls = self.cases(network).shortfalls(network, practice);
        shortfalls.into_iter().map(limit).collect()
    }

    /// Whether a limited tie had more than [`super::MAX_SUMS`] loads to choose from, or fewer among
    /// very many blocks, so that it may take a little less than the most that it could.
    pub fn is_thinned(&self, network: &Network) -> bool {
        self.needed_cases(network).is_some_and(|it| it.is_thinned)
    }

    /// Whether the ties of some fault could work or fail in more than [`super::MAX_BRANCHES`] ways,
    /// so that in the less likely ones some were counted as failed.
    pub fn has_untried_ties(&self, network: &Network) -> bool {
        self.needed_cases(network)
            .is_some_and(|it| it.has_untried_ties)
    }
}
