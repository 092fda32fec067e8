//! The search over feeders that share nothing but the money.
//!
//! 1. Find the price of money that suits the goal (`want`), sweeping each feeder at each trial.
//! 2. Share the money among the plans that this has met (`share`). The price gives a bound.
//! 3. A better answer must take, in each feeder, a plan whose priced value is within the gap of the
//!    least. Sweeps with that slack list them all, and sharing among them closes the gap.
//! 4. Where the relaxed model is not the true one, or a sweep was thinned, a gap stays. Then every
//!    plan of a small feeder is judged, and the neighbours of a large one's best (`trial`).

mod price;

use self::price::Model;
use super::part::Part;
use super::share::{Shared, frontier, keep_unbeaten, share};
use super::stall::{Listing, Stall};
use super::sweep::{Choice, Purpose, Question, sweep};
use super::want::{ROUNDING, Want, grain, meets, rounded_up};
use super::work::{Work, each};
use super::{Point, trial};

pub struct Market<'a> {
    pub stalls: Vec<Stall<'a>>,
    /// Those at which every feeder has been sampled, in rising order.
    prices: Vec<f64>,
    /// At this price nothing is worth buying.
    top_price: f64,
    grain: f64,
}

/// The state of the search for one goal.
pub struct Deal {
    want: Want,
    pub price: f64,
    /// By feeder, its least priced value at that price.
    floors: Vec<f64>,
    /// By feeder; empty if nothing that meets the goal is known.
    pub plans: Vec<Choice>,
    pub score: f64,
    pub bound: f64,
}

impl Deal {
    pub fn is_proven(&self) -> bool {
        meets(self.score, self.bound)
    }
}

impl<'a> Market<'a> {
    pub fn new(parts: Vec<Part<'a>>, work: Work) -> Self {
        let stalls: Vec<Stall> = parts.into_iter().map(Stall::new).collect();
        work.spend(stalls.iter().map(|it| 4.0 * it.judge_work).sum());
        let mut market = Self {
            stalls,
            prices: Vec::new(),
            top_price: 0.0,
            grain: 0.0,
        };
        market.note_prices();
        market
    }

    /// To be called whenever an offer's price has changed.
    pub fn note_prices(&mut self) {
        let offers = self.stalls.iter().flat_map(|stall| &stall.part.offers);
        let prices = offers.map(|offer| offer.price);
        let cheapest = prices.clone().filter(|&it| it > 0.0).reduce(f64::min);
        let worst = self
            .stalls
            .iter()
            .map(|it| it.plans[0].value)
            .fold(0.0, f64::max);
        self.top_price = 4.0 * worst.max(1e-100) / cheapest.unwrap_or(1.0);
        self.grain = grain(prices);
        self.prices.clear();
    }

    /// `report` is told of the first answer, and of later ones.
    pub fn solve(&mut self, want: Want, work: Work, report: &dyn Fn(&Self, &Deal)) -> Deal {
        let want = match want {
            Want::Budget(_) if self.grain > 0.0 => {
                Want::Budget(self.grain * (want.most_money() / self.grain).floor())
            }
            other => other,
        };
        let price = self.price_for(want, work.part(0.5));
        let floors = self.floors(price, work.part(0.7));
        let mut deal = Deal {
            want,
            price,
            plans: Vec::new(),
            score: f64::INFINITY,
            bound: 0.0,
            floors,
        };
        let floor = want.floor(deal.floors.iter().sum(), price);
        self.raise_bound(&mut deal, floor);
        if !matches!(want, Want::Value(_)) && !self.total(price, Model::Relaxed).is_exact {
            // Where the sweeps were thinned no proof can follow, so better plans get the work.
            self.settle_price(want, Model::True, work.part(0.8));
        } else if matches!(want, Want::Target(_)) && self.stalls.iter().any(|it| it.is_in_doubt) {
            self.settle_price(want, Model::True, work.part(0.4));
        }
        self.reshare(&mut deal, work);
        report(self, &deal);
        self.prove(&mut deal, work.part(0.5));
        report(self, &deal);
        if !deal.is_proven() && self.exhaust(&deal, work.part(0.8)) {
            self.reshare(&mut deal, work);
            self.prove(&mut deal, work.part(0.5));
        }
        while !deal.is_proven() && !work.is_out() && self.explore(&deal, work.part(0.25)) {
            self.reshare(&mut deal, work);
            report(self, &deal);
        }
        deal
    }

