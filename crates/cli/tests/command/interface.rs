use std::io::Write;
use std::process::Stdio;

use serde_json::{Value, json};

use crate::{command, gridrel, json};

fn piped(words: &[&str], text: &str) -> (Option<i32>, Value) {
    let mut child = command(words)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(text.as_bytes())
        .unwrap();
    let output = child.wait_with_output().unwrap();
    (
        output.status.code(),
        serde_json::from_slice(&output.stdout).unwrap(),
    )
}

#[test]
fn the_exit_status_tells_a_result_from_a_refusal_and_a_wrong_call() {
    let calls: [(&[&str], i32); 6] = [
        (&["feeder", "examples/feeder/rural"], 0),
        (&["feeder", "--help"], 0),
        (
            &["feeder", "examples/feeder/rural", "--set", "travl_h=1"],
            1,
        ),
        (&["feeder", "no-such-file.csv"], 1),
        (&["feeder"], 2),
        (&["fedder", "x"], 2),
    ];
    for (words, status) in calls {
        assert_eq!(gridrel(words).status.code(), Some(status), "{words:?}");
    }
}

#[test]
fn a_refusal_is_json_too_and_names_the_cell() {
    let (status, output) = piped(
        &["feeder", "-", "--json"],
        "Title\n\nfrom,to,length_km,customers\nS,A,1,5\n\nA,B,x,5\n",
    );
    let error = &output["diagnostics"][0];
    let place = json!([
        error["severity"],
        error["code"],
        error["table"],
        error["row"],
        error["column"]
    ]);
    assert_eq!(
        (status, place),
        (
            Some(1),
            json!(["error", "not_a_number", "sections", 6, "length_km"])
        )
    );
    assert_eq!(output["figures"], json!({}));
}

#[test]
fn options_settle_what_a_file_leaves_open() {
    let columns = ["1=from", "2=to", "3=length_km:m", "4=customers"]
        .map(|column| ["--column", column])
        .concat();
    let words = [
        &["feeder", "-", "--json", "--decimal", "comma"],
        &columns[..],
    ]
    .concat();
    assert_eq!(
        piped(&words, "S;A;1,500;5\nA;B;2;5\n").1["figures"]["length_km"],
        0.0035
    );
    let by_sheet = json(&["feeder", "tests/files/feeder.xlsx", "--sheet", "Lines"]);
    assert_eq!(by_sheet["diagnostics"][0]["code"], "no_customers");
}

#[test]
fn an_opendss_script_finds_its_files_on_the_disk_in_any_case() {
    assert_eq!(
        json(&["feeder", "tests/files/opendss/Master.dss"])["figures"]["customers"],
        47
    );
}

#[test]
fn a_link_a_project_file_and_a_workbook_each_run_to_the_same_figures() {
    let study = [
        "feeder",
        "examples/feeder/rural",
        "--set",
        "layout=1 recloser",
    ];
    let expected = json(&study)["figures"].clone();
    let link = String::from_utf8(
        gridrel(&[&["link"], &study[..], &["--base", "https://example.org/"]].concat()).stdout,
    )
    .unwrap();
    assert!(link.starts_with("https://example.org/#v1."));
    assert_eq!(json(&["run", link.trim()])["figures"], expected);
    let folder = tempfile::tempdir().unwrap();
    for (name, reader) in [("a.gridrel.json", "run"), ("a.xlsx", "feeder")] {
        let path = folder.path().join(name).to_string_lossy().into_owned();
        assert!(
            gridrel(&[&study[..], &["--out", &path]].concat())
                .status
                .success()
        );
        assert_eq!(json(&[reader, &path])["figures"], expected);
    }
}

