//! A schedule as a report.

use gridrel_core::chart::{Axis, Chart, Mark, Series, Tone};
use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::Names;
use gridrel_core::msg;
use gridrel_core::report::{Figure, Report};
use gridrel_core::text::{Format, Msg};

use gridrel_models::markov::Question;
use gridrel_models::markov::reconstruction::{
    Ageing, Outlook, Planner, Programme, Schedule, meets,
};

use super::search::Deadline;
use super::{summary, tables};
use crate::markov::peaks;
use crate::markov::report::lost_h;
use crate::money::Money;

pub(super) struct Planned<'a> {
    pub programme: &'a Programme<'a>,
    pub outlook: &'a Outlook,
    /// The programme's question, with the peaks for a load curve if it has none.
    pub at_peak: &'a Question,
    pub schedule: Schedule,
    pub is_proven: bool,
    pub deadline: Option<Deadline>,
    pub ids: &'a Names<'a>,
    pub consumers: &'a [String],
    pub target: Option<f64>,
    pub money: Money,
}

pub(super) struct ScheduledJob {
    /// Counted from 1.
    pub year: usize,
    pub job: usize,
    /// A bit for each job that comes before it.
    pub done_before: u32,
    /// The cost of this job and all before it.
    pub spent: f64,
}

/// Each consumer's quality of functioning, at several times.
pub(super) struct Qualities {
    /// Year 0 is the network as it is now.
    pub by_year: Vec<Vec<f64>>,
    /// In the last year, with all scheduled jobs done.
    pub after: Vec<f64>,
    /// By year, if no job were done.
    pub untouched: Vec<Vec<f64>>,
    /// By year, if every job were.
    pub all_new: Vec<Vec<f64>>,
}

impl Qualities {
    /// The first year in which every consumer's quality meets the target.
    pub fn year_meeting(&self, target: f64) -> Option<usize> {
        self.by_year.iter().position(|year| meets(year, target))
    }
}

pub(super) fn lowest(qualities: &[f64]) -> f64 {
    qualities.iter().copied().fold(1.0, f64::min)
}

