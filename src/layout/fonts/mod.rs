//! The fonts that text is set in.

mod bundled;
mod catalog;
mod cosmic;
mod face;
mod fallback;
mod families;
mod files;
mod host;
mod language;
mod optical;
mod pen;

use std::sync::Arc;

use cosmic_text::FontSystem;
use cosmic_text::fontdb::{self, Database, ID, Language, Source};
use rustc_hash::FxHashMap;

pub(crate) use bundled::{BUNDLED_FAMILIES, bundled_family};
pub use catalog::SystemFonts;
use catalog::{Catalog, is_slanted, weight_of};
use face::Face;
pub(crate) use face::{Bitmap, FaceId, Outline, is_invisible};
use host::HostRun;
pub(crate) use host::{GlyphSource, HostText};

pub(super) use language::{LanguageRules, han_form};
pub(super) use optical::OpticalAxis;

use crate::{Document, Error, document::Style};

type FontData = Arc<dyn AsRef<[u8]> + Send + Sync>;

/// Who draws a grapheme.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Choice {
    Face(FaceId),
    Host,
}

#[derive(Debug, Clone)]
pub(super) struct Hyphen {
    pub source: GlyphSource,
    /// In em.
    pub advance: f32,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
enum Origin {
    /// Inter, and those added as bytes.
    Loaded,
    /// The serif and the monospaced, which stand in only where no installed font does.
    Bundled,
    System,
}

/// The text's font family, and the fonts that stand in for characters that it lacks.
///
/// It starts with the bundled families, set in Inter, and touches no file until it is given
/// [`SystemFonts`].
pub struct Fonts {
    loaded: Catalog,
    bundled: Catalog,
    system: Option<SystemFonts>,
    /// `None` leaves all text to the host.
    family: Option<(Origin, String)>,
    /// Sets plain text, when a file was chosen and not its whole family.
    body_face: Option<ID>,
    rules: LanguageRules,
    /// Plain, bold, italic and both.
    hyphens: [Option<Hyphen>; 4],
    host: Option<Box<dyn HostText>>,
    /// Holds only `faces`.
    shaper: FontSystem,
    faces: Vec<Face>,
    activated: FxHashMap<(Origin, ID, u8), Option<FaceId>>,
    /// By [`han_form`], by the part of a style that chooses a face, and by grapheme.
    choices: [[FxHashMap<Box<str>, Choice>; 24]; 6],
    /// The one that has the glyphs of formulas.
    document: Option<Arc<Document>>,
    faked_styles: u8,
}

impl Default for Fonts {
    fn default() -> Self {
        Self::new()
    }
}

impl std::fmt::Debug for Fonts {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Fonts").field("family", &self.family).finish_non_exhaustive()
    }
}

impl Fonts {
    /// Inter, Libertinus Serif and JetBrains Mono, each with its bold and italics.
    pub fn new() -> Self {
        use damascene_fonts_inter::{INTER_VARIABLE, INTER_VARIABLE_ITALIC};
        let mut fonts = Self::with_only(Arc::new(INTER_VARIABLE)).expect("Inter is a valid font");
        fonts.loaded.database.load_font_source(Source::Binary(Arc::new(INTER_VARIABLE_ITALIC)));
        for face in bundled::SERIF_AND_MONO {
            fonts.bundled.database.load_font_source(Source::Binary(Arc::new(face)));
        }
        fonts
    }

    /// Starts from one font, which also draws the box for a character that no font has.
    pub(crate) fn with_only(data: FontData) -> Result<Self, Error> {
        let mut fonts = Self {
            loaded: Catalog::default(),
            bundled: Catalog::default(),
            system: None,
            family: None,
            body_face: None,
            rules: LanguageRules::default(),
            hyphens: Default::default(),
            host: None,
            shaper: FontSystem::new_with_locale_and_db(String::new(), Database::new()),
            faces: Vec::new(),
            activated: FxHashMap::default(),
            choices: Default::default(),
            document: None,
            faked_styles: 0,
        };
        fonts.family = Some((Origin::Loaded, fonts.load(Origin::Loaded, data)?.0));
        Ok(fonts)
    }

    fn forget_choices(&mut self) {
        (self.choices, self.hyphens) = Default::default();
        self.faked_styles = 0;
    }

    fn catalog(&mut self, origin: Origin) -> Option<&mut Catalog> {
        match origin {
            Origin::Loaded | Origin::Bundled => Some(self.held(origin)),
            Origin::System => self.system.as_mut().map(SystemFonts::catalog),
        }
    }

