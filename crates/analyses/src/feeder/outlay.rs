//! What a layout adds to the network as built, and what that costs.

use gridrel_core::input::Settings;
use gridrel_core::report::Builder;
use gridrel_core::spec::{Field, SettingGroup};
use gridrel_core::text::Format;
use gridrel_models::feeder::{Control, Device, Layout};

use super::Compared;
use super::network::Feeder;
use super::placement::spec::*;
use super::spec::KWH_PRICE;
use super::variant::Variant;
use crate::money::CURRENCY;

/// The prices of `placement`, which the comparison of layouts shares.
pub const SETTINGS: SettingGroup = SettingGroup {
    key: PRICE_SETTINGS.key,
    fields: &[
        &CURRENCY.rare(),
        &KWH_PRICE.rare(),
        &RECLOSER_PRICE.rare(),
        &REMOTE_PRICE.rare(),
        &SWITCH_PRICE.rare(),
        &FUSE_PRICE.rare(),
        &TIE_PRICE.rare(),
        &REMOTE_TIE_PRICE.rare(),
        &INDICATOR_PRICE.rare(),
        &REBUILD_PRICE.rare(),
    ],
};

/// Whether the user has priced anything that can be bought.
pub fn has_own_prices(settings: &Settings) -> bool {
    let is_of_goods = |field: &Field| ![CURRENCY.key, KWH_PRICE.key].contains(&field.key);
    (SETTINGS.fields.iter()).any(|it| is_of_goods(it) && settings.is_given(it))
}

/// In the order of [`COUNT_KEYS`].
#[derive(Clone, Copy)]
enum Item {
    Recloser,
    OtherDevice,
    Tie,
    Indicator,
}

const COUNT_KEYS: [&str; 4] = [
    "added_reclosers",
    "added_devices",
    "added_ties",
    "added_indicators",
];

#[derive(Default)]
pub struct Outlay {
    counts: [u32; 4],
    /// `None` where something has no price.
    cost: Option<f64>,
    /// The user has given no price at all. Placeholders are never mixed with the user's prices,
    /// which may be in another currency.
    is_placeholder: bool,
}

impl Outlay {
    pub fn of(feeder: &Feeder, base: &Layout, variant: &Variant, settings: &Settings) -> Self {
        let is_placeholder = !has_own_prices(settings);
        let price = |field: &Field| {
            (is_placeholder || settings.is_given(field)).then(|| settings.number(field))
        };
        let layout = variant.layout();
        let mut bought = Vec::new();
        for (index, (old, new)) in base.sections.iter().zip(&layout.sections).enumerate() {
            let [was, device] = [base, layout].map(|it| feeder.network.supply_device(it, index));
            match device {
                _ if device == was || device != new.device => {}
                Device::None => {}
                Device::Recloser => bought.push((Item::Recloser, price(&RECLOSER_PRICE))),
                Device::Remote => bought.push((Item::OtherDevice, price(&REMOTE_PRICE))),
                Device::Switch => bought.push((Item::OtherDevice, price(&SWITCH_PRICE))),
                Device::Fuse => bought.push((Item::OtherDevice, price(&FUSE_PRICE))),
                Device::Breaker => bought.push((Item::OtherDevice, None)),
            }
            if new.indicator && !old.indicator {
                bought.push((Item::Indicator, price(&INDICATOR_PRICE)));
            }
        }
        for ((old, new), row) in base.ties.iter().zip(&layout.ties).zip(&feeder.ties) {
            let Some(control) = new.filter(|&new| old.is_none_or(|old| new < old)) else {
                continue;
            };
            let gear = match control {
                Control::Automatic => price(&TIE_PRICE),
                Control::Remote => price(&REMOTE_TIE_PRICE),
                Control::Manual if row.price.is_some() => Some(0.0),
                Control::Manual => price(&SWITCH_PRICE),
            };
            bought.push((Item::Tie, gear.map(|it| it + row.price.unwrap_or(0.0))));
        }
        let mut counts = [0; 4];
        for &(item, _) in &bought {
            counts[item as usize] += 1;
        }
        let sections = feeder.network.sections();
        let rebuilt = variant.rebuilt.keys();
        let lines = rebuilt.map(|&index| Some(price(&REBUILD_PRICE)? * sections[index].length_km));
        let mut prices = bought.iter().map(|&(_, price)| price).chain(lines);
        Self {
            counts,
            cost: prices.try_fold(0.0, |sum, price| Some(sum + price?)),
            is_placeholder,
        }
    }
}

/// Adds the columns in which some layout has anything.
pub(super) fn with_columns<'a, 'b>(
    mut table: Builder<'a, Compared<'b>>,
    compared: &[Compared],
) -> Builder<'a, Compared<'b>> {
    for (item, key) in COUNT_KEYS.into_iter().enumerate() {
        if compared.iter().any(|it| it.outlay.counts[item] > 0) {
            table = table.number(key, Format::WHOLE, |it| f64::from(it.outlay.counts[item]));
        }
    }
    let key = if compared[0].outlay.is_placeholder {
        "placeholder_cost"
    } else {
        "added_cost"
    };
    let has_cost = compared.iter().any(|it| it.outlay.cost > Some(0.0));
    table.when(has_cost, |table| {
        table.number(key, Format::WHOLE, |it| it.outlay.cost)
    })
}
