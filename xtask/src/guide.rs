//! Turns the walk-through into a page for each language, which holds its own pictures.

use std::fs;

use anyhow::{Context, Result, ensure};
use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd, html};

const SOURCES: [(&str, &str); 2] = [
    ("en", "docs/walk-through.md"),
    ("uk", "docs/walk-through.uk.md"),
];

/// Each page with the name of its file.
pub fn pages() -> Result<Vec<(String, String)>> {
    let style = fs::read_to_string("style/guide.css")?;
    let page = |(language, path): (&str, &str)| {
        let text = fs::read_to_string(path).with_context(|| format!("could not read {path}"))?;
        let title = text.lines().next().unwrap_or("").trim_start_matches("# ");
        let body = body(&text)?;
        // The single file holds the page inside a script element.
        ensure!(
            !body.contains("</script") && !body.contains("<!--"),
            "{path} may hold no script and no comment"
        );
        let page = format!(
            "<!doctype html>\n<html lang=\"{language}\"><head><meta charset=\"utf-8\">\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\
             <title>{title}</title><style>{style}</style></head>\
             <body><main>\n{body}</main></body></html>\n"
        );
        Ok((format!("guide.{language}.html"), page))
    };
    SOURCES.into_iter().map(page).collect()
}

/// The rest of the manual is not in the site, so a link keeps only its words.
fn body(markdown: &str) -> Result<String> {
    let mut events = Vec::new();
    for mut event in Parser::new_ext(markdown, Options::ENABLE_TABLES) {
        match &mut event {
            Event::Start(Tag::Link { .. }) | Event::End(TagEnd::Link) => continue,
            Event::Start(Tag::Image { dest_url, .. }) => {
                let path = format!("docs/{dest_url}");
                let bytes = fs::read(&path).with_context(|| format!("could not read {path}"))?;
                let kind = path.rsplit('.').next().unwrap_or("png");
                *dest_url = format!("data:image/{kind};base64,{}", BASE64.encode(bytes)).into();
            }
            _ => {}
        }
        events.push(event);
    }
    let mut body = String::new();
    html::push_html(&mut body, events.into_iter());
    Ok(body)
}
