//! Whatever a page points to is there.

use super::assert_none;
use super::page::{Page, code_spans, relative_links};
use crate::product::workspace;

/// As GitHub makes them.
fn anchor(heading: &str) -> String {
    heading.to_lowercase().replace(' ', "-").replace(|c: char| !c.is_alphanumeric() && !"-_".contains(c), "")
}

fn leads_somewhere(page: &Page, link: &str) -> bool {
    let file = page.resolve(link);
    let has_heading =
        |name| Page::read(file.to_str().unwrap()).sections.iter().any(|part| anchor(&part.heading) == name);
    file.exists() && link.split_once('#').is_none_or(|(_, name)| has_heading(name))
}

#[test]
fn links_lead_to_files_and_headings() {
    assert_none(Page::all().iter().flat_map(|page| {
        let broken = relative_links(&page.prose()).into_iter().filter(|link| !leads_somewhere(page, link));
        broken.map(|link| format!("{}: nothing is at {link}", page.path))
    }));
}

#[test]
fn the_readme_links_to_every_page() {
    let links = relative_links(&Page::read("README.md").prose());
    let paths = Page::all().into_iter().map(|page| page.path).filter(|path| path != "README.md");
    assert_none(paths.filter(|path| !links.contains(path)).map(|path| format!("README.md has no link to {path}")));
}

#[test]
fn paths_into_the_workspace_exist() {
    // A new module has a folder `examples` too, so paths into that one are checked only as links.
    let folders = [".ci/", "config/", "docs/", "host/", "libraries/", "plugin-api/", "plugins/", "tests/"];
    assert_none(Page::all().iter().flat_map(|page| {
        let mut paths = code_spans(&page.prose());
        paths.retain(|path| folders.iter().any(|folder| path.starts_with(folder)) && !workspace().join(path).exists());
        paths.into_iter().map(|path| format!("{}: there is no {path}", page.path))
    }));
}
