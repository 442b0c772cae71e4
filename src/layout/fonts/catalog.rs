//! A set of font files, searched by family and by character.

use cosmic_text::fontdb::{self, Database, FaceInfo, Family, ID, Query, Weight};
use cosmic_text::skrifa::{FontRef, MetadataProvider};
use rustc_hash::FxHashMap;

use crate::document::Style;

#[derive(Debug, Clone, Default)]
pub(super) struct Catalog {
    pub database: Database,
    /// Runs of characters, read once so that a search does not reopen every file.
    coverage: FxHashMap<ID, Vec<(u32, u32)>>,
}

pub(super) fn weight_of(style: Style) -> Weight {
    if style.contains(Style::BOLD) { Weight::BOLD } else { Weight::NORMAL }
}

pub(super) fn is_slanted(face: &FaceInfo) -> bool {
    face.style != fontdb::Style::Normal
}

impl Catalog {
    /// The family's own spelling of `name`, which may be in any case.
    pub fn family_named(&self, name: &str) -> Option<&str> {
        let mut families = self.database.faces().flat_map(|face| &face.families);
        families
            .find(|(family, _)| family.eq_ignore_ascii_case(name))
            .map(|(family, _)| family.as_str())
    }

    /// The face of `family` that is nearest to `style`.
    pub fn find(&self, family: &str, style: Style) -> Option<ID> {
        let slant = if style.contains(Style::ITALIC) {
            fontdb::Style::Italic
        } else {
            fontdb::Style::Normal
        };
        let families = [Family::Name(family)];
        self.database.query(&Query {
            families: &families,
            weight: weight_of(style),
            style: slant,
            ..Query::default()
        })
    }

    /// Every face that passes `filter`, those nearest to `style` first.
    pub fn faces(&self, style: Style, filter: impl Fn(&FaceInfo) -> bool) -> Vec<ID> {
        nearest_first(self.database.faces().filter(|face| filter(face)).collect(), style)
    }

    pub fn covers(&mut self, id: ID, character: char) -> bool {
        let runs = self.coverage.entry(id).or_insert_with(|| {
            self.database.with_face_data(id, read_coverage).flatten().unwrap_or_default()
        });
        let code = u32::from(character);
        runs.get(runs.partition_point(|&(_, last)| last < code))
            .is_some_and(|&(first, _)| first <= code)
    }
}

fn nearest_first(mut faces: Vec<&FaceInfo>, style: Style) -> Vec<ID> {
    faces.sort_by_key(|face| {
        let wrong_slant = is_slanted(face) != style.contains(Style::ITALIC);
        (wrong_slant, face.weight.0.abs_diff(weight_of(style).0), &face.post_script_name)
    });
    faces.iter().map(|face| face.id).collect()
}

fn read_coverage(data: &[u8], index: u32) -> Option<Vec<(u32, u32)>> {
    let font = FontRef::from_index(data, index).ok()?;
    let mut runs: Vec<(u32, u32)> = Vec::new();
    for (code, _) in font.charmap().mappings().filter(|(_, glyph)| glyph.to_u32() != 0) {
        match runs.last_mut() {
            Some((_, last)) if code.checked_sub(1) == Some(*last) => *last = code,
            _ => runs.push((code, code)),
        }
    }
    runs.sort_unstable();
    Some(runs)
}

/// The fonts installed on this machine. See [`Fonts::add_system_fonts`](super::Fonts::add_system_fonts).
#[derive(Debug, Clone)]
pub struct SystemFonts(Option<Catalog>);

impl SystemFonts {
    /// Scans now. That can take seconds, so a window does it on another thread.
    pub fn scan() -> Self {
        let mut fonts = Self::on_demand();
        fonts.catalog();
        fonts
    }

    /// Scans only if some text turns out to need them, which holds up that one frame.
    pub fn on_demand() -> Self {
        Self(None)
    }

    pub(super) fn catalog(&mut self) -> &mut Catalog {
        self.0.get_or_insert_with(|| {
            let mut catalog = Catalog::default();
            catalog.database.load_system_fonts();
            catalog
        })
    }
}
