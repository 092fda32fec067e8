//! All that a search knows about one feeder.

use super::part::Part;
use super::share::keep_unbeaten;
use super::sweep::{Choice, Ground, Purpose, Question, sweep};
use super::want::meets;

/// The best plan at one price of money, in the relaxed model.
#[derive(Clone, Copy)]
pub struct Sample {
    pub price: f64,
    pub money: f64,
    pub value: f64,
    /// The same plan's objective by the general evaluator.
    pub judged: f64,
    pub is_exact: bool,
    /// No plan has a lower priced value.
    pub floor: Option<f64>,
    /// Its place in [`Stall::sampled`].
    pub plan: usize,
}

/// A sweep's plan, ready to be recorded.
pub struct Sampled {
    price: f64,
    relaxed: Choice,
    judged: f64,
    is_exact: bool,
    pub work: f64,
}

/// The plans that one sweep found within its slack.
pub struct Listing {
    pub question: Question,
    pub choices: Vec<Choice>,
    pub is_exact: bool,
}

pub struct Stall<'a> {
    pub part: Part<'a>,
    pub ground: Ground,
    /// In rising order of price.
    samples: Vec<Sample>,
    pub sampled: Vec<Vec<usize>>,
    /// By the general evaluator: those that no other beats, in rising order of cost. The first is
    /// free.
    pub plans: Vec<Choice>,
    pub listing: Option<Listing>,
    /// Every plan that costs no more than this has been judged.
    pub complete_up_to: f64,
    /// The plans whose neighbours have been judged.
    pub explored: Vec<Vec<usize>>,
    /// Whether the sweeps have been seen to miss the true best, or may have.
    pub is_in_doubt: bool,
    /// What it takes to judge one plan.
    pub judge_work: f64,
}

impl<'a> Stall<'a> {
    pub fn new(part: Part<'a>) -> Self {
        let judged = part.judge(&[]);
        Self {
            ground: Ground::new(&part),
            part,
            samples: Vec::new(),
            sampled: Vec::new(),
            plans: vec![Choice {
                value: judged.value,
                ..Choice::default()
            }],
            listing: None,
            complete_up_to: -1.0,
            explored: Vec::new(),
            is_in_doubt: false,
            judge_work: judged.work,
        }
    }

    pub fn size(&self) -> f64 {
        self.part.network.sections().len() as f64
    }

    /// What is known at a price. A plan that is best at two prices is best between them, and one
    /// that buys nothing stays best as the price rises.
    pub fn sample(&self, price: f64) -> Option<Sample> {
        let next = self.samples.partition_point(|it| it.price <= price);
        let lower = *self.samples.get(next.checked_sub(1)?)?;
        if lower.price == price || lower.money == 0.0 {
            return Some(lower);
        }
        let higher = self
            .samples
            .get(next)
            .filter(|it| it.money == lower.money)?;
        let is_exact = lower.is_exact && higher.is_exact;
        Some(Sample {
            price,
            is_exact,
            floor: is_exact.then_some(lower.value + price * lower.money),
            ..lower
        })
    }

    pub fn sweep_at(&self, price: f64, allowance: f64) -> Sampled {
        let question = Question::best_at(price, Purpose::Plan);
        let swept = sweep(&self.part, &self.ground, question, allowance);
        let relaxed = swept.choices.into_iter().next().unwrap_or_default();
        let (judged, work) = self.judge(&relaxed.offers);
        Sampled {
            price,
            judged: judged.value,
            relaxed,
            is_exact: swept.is_exact,
            work: swept.work + work,
        }
    }

    /// With the work that it took.
    pub fn judge(&self, offers: &[usize]) -> (Choice, f64) {
        if let Some(known) = self.plans.iter().find(|it| it.offers == offers) {
            return (known.clone(), 0.0);
        }
        let judged = self.part.judge(offers);
        let choice = Choice {
            money: self.part.money(offers),
            value: judged.value,
            offers: offers.to_vec(),
        };
        (choice, judged.work)
    }

    pub fn record(&mut self, sampled: Sampled) {
        let Sampled {
            price,
            relaxed,
            judged,
            is_exact,
            ..
        } = sampled;
        self.insert(Sample {
            price,
            money: relaxed.money,
            value: relaxed.value,
            judged,
            is_exact,
            floor: is_exact.then_some(relaxed.value + price * relaxed.money),
            plan: self.sampled.len(),
        });
        self.sampled.push(relaxed.offers.clone());
        self.is_in_doubt |= !is_exact;
        self.add_judged(&relaxed, judged);
    }

    /// Keeps a plan of a sweep with its true objective.
    pub fn add_judged(&mut self, relaxed: &Choice, value: f64) {
        let money = self.part.money(&relaxed.offers);
        self.is_in_doubt |= !meets(value, relaxed.value) || !meets(money, relaxed.money);
        let offers = relaxed.offers.clone();
        self.add([Choice {
            money,
            value,
            offers,
        }]);
    }

    pub fn add(&mut self, plans: impl IntoIterator<Item = Choice>) {
        self.plans.extend(plans);
        keep_unbeaten(&mut self.plans, |plan| (plan.money, plan.value));
    }

    fn insert(&mut self, sample: Sample) {
        self.samples.retain(|it| it.price != sample.price);
        let place = self.samples.partition_point(|it| it.price < sample.price);
        self.samples.insert(place, sample);
    }

    /// A bound for a price whose sample has none, and the work that it took.
    pub fn find_floor(&self, price: f64, allowance: f64) -> (f64, f64) {
        let question = Question::best_at(price, Purpose::Bound);
        let swept = sweep(&self.part, &self.ground, question, allowance);
        let best = swept.choices.first();
        (
            best.map_or(0.0, |it| it.value + price * it.money),
            swept.work,
        )
    }

    pub fn set_floor(&mut self, price: f64, floor: f64) {
        if let Some(sample) = self.sample(price) {
            let floor = Some(floor);
            self.insert(Sample {
                price,
                floor,
                ..sample
            });
        }
    }

    /// The most that a plan can cost whose priced value is at most `priced`. Its objective is no
    /// less than any lower price allows.
    pub fn most_money(&self, price: f64, priced: f64) -> f64 {
        let lower = self.samples.iter().take_while(|it| it.price < price);
        let limits = lower.filter_map(|it| Some((priced - it.floor?) / (price - it.price)));
        let all: f64 = self.part.offers.iter().map(|offer| offer.price).sum();
        limits.fold(all, f64::min) * (1.0 + 1e-9)
    }

    /// Forgets all that rested on the old price.
    pub fn set_price(&mut self, offer: usize, price: f64) {
        self.part.offers[offer].price = price;
        self.samples.clear();
        self.listing = None;
        for plan in &mut self.plans {
            plan.money = self.part.money(&plan.offers);
        }
        self.add([]);
    }
}
