//! Compiles the page to a wasm module, and binds it to JavaScript.

use std::fs;

use anyhow::Result;
use wasm_bindgen_cli_support::Bindgen;

use crate::process::run;
use crate::tools::{self, WASM};

const BINDGEN_FOLDER: &str = "target/wasm/bound";

/// A Cargo profile of the root `Cargo.toml`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Profile {
    Quick,
    Web,
}

impl Profile {
    fn name(self) -> &'static str {
        match self {
            Self::Quick => "quick",
            Self::Web => "web",
        }
    }
}

pub struct Module {
    pub wasm: Vec<u8>,
    script: String,
}

impl Module {
    /// The source of a function that returns the module's JavaScript bindings. As a function, the
    /// same source can be given to a worker.
    pub fn bindings(&self, function: &str) -> String {
        let script = &self.script;
        format!("function {function}() {{\n{script}\nreturn wasm_bindgen;\n}}\n")
    }
}

/// The whole page.
pub fn compile_whole(profile: Profile) -> Result<Module> {
    compile(profile, "")
}

/// The page without its file readers, their writers and the search for plans, which the first
/// result does not need.
pub fn compile_first(profile: Profile) -> Result<Module> {
    compile(profile, "--no-default-features --features without-search")
}

fn compile(profile: Profile, features: &str) -> Result<Module> {
    let name = profile.name();
    run(&mut tools::wasm_cargo(&format!(
        "build --locked --profile {name} {features}"
    ))?)?;
    let mut output = Bindgen::new()
        .input_path(format!("target/wasm/{WASM}/{name}/gridrel_app.wasm"))
        .no_modules(true)?
        .remove_name_section(profile == Profile::Web)
        .remove_producers_section(true)
        .out_name("app")
        .generate_output()?;
    output.emit(BINDGEN_FOLDER)?;
    Ok(Module {
        wasm: fs::read(format!("{BINDGEN_FOLDER}/app_bg.wasm"))?,
        script: output.js().into(),
    })
}
