//! Writes the static site, and the same app as one file.

use std::fs;
use std::path::Path;

use anyhow::Result;
use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use sha2::{Digest, Sha256};
use wasm_bindgen_cli_support::Bindgen;

use crate::process::{command, on_path, run};
use crate::tools::{self, WASM};

pub const FOLDER: &str = "pkg";
const BOUND: &str = "target/wasm/bound";
const STYLES: [&str; 6] = ["tokens", "controls", "frame", "inputs", "results", "graphics"];

/// Nothing may be loaded from, or sent to, anywhere but the site itself.
const POLICY: &str = "default-src 'none'; base-uri 'none'; form-action 'none'";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Profile {
    Quick,
    Web,
}

struct Parts {
    wasm: Vec<u8>,
    script: String,
    style: String,
    shell: String,
    icon: String,
}

pub fn build(profile: Profile) -> Result<()> {
    let (wasm, bindings) = compile(profile)?;
    let read = fs::read_to_string::<String>;
    let styles: Vec<String> = STYLES.iter().map(|name| read(format!("style/{name}.css"))).collect::<Result<_, _>>()?;
    // Inside a function, so that the page can hand the same source to its worker.
    let script = format!("function gridrelBindings() {{\n{bindings}\nreturn wasm_bindgen;\n}}\n");
    let parts = Parts {
        wasm,
        script: (script + &read("web/boot.js".into())?).replace("\r\n", "\n"),
        style: styles.concat(),
        shell: read("index.html".into())?,
        icon: read("web/icon.svg".into())?,
    };
    fs::create_dir_all(FOLDER)?;
    for old in fs::read_dir(FOLDER)?.flatten().filter(|file| file.file_name() != ".gitignore") {
        fs::remove_file(old.path())?;
    }
    let build = parts.build_id();
    let mut files = parts.site(&build)?;
    files.push(("sw.js".into(), service_worker(&build, &files)?.into()));
    files.push(("gridrel.html".into(), parts.single_file(&build).into()));
    files.iter().try_for_each(|(name, bytes)| fs::write(Path::new(FOLDER).join(name), bytes))?;
    eprintln!("wrote build {build} to {FOLDER}/");
    Ok(())
}

/// The module and its JavaScript bindings.
fn compile(profile: Profile) -> Result<(Vec<u8>, String)> {
    let name = if profile == Profile::Web { "web" } else { "quick" };
    run(&mut tools::wasm_cargo(&format!("build --locked --profile {name}"))?)?;
    Bindgen::new()
        .input_path(format!("target/wasm/{WASM}/{name}/gridrel_app.wasm"))
        .no_modules(true)?
        .remove_name_section(profile == Profile::Web)
        .remove_producers_section(true)
        .out_name("gridrel")
        .generate(BOUND)?;
    let module = format!("{BOUND}/gridrel_bg.wasm");
    if profile == Profile::Web && on_path("npm").is_none() {
        eprintln!("npm is missing, so the module is left about a tenth larger than wasm-opt would make it");
    } else if profile == Profile::Web {
        tools::node_packages()?;
        run(&mut command(&format!("npx wasm-opt -Os {module} -o {module}")))?;
    }
    Ok((fs::read(module)?, fs::read_to_string(format!("{BOUND}/gridrel.js"))?))
}

fn integrity(bytes: &[u8]) -> String {
    format!("sha256-{}", BASE64.encode(Sha256::digest(bytes)))
}

impl Parts {
    fn build_id(&self) -> String {
        let texts = [&self.script, &self.style, &self.shell, &self.icon].map(String::as_bytes);
        Sha256::digest([&self.wasm, &texts.concat()[..]].concat())[..4].iter().map(|b| format!("{b:02x}")).collect()
    }

    fn page(&self, build: &str, policy: &str, head: &str, scripts: &str) -> String {
        let policy = format!("{POLICY}; {policy}");
        let head = format!(
            "<meta http-equiv=\"Content-Security-Policy\" content=\"{policy}\">\n\
             <meta name=\"gridrel-build\" content=\"{build}\">\n{head}"
        );
        self.shell.replace("<!-- head -->", &head).replace("<!-- scripts -->", scripts)
    }

    /// Names carry the build, so that no cache can mix the files of two.
    fn site(&self, build: &str) -> Result<Vec<(String, Vec<u8>)>> {
        let [wasm, script, style] = ["wasm", "js", "css"].map(|kind| format!("gridrel-{build}.{kind}"));
        let policy = "script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'; connect-src 'self'; \
                      img-src 'self' data: blob:; worker-src 'self' blob:; manifest-src 'self'";
        let head = format!(
            "<link rel=\"icon\" href=\"icon.svg\">\n<link rel=\"manifest\" href=\"manifest.webmanifest\">\n\
             <link rel=\"stylesheet\" href=\"{style}\">"
        );
        let scripts = format!("<script src=\"{script}\" data-module=\"{wasm}\"></script>");
        Ok(vec![
            ("index.html".into(), self.page(build, policy, &head, &scripts).into()),
            (wasm, self.wasm.clone()),
            (script, self.script.clone().into()),
            (style, self.style.clone().into()),
            ("icon.svg".into(), self.icon.clone().into()),
            ("manifest.webmanifest".into(), fs::read("web/manifest.webmanifest")?),
        ])
    }

    fn single_file(&self, build: &str) -> String {
        let policy = format!(
            "script-src '{}' 'wasm-unsafe-eval'; style-src 'unsafe-inline'; img-src data: blob:; worker-src blob:",
            integrity(self.script.as_bytes())
        );
        let (icon, style) = (BASE64.encode(&self.icon), &self.style);
        let head = format!("<link rel=\"icon\" href=\"data:image/svg+xml;base64,{icon}\">\n<style>{style}</style>");
        let (wasm, script) = (BASE64.encode(&self.wasm), &self.script);
        let scripts = format!("<script id=\"module\" type=\"text/plain\">{wasm}</script>\n<script>{script}</script>");
        self.page(build, &policy, &head, &scripts)
    }
}

fn service_worker(build: &str, files: &[(String, Vec<u8>)]) -> Result<String> {
    let files: Vec<String> = files.iter().map(|(name, bytes)| format!("[{name:?}, {:?}]", integrity(bytes))).collect();
    let source = fs::read_to_string("web/sw.js")?;
    Ok(format!("const BUILD = {build:?};\nconst FILES = [{}];\n{source}", files.join(", ")))
}
