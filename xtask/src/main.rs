//! `cargo xtask`: builds, serves and tests gridrel, and first installs whatever that needs.

mod bench;
mod check;
mod guide;
mod module;
mod process;
mod serve;
mod site;
mod tools;

use anyhow::{Context, Result, bail};

use crate::module::Profile;

const USAGE: &str = "cargo xtask serve [--quick] [--port N]   build the site and serve it
cargo xtask dist [--quick]               write the site to pkg/
cargo xtask test                         formatting, lints, Rust tests and browser tests
cargo xtask bench [PART]...              gridrel beside its peers

--quick builds a larger, slower page that rebuilds in seconds.
GRIDREL_URL is the public address for links made offline.
CHROMIUM and FIREFOX are the browsers for the tests.";

fn main() -> Result<()> {
    std::env::set_current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))?;
    let mut words = std::env::args().skip(1);
    let task = words.next().unwrap_or_default();
    if task == "bench" {
        return bench::measure(&words.collect::<Vec<_>>());
    }
    let mut profile = Profile::Web;
    let mut port = None;
    while let Some(word) = words.next() {
        match word.as_str() {
            "--quick" => profile = Profile::Quick,
            "--port" => {
                let number = words.next().and_then(|word| word.parse().ok());
                port = Some(number.context("--port needs a number")?);
            }
            _ => bail!("unknown option {word}\n\n{USAGE}"),
        }
    }
    match task.as_str() {
        "dist" => site::build(profile),
        "serve" => {
            site::build(profile)?;
            serve::serve(port)
        }
        "test" => check::everything(profile),
        _ => bail!("choose a task\n\n{USAGE}"),
    }
}
