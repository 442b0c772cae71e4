//! Which face draws a grapheme.
//!
//! cosmic-text would open every installed font for each character that it cannot place, would
//! draw ❤️ in the text face, and cannot tell when a glyph is blank. So faces are chosen here, and
//! it is shown only the chosen ones.

use cosmic_text::{Fallback, PlatformFallback, fontdb::ID};
use unicode_properties::{EmojiStatus, UnicodeEmoji};
use unicode_script::{Script, UnicodeScript};

use super::{Choice, FaceId, Fonts, Origin, bundled::MONO, han_form, is_invisible};
use crate::document::{Style, TextStyle};
use crate::platform::HAS_SYSTEM_FONTS;

const MAX_REMEMBERED: usize = 30_000;

fn is_emoji(grapheme: &str) -> bool {
    let shows_as_emoji = |c: char| {
        matches!(
            c.emoji_status(),
            EmojiStatus::EmojiPresentation
                | EmojiStatus::EmojiPresentationAndModifierBase
                | EmojiStatus::EmojiPresentationAndEmojiComponent
                | EmojiStatus::EmojiPresentationAndModifierAndEmojiComponent
        )
    };
    !grapheme.contains('\u{fe0e}')
        && grapheme.contains(|c| matches!(c, '\u{fe0f}' | '\u{20e3}') || shows_as_emoji(c))
}

/// The script whose fonts suit `c`. Punctuation goes with the script that it is used in.
fn script_of(c: char) -> Script {
    let used_in = c.script_extension();
    match c.script() {
        Script::Common if matches!(c, '\u{3000}'..='\u{30ff}' | '\u{ff00}'..='\u{ffef}') => {
            Script::Han
        }
        Script::Common => [Script::Arabic, Script::Devanagari]
            .into_iter()
            .find(|&script| !used_in.is_common() && used_in.contains_script(script))
            .unwrap_or(Script::Common),
        script => script,
    }
}

impl Fonts {
    pub(crate) fn choose(&mut self, grapheme: &str, style: TextStyle) -> Choice {
        let (form, style) = (han_form(style.language.tag()), style.marks);
        let kind =
            [Style::INTERFACE, Style::SMALL_CAPS].iter().position(|&own| style.contains(own));
        let slot = usize::from(style.face_bits()) + kind.map_or(0, |kind| 8 * (kind + 1));
        if let Some(&choice) = self.choices[usize::from(form)][slot].get(grapheme) {
            return choice;
        }
        let choice = self
            .find_for_interface(grapheme, style)
            .unwrap_or_else(|| self.search(grapheme, style, form));
        let known = &mut self.choices[usize::from(form)][slot];
        if known.len() >= MAX_REMEMBERED {
            known.clear();
        }
        known.insert(grapheme.into(), choice);
        choice
    }

    /// For a mark that Latin text has too: the face of the ideographs around it.
    pub(in crate::layout) fn choose_as_ideograph(
        &mut self,
        mark: &str,
        style: TextStyle,
    ) -> Choice {
        match self.choose("一", style) {
            Choice::Face(face)
                if face == self.last_resort()
                    || !mark.chars().all(|c| self.face(face).glyph_of(c) != 0) =>
            {
                self.choose(mark, style)
            }
            choice => choice,
        }
    }

    /// The face of `family`, if it draws all of `text`.
    pub(in crate::layout) fn choose_from(
        &mut self,
        family: &str,
        text: &str,
        style: Style,
    ) -> Option<Choice> {
        let (origin, family) = self.find_family(family)?;
        let (face, needed) =
            (self.catalog(origin)?.find(&family, style), Vec::from_iter(text.chars()));
        self.first_drawing(origin, face, &needed, style)
    }

    /// Whether the face for `letter` has a true small capital of it.
    pub(in crate::layout) fn has_small_capital(&mut self, letter: char, style: TextStyle) -> bool {
        let choice = self.choose(letter.encode_utf8(&mut [0; 4]), style);
        matches!(choice, Choice::Face(face) if self.face(face).has_small_caps)
    }

    /// Whether `face` leaves no mark for a `cluster` that should.
    pub(in crate::layout) fn is_blank_in(&self, face: FaceId, cluster: &str) -> bool {
        cluster.starts_with(|c: char| {
            !is_invisible(c) && !c.is_whitespace() && !self.face(face).draws(c)
        })
    }

    /// Controls are set in Inter, whatever the text is.
    fn find_for_interface(&mut self, grapheme: &str, style: Style) -> Option<Choice> {
        if !style.contains(Style::INTERFACE) || is_emoji(grapheme) {
            return None;
        }
        let loaded = self
            .loaded
            .faces(style, |face| face.families.iter().any(|(name, _)| name.starts_with("Inter")));
        let needed: Vec<char> = grapheme.chars().filter(|c| !c.is_whitespace()).collect();
        self.first_drawing(Origin::Loaded, loaded, &needed, style)
    }

