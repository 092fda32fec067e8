//! The `settings` table, which becomes the study's settings.

use gridrel_core::diagnostic::{Log, Place, SETTINGS};
use gridrel_core::input::Settings;
use gridrel_core::input::header::Matcher;
use gridrel_core::msg;
use gridrel_core::spec::Analysis;
use gridrel_core::table::Table;
use gridrel_core::text::Family;

use crate::Imported;
use crate::recognise::SETTINGS_TABLE;

pub fn read_settings(analysis: &Analysis, table: &Table, imported: &mut Imported, log: &mut Log) {
    let matches = Matcher::new(&SETTINGS_TABLE).columns(&table.columns);
    let place = |key: &str| {
        matches.iter().position(|found| {
            found
                .meaning()
                .is_some_and(|meaning| meaning.field.key == key)
        })
    };
    let (Some(keys), Some(values)) = (place("key"), place("value")) else {
        return log.error(
            Place::table(SETTINGS).row(table.header_row),
            msg!("settings-need-headers"),
        );
    };
    for (index, row) in table.rows.iter().enumerate() {
        if row.is_blank() || row.cell(keys).starts_with('#') {
            continue;
        }
        let key = Settings::key_for(analysis, row.cell(keys));
        let value = row.cell(values).trim();
        let row = table.row_number(index);
        let is_repeated = imported
            .setting_rows
            .iter()
            .take(1000)
            .any(|(earlier, _)| *earlier == key);
        let earlier_value = imported.study.setting(&key);
        if is_repeated && earlier_value.is_some_and(|earlier| earlier != value) {
            log.error(
                Place::setting(&key).row(row),
                msg!("repeated-setting", key = Family::Field.named(&key)),
            );
        }
        imported.study.set(&key, value);
        imported.setting_rows.push((key, row));
    }
}
