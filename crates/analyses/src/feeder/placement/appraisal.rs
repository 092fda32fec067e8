//! A plan's figures. They come from evaluating it as the `feeder` analysis would, not from the
//! search.

use gridrel_core::report::Figure;
use gridrel_core::text::Format;
use gridrel_models::feeder::{Damage, Evaluation, Planned};

use super::finance::Finance;
use super::measures::MeasureKind;
use super::request::Request;
use super::search::Found;
use super::spec::{Aim, Goal};
use super::works::{self, Work};
use crate::feeder::spec::KWH_PRICE;
use crate::feeder::variant::Variant;
use crate::feeder::{Compared, compare, damage, planned};

/// A layout, evaluated in every way that the study asks for.
pub(super) struct Evaluated<'a> {
    pub compared: Compared<'a>,
    pub evaluation: Evaluation,
    pub damage: Option<Damage>,
    pub planned: Option<Planned>,
}

impl<'a> Evaluated<'a> {
    pub fn of(request: &'a Request, variant: &Variant) -> Self {
        let feeder = &request.feeder;
        let practice = &request.practice;
        let (mut compared, evaluation) = compare(feeder, request.start_name(), variant, practice);
        let damage = damage::of(feeder, variant, practice, &evaluation);
        let planned = planned::of(feeder, variant);
        compared.damage_per_year = damage.as_ref().map(|it| it.per_year);
        compared.planned = planned.as_ref().map(|it| it.indices);
        compared.is_thinned |= planned.as_ref().is_some_and(|it| it.is_thinned);
        Self {
            compared,
            evaluation,
            damage,
            planned,
        }
    }

    /// The objective of one named feeder by itself. `None` where it has no customers to average over.
    fn of_feeder(&self, request: &Request, name: usize) -> Option<f64> {
        let feeder = &request.feeder;
        let ranges = &feeder.names.sections[name];
        let indices = self.evaluation.indices_of_all(&feeder.network, ranges);
        match request.aim {
            Aim::Damage if feeder.tariff.curves.is_empty() => {
                Some(feeder.tariff.kwh_price * indices.ens_kwh)
            }
            Aim::Damage => {
                let by_section = &self.damage.as_ref()?.by_section;
                Some(
                    ranges
                        .iter()
                        .cloned()
                        .flatten()
                        .map(|it| by_section[it])
                        .sum(),
                )
            }
            Aim::ENS => Some(indices.ens_kwh),
            Aim::Index(index) => (indices.load.customers > 0.0).then(|| index.of(&indices)),
        }
    }
}

/// One named feeder's part of the plan.
pub struct FeederRow<'a> {
    pub name: &'a str,
    pub before: Option<f64>,
    pub after: Option<f64>,
    pub cost: f64,
}

impl FeederRow<'_> {
    /// For a plan that lowers SAIDI. The search sums a feeder's figure in another order.
    pub fn meets(&self, target_min: f64) -> bool {
        self.after.is_none_or(|it| it <= target_min * (1.0 + 1e-12))
    }
}

pub(super) struct Appraisal<'a> {
    pub request: &'a Request<'a>,
    pub found: &'a Found,
    pub before: &'a Compared<'a>,
    pub after: &'a Compared<'a>,
    pub works: Vec<Work<'a>>,
    pub feeders: Vec<FeederRow<'a>>,
    pub cost: f64,
}

impl<'a> Appraisal<'a> {
    pub fn new(
        request: &'a Request,
        found: &'a Found,
        before: &'a Evaluated,
        after: &'a Evaluated,
    ) -> Self {
        let works = works::list(request, found, request.objective_of(&before.compared));
        let row = |(index, name)| FeederRow {
            name,
            before: before.of_feeder(request, index),
            after: after.of_feeder(request, index),
            cost: 0.0,
        };
        let names = request.feeder.names.names.iter();
        let mut feeders: Vec<FeederRow> = names.enumerate().map(row).collect();
        for work in &works {
            if let Some(name) = work.feeder {
                feeders[name].cost += work.cost;
            }
        }
        Self {
            request,
            found,
            before: &before.compared,
            after: &after.compared,
            works,
            feeders,
            cost: found.cost(),
        }
    }