    /// Shares an allowance among tasks on some feeders, by their size. Most need far less than
    /// their share, so each may take a few times as much, up to the whole.
    fn allowance_for(&self, feeders: &[usize], all: f64) -> impl Fn(&Stall) -> f64 + use<> {
        let size: f64 = feeders.iter().map(|&it| self.stalls[it].size()).sum();
        move |stall| all * (3.0 * stall.size() / size).min(1.0)
    }

    /// Sweeps each feeder at each price where its best plan is not known. `allowance` is for one.
    pub fn sample_at(&mut self, prices: &[f64], allowance: f64, work: Work) {
        let of_price = |&price: &f64| (0..self.stalls.len()).map(move |feeder| (feeder, price));
        let mut tasks: Vec<(usize, f64)> = prices.iter().flat_map(of_price).collect();
        work.spend(200.0 * tasks.len() as f64);
        tasks.retain(|&(feeder, price)| self.stalls[feeder].sample(price).is_none());
        let all = allowance * prices.len() as f64;
        let feeders: Vec<usize> = tasks.iter().map(|task| task.0).collect();
        let share = self.allowance_for(&feeders, all);
        let results = each(&tasks, |&(feeder, price)| {
            let stall = &self.stalls[feeder];
            stall.sweep_at(price, share(stall).min(allowance))
        });
        for (&(feeder, _), sampled) in tasks.iter().zip(results) {
            work.spend(sampled.work);
            self.stalls[feeder].record(sampled);
        }
        self.prices.extend(prices);
        self.prices.sort_by(f64::total_cmp);
        self.prices.dedup();
    }

    /// Every feeder must have been sampled at the price.
    pub fn floors(&mut self, price: f64, work: Work) -> Vec<f64> {
        let floor_of = |stall: &Stall| stall.sample(price).and_then(|it| it.floor);
        let mut lacking: Vec<usize> = (0..self.stalls.len()).collect();
        lacking.retain(|&feeder| floor_of(&self.stalls[feeder]).is_none());
        let share = self.allowance_for(&lacking, work.left());
        let results = each(&lacking, |&feeder| {
            let stall = &self.stalls[feeder];
            stall.find_floor(price, share(stall))
        });
        for (&feeder, (floor, spent)) in lacking.iter().zip(results) {
            work.spend(spent);
            self.stalls[feeder].set_floor(price, floor);
        }
        let floors = self.stalls.iter().map(floor_of);
        floors.map(Option::unwrap_or_default).collect()
    }

    fn lists(&self) -> Vec<&[Choice]> {
        self.stalls.iter().map(|it| &it.plans[..]).collect()
    }

    /// Takes the best that the plans known now allow.
    pub fn reshare(&self, deal: &mut Deal, work: Work) {
        let lists = self.lists();
        let Shared { picks, score, .. } = share(&lists, deal.want, work);
        if score <= deal.score && score < f64::INFINITY {
            let picked = lists.iter().zip(picks).map(|(list, it)| list[it].clone());
            (deal.plans, deal.score) = (picked.collect(), score);
        }
    }

    fn raise_bound(&self, deal: &mut Deal, floor: f64) {
        deal.bound = deal.bound.max(match deal.want {
            Want::Target(_) => rounded_up(floor, self.grain),
            _ => floor,
        });
    }

