//! Writes the static site, and the same app as one file.

use std::fs;
use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result};
use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use flate2::Compression;
use flate2::write::GzEncoder;
use sha2::{Digest, Sha256};

use crate::guide;
use crate::module::{self, Module, Profile};

pub const FOLDER: &str = "pkg";
const STYLES: [&str; 9] = [
    "tokens", "controls", "frame", "inputs", "preview", "results", "graphics", "viewing", "drawing",
];
/// They are joined into one script, in this order, after the module's bindings.
const SCRIPTS: [&str; 3] = ["crash", "offline", "boot"];

/// Nothing may be loaded from, or sent to, anywhere but the site itself.
const POLICY: &str = "default-src 'none'; base-uri 'none'; form-action 'none'";

/// A file of the built site.
struct File {
    name: String,
    bytes: Vec<u8>,
}

impl File {
    fn new(name: &str, bytes: impl AsRef<[u8]>) -> Self {
        Self {
            name: name.into(),
            bytes: bytes.as_ref().into(),
        }
    }
}

/// Everything that the site and the single file are made from.
struct Sources {
    whole: Module,
    /// What the site starts with. A quick build has none, and starts with the whole module.
    first: Option<Module>,
    /// Without the bindings.
    script: String,
    style: String,
    html: String,
    icon: String,
    manifest: String,
    service_worker: String,
    /// The walk-through in each language, with its file's name.
    guides: Vec<(String, String)>,
}

pub fn build(profile: Profile) -> Result<()> {
    let sources = Sources::gather(profile)?;
    let build = sources.build_id();
    let required = sources.required_files(&build);
    let optional = sources.optional_files();
    let others = [
        File::new(
            "sw.js",
            sources.service_worker(&build, &required, &optional),
        ),
        File::new("gridrel.html", sources.single_file(&build)?),
    ];
    empty_folder()?;
    for file in required.iter().chain(&optional).chain(&others) {
        fs::write(Path::new(FOLDER).join(&file.name), &file.bytes)?;
    }
    eprintln!("wrote build {build} to {FOLDER}/");
    Ok(())
}

fn empty_folder() -> Result<()> {
    fs::create_dir_all(FOLDER)?;
    for entry in fs::read_dir(FOLDER)? {
        let entry = entry?;
        if entry.file_name() != ".gitignore" {
            fs::remove_file(entry.path())?;
        }
    }
    Ok(())
}

fn read(path: &str) -> Result<String> {
    fs::read_to_string(path).with_context(|| format!("could not read {path}"))
}

/// A hash in the form that Subresource Integrity and the content security policy use.
fn integrity(bytes: &[u8]) -> String {
    format!("sha256-{}", BASE64.encode(Sha256::digest(bytes)))
}

fn gzip(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::best());
    encoder.write_all(bytes)?;
    Ok(encoder.finish()?)
}

impl Sources {
    fn gather(profile: Profile) -> Result<Self> {
        let whole = module::compile_whole(profile)?;
        let first = match profile {
            Profile::Web => Some(module::compile_first(profile)?),
            Profile::Quick => None,
        };
        let mut script = String::new();
        for name in SCRIPTS {
            script += &read(&format!("web/{name}.js"))?;
        }
        let mut style = String::new();
        for name in STYLES {
            style += &read(&format!("style/{name}.css"))?;
        }
        Ok(Self {
            whole,
            first,
            script,
            style,
            html: read("index.html")?,
            icon: read("web/icon.svg")?,
            manifest: read("web/manifest.webmanifest")?,
            service_worker: read("web/sw.js")?,
            guides: guide::pages()?,
        })
    }

    fn build_id(&self) -> String {
        let hash = Sha256::new()
            .chain_update(&self.whole.wasm)
            .chain_update(self.first.as_ref().map_or(&[][..], |first| &first.wasm))
            .chain_update(&self.script)
            .chain_update(&self.style)
            .chain_update(&self.html)
            .chain_update(&self.icon)
            .chain_update(&self.manifest)
            .chain_update(&self.service_worker)
            .chain_update(String::from_iter(self.guides.iter().map(|it| &*it.1)))
            .finalize();
        hash[..4].iter().map(|byte| format!("{byte:02x}")).collect()
    }

