//! The feeder model as the manual states it: one flood fill per fault and stage.

use gridrel_models::feeder::{Control, Device, Exposure, IndicatorModel};

use crate::random::Case;

/// Vertex `i` is section `i`, vertex `n + i` its far node, and vertex `2n` the supply.
#[derive(Clone, Copy)]
pub struct Link {
    pub above: usize,
    pub below: usize,
    pub device: Device,
    indicator: bool,
}

pub fn links(case: &Case) -> Vec<Link> {
    let n = case.network.sections().len();
    let mut links = Vec::new();
    for (i, (section, fittings)) in case
        .network
        .sections()
        .iter()
        .zip(&case.layout.sections)
        .enumerate()
    {
        let needs_breaker = section.parent.is_none() && !protective(fittings.device);
        let device = if needs_breaker {
            Device::Breaker
        } else {
            fittings.device
        };
        let above = section.parent.map_or(2 * n, |parent| n + parent);
        links.push(Link {
            above,
            below: i,
            device,
            indicator: fittings.indicator,
        });
        links.push(Link {
            above: i,
            below: n + i,
            device: fittings.far_device,
            indicator: false,
        });
    }
    links
}

pub fn protective(device: Device) -> bool {
    matches!(device, Device::Breaker | Device::Recloser | Device::Fuse)
}

pub fn flood(size: usize, start: usize, edges: impl Iterator<Item = (usize, usize)>) -> Vec<bool> {
    let edges: Vec<_> = edges.collect();
    let mut reached = vec![false; size];
    let mut pending = vec![start];
    while let Some(vertex) = pending.pop() {
        if !std::mem::replace(&mut reached[vertex], true) {
            pending.extend(edges.iter().filter(|e| e.0 == vertex).map(|e| e.1));
            pending.extend(edges.iter().filter(|e| e.1 == vertex).map(|e| e.0));
        }
    }
    reached
}

pub fn nearest_above(
    links: &[Link],
    mut vertex: usize,
    wanted: impl Fn(Device) -> bool,
) -> Option<&Link> {
    loop {
        let link = links.iter().find(|link| link.below == vertex)?;
        if wanted(link.device) {
            return Some(link);
        }
        vertex = link.above;
    }
}

pub fn piece(links: &[Link], start: usize, bounds: impl Fn(&Link) -> bool) -> Vec<bool> {
    flood(
        links.len() + 1,
        start,
        links
            .iter()
            .filter(|link| !bounds(link))
            .map(|link| (link.above, link.below)),
    )
}

pub fn locate_h(case: &Case, links: &[Link], fault: usize) -> f64 {
    let p = &case.practice;
    let length = |inside: Vec<bool>| -> f64 {
        let sections = case
            .network
            .sections()
            .iter()
            .zip(inside)
            .filter(|(_, inside)| *inside);
        sections
            .map(|(s, _)| s.length_km * if s.trunk { 1.0 } else { 2.0 })
            .sum()
    };
    let bounds = |link: &Link| protective(link.device) || link.device == Device::Remote;
    let zone = length(piece(links, fault, bounds));
    let part = length(piece(links, fault, |link| bounds(link) || link.indicator));
    let gamma = p.indicator_reliability;
    let search = match p.indicator_model {
        IndicatorModel::Expected => gamma * part + (1.0 - gamma) * zone,
        _ if gamma == 0.0 || part == zone => zone,
        _ if part == 0.0 => 0.0,
        _ => zone / (1.0 + gamma * (zone / part - 1.0)),
    };
    p.travel_h
        + f64::from(p.halvings) * p.halving_h
        + p.patrol_h_per_km * search / f64::from(1 << p.halvings)
}

/// The outage at each far node for a permanent fault on one section.
pub fn outages_h(case: &Case, fault: usize) -> Vec<Option<f64>> {
    use Control::{Automatic, Manual};
    use Device::{Breaker, Fuse, Recloser, Remote, Switch};
    let n = case.network.sections().len();
    let p = &case.practice;
    let links = links(case);
    let tripped = nearest_above(&links, fault, protective).unwrap();
    let dark = piece(&links, fault, |link| link.below == tripped.below);
    let locate = locate_h(case, &links, fault);
    let every = [Breaker, Recloser, Remote, Fuse, Switch];
    let stages: [(&[Device], &[Control], f64); 4] = [
        (&every[..2], &[Automatic], 0.0),
        (&every[..3], &[Automatic, Control::Remote], p.remote_h),
        (
            &every,
            &[Automatic, Control::Remote],
            locate + p.switching_h,
        ),
        (
            &every,
            &[Automatic, Control::Remote, Manual],
            locate + p.transfer_h,
        ),
    ];
    let mut hours = vec![locate + case.network.sections()[fault].repair_h; n];
    for (opens, closes, time) in stages {
        let faulted = piece(&links, fault, |link| {
            opens.contains(&link.device) || link.below == tripped.below
        });
        let blown = |link: &Link| {
            link.below == tripped.below && link.device == Fuse && !opens.contains(&Fuse)
        };
        let lines = links
            .iter()
            .filter(|link| !blown(link))
            .map(|link| (link.above, link.below));
        let ties = (case.network.ties().iter().zip(&case.layout.ties))
            .filter(|(_, control)| control.is_some_and(|control| closes.contains(&control)))
            .map(|(tie, _)| {
                tie.ends
                    .map(|end| end.map_or(2 * n, |section| n + section))
                    .into()
            });
        let fed = flood(
            2 * n + 1,
            2 * n,
            lines
                .chain(ties)
                .filter(|&(a, b)| !faulted[a] && !faulted[b]),
        );
        for i in (0..n).filter(|i| fed[n + i]) {
            hours[i] = hours[i].min(time);
        }
    }
    (0..n).map(|i| dark[n + i].then_some(hours[i])).collect()
}

pub fn count(case: &Case, exposure: &mut Exposure, per_year: f64, hours: f64) {
    if hours * 60.0 <= case.practice.momentary_min {
        exposure.momentary += per_year;
    } else {
        exposure.interruptions += per_year;
        exposure.outage_h += per_year * hours;
    }
}

pub fn exposures(case: &Case) -> Vec<Exposure> {
    let n = case.network.sections().len();
    let p = &case.practice;
    let links = links(case);
    let mut exposures = vec![Exposure::default(); n];
    for (fault, section) in case.network.sections().iter().enumerate() {
        for (exposure, hours) in exposures.iter_mut().zip(outages_h(case, fault)) {
            if let Some(hours) = hours {
                count(case, exposure, section.failures_per_year, hours);
            }
        }
        if let Some(recloser) = nearest_above(&links, fault, |d| {
            matches!(d, Device::Breaker | Device::Recloser)
        }) {
            let blinked = piece(&links, fault, |link| link.below == recloser.below);
            for i in (0..n).filter(|i| blinked[n + i]) {
                exposures[i].momentary += p.temporary_per_permanent * section.failures_per_year;
            }
        }
    }
    for exposure in &mut exposures {
        count(
            case,
            exposure,
            p.transformer_failures_per_year,
            p.transformer_repair_h,
        );
    }
    exposures
}