    /// Puts a face to use in `style`. `None` if its file is broken.
    fn activate(&mut self, origin: Origin, id: ID, style: Style) -> Option<FaceId> {
        let mut info = self.catalog(origin)?.database.face(id)?.clone();
        let fakes_italic = style.contains(Style::ITALIC) && !is_slanted(&info);
        let is_too_bold = !style.contains(Style::BOLD) && info.weight >= fontdb::Weight::SEMIBOLD;
        let has_small_caps = style.contains(Style::SMALL_CAPS);
        let variant = u8::from(style.contains(Style::BOLD)) | u8::from(fakes_italic) << 1;
        let key = (origin, id, variant | u8::from(has_small_caps) << 2);
        if !self.activated.contains_key(&key) {
            let (handle, index) = (self.activated.len().to_string(), info.index);
            let weights = (info.weight, weight_of(style));
            info.families = vec![(handle.clone(), Language::Unknown)];
            (info.weight, info.style, info.stretch) =
                (weights.1, fontdb::Style::Normal, fontdb::Stretch::Normal);
            let shaper_id = self.shaper.db_mut().push_face_info(info);
            let font = self.shaper.get_font(shaper_id, weights.1);
            let face = font.and_then(|font| Face::new(font, index, handle, weights, fakes_italic));
            let face = face.map(|face| face.dressed(origin == Origin::Bundled, has_small_caps));
            if face.is_none() {
                self.shaper.db_mut().remove_face(shaper_id);
            }
            self.activated.insert(key, face.is_some().then_some(FaceId(self.faces.len() as u32)));
            self.faces.extend(face);
        }
        let face = self.activated[&key]?;
        if fakes_italic || is_too_bold || self.face(face).fakes_bold {
            self.faked_styles |= (1 << (style.face_bits() & 3)) >> 1;
        }
        Some(face)
    }

    fn face(&self, id: FaceId) -> &Face {
        &self.faces[id.0 as usize]
    }

    /// The first face loaded.
    fn last_resort(&self) -> FaceId {
        FaceId(0)
    }

    pub(super) fn face_of(&self, shaper_id: ID) -> FaceId {
        FaceId(self.faces.iter().position(|face| face.shaper_id() == shaper_id).unwrap_or(0) as u32)
    }

    /// What the advances that cosmic-text gives for `face` must be multiplied by.
    pub(super) fn enlargement(&self, face: FaceId) -> f32 {
        self.face(face).enlargement
    }

    /// That of the text's own face.
    pub(super) fn optical_axis(&mut self) -> Option<OpticalAxis> {
        let Choice::Face(face) = self.choose("n", Style::PLAIN.into()) else { return None };
        self.face(face).optical_axis()
    }

    /// How much wider a glyph is at each end of its face's optical axis, in em.
    pub(super) fn optical_changes(&mut self, source: &GlyphSource) -> Option<[f32; 2]> {
        let &GlyphSource::Font { face, glyph } = source else { return None };
        self.faces[face.0 as usize].optical_changes(glyph)
    }

    /// `text` as one glyph that the host draws, and its advance in em.
    pub(super) fn host_glyph(&self, text: &str, style: u8) -> (GlyphSource, f32) {
        let advance = self.host.as_ref().map_or(0.0, |host| host.measure(text, style));
        let source = GlyphSource::Host(Arc::new(HostRun { text: text.into(), style }));
        (source, if advance.is_finite() { advance.max(0.0) } else { 0.0 })
    }

    pub(super) fn use_glyphs_of(&mut self, document: &Arc<Document>) {
        self.document = Some(document.clone());
    }

    /// At the small end of the face's optical axis, its default, or the large end: -1, 0 or 1.
    pub(crate) fn outline(&self, face: FaceId, glyph: u16, optical_end: i8) -> Option<Outline> {
        match face {
            FaceId::FORMULAS => Outline::of_formula(self.document.as_ref()?.glyph_outline(glyph)?),
            _ => self.face(face).outline(glyph, optical_end),
        }
    }

    /// Whether `source` may have a [`Self::bitmap`].
    pub(crate) fn has_bitmap(&self, source: &GlyphSource) -> bool {
        match source {
            GlyphSource::Font { face, .. } => {
                self.faces.get(face.0 as usize).is_some_and(|face| face.has_color)
            }
            other => matches!(other, GlyphSource::Host(_)),
        }
    }

    pub(crate) fn bitmap(
        &self,
        source: &GlyphSource,
        size_px: f32,
        shift_x: f32,
    ) -> Option<Bitmap> {
        match source {
            GlyphSource::Font { face, glyph } => self.face(*face).color_bitmap(*glyph, size_px),
            GlyphSource::Host(run) => {
                self.host.as_ref()?.rasterize(&run.text, run.style, size_px, shift_x)
            }
            GlyphSource::Picture(_) | GlyphSource::Stroke(_) => None,
        }
    }

    pub(crate) fn set_host(&mut self, host: Box<dyn HostText>) {
        self.host = Some(host);
        self.forget_choices();
    }

    pub(crate) fn leave_all_to_host(&mut self) {
        self.family = None;
        self.forget_choices();
    }

    /// The faces that had to be faked or stood in for, as bits: 1 bold, 2 italic, 4 bold italic.
    pub(crate) fn faked_styles(&self) -> u8 {
        self.faked_styles
    }
}