    fn search(&mut self, grapheme: &str, style: Style, han_form: u8) -> Choice {
        let needed: Vec<char> =
            grapheme.chars().filter(|&c| !is_invisible(c) && !c.is_whitespace()).take(16).collect();
        let wants_color = is_emoji(grapheme);
        if self.host.is_some() && (wants_color || self.family.is_none()) {
            return Choice::Host;
        }
        let mut found = None;
        if HAS_SYSTEM_FONTS && wants_color {
            found = self.find_emoji(&needed);
        }
        if found.is_none() && style.contains(Style::CODE) {
            let is_hosted = !HAS_SYSTEM_FONTS || self.host.is_some();
            if !is_hosted {
                found = self.find_monospaced(&needed, style);
            } else if self.family() != Some(MONO) {
                return Choice::Host;
            }
        }
        found = found.or_else(|| self.find_text(&needed, style, han_form));
        if self.host.is_some() {
            return found.unwrap_or(Choice::Host);
        }
        found = found.or_else(|| {
            let bundled = self.bundled.faces(style, |_| true);
            self.first_drawing(Origin::Bundled, bundled, &needed, style)
        });
        // A face with the base character alone is better than a box.
        found = found.or_else(|| {
            (needed.len() > 1).then(|| self.find_text(&needed[..1], style, han_form))?
        });
        found.unwrap_or_else(|| Choice::Face(self.last_resort()))
    }

    fn find_emoji(&mut self, needed: &[char]) -> Option<Choice> {
        [Origin::Loaded, Origin::System].into_iter().find_map(|origin| {
            let faces = self
                .catalog(origin)?
                .faces(Style::PLAIN, |face| face.post_script_name.contains("Emoji"));
            faces.into_iter().find_map(|id| {
                let choice = self.first_drawing(origin, [id], needed, Style::PLAIN)?;
                matches!(choice, Choice::Face(face) if self.face(face).has_color).then_some(choice)
            })
        })
    }

    fn find_monospaced(&mut self, needed: &[char], style: Style) -> Option<Choice> {
        let bundled = self.bundled.find(MONO, style);
        self.first_drawing(Origin::Bundled, bundled, needed, style).or_else(|| {
            let faces = self
                .catalog(Origin::System)?
                .faces(style, |face| face.monospaced && !face.post_script_name.contains("Emoji"));
            self.first_drawing(Origin::System, faces, needed, style)
        })
    }

    fn find_text(&mut self, needed: &[char], style: Style, han_form: u8) -> Option<Choice> {
        if let Some((origin, family)) = self.family.clone() {
            let chosen = self.body_face.filter(|_| style.face_bits() & 3 == 0);
            let face = chosen.or(self.catalog(origin)?.find(&family, style));
            if let Some(choice) = self.first_drawing(origin, face, needed, style) {
                return Some(choice);
            }
        }
        let loaded = self.loaded.faces(style, |_| true);
        self.first_drawing(Origin::Loaded, loaded, needed, style)
            .or_else(|| self.find_installed(needed, style, han_form))
    }

    fn find_installed(&mut self, needed: &[char], style: Style, han_form: u8) -> Option<Choice> {
        if !HAS_SYSTEM_FONTS {
            return None;
        }
        let for_script = PlatformFallback
            .script_fallback(script_of(*needed.first()?), self.han_locale(han_form));
        let catalog = self.catalog(Origin::System)?;
        let families = for_script.iter().chain(PlatformFallback.common_fallback());
        let preferred: Vec<ID> =
            families.filter_map(|family| catalog.find(family, style)).collect();
        self.first_drawing(Origin::System, preferred, needed, style).or_else(|| {
            let all = self.catalog(Origin::System)?.faces(style, |_| true);
            self.first_drawing(Origin::System, all, needed, style)
        })
    }

    fn first_drawing(
        &mut self,
        origin: Origin,
        faces: impl IntoIterator<Item = ID>,
        needed: &[char],
        style: Style,
    ) -> Option<Choice> {
        faces.into_iter().find_map(|id| {
            let catalog = self.catalog(origin)?;
            if !needed.iter().all(|&c| catalog.covers(id, c)) {
                return None;
            }
            let face = self.activate(origin, id, style.without(Style::SMALL_CAPS))?;
            let draws = needed.first().is_none_or(|&c| self.face(face).draws(c));
            draws.then(|| Choice::Face(self.small_caps(origin, id, needed, style).unwrap_or(face)))
        })
    }

    /// The same face with its small capitals on, if `style` asks for them and it has them.
    fn small_caps(
        &mut self,
        origin: Origin,
        id: ID,
        needed: &[char],
        style: Style,
    ) -> Option<FaceId> {
        let face =
            style.contains(Style::SMALL_CAPS).then(|| self.activate(origin, id, style))??;
        // Capitals and spaces go along, so that they are kerned with the small ones.
        let letter = needed.first().copied().filter(|c| c.is_lowercase()).unwrap_or('a');
        (self.shape_alone(letter, face).0 != self.face(face).glyph_of(letter)).then_some(face)
    }
}
