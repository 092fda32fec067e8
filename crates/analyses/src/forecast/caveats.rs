//! Why a value is missing, and where the forecast should not be trusted as it stands.

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::msg;
use gridrel_core::text::Msg;
use gridrel_models::forecast::{Law, Model};

use super::history::{in_territory, label};
use super::outlook::{Doubt, Fit, Outlook, Request};
use super::spec::{MODEL, model_name};

/// A significance level of 5%, shared by twelve months with two tests each.
const MISFIT_LEVEL: f64 = 0.05 / 24.0;

pub fn log_all(outlooks: &[Outlook], request: Request, log: &mut Log) {
    if request.is_monthly {
        log_doubts(outlooks, log);
        for outlook in outlooks {
            log_months(outlook, log);
        }
        log_laws(outlooks, request, log);
    } else {
        log.note(Place::NOWHERE, msg!("yearly-counts"));
        for outlook in outlooks.iter().filter(|it| it.total.is_none()) {
            let message = msg!(
                "no-earlier-total",
                place = in_territory(&outlook.territory.name)
            );
            log.warn(outlook.territory.place.clone(), message);
        }
    }
    if let Some((first, names)) = territories_where(outlooks, |it| it.years() == 1) {
        let here = whole_table(first);
        log.warn(here, msg!("one-year-history", territories = names));
    }
    let is_short = |it: &Outlook| it.years() > 1 && it.has_unsure_means();
    if let Some((first, names)) = territories_where(outlooks, is_short) {
        let here = whole_table(first);
        log.warn(here, msg!("short-history", territories = names));
    }
}

/// A history's length is no fault of any one cell.
fn whole_table(outlook: &Outlook) -> Place {
    let table = outlook.territory.place.table.as_deref();
    table.map_or(Place::NOWHERE, Place::table)
}

fn model_setting() -> Place {
    Place::setting(MODEL.field.key)
}

/// The warning's button is made from the argument.
fn advise_auto() -> Msg {
    msg!(
        "advise-auto",
        model = MODEL.key_of(None).unwrap_or_default()
    )
}

/// The first outlook that meets a condition, and the names of all the territories that do.
fn territories_where<'a>(
    outlooks: &'a [Outlook<'a>],
    condition: impl Fn(&Outlook) -> bool,
) -> Option<(&'a Outlook<'a>, Msg)> {
    let found: Vec<&Outlook> = outlooks
        .iter()
        .filter(|&outlook| condition(outlook))
        .collect();
    let names = Msg::list(found.iter().map(|outlook| label(&outlook.territory.name)));
    Some((found.first()?, names))
}

/// `auto` never takes a law that is in doubt, so the advice holds. A missing part of a log looks
/// like a trend, and has its own warning.
fn log_doubts(outlooks: &[Outlook], log: &mut Log) {
    for doubt in [Doubt::Rises, Doubt::Falls, Doubt::Varies] {
        let has_it = |it: &Outlook| it.doubt == Some(doubt) && !it.territory.has_silence;
        let Some((first, names)) = territories_where(outlooks, has_it) else {
            continue;
        };
        let advice = advise_auto();
        let message = match doubt {
            Doubt::Rises => msg!("history-rises", territories = names, advice = advice),
            Doubt::Falls => msg!("history-falls", territories = names, advice = advice),
            Doubt::Varies => msg!(
                "years-vary",
                territories = names,
                law = model_name(first.model),
                advice = advice
            ),
        };
        log.warn(model_setting(), message);
    }
}

fn log_laws(outlooks: &[Outlook], request: Request, log: &mut Log) {
    let rejects_binomial = |outlook: &Outlook| !outlook.fits_binomial && outlook.years() > 1;
    if let Some((_, names)) = territories_where(outlooks, rejects_binomial) {
        if request.law == Some(Law::Binomial) {
            let message = msg!("binomial-replaced", territories = names);
            log.warn(model_setting(), message);
        } else {
            let message = msg!("binomial-unfitted", territories = names);
            log.note(Place::NOWHERE, message);
        }
    }
    if let Some((_, names)) = territories_where(outlooks, is_binomial_refuted) {
        let message = msg!("binomial-refuted", territories = names);
        log.note(Place::NOWHERE, message);
    }
    let mut models = outlooks.iter().map(|outlook| outlook.model);
    if models.clone().any(|it| it != Model::Fixed(Law::Geometric)) {
        log.note(Place::NOWHERE, msg!("not-geometric"));
    }
    if models.any(|it| it == Model::Adaptive) {
        log.note(Place::NOWHERE, msg!("not-fixed"));
    }
    if let Some((first, names)) = territories_where(outlooks, |it| it.is_beaten) {
        let message = msg!(
            "law-beaten",
            territories = names,
            law = model_name(first.model),
            advice = advise_auto()
        );
        log.warn(model_setting(), message);
    }
}

/// Whether the back-test met a count that the law holds to be impossible.
fn is_binomial_refuted(outlook: &Outlook) -> bool {
    let binomial = outlook.comparison.of(Model::Fixed(Law::Binomial));
    binomial.months.is_some() && binomial.log_scores().is_none()
}

fn log_months(outlook: &Outlook, log: &mut Log) {
    let is_misfit =
        |fit: Fit| fit.p_values.chi_squared.min(fit.p_values.narrowness) <= MISFIT_LEVEL;
    let mut unobserved = Vec::new();
    let mut faultless = Vec::new();
    let mut misfits = Vec::new();
    for (number, month) in (1..).zip(&outlook.months) {
        let name = || Msg::of("month", number);
        let Some(month) = month else {
            unobserved.push(name());
            continue;
        };
        if month.fitted.mean() == 0.0 {
            faultless.push(name());
        }
        if month.fit.is_some_and(is_misfit) {
            misfits.push(name());
        }
    }
    let place = || in_territory(&outlook.territory.name);
    let list = |items: Vec<Msg>| Msg::List { items, more: 0 };
    if !unobserved.is_empty() {
        let message = msg!(
            "unobserved-months",
            place = place(),
            months = list(unobserved)
        );
        log.warn(outlook.territory.place.clone(), message);
    }
    if !faultless.is_empty() {
        let message = msg!(
            "faultless-months",
            place = place(),
            months = list(faultless)
        );
        log.warn(Place::NOWHERE, message);
    }
    if !misfits.is_empty() {
        let advice = if outlook.comparison.chosen == outlook.model {
            msg!("advise-care")
        } else {
            advise_auto()
        };
        let message = msg!(
            "law-misfits",
            place = place(),
            months = list(misfits),
            law = model_name(outlook.model),
            advice = advice
        );
        log.warn(model_setting(), message);
    }
}