    /// By how much, in all, the priced value of a better answer can be over the least.
    fn gap(&self, deal: &Deal) -> f64 {
        let score = match deal.want {
            Want::Target(_) => deal.score - 0.999 * self.grain,
            _ => deal.score,
        };
        let least: f64 = deal.floors.iter().sum();
        (deal.want.ceiling(score, deal.price) - least).max(0.0) + ROUNDING * least
    }

    /// The most that a feeder's plan can cost in a better answer.
    fn most_money(&self, deal: &Deal, feeder: usize) -> f64 {
        let priced = deal.floors[feeder] + self.gap(deal);
        let own = self.stalls[feeder].most_money(deal.price, priced);
        match deal.want {
            Want::Target(_) => own.min(deal.score),
            _ => own.min(deal.want.most_money()),
        }
    }

    fn is_complete(&self, deal: &Deal, feeder: usize) -> bool {
        self.stalls[feeder].complete_up_to >= self.most_money(deal, feeder)
    }

    /// Lists the plans within a part of the gap first, since a better answer narrows it.
    fn prove(&mut self, deal: &mut Deal, work: Work) {
        for part_of_gap in [1.0 / 16.0, 1.0 / 4.0, 1.0] {
            let feeders = 0..self.stalls.len();
            let is_complete: Vec<bool> = feeders.map(|it| self.is_complete(deal, it)).collect();
            let is_all_complete = !is_complete.contains(&false);
            let gap = self.gap(deal);
            let slack = if is_all_complete {
                gap
            } else {
                part_of_gap * gap
            };
            if deal.is_proven() || !(is_all_complete || (gap.is_finite() && !work.is_out())) {
                return;
            }
            let question = Question {
                slack,
                most_money: deal.want.most_money(),
                ..Question::best_at(deal.price, Purpose::Plan)
            };
            self.list(question, &is_complete, work.part(part_of_gap.sqrt()));
            let listings: Vec<Option<&Listing>> = (self.stalls.iter().zip(&is_complete))
                .map(|(stall, is_complete)| stall.listing.as_ref().filter(|_| !is_complete))
                .collect();
            let lists: Vec<&[Choice]> = (listings.iter().zip(self.lists()))
                .map(|(listing, plans)| listing.map_or(plans, |it| &it.choices))
                .collect();
            let shared = share(&lists, deal.want, work);
            let is_exact = listings.iter().flatten().all(|it| it.is_exact);
            let unlisted = if slack.is_finite() {
                let least: f64 = deal.floors.iter().sum();
                deal.want.floor(least + slack, deal.price)
            } else {
                f64::INFINITY
            };
            let picked = lists
                .iter()
                .zip(&shared.picks)
                .map(|(list, &it)| list[it].clone());
            self.judge_all(picked.collect(), work);
            self.reshare(deal, work);
            if is_exact {
                self.raise_bound(deal, shared.floor.min(unlisted).min(deal.score));
            }
            if !is_exact || shared.floor <= unlisted {
                return;
            }
        }
    }

    /// Gives each feeder that is not complete a listing that answers the question.
    fn list(&mut self, question: Question, is_complete: &[bool], work: Work) {
        let answers = |it: &Listing| {
            let asked = it.question;
            it.is_exact
                && asked.price == question.price
                && asked.slack >= question.slack
                && asked.most_money >= question.most_money
        };
        let mut lacking: Vec<usize> = (0..self.stalls.len()).collect();
        lacking.retain(|&it| {
            !is_complete[it] && !self.stalls[it].listing.as_ref().is_some_and(answers)
        });
        let share = self.allowance_for(&lacking, work.left());
        let results = each(&lacking, |&feeder| {
            let stall = &self.stalls[feeder];
            sweep(&stall.part, &stall.ground, question, share(stall))
        });
        for (&feeder, mut swept) in lacking.iter().zip(results) {
            work.spend(swept.work);
            keep_unbeaten(&mut swept.choices, |it| (it.money, it.value));
            self.stalls[feeder].is_in_doubt |= !swept.is_exact;
            self.stalls[feeder].listing = Some(Listing {
                question,
                choices: swept.choices,
                is_exact: swept.is_exact,
            });
        }
    }

