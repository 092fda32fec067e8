//! Sums of money, with the study's currency.

use gridrel_core::input::Settings;
use gridrel_core::msg;
use gridrel_core::spec::Field;
use gridrel_core::text::{Format, Msg, human};

pub const CURRENCY: Field = Field::name(gridrel_core::Study::CURRENCY);

/// Where the study names no currency, sums are in "currency units", since none may be guessed.
#[derive(Clone, Debug)]
pub struct Money {
    name: String,
}

impl Money {
    pub fn of(settings: &Settings) -> Self {
        Self {
            name: settings.name(&CURRENCY).unwrap_or_default().into(),
        }
    }

    /// For a study whose prices are all the defaults, which are in hryvnias.
    pub fn or_hryvnias(mut self) -> Self {
        if self.name.is_empty() {
            self.name = "UAH".into();
        }
        self
    }

    fn currency(&self) -> Msg {
        human::currency(&self.name)
    }

    fn with(&self, amount: Msg) -> Msg {
        msg!("sum-of-money", amount = amount, currency = self.currency())
    }

    /// With three digits.
    pub fn sum(&self, sum: f64) -> Msg {
        // "1.2 million thousand UAH" would be hard to read.
        if self.currency().key() == "currency-thousand-uah" {
            return self.with(Format::Rough.of(human::rounded(sum, 3)));
        }
        self.with(human::amount(sum))
    }

    /// With all its whole digits, for a sum that the user gave or will type.
    pub fn exact(&self, sum: f64) -> Msg {
        self.with(Format::Plain.of(sum))
    }

    pub fn axis(&self, label: Msg) -> Msg {
        msg!("with-currency", label = label, currency = self.currency())
    }

    /// The line of a report's assumptions from which its labels take the currency.
    pub fn assumption(&self) -> Msg {
        msg!("money-is-in", currency = self.currency())
    }
}