    pub fn objective(&self) -> f64 {
        self.request.objective_of(self.after)
    }

    pub fn count(&self, kind: MeasureKind) -> usize {
        self.works.iter().filter(|work| work.kind == kind).count()
    }

    pub fn meets_target(&self) -> bool {
        let target_min = self.request.target_min();
        if self.request.is_for_each_feeder() {
            self.feeders.iter().all(|row| row.meets(target_min))
        } else {
            self.after.saidi_min() <= target_min
        }
    }

    /// The value of the energy saved a year.
    fn energy_saved(&self) -> Option<f64> {
        let kwh = self.before.indices.ens_kwh - self.after.indices.ens_kwh;
        let price = self.request.settings.number(&KWH_PRICE);
        self.request.feeder.has_kw.then_some(kwh * price)
    }

    fn damage_saved(&self) -> Option<f64> {
        let both = self.before.damage_per_year.zip(self.after.damage_per_year);
        both.map(|(was, now)| was - now).or(self.energy_saved())
    }

    pub fn npv(&self) -> Option<f64> {
        let finance = Finance::read(self.request.settings);
        Some(finance.npv(self.damage_saved()?, self.cost))
    }

    /// Whether payback counts the damage by sector, and not the energy alone.
    pub fn is_payback_by_sector(&self) -> bool {
        let request = self.request;
        let is_about_money = request.aim == Aim::Damage || request.goal == Goal::Budget;
        is_about_money && !request.feeder.tariff.curves.is_empty()
    }

    pub fn payback_years(&self) -> Option<f64> {
        let saved = if self.is_payback_by_sector() {
            self.damage_saved()
        } else {
            self.energy_saved()
        };
        Some(self.cost / saved?).filter(|years| years.is_finite() && *years > 0.0)
    }

    pub fn is_proven(&self) -> bool {
        self.found.is_proven && self.found.network_miss(self.request).is_none()
    }

    /// The plan's figure in what the goal seeks, and the proven limit on it. `None` where there is
    /// no plan for the target.
    pub fn answer_and_bound(&self) -> Option<(f64, f64)> {
        if self.found.network_miss(self.request).is_some() {
            return None;
        }
        let least = self.found.bound;
        let (answer, bound) = match self.request.goal {
            Goal::Count | Goal::Budget => (self.objective(), least.min(self.objective())),
            Goal::Target => (self.cost, least.min(self.cost)),
            Goal::Value => {
                let annuity = Finance::read(self.request.settings).annuity;
                let most = annuity * (self.request.objective_of(self.before) - least);
                (self.npv()?, most.max(self.npv()?))
            }
        };
        Some((answer, if self.is_proven() { answer } else { bound }))
    }

    /// |answer − bound| / |answer|: 0 when they are equal, and `None` when only the answer is 0.
    pub fn gap(&self) -> Option<f64> {
        let (answer, bound) = self.answer_and_bound()?;
        if answer == bound {
            return Some(0.0);
        }
        Some((answer - bound).abs() / answer.abs()).filter(|gap| gap.is_finite())
    }

    /// Whole numbers, unless the prices are in thousands or millions.
    pub fn money_format(&self) -> Format {
        if self.cost < 1000.0 && self.works.iter().any(|it| it.cost.fract() != 0.0) {
            Format::Plain
        } else {
            Format::WHOLE
        }
    }

    /// The figures in the order of their claim to be shown large.
    pub fn headlines(&self) -> [&'static str; 8] {
        let sought = self.request.aim.figure_key();
        [
            "saidi_min",
            "cost",
            sought,
            "npv",
            "gap",
            "payback_years",
            "saifi",
            "ens_kwh",
        ]
    }

