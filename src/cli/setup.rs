//! From flags, and the options that a trace was recorded with, to a reader.

use std::path::Path;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::failure::{Failure, report_doubts};
use super::flags::{Size, ViewFlags};
use crate::app::options::{self, Options, by_name};
use crate::app::{Given, Session};
use crate::desktop::{Shell, files, files::Source};
use crate::error::check_range;
use crate::input::Viewport;
use crate::layout::bundled_family;
use crate::{Document, Error, Fonts, Format, OpenOptions, Settings, SystemFonts};

/// The options that are the program's own, not the reader's.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default)]
struct HostOptions {
    size: Option<Size>,
    scale: Option<f64>,
    at: Option<f64>,
    /// Where a recording began, and at what size.
    offset: Option<usize>,
    pinched_size: Option<f64>,
    /// Whether it starts in the overview, which `--mode canvas` asks for.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    overview: bool,
    /// Set by a host that has controls of its own.
    no_controls: bool,
    /// For a recording whose keys and clicks were meant for the first release's panels.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    first_panels: bool,
    font: Option<String>,
    no_system_fonts: bool,
    format: Option<Format>,
    encoding: Option<String>,
    keep_lines: bool,
    book_styles: Option<bool>,
    whole_page: Option<bool>,
    #[serde(flatten)]
    rest: Options,
}

/// When installed fonts are looked for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Scan {
    /// As soon as some text needs them, so that the first frame is final.
    OnDemand,
    /// By the window, in the background.
    Later,
}

#[derive(Debug, Clone)]
pub(super) struct Setup {
    host: HostOptions,
    /// The session's.
    options: Options,
    viewport: Viewport,
    given: Given,
}

/// The flags that were given.
pub(super) fn given(flags: &impl Serialize) -> Options {
    let mut all = by_name(flags);
    all.retain(|_, value| !matches!(value, Value::Null | Value::Bool(false)));
    let negations =
        [("no_hyphens", "hyphenate"), ("no_book_styles", "book_styles"), ("no_tuning", "tuning")];
    for (flag, option) in negations {
        if all.remove(flag).is_some() {
            all.insert(option.into(), false.into());
        }
    }
    all
}

/// Lays `flags` over `base`, and drops what they leave no room for.
pub(super) fn overlay(mut base: Options, flags: Options) -> Options {
    let displaced = [
        ("at", "offset"),
        ("font_size", "pinched_size"),
        ("font_size", "center_font_size"),
        ("mode", "pinched_size"),
        ("mode", "overview"),
        ("theme", "background"),
        ("theme", "color"),
        ("background", "theme"),
    ];
    for (_, option) in displaced.into_iter().filter(|(flag, _)| flags.contains_key(*flag)) {
        base.remove(option);
    }
    base.extend(flags);
    base
}

fn fill_in<const N: usize>(options: &mut Options, defaults: [(&str, Value); N]) {
    for (name, value) in defaults {
        options.entry(name).or_insert(value);
    }
}

impl Setup {
    pub fn from_flags(flags: &impl Serialize) -> Result<Self, Failure> {
        Self::from_json(given(flags)).map_err(Failure::flag)
    }

    /// Options win over the user's saved settings.
    pub fn from_settings(flags: &ViewFlags, saved: &Settings) -> Result<Self, Failure> {
        let mut base = saved.to_options();
        // The saved font may be gone, and must not hold up the first frame: the shell sees to it.
        let font = base.remove("font");
        let mut setup = Self::from_json(overlay(base, given(flags))).map_err(Failure::flag)?;
        let may_be_found = |name: &Value| {
            setup.uses_system_fonts() || name.as_str().and_then(bundled_family).is_some()
        };
        let font = font.filter(|name| setup.host.font.is_none() && may_be_found(name));
        setup.options.extend(font.map(|font| ("font".into(), font)));
        Ok(setup)
    }

    /// Options win over what the trace at `path` was recorded with.
    pub fn from_recording(
        flags: Options,
        recorded: &Options,
        path: &Path,
    ) -> Result<Self, Failure> {
        let mut recorded = recorded.clone();
        // A recorder writes every option, so this one knew of no other way to set the text.
        if recorded.contains_key("selectable") && !recorded.contains_key("breaks") {
            let as_then = [
                ("breaks", "greedy".into()),
                ("tuning", false.into()),
                ("fisheye_align", "start".into()),
                ("footnote_sheets", false.into()),
                ("first_panels", true.into()),
            ];
            fill_in(&mut recorded, as_then);
        }
        Self::from_json(overlay(recorded.clone(), flags)).map_err(|error| {
            match Self::from_json(recorded.clone()) {
                Ok(_) => Failure::flag(error),
                Err(error) => Failure::about(path, format_args!("line 1: {error}")),
            }
        })
    }

    fn from_json(json: Options) -> Result<Self, Error> {
        let malformed = |error: serde_json::Error| Error::invalid("options", error.to_string());
        let mut host = HostOptions::deserialize(Value::Object(json)).map_err(malformed)?;
        let mut rest = std::mem::take(&mut host.rest);
        if rest.get("mode").is_some_and(|mode| mode == "canvas") {
            rest.remove("mode");
            host.overview = true;
        }
        // The program's defaults, where they are not the library's.
        fill_in(&mut rest, [("tuning", true.into()), ("fisheye_align", "center".into())]);
        let given = Given {
            place: host.at.is_some(),
            size: rest.contains_key("font_size"),
            mode: rest.contains_key("mode"),
        };
        options::resolve(&rest).map_err(|reason| Error::invalid("options", reason))?.validate()?;
        check_range("at", host.at.unwrap_or(0.0), 0.0..=1.0)?;
        check_range("pinched_size", host.pinched_size.unwrap_or(1.0), 1.0..=1000.0)?;
        let phone = Viewport::default();
        let (width, height) =
            host.size.map_or((phone.width(), phone.height()), |size| (size.width, size.height));
        let viewport = Viewport::new(width, height, host.scale.unwrap_or(1.0))?;
        let setup = Self { host, options: rest, viewport, given };
        setup.open_options().validate()?;
        Ok(setup)
    }

