//! The tables and columns that stay out of sight until the user asks for them.

use gridrel_study::Study;
use gridrel_study::analyses::feeder::{COORDINATES, DAMAGE, ROUTES, SUGGESTED_LIMIT_KW, TYPES};
use gridrel_study::handover::records;
use gridrel_study::spec::{Analysis, Field, TableSpec};
use gridrel_study::table::Table;

use super::import::ColumnUse;

/// Whether a table has no tab until it is filled or asked for.
pub fn is_folded(analysis: &Analysis, spec: &TableSpec) -> bool {
    // Another analysis may have a table of the same name.
    let is_of_feeder = analysis.table(TYPES.key).is_some() && analysis.table(DAMAGE.key).is_some();
    spec.key == records::TABLE
        || (is_of_feeder && [TYPES.key, DAMAGE.key, ROUTES.key].contains(&spec.key))
}

/// The folded tables that the study lacks. That of records is asked for beside the answer, and
/// routes are of use only with coordinates.
pub fn tables_to_add(analysis: &Analysis, study: &Study) -> Vec<&'static TableSpec> {
    let is_offered = |spec: &&TableSpec| {
        let is_of_use = spec.key != ROUTES.key || study.table(COORDINATES.key).is_some();
        is_folded(analysis, spec)
            && is_of_use
            && spec.key != records::TABLE
            && study.table(spec.key).is_none()
    };
    analysis.tables.iter().copied().filter(is_offered).collect()
}

/// The fields that no column is read as. Only an import suggests limits.
pub fn columns_to_add(spec: &TableSpec, table: &Table) -> Vec<&'static Field> {
    let uses = ColumnUse::of_table(spec, table);
    let is_offered = |field: &&Field| {
        field.key != SUGGESTED_LIMIT_KW.key && uses.iter().all(|used| used.key != field.key)
    };
    spec.columns.iter().copied().filter(is_offered).collect()
}

#[cfg(test)]
mod tests {
    use gridrel_study::analyses::feeder::TIES;

    use super::*;

    #[test]
    fn a_column_is_offered_unless_the_table_has_it_under_any_name() {
        let table = Table::new(TIES.key, ["name", "from", "керування"]);
        let offered = columns_to_add(&TIES, &table);
        let keys: Vec<&str> = offered.iter().map(|field| field.key).collect();
        assert_eq!(keys, ["to", "capacity_kw", "success", "price"]);
    }
}
