//! KML, a folder to a layer, with the lines coloured by their part of SAIDI. It links to nothing,
//! so its points have the viewer's own pin.

use gridrel_core::msg;
use gridrel_core::report::Cell;
use gridrel_core::text::{Format, Lang, Msg, escape};

use super::feature::{Feature, LayerKind, Network, plain, with_properties};
use crate::export::title;

struct Style {
    id: &'static str,
    /// Opacity, blue, green and red.
    colour: &'static str,
    width_px: u8,
    pin_scale: f32,
    is_labelled: bool,
}

const fn line(id: &'static str, colour: &'static str, width_px: u8) -> Style {
    Style {
        id,
        colour,
        width_px,
        pin_scale: 0.7,
        is_labelled: false,
    }
}

const fn pin(id: &'static str, colour: &'static str, pin_scale: f32, is_labelled: bool) -> Style {
    Style {
        pin_scale,
        is_labelled,
        ..line(id, colour, 9)
    }
}

/// The diagram's colours, on lines wide enough for a finger.
const SHARES: [Style; 5] = [
    line("share1", "ffb5a38f", 3),
    line("share2", "ffd18f3d", 4),
    line("share3", "ff00a1e0", 5),
    line("share4", "ff106ae0", 6),
    line("share5", "ff5c25c2", 7),
];
const TIE: Style = line("tie", "ffd06f7b", 2);
const LOAD: Style = pin("load", "ffb5a38f", 0.4, false);
const DEVICE: Style = pin("device", "ffffffff", 0.7, false);
const SOURCE: Style = pin("source", "ff5c25c2", 1.2, true);
const WORK: Style = pin("work", "ff739e00", 1.2, true);

/// The properties that a placemark's balloon lists, in their order.
const TOLD: [&str; 18] = [
    "element",
    "from",
    "to",
    "length_km",
    "type",
    "status",
    "customers",
    "load_kw",
    "cost",
    "year",
    "step",
    "result_control",
    "result_saidi_min",
    "result_saidi_share",
    "result_faults_per_year",
    "result_zone",
    "result_interruptions",
    "result_outage_h",
];

pub fn write(
    network: &Network,
    features: &[Feature],
    stamp: &serde_json::Value,
    lang: Lang,
) -> String {
    let minutes = network.drawing.sections.iter().map(|it| it.saidi_min);
    let writer = Writer {
        network,
        lang,
        max_saidi_min: minutes.fold(0.0, f64::max),
        labels: TOLD.map(|key| match key.strip_prefix("result_") {
            Some(result) => lang.text(&Msg::of("kml-result", result)),
            None => lang.label(network.analysis.key, key).with_unit(),
        }),
    };
    let mut text = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    text += "<kml xmlns=\"http://www.opengis.net/kml/2.2\">\n<Document>\n";
    text += &element("name", &title(network.study, lang));
    text += &writer.introduction();
    text.extend(
        SHARES
            .iter()
            .chain(&[TIE, LOAD, DEVICE, SOURCE, WORK])
            .map(style),
    );
    text += &extended_data([("gridrel", stamp.to_string())]);
    for layer in features.chunk_by(|a, b| a.layer == b.layer) {
        text += "\n<Folder>";
        text += &element("name", layer[0].layer.key());
        for (feature, properties) in with_properties(layer) {
            text += &writer.placemark(feature, &properties);
        }
        text += "\n</Folder>";
    }
    text + "\n</Document>\n</kml>\n"
}

struct Writer<'n, 'a> {
    network: &'n Network<'a>,
    lang: Lang,
    max_saidi_min: f64,
    /// Those of [`TOLD`].
    labels: [String; TOLD.len()],
}

impl Writer<'_, '_> {
    /// The result in a sentence, and the legend.
    fn introduction(&self) -> String {
        let most = Msg::Number(self.max_saidi_min, Format::Rough);
        let legend = msg!("kml-legend", most = most);
        let sentences = self.network.report.summary.iter().take(1).chain([&legend]);
        let sentences: Vec<_> = sentences.map(|it| self.lang.text(it)).collect();
        description(&sentences, "\n")
    }

    fn placemark(&self, feature: &Feature, properties: &[(&str, Cell)]) -> String {
        let kind = match feature.layer {
            LayerKind::Works => feature.get("kind"),
            LayerKind::Devices => feature.get("device"),
            _ => Cell::Empty,
        };
        let name = match kind {
            Cell::Empty => feature.name.into(),
            kind => format!("{}: {}", kind.text(self.lang), feature.name),
        };
        let mut told = vec![name.clone()];
        for (key, label) in TOLD.iter().zip(&self.labels) {
            let cell = feature.get(key);
            if !matches!(cell, Cell::Empty | Cell::Name("")) {
                told.push(format!("{label}: {}", cell.text(self.lang)));
            }
        }
        let points: Vec<_> = (feature.route.iter().map(|[x, y]| format!("{x},{y}"))).collect();
        let coordinates = element("coordinates", &points.join(" "));
        let geometry = match points.len() {
            0 => String::new(),
            1 => format!("<Point>{coordinates}</Point>"),
            _ => format!("<LineString><tessellate>1</tessellate>{coordinates}</LineString>"),
        };
        format!(
            "\n<Placemark>{}{}<styleUrl>#{}</styleUrl>{}{geometry}</Placemark>",
            element("name", &name),
            description(&told, ";\n"),
            self.style_of(feature),
            extended_data(properties.iter().map(|(key, cell)| (*key, plain(*cell))))
        )
    }

    fn style_of(&self, feature: &Feature) -> &'static str {
        match (feature.layer, feature.section) {
            (LayerKind::Lines, Some(section)) => {
                let minutes = self.network.drawing.sections[section].saidi_min;
                let share = minutes / self.max_saidi_min.max(f64::MIN_POSITIVE);
                SHARES[((5.0 * share) as usize).min(4)].id
            }
            (LayerKind::Lines | LayerKind::Ties, _) => TIE.id,
            (LayerKind::Loads, _) => LOAD.id,
            (LayerKind::Devices, _) => DEVICE.id,
            (LayerKind::Sources, _) => SOURCE.id,
            (LayerKind::Works, _) => WORK.id,
        }
    }
}

fn element(name: &str, text: &str) -> String {
    format!("<{name}>{}</{name}>", escape(text))
}

/// Viewers take a description for HTML, so its text is escaped for that as well as for XML.
fn description(parts: &[String], between: &str) -> String {
    let parts: Vec<_> = parts.iter().map(|part| escape(&escape(part))).collect();
    format!("<description>{}</description>", parts.join(between))
}

fn extended_data<'a>(data: impl IntoIterator<Item = (&'a str, String)>) -> String {
    let one = |(key, text): (&str, String)| {
        format!("<Data name=\"{key}\">{}</Data>", element("value", &text))
    };
    let data: String = data.into_iter().map(one).collect();
    format!("<ExtendedData>{data}</ExtendedData>")
}

/// The balloon holds only the description: by default it would show the name and the data as HTML.
fn style(style: &Style) -> String {
    let Style {
        id,
        colour,
        width_px,
        pin_scale,
        is_labelled,
    } = style;
    format!(
        "\n<Style id=\"{id}\">\
         <IconStyle><color>{colour}</color><scale>{pin_scale}</scale></IconStyle>\
         <LabelStyle><scale>{}</scale></LabelStyle>\
         <LineStyle><color>{colour}</color><width>{width_px}</width></LineStyle>\
         <BalloonStyle><text>$[description]</text></BalloonStyle></Style>",
        u8::from(*is_labelled)
    )
}