impl Planned<'_> {
    pub fn name(&self, job: usize) -> &str {
        self.ids.get(self.programme.jobs[job].component)
    }

    /// Whether the schedule is the cheapest that meets the target in a given year.
    pub fn is_cheapest(&self) -> bool {
        self.deadline.as_ref().is_some_and(|it| it.is_met)
    }

    fn scheduled_jobs(&self) -> Vec<ScheduledJob> {
        let mut scheduled = Vec::new();
        let mut done_before = 0;
        let mut spent = 0.0;
        for (year, jobs) in (1..).zip(&self.schedule) {
            for &job in jobs {
                spent += self.programme.jobs[job].cost;
                scheduled.push(ScheduledJob {
                    year,
                    job,
                    done_before,
                    spent,
                });
                done_before |= 1 << job;
            }
        }
        scheduled
    }

    fn qualities(&self, planner: &mut Planner, jobs: &[ScheduledJob]) -> Qualities {
        let scheduled = jobs
            .last()
            .map_or(0, |last| last.done_before | 1 << last.job);
        let every_job = (1 << self.programme.jobs.len()) - 1;
        let mut by_year = planner.yearly(&self.schedule);
        by_year.insert(0, planner.settled(0));
        let years = self.programme.years;
        let mut each_year = |done| {
            (0..=years)
                .map(|year| planner.settled_in(year, done))
                .collect()
        };
        Qualities {
            by_year,
            untouched: each_year(0),
            all_new: each_year(every_job),
            after: planner.settled_in(years, scheduled),
        }
    }

    pub fn report(&self, planner: &mut Planner, log: &mut Log) -> Report {
        let jobs = self.scheduled_jobs();
        let qualities = self.qualities(planner, &jobs);
        let cost = jobs.last().map_or(0.0, |last| last.spent);
        let mean = |key: &str, qualities: &[f64]| {
            Figure::new(key, Format::Probability, self.programme.mean(qualities)).minor()
        };
        let minutes = |key: &str, qualities: &[f64]| {
            Figure::new(
                key,
                Format::Rough,
                60.0 * lost_h(self.programme.mean(qualities)),
            )
        };
        let all_new = &qualities.all_new[self.programme.years];
        let mut report = Report {
            summary: summary::sentences(self, &jobs, &qualities, log),
            figures: vec![
                minutes("unserved_before_min", &qualities.by_year[0]),
                minutes("unserved_after_min", &qualities.after),
                Figure::new("cost", Format::Plain, cost),
                mean("quality_before", &qualities.by_year[0]),
                mean("quality_after", &qualities.after),
                mean("quality_all_new", all_new),
                minutes("unserved_all_new_min", all_new).minor(),
                Figure::new(
                    "mean_quality",
                    Format::Probability,
                    planner.merit(&self.schedule),
                )
                .minor(),
                Figure::flag("proven_optimal", self.is_proven).minor(),
            ],
            charts: vec![self.chart(&qualities)],
            formulas: vec![msg!("formula-schedule"), msg!("formula-quality")],
            assumptions: self.assumptions(),
            ..Report::default()
        };
        if let Some(target) = self.target {
            summary::add_target(&mut report, self, &qualities, target, log);
        }
        report
            .summary
            .extend(summary::proof(self, &jobs, &qualities));
        self.warn_of_later_overload(log);
        report.tables = vec![
            tables::schedule(self, &jobs),
            tables::years(self, &qualities),
            tables::works(self, &jobs, log),
        ];
        report
    }

    /// The least budget a year that pays for this schedule.
    pub fn budget_needed(&self) -> f64 {
        let jobs = self.scheduled_jobs();
        jobs.iter()
            .map(|job| job.spent / job.year as f64)
            .fold(0.0, f64::max)
    }

    fn assumptions(&self) -> Vec<Msg> {
        let outlook = self.outlook;
        let mut assumptions = vec![self.money.assumption(), msg!("assume-works-order")];
        let ageing: Vec<&str> = (0..outlook.ageing.len())
            .filter(|&index| outlook.ageing[index] != Ageing::None)
            .map(|index| self.ids.get(index))
            .collect();
        assumptions.push(if ageing.is_empty() {
            msg!("assume-constant-rates")
        } else {
            msg!("assume-ageing", names = Msg::names(ageing))
        });
        assumptions.push(if outlook.load_growth == 0.0 {
            msg!("assume-steady-load")
        } else {
            msg!(
                "assume-load-growth",
                share = Format::Percent.of(outlook.load_growth)
            )
        });
        assumptions.extend([msg!("assume-enough-crews"), msg!("assume-network")]);
        assumptions.push(if self.programme.question.load.is_some() {
            msg!("assume-load-curve")
        } else {
            msg!("assume-no-load-curve")
        });
        if !outlook.drops_pu_per_mw.is_empty() {
            assumptions.push(msg!("assume-drops"));
        }
        assumptions
    }

    /// Warns of each year that ends with a peak that cannot be carried, after one that did not.
    fn warn_of_later_overload(&self, log: &mut Log) {
        let mut system = self.programme.system.clone();
        let mut was_overloaded = peaks::bottleneck(&system, self.at_peak, 1.0).is_some();
        for (year, jobs) in (1..).zip(&self.schedule) {
            for job in jobs.iter().map(|&job| self.programme.jobs[job]) {
                system.components[job.component] = job.new;
            }
            let found = peaks::bottleneck(&system, self.at_peak, self.outlook.load_factor(year));
            if !was_overloaded && let Some(found) = &found {
                let message = msg!(
                    "peak-outgrows-capacity",
                    year = year.to_string(),
                    peak = found.peak_kw,
                    capacity = found.capacity_kw,
                    names = peaks::names(found, self.ids)
                );
                log.warn(Place::NOWHERE, message);
            }
            was_overloaded = found.is_some();
        }
    }

    /// Shows hours without supply, because the quality changes only in its last digits.
    fn chart(&self, qualities: &Qualities) -> Chart {
        let line =
            |name: Msg, tone: Tone, years: &[Vec<f64>], quality_of: &dyn Fn(&[f64]) -> f64| {
                let hours = years.iter().map(|year| lost_h(quality_of(year)));
                Series::line(name, tone, (0..).map(f64::from).zip(hours))
            };
        let mean = |year: &[f64]| self.programme.mean(year);
        let mut series = vec![line(
            msg!("legend-mean-consumer"),
            Tone::Main,
            &qualities.by_year,
            &mean,
        )];
        if self.consumers.len() > 1 {
            series.push(line(
                msg!("legend-worst-consumer"),
                Tone::Alert,
                &qualities.by_year,
                &lowest,
            ));
        }
        if !self.outlook.is_steady() {
            series.push(line(
                msg!("legend-untouched"),
                Tone::Quiet,
                &qualities.untouched,
                &mean,
            ));
        }
        let mut marks = Vec::new();
        if let Some(target) = self.target {
            marks.push(Mark {
                label: msg!("mark-quality-target"),
                value: lost_h(target),
            });
        }
        if self.outlook.is_steady() {
            marks.push(Mark {
                label: msg!("mark-all-new"),
                value: lost_h(mean(&qualities.all_new[0])),
            });
        }
        let axes = [
            Axis::from_zero(Msg::field("reconstruction", "year"), Format::WHOLE),
            Axis::from_zero(Msg::field("reconstruction", "unserved_h"), Format::Plain),
        ];
        Chart::lines("years", msg!("chart-reconstruction"), axes, series, marks)
    }
}