    fn open_options(&self) -> OpenOptions {
        let HostOptions { format, encoding, keep_lines, book_styles, whole_page, .. } =
            self.host.clone();
        let (book_styles, whole_page) = (book_styles.unwrap_or(true), whole_page.unwrap_or(false));
        OpenOptions { name: None, format, encoding, keep_lines, book_styles, whole_page }
    }

    pub fn open(&self, path: &Path) -> Result<(Source, Document), Failure> {
        let (source, document) = self.read(Source::new(path))?;
        report_doubts(path, &document);
        Ok((source, document))
    }

    /// For a subcommand, which has no window to show its doubts in.
    pub fn headless_shell(&self, path: &Path) -> Result<Shell, Failure> {
        let shell = self.shell(Some(path), Scan::OnDemand)?;
        report_doubts(path, shell.session.reader.document());
        Ok(shell)
    }

    fn read(&self, mut source: Source) -> Result<(Source, Document), Failure> {
        source.options = OpenOptions { name: source.options.name, ..self.open_options() };
        let document = source.open().map_err(|cause| Failure::about(&source.path, cause))?;
        Ok((source, document))
    }

    /// What a trace must hold to be replayed with no flags.
    pub fn recorded(&self, shell: &mut Shell) -> Options {
        let OpenOptions { encoding, keep_lines, book_styles, whole_page, .. } =
            shell.open_options();
        let (rest, saved_font) = (shell.session.options(), shell.session.font().map(String::from));
        let reader = &mut shell.session.reader;
        let mut all = by_name(&HostOptions {
            at: None,
            offset: Some(reader.offset()),
            pinched_size: Some(reader.font_size())
                .filter(|&size| size != reader.options().initial_font_size()),
            font: self.host.font.clone().or(saved_font),
            encoding,
            keep_lines,
            book_styles: (!book_styles).then_some(false),
            whole_page: whole_page.then_some(true),
            rest,
            ..self.host.clone()
        });
        all.retain(|_, value| !value.is_null());
        all
    }

    pub fn options(&self) -> &Options {
        &self.options
    }

    pub fn given(&self) -> Given {
        self.given
    }

    pub fn viewport(&self) -> Viewport {
        self.viewport
    }

    pub fn size(&self) -> Option<(f64, f64)> {
        self.host.size.map(|size| (size.width, size.height))
    }

    pub fn scale(&self) -> Option<f64> {
        self.host.scale
    }

    pub fn uses_system_fonts(&self) -> bool {
        !self.host.no_system_fonts
    }

    /// With no `file`, it shows the welcome text.
    pub fn shell(&self, file: Option<&Path>, scan: Scan) -> Result<Shell, Failure> {
        self.shell_for(file.map(Source::new), scan)
    }

    pub fn shell_for(&self, source: Option<Source>, scan: Scan) -> Result<Shell, Failure> {
        let fonts = self.fonts(scan)?;
        let (source, document) = source.map(|source| self.read(source)).transpose()?.unzip();
        let document = document.unwrap_or_else(files::welcome);
        let share = self.host.at.unwrap_or(0.0);
        let start = self.host.offset.unwrap_or((share * document.text().len() as f64) as usize);
        let mut session = Session::new(self.options.clone(), self.viewport, fonts)
            .map_err(|why| Failure::Usage(why.0))?;
        let name = source.as_ref().map(Source::lasting_name).unwrap_or_default();
        session.open(document, name, self.open_options());
        if let Some(size) = self.host.pinched_size {
            session.reader.set_font_size(size).map_err(Failure::flag)?;
        }
        session.reader.go_to(start);
        session.overview.set_open(&mut session.reader, self.host.overview);
        let mut shell = Shell::new(session, source, !self.host.no_controls);
        if self.host.first_panels {
            shell.use_first_panels();
        }
        Ok(shell)
    }

    fn fonts(&self, scan: Scan) -> Result<Fonts, Failure> {
        let mut fonts = Fonts::new();
        let mut family = self.host.font.clone();
        if let Some(path) =
            self.host.font.as_deref().map(Path::new).filter(|path| names_a_file(path))
        {
            let bytes = files::read(path).map_err(|cause| Failure::about(path, cause))?;
            fonts.set_file(bytes).map_err(|error| Failure::about(path, error))?;
            family = None;
        }
        if let Some(saved) = self.options.get("font").and_then(Value::as_str) {
            // An installed one is not known yet.
            let _ = fonts.set_family(saved);
        }
        let is_missing = family.as_ref().is_some_and(|name| fonts.set_family(name).is_err());
        if self.uses_system_fonts() && (is_missing || scan == Scan::OnDemand) {
            fonts.add_system_fonts(SystemFonts::on_demand());
        }
        if let Some(name) = family.filter(|_| is_missing) {
            fonts.set_family(&name).map_err(|error| Failure::Usage(format!("--font: {error}")))?;
        }
        Ok(fonts)
    }
}

fn names_a_file(font: &Path) -> bool {
    let extension = font.extension().unwrap_or_default().to_ascii_lowercase();
    let is_font_name =
        ["ttf", "otf", "ttc", "otc", "woff", "woff2"].iter().any(|known| extension == *known);
    is_font_name || font.components().count() > 1 || font.is_file()
}
