//! Real books, where `PINCHREAD_CORPUS` names a folder of them.

mod justified;
mod old_places;

use std::path::{Path, PathBuf};

use crate::workspace::{Picture, Workspace, printed};

fn corpus() -> PathBuf {
    std::path::absolute(std::env::var_os("PINCHREAD_CORPUS").expect("PINCHREAD_CORPUS")).unwrap()
}

fn files_in(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let files: Vec<PathBuf> =
        paths.filter(|path| path.extension().is_some_and(|own| own == extension)).collect();
    assert!(!files.is_empty(), "no .{extension} files in {folder:?}");
    files
}

fn text_of(path: &Path) -> String {
    printed(Workspace::new().command("text").arg(path).output().unwrap())
}

fn visible(text: &str) -> String {
    text.trim_start_matches('\u{feff}').split_whitespace().collect()
}

#[test]
#[ignore = "needs PINCHREAD_CORPUS"]
fn every_plain_text_is_whole_and_is_drawn() {
    let corpus = corpus();
    let workspace = Workspace::new();
    for path in ["books", "scripts", "encodings"]
        .iter()
        .flat_map(|folder| files_in(&corpus.join(folder), "txt"))
    {
        let (bytes, name) = (std::fs::read(&path).unwrap(), path.to_string_lossy());
        let label = ["latin1", "shift_jis"]
            .into_iter()
            .find(|label| name.contains(label))
            .unwrap_or("utf-8");
        let source = encoding_rs::Encoding::for_label(label.as_bytes()).unwrap().decode(&bytes).0;
        let [shown, source] =
            [&*text_of(&path), &source].map(|text| visible(text).replace('_', ""));
        if source.contains("［＃") {
            // Aozora's readings and notes are left out, and so is the key to them.
            let (_, story) = source.rsplit_once("---").unwrap();
            let bare = outside(&outside(story, "《", "》"), "［＃", "］").replace('｜', "");
            assert!(bare.split('※').all(|part| shown.contains(part)), "{path:?}");
        } else {
            assert!(shown == source, "{path:?}");
        }
        printed(workspace.command("render --at 0.5 -o out.png").arg(&path).output().unwrap());
        assert!(Picture::open(&workspace.path("out.png")).inked() > 2000, "{path:?}");
    }
}

#[test]
#[ignore = "needs PINCHREAD_CORPUS"]
fn prose_is_joined_and_verse_is_not() {
    let corpus = corpus();
    let share_of_breaks_kept = |name: &str| {
        let breaks = |text: &str| {
            text.lines()
                .zip(text.lines().skip(1))
                .filter(|(a, b)| !a.is_empty() && !b.is_empty())
                .count() as f64
        };
        let path = corpus.join("books").join(name);
        breaks(&text_of(&path)) / breaks(&std::fs::read_to_string(&path).unwrap())
    };
    assert!(share_of_breaks_kept("moby-dick.txt") < 0.02);
    assert!(share_of_breaks_kept("war-and-peace.txt") < 0.02);
    assert!(share_of_breaks_kept("leaves-of-grass.txt") > 0.6);
}

fn outside(text: &str, opener: &str, closer: &str) -> String {
    let mut parts = text.split(opener);
    let first = parts.next().into_iter();
    first.chain(parts.map(|part| part.split_once(closer).map_or("", |(_, after)| after))).collect()
}

/// Every character outside tags, entities, ruby and the head, found without the product's parser.
fn bare_text(html: &str) -> String {
    let body = &outside(&html[html.find("<body").unwrap()..], "<rt>", "</rt>");
    visible(&outside(
        &outside(&outside(&outside(body, "<!--", "-->"), "<rp>", "</rp>"), "<", ">"),
        "&",
        ";",
    ))
}

fn bare_text_of_epub(path: &Path) -> String {
    let mut zip = zip::ZipArchive::new(std::fs::File::open(path).unwrap()).unwrap();
    let mut read = |name: &str| std::io::read_to_string(zip.by_name(name).unwrap()).unwrap();
    let value = |tag: &str, name: &str| {
        Some(tag.split_once(&format!(" {name}=\""))?.1.split('"').next()?.to_owned())
    };
    let package_path = value(&read("META-INF/container.xml"), "full-path").unwrap();
    let (package, folder) =
        (outside_comments(&read(&package_path)), package_path.rsplit_once('/').unwrap().0);
    let spine = package.split('<').filter_map(|tag| value(tag, "idref"));
    let files = spine.map(|id| {
        package
            .split('<')
            .find(|tag| value(tag, "id") == Some(id.clone()))
            .and_then(|tag| value(tag, "href"))
            .unwrap()
    });
    files.map(|file| bare_text(&read(&format!("{folder}/{file}")))).collect()
}

fn outside_comments(xml: &str) -> String {
    xml.split("<!--").map(|part| part.rsplit("-->").next().unwrap()).collect()
}

#[test]
#[ignore = "needs PINCHREAD_CORPUS"]
fn every_epub_and_page_has_its_whole_text_in_order() {
    let corpus = corpus();
    let pages = files_in(&corpus.join("books"), "html")
        .into_iter()
        .map(|path| (bare_text(&std::fs::read_to_string(&path).unwrap()), path));
    let books = files_in(&corpus.join("epub"), "epub")
        .into_iter()
        .map(|path| (bare_text_of_epub(&path), path));
    for (expected, path) in pages.chain(books) {
        // A book's styles may hide a little, such as its list of landmarks.
        let unstyled = Workspace::new().command("text --no-book-styles").arg(&path).output();
        let actual = visible(&printed(unstyled.unwrap()));
        assert!(visible(&text_of(&path)).len() > actual.len() * 999 / 1000, "{path:?} hid text");
        let mut rest = actual.chars();
        assert!(
            expected.chars().all(|wanted| rest.any(|found| found == wanted)),
            "{path:?} lost text"
        );
        assert!(actual.len() < expected.len() * 11 / 10, "{path:?} gained text");
    }
}
