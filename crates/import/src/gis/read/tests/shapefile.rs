use ::shapefile::{PointZ, PolylineZ, ShapeWriter};

use super::*;

const UTM: &str = r#"PROJCS["WGS_1984_UTM_Zone_36N",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",
SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],
UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],
PARAMETER["False_Easting",500000.0],PARAMETER["Central_Meridian",33.0],
PARAMETER["Scale_Factor",0.9996],UNIT["Meter",1.0]]"#;
const SHP: usize = 0;
const SHX: usize = 1;
const DBF: usize = 2;
const PRJ: usize = 3;
/// Where the first record's count of points is.
const POINT_COUNT_AT: usize = 148;

/// Each row is the mark of deletion, a name of 8 bytes and a number of 20.
fn dbf(rows: &[(u8, &[u8], &str)]) -> Vec<u8> {
    let mut bytes = vec![3, 0, 0, 0, rows.len() as u8, 0, 0, 0, 97, 0, 29, 0];
    bytes.resize(32, 0);
    for (name, kind, width) in [(b"NAME", b'C', 8), (b"CODE", b'N', 20)] {
        let mut field = [0; 32];
        field[..4].copy_from_slice(name);
        field[11] = kind;
        field[16] = width;
        bytes.extend(field);
    }
    bytes.push(0x0d);
    for (mark, name, number) in rows {
        bytes.push(*mark);
        bytes.extend(name.iter().chain(&[b' '; 8]).take(8));
        bytes.extend(format!("{number:>20}").bytes());
    }
    bytes
}

/// Three lines of 500 m with heights, the second of them deleted.
fn lines_from(name: &str, [east, north]: Position, step: f64) -> Files {
    let mut shp = Cursor::new(Vec::new());
    let mut shx = Cursor::new(Vec::new());
    let mut writer = ShapeWriter::with_shx(&mut shp, &mut shx);
    for index in [0.0, 1.0, 2.0] {
        let point = |at: f64| PointZ::new(east + 3.0 * step * at, north + 4.0 * step * at, at, 0.0);
        let line = PolylineZ::new(vec![point(index), point(index + 1.0)]);
        writer.write_shape(&line).unwrap();
    }
    drop(writer);
    let table = dbf(&[
        (b' ', b"\xd2\xcf-1", "22.000"),
        (b'*', b"gone", "0"),
        (b' ', b"007", "12345678901234567891"),
    ]);
    vec![
        (format!("{name}.SHP"), shp.into_inner()),
        (format!("{name}.shx"), shx.into_inner()),
        (format!("{name}.Dbf"), table),
        (format!("{name}.prj"), UTM.into()),
        (format!("{name}.cpg"), "ANSI 1251".into()),
    ]
}

pub fn sample(name: &str) -> Files {
    lines_from(name, [324182.209, 5591607.607], 100.0)
}

#[test]
fn shapefiles_are_read_loose_and_from_one_zip() {
    let both = [sample("gis/overhead"), sample("gis/cable")].concat();
    for files in [one("net.zip", zipped(&both)), both] {
        let Read { layers, said } = read_all(&files);
        assert_eq!(said, [""; 0]);
        assert_eq!([&layers[0].name, &layers[1].name], ["overhead", "cable"]);
        let [first, last] = &layers[0].features[..] else {
            panic!("{layers:?}");
        };
        assert_eq!(first.cells, ["ТП-1", "22"]);
        assert_eq!(last.cells, ["007", "12345678901234567891"]);
        assert_eq!((last.number, layers[0].frame), (3, Frame::Degrees));
        let Geometry::Lines(lines) = &first.geometry else {
            panic!("{first:?}");
        };
        assert!((lines[0].projected_metres.unwrap() - 500.0).abs() < 1e-6);
        assert!((lines[0].positions[0][0] - 30.5234).abs() < 1e-7);
    }
}

#[test]
fn without_a_cpg_the_language_byte_or_the_text_tells_the_encoding() {
    for (name, language, said) in [
        (&b"\x92\x8f-1"[..], 0x65, None),
        (b"\xd2\xcf-1", 0xc9, None),
        (b"\xd2\xcf-1", 0x57, Some("note guessed-encoding")),
        ("ТП-1".as_bytes(), 0xc9, None),
    ] {
        let mut files = sample("a");
        files.pop();
        files[DBF].1 = dbf(&[(b' ', name, "2.2e+001"); 3]);
        files[DBF].1[29] = language;
        let read = read_all(&files);
        assert_eq!(read.layers[0].features[0].cells, ["ТП-1", "22"]);
        assert_eq!(read.said, Vec::from_iter(said));
    }
}

#[test]
fn each_fault_is_named() {
    type Harm = fn(&mut Files);
    let cases: [(Harm, &str); 12] = [
        (|it| drop(it.remove(SHP)), "error shp-missing"),
        (|it| drop(it.remove(DBF)), "warning shp-without-dbf"),
        (|it| drop(it.remove(PRJ)), "warning shp-without-prj"),
        (|it| it[DBF].1 = dbf(&[]), "error shp-other-count"),
        (|it| it[DBF].1[7] = 0xff, "error gis-cut-short"),
        (|it| it[SHP].1.truncate(200), "error gis-cut-short"),
        (|it| it[SHP].1 = "text".into(), "error gis-damaged"),
        (
            |it| it[SHP].1[POINT_COUNT_AT + 3] = 0x7f,
            "warning gis-bad-geometry",
        ),
        // The first record's type becomes that of a null shape.
        (|it| it[SHP].1[108] = 0, "warning gis-empty-geometry"),
        (
            |it| it[PRJ].1 = UTM.replace("Transverse_Mercator", "Krovak").into(),
            "warning gis-unknown-projection",
        ),
        (
            |it| it[PRJ].1 = UTM.replace("500000", "6500000").into(),
            "warning gis-outside-projection",
        ),
        (
            |it| *it = lines_from("a", [30.0, 50.0], 0.001),
            "warning gis-taken-as-degrees",
        ),
    ];
    for (harm, expected) in cases {
        let mut files = sample("a");
        harm(&mut files);
        assert_eq!(read_all(&files).said, [expected]);
    }
}

#[test]
fn the_index_is_not_needed_and_a_missing_prj_is_made_up_for_where_it_can_be() {
    let mut files = sample("a");
    files[SHX].1.truncate(108);
    assert_eq!(read_all(&files).layers[0].features.len(), 2);

    files.remove(PRJ);
    let read = read_all(&[files, sample("b")].concat());
    assert_eq!(read.said, ["warning gis-borrowed-projection"]);
    assert_eq!(read.layers[0].features, read.layers[1].features);

    let mut files = lines_from("a", [30.0, 50.0], 0.001);
    files.remove(PRJ);
    assert_eq!(read_all(&files).said, ["warning shp-without-prj-degrees"]);
}
