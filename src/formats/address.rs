//! What the `href` of a link or the `src` of an image points to.

use percent_encoding::percent_decode_str;

use crate::Link;

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) enum Address {
    /// `path` is from the book's root or the document's folder, and stays inside it.
    Inside { path: String, fragment: String },
    /// Safe to hand to a browser or a mail program.
    Web(String),
    /// Any other scheme, or a path that climbs out.
    Refused,
}

fn decoded(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}

impl Address {
    /// `reference` as it is meant in the file at `base`.
    pub fn resolve(reference: &str, base: &str) -> Self {
        let reference = reference.trim().replace(char::is_control, "");
        if reference.starts_with("//") {
            return Self::Web(format!("https:{reference}"));
        }
        if reference.split_once(':').is_some_and(|(before, _)| !before.contains(['/', '#', '?'])) {
            return if Link::is_safe(&reference) { Self::Web(reference) } else { Self::Refused };
        }
        let (path, fragment) = reference.split_once('#').unwrap_or((&reference, ""));
        let path = decoded(path.split('?').next().unwrap_or_default());
        let path = if path.is_empty() { Some(base.to_owned()) } else { joined(base, &path) };
        path.map_or(Self::Refused, |path| Self::Inside { path, fragment: decoded(fragment) })
    }

    pub fn path(&self) -> Option<&str> {
        match self {
            Self::Inside { path, .. } => Some(path),
            _ => None,
        }
    }
}

fn joined(base: &str, path: &str) -> Option<String> {
    let folder =
        base.rsplit_once('/').filter(|_| !path.starts_with('/')).map_or("", |(folder, _)| folder);
    let mut parts = Vec::new();
    for part in folder.split('/').chain(path.split(['/', '\\'])) {
        match part {
            "" | "." => {}
            ".." => _ = parts.pop()?,
            // On Windows it would name a drive.
            _ if parts.is_empty() && part.contains(':') => return None,
            _ => parts.push(part),
        }
    }
    Some(parts.join("/"))
}