#[test]
fn ukrainian_reaches_the_text_the_help_and_the_files() {
    let printed = |words: &[&str]| {
        String::from_utf8(gridrel(&[words, &["--lang", "uk"]].concat()).stdout).unwrap()
    };
    assert!(printed(&["feeder", "--help"]).contains("Використання:"));
    let folder = tempfile::tempdir().unwrap();
    for (name, sign) in [("a.csv", "saifi;3,41"), ("a.html", "Припущення")] {
        let path = folder.path().join(name);
        assert!(
            printed(&[
                "feeder",
                "examples/feeder/rural",
                "--out",
                path.to_str().unwrap()
            ])
            .contains("SAIDI у базовому варіанті")
        );
        assert!(std::fs::read_to_string(path).unwrap().contains(sign));
    }
}

fn folder_with(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    folder
}

#[test]
fn options_settle_one_file_its_columns_and_the_unit_of_lengths() {
    let folder = folder_with(&[
        ("mv.csv", "Bus1,Bus2,Length\nS,A,1500\nA,B,500\nB,S,700\n"),
        ("tx.csv", "Bus1,Bus2,Customers\nB,0,12\n"),
    ]);
    let path = folder.path().to_str().unwrap();
    let options = "--as tx=loads --column Bus1=node@tx --length-unit m --open B-S --set sources=S";
    let words: Vec<&str> = ["feeder", path]
        .into_iter()
        .chain(options.split(' '))
        .collect();
    let figures = &json(&words)["figures"];
    assert_eq!(figures["length_km"], 2.0);
    assert_eq!(figures["customers"], 12);
    assert_eq!(
        gridrel(&["feeder", path, "--as", "tx=lodes"]).status.code(),
        Some(2)
    );
    assert_eq!(
        gridrel(&["feeder", path, "--as", "xt=loads"]).status.code(),
        Some(1)
    );
}

#[test]
fn bad_rows_are_skipped_on_request_and_counted() {
    let loads = "node,customers,load_kw\nA,10,5\nA,many,5\nA,3,1,5\n";
    let folder = folder_with(&[
        ("sections.csv", "from,to,length_km\nS,A,1\n"),
        ("loads.csv", loads),
    ]);
    let path = folder.path().to_str().unwrap();
    assert_eq!(gridrel(&["feeder", path]).status.code(), Some(1));
    let figures = &json(&["feeder", path, "--skip-bad-rows"])["figures"];
    assert_eq!(figures["customers"], 10);
    assert_eq!(figures["skipped_rows"], 2);
}

#[test]
fn a_refused_study_can_be_written_and_then_mended() {
    let ring = "id,from,to,length_km,customers\na,S,A,1,5\nb,A,B,2,5\nc,S,B,4,\n";
    let folder = folder_with(&[("ring.csv", ring)]);
    let [input, saved] = ["ring.csv", "ring.gridrel.json"]
        .map(|name| folder.path().join(name).display().to_string());
    assert_eq!(
        gridrel(&["feeder", &input, "--out", &saved]).status.code(),
        Some(1)
    );
    assert_eq!(
        json(&["run", &saved, "--open", "c"])["figures"]["length_km"],
        3.0
    );
}

#[test]
fn a_map_that_was_written_opens_again_and_is_not_counted_twice_in_its_folder() {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("map");
    let _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    let path = |name: &str| folder.join(name).to_string_lossy().into_owned();
    let line = json!({
        "type": "Feature",
        "properties": {"from": "S", "to": "A", "customers": 10},
        "geometry": {"type": "LineString", "coordinates": [[30, 50], [30.02, 50]]},
    });
    std::fs::write(path("lines.geojson"), line.to_string()).unwrap();
    let call = ["feeder", &path(""), "--set", "sources=S"];
    let figures = json(&call)["figures"].take();
    assert!(figures["saidi_min"].as_f64().unwrap() > 0.0);
    let with_out = |name: &str| json(&[&call[..], &["--out", &path(name)]].concat());
    for name in ["out.geojson", "out.kml", "out.geojson"] {
        assert_eq!(with_out(name)["figures"], figures, "{name}");
        assert_eq!(json(&["feeder", &path(name)])["figures"], figures, "{name}");
    }
    let refusal = with_out("lines.geojson");
    assert_eq!(refusal["diagnostics"][0]["code"], "out_is_input");
}
