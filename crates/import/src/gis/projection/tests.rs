//! The projected coordinates here were calculated by PROJ, through pyproj, to the millimetre.

use super::*;

const KYIV: Position = [30.5234, 50.4501];
const WGS84: &str = r#"DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]]"#;
const GRS80: &str = r#"DATUM["D_Any",SPHEROID["GRS_1980",6378137.0,298.257222101]]"#;
const METRE: &str = r#"UNIT["Meter",1.0]"#;
const FOOT: &str = r#"UNIT["US survey foot",0.304800609601219]"#;

/// In ESRI's dialect. `parameters` are such as `False_Easting=500000 Scale_Factor=1`.
fn prj(datum: &str, method: &str, parameters: &str, unit: &str) -> String {
    let parameter = |(name, value)| format!(r#"PARAMETER["{name}",{value}],"#);
    let parameters = parameters.split_whitespace();
    let parameters: String = (parameters
        .filter_map(|it| it.split_once('='))
        .map(parameter))
    .collect();
    format!(
        r#"PROJCS["A grid",GEOGCS["G",{datum},PRIMEM["Greenwich",0.0],
        UNIT["Degree",0.0174532925199433]],PROJECTION["{method}"],{parameters}{unit}]"#
    )
}

#[track_caller]
fn assert_undone(crs: Option<Crs>, position: Position, expected: Position) {
    let got = match crs.unwrap() {
        Crs::Projected(projected) => projected.to_degrees(position).unwrap(),
        Crs::Geographic(datum) => datum.to_wgs84(position),
        other => panic!("{other:?}"),
    };
    let error_m = 111_000.0 * (got[0] - expected[0]).hypot(got[1] - expected[1]);
    assert!(error_m < 0.02, "{got:?} is {error_m} m from {expected:?}");
}

#[test]
fn epsg_codes_agree_with_proj() {
    for (code, position, expected) in [
        (32636, [324182.209, 5591607.607], KYIV),
        (28406, [6324231.523, 5593957.313], KYIV),
        (5564, [6324225.804, 5593953.88], KYIV),
        (6384, [337290.892, 5591157.51], KYIV),
        (3857, [3397849.345, 6524593.222], KYIV),
        (4284, [30.525117999, 50.450261004], KYIV),
        (5567, [361652.835, 5453725.712], [25.1, 49.2]),
        (31982, [400867.839, 6894134.058], [-52.0089, -28.0745]),
        (31972, [610924.518, 508526.806], [-74.0, 4.6]),
        (27700, [433575.754, 355983.365], [-1.5, 53.1]),
        (28355, [341103.542, 5837041.13], [145.2, -37.6]),
        (7855, [341103.542, 5837041.13], [145.2, -37.6]),
        (32755, [341103.542, 5837041.13], [145.2, -37.6]),
        (25832, [535084.707, 5649943.86], [9.5, 51.0]),
        (26918, [584102.134, 4539238.589], [-74.0, 41.0]),
    ] {
        let crs = from_name(&format!("urn:ogc:def:crs:EPSG::{code}"));
        assert_undone(Some(crs), position, expected);
    }
}

#[test]
fn transverse_mercator_in_a_prj_agrees_with_proj() {
    let utm = "False_Easting=500000 Central_Meridian=33 Scale_Factor=0.9996";
    let utm = prj(WGS84, "Transverse_Mercator", utm, METRE);
    assert_undone(from_wkt(&utm), [324182.209, 5591607.607], KYIV);
    for (name, position) in [
        ("D_Pulkovo_1942", [6324231.523, 5593957.313]),
        ("D_Ukraine_2000", [6324225.804, 5593953.88]),
    ] {
        let datum = format!(r#"DATUM["{name}",SPHEROID["Krasovsky_1940",6378245.0,298.3]]"#);
        let zone = "False_Easting=6500000 Central_Meridian=33 Scale_Factor=1";
        let text = prj(&datum, "Gauss_Kruger", zone, METRE);
        assert_undone(from_wkt(&text), position, KYIV);
    }
    let florida = "False_Easting=656166.667 Central_Meridian=-81 Scale_Factor=0.999941177
        Latitude_Of_Origin=24.3333333333333";
    let florida = prj(GRS80, "Transverse_Mercator", florida, FOOT);
    assert_undone(from_wkt(&florida), [886279.689, 569959.263], [-80.3, 25.9]);
}

#[test]
fn the_conic_and_mercator_in_a_prj_agree_with_proj() {
    let conic =
        |parameters, unit| from_wkt(&prj(GRS80, "Lambert_Conformal_Conic", parameters, unit));
    let california = "False_Easting=6561666.667 False_Northing=1640416.667 Central_Meridian=-120.5
        Standard_Parallel_1=38.4333333333333 Standard_Parallel_2=37.0666666666667
        Latitude_Of_Origin=36.5";
    let position = [6096920.615, 1972087.961];
    assert_undone(conic(california, FOOT), position, [-122.1, 37.4]);
    let victoria = "False_Easting=2500000 False_Northing=2500000 Central_Meridian=145
        Standard_Parallel_1=-36 Standard_Parallel_2=-38 Latitude_Of_Origin=-37";
    let position = [2517659.745, 2433400.382];
    assert_undone(conic(victoria, METRE), position, [145.2, -37.6]);
    let jamaica = "False_Easting=750000 False_Northing=650000 Central_Meridian=-77
        Standard_Parallel_1=18 Scale_Factor=1 Latitude_Of_Origin=18";
    let position = [771180.992, 650011.424];
    assert_undone(conic(jamaica, METRE), position, [-76.8, 18.0]);
    let mercator = |method| from_wkt(&prj(WGS84, method, "Standard_Parallel_1=0", METRE));
    assert_undone(mercator("Mercator"), [3397849.345, 6491626.53], KYIV);
    let web = mercator("Mercator_Auxiliary_Sphere");
    assert_undone(web, [3397849.345, 6524593.222], KYIV);
}

#[test]
fn an_unknown_projection_keeps_its_unit_and_other_text_is_no_system() {
    let unknown = Crs::Unknown {
        name: "A grid".into(),
        metres_per_unit: Some(0.304800609601219),
    };
    assert_eq!(from_wkt(&prj(WGS84, "Krovak", "", FOOT)), Some(unknown));
    for text in ["", "UTM 36", "PROJCS[\"cut", &"PROJCS[".repeat(5000)] {
        assert_eq!(from_wkt(text), None);
    }
}