    /// `relaxed` has a plan for each feeder, or none at all.
    fn judge_all(&mut self, relaxed: Vec<Choice>, work: Work) {
        let tasks: Vec<_> = self.stalls.iter().zip(&relaxed).collect();
        let results = each(&tasks, |(stall, choice)| stall.judge(&choice.offers));
        for ((stall, choice), (judged, spent)) in self.stalls.iter_mut().zip(&relaxed).zip(results)
        {
            work.spend(spent + 300.0);
            stall.add_judged(choice, judged.value);
        }
    }

    /// The feeders whose best plans may still be unknown, the smallest first.
    fn in_doubt(&self, deal: &Deal) -> Vec<usize> {
        let mut feeders: Vec<usize> = (0..self.stalls.len()).collect();
        feeders.retain(|&it| self.stalls[it].is_in_doubt && !self.is_complete(deal, it));
        feeders.sort_by_key(|&it| self.stalls[it].part.offers.len());
        feeders
    }

    /// Judges every plan of each feeder in doubt that has few enough. Says whether any had.
    fn exhaust(&mut self, deal: &Deal, work: Work) -> bool {
        let mut has_completed = false;
        let mut feeders = self.in_doubt(deal);
        if deal.plans.is_empty() {
            // That nothing meets a target is shown only when no feeder is left out.
            feeders = (0..self.stalls.len()).collect();
        }
        for (index, &feeder) in feeders.iter().enumerate() {
            let most_money = self.most_money(deal, feeder);
            let own = work.part(1.0 / (feeders.len() - index) as f64);
            has_completed |= trial::judge_every_plan(&mut self.stalls[feeder], most_money, own);
        }
        has_completed
    }

    /// Judges the neighbours of each plan in doubt. Says whether any were new.
    fn explore(&mut self, deal: &Deal, work: Work) -> bool {
        let mut starts = Vec::new();
        for feeder in self.in_doubt(deal) {
            let stall = &self.stalls[feeder];
            // With no answer yet, the lowest objective is the nearest to the target.
            let plan = deal.plans.get(feeder).or(stall.plans.last());
            let new = plan.filter(|it| !stall.explored.contains(&it.offers));
            starts.extend(new.map(|it| (feeder, it.offers.clone())));
        }
        let allowance = work.left() / starts.len() as f64;
        for (feeder, start) in &starts {
            let most_money = self.most_money(deal, *feeder);
            let stall = &mut self.stalls[*feeder];
            trial::judge_neighbours(stall, start, most_money, allowance, work);
        }
        !starts.is_empty()
    }

    /// The least objective that is known at any cost, and a bound on it.
    pub fn lowest(&mut self, work: Work) -> (f64, f64) {
        let floors = self.floors(0.0, work);
        let mut lowest = (0.0, 0.0);
        for (stall, floor) in self.stalls.iter().zip(floors) {
            let found = stall.plans[stall.plans.len() - 1].value;
            let is_complete = stall.complete_up_to >= stall.most_money(0.0, 0.0);
            lowest.0 += found;
            lowest.1 += if is_complete { found } else { floor.min(found) };
        }
        lowest
    }

    pub fn frontier(&self, most_money: f64, bands: usize, work: Work) -> Vec<Point> {
        frontier(&self.lists(), most_money, bands, work)
    }

    /// The offers of an answer, by their places in the brief, each with what its feeder pays.
    pub fn purchases(&self, deal: &Deal) -> Vec<(usize, f64)> {
        let mut purchases = Vec::new();
        for (Stall { part, .. }, plan) in self.stalls.iter().zip(&deal.plans) {
            let offers = plan.offers.iter();
            purchases.extend(offers.map(|&it| (part.ids[it], part.offers[it].price)));
        }
        purchases
    }
}
