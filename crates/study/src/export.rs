//! Results as they are handed on. In every form, a user's text stays text.

pub use gridrel_render::export::{default_text, file_stem, title};

/// Tables as CSV files, and as cells for the clipboard.
pub mod delimited {
    use std::borrow::Cow;

    use gridrel_core::input::header::Matcher;
    use gridrel_core::input::with_decimal_commas;
    use gridrel_core::spec::TableSpec;
    use gridrel_core::table::Table;
    use gridrel_core::text::Lang;
    pub use gridrel_render::export::delimited::{
        block, input_cells, labelled_cells, labelled_csv, report_csv, result_cells, result_csv,
    };

    /// With the separator and the decimal mark that a spreadsheet in the language expects.
    pub fn input_csv(table: &Table, lang: Lang) -> String {
        let table = match declaration(table) {
            Some(spec) => localised(spec, table, lang),
            None => Cow::Borrowed(table),
        };
        gridrel_render::export::delimited::input_csv(&table, lang)
    }

    /// The table with the language's decimal mark, for [`input_cells`] and [`block`].
    pub fn localised<'a>(spec: &TableSpec, table: &'a Table, lang: Lang) -> Cow<'a, Table> {
        if lang.decimal_mark() != ',' {
            return Cow::Borrowed(table);
        }
        with_decimal_commas(spec, table).map_or(Cow::Borrowed(table), Cow::Owned)
    }

    /// Of the analyses' tables with this one's name, the one that knows most of its columns.
    fn declaration(table: &Table) -> Option<&'static TableSpec> {
        let known = |spec: &&TableSpec| {
            let matches = Matcher::new(spec).columns(&table.columns);
            matches.iter().filter(|it| it.meaning().is_some()).count()
        };
        let analyses = crate::analyses::ANALYSES.iter().rev();
        analyses
            .filter_map(|analysis| analysis.table(&table.name))
            .max_by_key(known)
    }
}

/// A feeder with its results, or a plan, as GeoJSON or KML.
pub mod gis {
    pub use gridrel_render::export::gis::{GisFile, GisFormat, write};
}

/// A self-contained report that prints on A4.
pub mod html {
    use gridrel_render::export::html;
    pub use gridrel_render::export::html::{
        Byline, overlaid_diagram, report_diagram, whole_diagram,
    };

    use crate::spec::Analysis;
    use crate::text::Lang;
    use crate::{Outcome, Study};

    /// [`write_by`], with the author and the date left to fill in by hand.
    pub fn write(analysis: &Analysis, study: &Study, outcome: &Outcome, lang: Lang) -> String {
        write_by(&Byline::default(), analysis, study, outcome, lang)
    }

    pub fn write_by(
        byline: &Byline,
        analysis: &Analysis,
        study: &Study,
        outcome: &Outcome,
        lang: Lang,
    ) -> String {
        let mut assumptions = outcome.report.iter().flat_map(|it| &it.assumptions);
        let is_by_table = assumptions.any(|it| it.key() == "assume-own-records");
        let applies = |key: &str| {
            let is_overridden = is_by_table && key.starts_with("recorded_");
            !is_overridden && gridrel_analyses::feeder::setting_applies(study, key)
        };
        html::write(byline, analysis, study, outcome, lang, &applies)
    }
}

/// The JSON form of an outcome, which scripts depend on.
pub mod json {
    pub use gridrel_render::export::json::write;
}

/// Text for a terminal.
pub mod plain {
    pub use gridrel_render::export::plain::{aligned, diagnostic, diagnostic_of, report};
}

/// The analyses' tables and settings, for `--help` and the manual.
pub mod reference {
    pub use gridrel_render::export::reference::{example_title, help};

    /// `docs/reference.md`.
    pub fn markdown() -> String {
        gridrel_render::export::reference::markdown(crate::analyses::ANALYSES)
    }
}

/// The study with its results as a workbook.
pub mod xlsx {
    pub use gridrel_core::spreadsheet::RESULT_PREFIX;
    pub use gridrel_render::export::xlsx::write;
}
