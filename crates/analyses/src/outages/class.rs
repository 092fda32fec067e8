//! The classes of outages that Ukrainian operators keep, known by their words in any language.

use gridrel_core::text::spelling::{is_among, squash};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    PlannedWithNotice,
    PlannedWithoutNotice,
    /// The words do not say whether there was notice.
    Planned,
    /// Through another licensee or a consumer.
    OtherLicensee,
    ForceMajeure,
    OtherPersons,
    Technological,
    /// The words do not say why.
    Unplanned,
}

/// Each list has parts of words, so that it holds for every case and gender.
const PLANNED: &str = "planned|scheduled|планов|планир";
const NOT_PLANNED: &str = "unplanned|unscheduled|non-planned|not planned|non-scheduled|\
    not scheduled|незаплан|неплан|позаплан|внеплан";
const EMERGENCY: &str = "forced|emergency|аварі|авари";
const WITHOUT_NOTICE: &str = "without notice|without prior|without warning|no notice|unnotified|\
    not notified|без попередж|без повідомл|без предупрежд|без уведомл";
const WITH_NOTICE: &str = "with notice|with prior|with warning|notified|з попередж|з повідомл|\
    с предупрежд|с уведомл";
const CAUSES: [(Class, &str); 4] = [
    (
        Class::ForceMajeure,
        "force majeure|форс-мажор|непереборн|непреодолим",
    ),
    (
        Class::OtherLicensee,
        "licensee|other operator|ліцензіат|лицензиат|вини споживач|вине потребител",
    ),
    (
        Class::OtherPersons,
        "other person|third party|third parties|інших осіб|інші особи|сторонніх осіб|\
         сторонні особи|третіх осіб|других лиц|другие лица|иных лиц|сторонних лиц|третьих лиц",
    ),
    (
        Class::Technological,
        "technological|технологічн|технологическ",
    ),
];

impl Class {
    pub fn of(text: &str) -> Option<Self> {
        let text = squash(text);
        let says = |parts: &str| parts.split('|').any(|part| text.contains(&squash(part)));
        let is_denied = says(NOT_PLANNED);
        if !is_denied && says(PLANNED) {
            return Some(if says(WITHOUT_NOTICE) {
                Self::PlannedWithoutNotice
            } else if says(WITH_NOTICE) {
                Self::PlannedWithNotice
            } else {
                Self::Planned
            });
        }
        if let Some(&(class, _)) = CAUSES.iter().find(|(_, parts)| says(parts)) {
            return Some(class);
        }
        if is_denied || says(EMERGENCY) {
            Some(Self::Unplanned)
        } else if says(WITHOUT_NOTICE) {
            Some(Self::PlannedWithoutNotice)
        } else if says(WITH_NOTICE) {
            Some(Self::PlannedWithNotice)
        } else {
            is_among(&text, "plan|план").then_some(Self::Planned)
        }
    }

    pub fn is_planned(self) -> bool {
        matches!(
            self,
            Self::Planned | Self::PlannedWithNotice | Self::PlannedWithoutNotice
        )
    }

    /// Whether a user who names this class means the other too.
    pub fn covers(self, other: Self) -> bool {
        self == other || (self == Self::Planned && other.is_planned())
    }
}

#[cfg(test)]
mod tests {
    use super::Class;

    #[test]
    fn a_class_is_known_in_each_language() {
        let cases = [
            (
                Class::PlannedWithNotice,
                "Запланована з попередженням|planned_with_notice|плановое с предупреждением",
            ),
            (
                Class::PlannedWithoutNotice,
                "заплановані без попередження|Planned, without notice|без попередження",
            ),
            (Class::Planned, "Планове|Scheduled|ПЛАНОВОЕ|план"),
            (
                Class::OtherLicensee,
                "Незапланована з вини інших ліцензіатів або споживачів|other_licensee",
            ),
            (
                Class::ForceMajeure,
                "форс-мажорні обставини|force_majeure|Аварійна (форс мажор)",
            ),
            (Class::OtherPersons, "з вини інших осіб|Third party"),
            (Class::Technological, "Технологічні порушення в мережах"),
            (
                Class::Unplanned,
                "аварійне|Unplanned|позапланове|внеплановое",
            ),
        ];
        for (class, spellings) in cases {
            for text in spellings.split('|') {
                assert_eq!(Class::of(text), Some(class), "{text}");
            }
        }
        for text in ["Plant failure", "Weather", "Гроза", ""] {
            assert_eq!(Class::of(text), None, "{text}");
        }
    }
}