    fn page(&self, build: &str, policy: &str, head: &str, scripts: &str) -> String {
        let head = format!(
            "<meta http-equiv=\"Content-Security-Policy\" content=\"{POLICY}; {policy}\">\n\
             <meta name=\"gridrel-build\" content=\"{build}\">\n{head}"
        );
        self.html
            .replace("<!-- head -->", &head)
            .replace("<!-- scripts -->", scripts)
    }

    /// The page cannot run without these. Their names carry the build, so that no cache can mix
    /// the files of two builds.
    fn required_files(&self, build: &str) -> Vec<File> {
        let wasm = format!("gridrel-{build}.wasm");
        let script = format!("gridrel-{build}.js");
        let style = format!("gridrel-{build}.css");
        let policy = "script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'; \
                      connect-src 'self'; img-src 'self' data: blob:; worker-src 'self' blob:; \
                      manifest-src 'self'";
        let head = format!(
            "<link rel=\"icon\" href=\"icon.svg\">\n\
             <link rel=\"manifest\" href=\"manifest.webmanifest\">\n\
             <link rel=\"stylesheet\" href=\"{style}\">\n\
             <link rel=\"preload\" href=\"{wasm}\" as=\"fetch\" crossorigin>"
        );
        let first = self.first.as_ref().unwrap_or(&self.whole);
        let mut files = vec![
            File::new(&wasm, &first.wasm),
            File::new(&style, &self.style),
        ];
        let mut bindings = first.bindings("appBindings");
        let mut addresses = format!("data-wasm=\"{wasm}\"");
        if self.first.is_some() {
            let whole = format!("gridrel-{build}.whole.wasm");
            bindings += &self.whole.bindings("wholeBindings");
            addresses += &format!(" data-whole=\"{whole}\"");
            files.push(File::new(&whole, &self.whole.wasm));
        }
        let scripts = format!("<script src=\"{script}\" {addresses}></script>");
        files.push(File::new(&script, bindings + &self.script));
        files.push(File::new(
            "index.html",
            self.page(build, policy, &head, &scripts),
        ));
        files
    }

    /// The guides, and what is needed only to install the page as an app.
    fn optional_files(&self) -> Vec<File> {
        let mut files = vec![
            File::new("icon.svg", &self.icon),
            File::new("manifest.webmanifest", &self.manifest),
        ];
        files.extend(self.guides.iter().map(|(name, page)| File::new(name, page)));
        files
    }

    fn service_worker(&self, build: &str, required: &[File], optional: &[File]) -> String {
        let list = |files: &[File]| -> Vec<[String; 2]> {
            let entry = |file: &File| [file.name.clone(), integrity(&file.bytes)];
            files.iter().map(entry).collect()
        };
        format!(
            "const BUILD = {build:?};\nconst REQUIRED = {:?};\nconst OPTIONAL = {:?};\n{}",
            list(required),
            list(optional),
            self.service_worker
        )
    }

    fn single_file(&self, build: &str) -> Result<String> {
        // A browser changes the line ends of an inline script before it checks the hash.
        let script = (self.whole.bindings("appBindings") + &self.script).replace("\r\n", "\n");
        let policy = format!(
            "script-src '{}' 'wasm-unsafe-eval'; style-src 'unsafe-inline'; \
             img-src data: blob:; worker-src blob:",
            integrity(script.as_bytes())
        );
        let head = format!(
            "<link rel=\"icon\" href=\"data:image/svg+xml;base64,{}\">\n<style>{}</style>",
            BASE64.encode(&self.icon),
            self.style
        );
        let as_text = |(name, page): &(String, String)| {
            format!("<script id=\"{name}\" type=\"text/plain\">{page}</script>\n")
        };
        let guides: String = self.guides.iter().map(as_text).collect();
        let scripts = format!(
            "{guides}<script id=\"wasm\" type=\"text/plain\">{}</script>\n<script>{script}</script>",
            BASE64.encode(gzip(&self.whole.wasm)?)
        );
        Ok(self.page(build, &policy, &head, &scripts))
    }
}
