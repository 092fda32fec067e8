use super::*;

pub const FOLDERS: &str = r#"<?xml version="1.0"?>
<!DOCTYPE kml [<!ENTITY big "expanded">]>
<k:kml xmlns:k="http://www.opengis.net/kml/2.2"><k:Document><name>Map</name>
<Folder><name>lines</name>
  <Placemark><name><![CDATA[<L1>]]> &amp; &big;</name>
    <ExtendedData><Data name="from"><displayName>From</displayName><value>007</value></Data>
      <SchemaData><SimpleData name="to">1.10</SimpleData></SchemaData></ExtendedData>
    <MultiGeometry><Point><coordinates>30,50</coordinates></Point>
      <LineString><coordinates> 30,50,0
        30.1, 50, 0 </coordinates></LineString></MultiGeometry></Placemark></Folder>
<Folder><name>Loads</name><Folder><name>Village</name>
  <Placemark><description><![CDATA[<table><tr><td>T1</td></tr>
    <tr bgcolor="red"><td>kW</td><td>40</td></tr></table>]]></description>
    <Point><coordinates>30.1,50</coordinates></Point></Placemark></Folder></Folder>
<Placemark><Point><coordinates>30,50</coordinates></Point></Placemark>
</k:Document></k:kml>"#;

#[test]
fn folders_are_layers_in_kml_and_in_kmz() {
    let kmz = zipped(&[one("doc.kml", FOLDERS), one("files/icon.png", "PNG")].concat());
    for files in [one("net.kml", FOLDERS), one("net.KMZ", kmz)] {
        let Read { layers, said } = read_all(&files);
        assert_eq!(said, [""; 0]);
        let names: Vec<_> = layers.iter().map(|it| &it.name).collect();
        assert_eq!(names, ["lines", "Loads", "net"]);
        assert_eq!(layers[0].headers, ["name", "from", "to"]);
        let line = &layers[0].features[0];
        assert_eq!(line.cells, ["<L1> & &big;", "007", "1.10"]);
        assert_eq!(positions(&line.geometry), [[30.0, 50.0], [30.1, 50.0]]);
        assert_eq!(layers[1].headers, ["kW"]);
        assert_eq!(layers[1].features[0].cells, ["40"]);
    }
}

#[test]
fn each_fault_and_link_is_named() {
    let with = |more: &str| FOLDERS.replace("<name>Map</name>", more);
    let link = "<NetworkLink><Link><href>other.kml</href></Link></NetworkLink>";
    for (text, expected) in [
        (with(link), "warning kml-network-link"),
        (with("<Icon><href>pin.png</href></Icon>"), "note kml-links"),
        (
            with("<Placemark><Polygon/></Placemark>"),
            "note gis-polygons",
        ),
        (with("<Placemark/>"), "warning gis-empty-geometry"),
        (
            FOLDERS.replace("30.1,50<", "30,1,50,2<"),
            "warning gis-bad-geometry",
        ),
        (with(&"<Folder>".repeat(100_000)), "error gis-too-deep"),
        (with("<a></b>"), "error gis-bad-syntax"),
        (FOLDERS.replace("</k:kml>", ""), "error gis-cut-short"),
        (FOLDERS.replace("</k:kml>", "</k:k"), "error gis-cut-short"),
        ("<kml/>".into(), "error gis-no-shapes"),
    ] {
        assert_eq!(read("a.kml", &text).said, [expected]);
    }
    assert_eq!(read("a.kmz", FOLDERS).said, ["error archive-damaged"]);
}