    pub fn figures(&self) -> Vec<Figure> {
        let request = self.request;
        let indices = self.after.indices;
        let money = self.money_format();
        let count = |key: &str, kind| Figure::new(key, Format::WHOLE, self.count(kind) as f64);
        let ens_kwh = request.feeder.has_kw.then_some(indices.ens_kwh);
        let bound = self.answer_and_bound().map(|(_, bound)| bound);
        let saved = Figure::new("damage_saved_per_year", money, self.damage_saved());
        let npv = Figure::new("npv", money, self.npv());
        let [saved, npv] = match (request.goal, self.after.damage_per_year) {
            (Goal::Value, _) => [saved.minor(), npv],
            (_, Some(_)) => [saved.minor(), npv.minor()],
            (_, None) => [saved.unlisted(), npv.unlisted()],
        };
        let gap = Figure::new("gap", Format::Percent, self.gap());
        let mut figures = vec![
            Figure::new("saidi_min", Format::Rough, indices.saidi_min()),
            Figure::new("saifi", Format::Rough, indices.saifi()),
            Figure::new("ens_kwh", Format::Rough, ens_kwh),
            Figure::new("cost", money, self.cost),
            npv,
            Figure::new("payback_years", Format::Fixed(1), self.payback_years()),
            Figure::flag("proven_optimal", self.is_proven()),
            if self.gap() > Some(0.0) {
                gap
            } else {
                gap.minor()
            },
            Figure::new("bound", Format::Rough, bound).minor(),
            count("reclosers", MeasureKind::Recloser).minor(),
            count("automatic_ties", MeasureKind::AutomaticTie).minor(),
            count("indicators", MeasureKind::Indicator).minor(),
        ];
        for (key, kind) in [
            ("remote_switches", MeasureKind::Remote),
            ("manual_switches", MeasureKind::Switch),
            ("fuses", MeasureKind::Fuse),
            ("new_ties", MeasureKind::NewTie),
            ("remote_ties", MeasureKind::RemoteTie),
            ("rebuilt_sections", MeasureKind::Rebuild),
        ] {
            if request.measures.has(kind) {
                figures.push(count(key, kind).minor());
            }
        }
        figures.extend([
            Figure::new("objective", Format::Rough, self.objective()).minor(),
            Figure::flag("meets_target", self.meets_target()).minor(),
            saved,
        ]);
        let before = self.before.indices;
        let ens_kwh = request.feeder.has_kw.then_some(before.ens_kwh);
        for (key, value) in [
            ("before_saidi_min", before.saidi_min()),
            ("before_saifi", before.saifi()),
            ("before_ens_kwh", ens_kwh),
        ] {
            figures.push(Figure::new(key, Format::Rough, value).unlisted());
        }
        figures
    }

    /// The least objective that is known for each cost. The plan is on it unless a cheaper one is
    /// as good.
    pub fn frontier(&self) -> Vec<(f64, f64)> {
        let own = (self.cost, self.objective());
        let is_near = |a: f64, b: f64| (a - b).abs() <= 1e-9 * b.abs();
        let mut points = self.found.frontier.clone();
        points.extend(
            self.works
                .iter()
                .filter_map(|it| Some((it.total_cost, it.objective?))),
        );
        points.retain(|&(cost, value)| !(is_near(cost, own.0) && is_near(value, own.1)));
        points.extend([(0.0, self.request.objective_of(self.before)), own]);
        points.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1)));
        let mut frontier: Vec<(f64, f64)> = Vec::new();
        for (cost, value) in points {
            match frontier.last_mut() {
                Some(last) if value >= last.1 || is_near(value, last.1) => {}
                Some(last) if is_near(cost, last.0) => *last = (cost, value),
                _ => frontier.push((cost, value)),
            }
        }
        frontier
    }
}
