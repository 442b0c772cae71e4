//! Adding font files, and choosing the text's family by name.

use std::sync::Arc;

use cosmic_text::fontdb::{self, ID, Source};

use super::{Catalog, FontData, Fonts, Origin, SystemFonts, bundled_family};
use crate::{Error, document::Style};

/// The bundled font calls itself "Inter Variable".
fn plain_name(family: &str) -> &str {
    family.strip_suffix(" Variable").unwrap_or(family)
}

impl Fonts {
    /// Adds a TrueType or OpenType font or collection, and returns its family's name. It stands
    /// in for missing characters; pass the name to [`Self::set_family`] to set the text in it.
    pub fn add(&mut self, bytes: Vec<u8>) -> Result<String, Error> {
        Ok(self.load(Origin::Loaded, Arc::new(bytes))?.0)
    }

    /// Adds a face of the serif or the monospaced family, for a host that fetches them.
    pub(crate) fn add_bundled(&mut self, bytes: Vec<u8>) -> Result<(), Error> {
        self.load(Origin::Bundled, Arc::new(bytes)).map(drop)
    }

    /// Sets the text in this very file, even if it is the bold or italic of its family.
    pub(crate) fn set_file(&mut self, bytes: Vec<u8>) -> Result<(), Error> {
        let (family, face) = self.load(Origin::Loaded, Arc::new(bytes))?;
        (self.family, self.body_face) = (Some((Origin::Loaded, family)), Some(face));
        Ok(())
    }

    /// The catalog of an `origin` that is not the system.
    pub(super) fn held(&mut self, origin: Origin) -> &mut Catalog {
        if origin == Origin::Bundled { &mut self.bundled } else { &mut self.loaded }
    }

    pub(super) fn load(&mut self, origin: Origin, data: FontData) -> Result<(String, ID), Error> {
        let ids = self.held(origin).database.load_font_source(Source::Binary(data));
        let is_usable =
            ids.first().is_some_and(|&id| self.activate(origin, id, Style::PLAIN).is_some());
        let catalog = self.held(origin);
        let added: Vec<fontdb::FaceInfo> =
            ids.iter().filter_map(|&id| catalog.database.face(id).cloned()).collect();
        let Some((family, _)) =
            added.first().and_then(|face| face.families.first()).filter(|_| is_usable)
        else {
            ids.into_iter().for_each(|id| catalog.database.remove_face(id));
            return Err(Error::Font("it is not a TrueType or OpenType font".into()));
        };
        let is_replaced = |old: &fontdb::FaceInfo| {
            let is_like = |new: &fontdb::FaceInfo| {
                (&new.families, new.weight, new.style, new.stretch)
                    == (&old.families, old.weight, old.style, old.stretch)
            };
            !ids.contains(&old.id) && added.iter().any(is_like)
        };
        for id in catalog.faces(Style::PLAIN, is_replaced) {
            catalog.database.remove_face(id);
        }
        self.forget_choices();
        Ok((family.clone(), ids[0]))
    }

    /// Lets installed fonts stand in for missing characters, and be chosen by name.
    pub fn add_system_fonts(&mut self, fonts: SystemFonts) {
        // A second scan would renumber the faces that are in use.
        self.system.get_or_insert(fonts);
        self.forget_choices();
    }

    /// Sets the text in `sans`, `serif` or `mono`, which are bundled, or in the added or installed
    /// family `name`.
    pub fn set_family(&mut self, name: &str) -> Result<(), Error> {
        let missing = || Error::Font(format!("no font family is named {name:?}"));
        self.family = Some(self.find_family(name).ok_or_else(missing)?);
        self.body_face = None;
        self.forget_choices();
        Ok(())
    }

    pub(super) fn find_family(&mut self, name: &str) -> Option<(Origin, String)> {
        let (name, origins) = match bundled_family(name) {
            Some(family) => (family, &[Origin::Bundled, Origin::Loaded][..]),
            None => (name, &[Origin::Loaded, Origin::System, Origin::Bundled][..]),
        };
        let spellings = [name.to_owned(), format!("{name} Variable")];
        origins.iter().find_map(|&origin| {
            let catalog = self.catalog(origin)?;
            Some((origin, spellings.iter().find_map(|name| catalog.family_named(name))?.to_owned()))
        })
    }

    /// The name of the family that the text is set in.
    pub fn family(&self) -> Option<&str> {
        self.family.as_ref().map(|(_, name)| plain_name(name))
    }

    /// The added and installed families that have `letter`, in order.
    pub fn families_with(&mut self, letter: char) -> Vec<String> {
        let mut families = Vec::new();
        for origin in [Origin::Loaded, Origin::System] {
            let Some(catalog) = self.catalog(origin) else { continue };
            let named = catalog.database.faces().filter_map(|face| face.families.first());
            let mut names: Vec<String> = named.map(|(name, _)| name.clone()).collect();
            names.sort_unstable();
            names.dedup();
            names.retain(|name| {
                catalog.find(name, Style::PLAIN).is_some_and(|face| catalog.covers(face, letter))
            });
            families.extend(names.iter().map(|name| plain_name(name).to_owned()));
        }
        families
    }
}
