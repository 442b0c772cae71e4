//! One line of a notebook: `name=value` fields with tabs between them.
//!
//! It is not JSON, which would add a parser to the web reader's download, or else cost a call into
//! the browser for each of a book's thousands of fields.

use std::{borrow::Cow, fmt};

/// A name may come more than once.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(super) struct Fields(pub Vec<(String, String)>);

/// The names and values of a line.
pub(super) fn split(line: &str) -> impl Iterator<Item = (&str, Cow<'_, str>)> {
    let mut start = 0;
    let ends = memchr::memchr_iter(b'\t', line.as_bytes()).chain([line.len()]);
    ends.filter_map(move |end| {
        let field = &line[std::mem::replace(&mut start, end + 1)..end];
        let sign = field.bytes().position(|byte| byte == b'=')?;
        Some((&field[..sign], unescaped(&field[sign + 1..])))
    })
}

fn unescaped(mut value: &str) -> Cow<'_, str> {
    if memchr::memchr(b'\\', value.as_bytes()).is_none() {
        return value.into();
    }
    let mut plain = String::with_capacity(value.len());
    while let Some((before, escape)) = value.split_once('\\') {
        let mut rest = escape.chars();
        plain.push_str(before);
        plain.extend(rest.next().map(|letter| match letter {
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            other => other,
        }));
        value = rest.as_str();
    }
    (plain + value).into()
}

impl Fields {
    pub fn parse(line: &str) -> Self {
        Self(split(line).map(|(name, value)| (name.into(), value.into())).collect())
    }

    pub fn all<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a str> {
        self.0.iter().filter(move |field| field.0 == name).map(|field| field.1.as_str())
    }

    /// Empty if there is none.
    pub fn get<'a>(&'a self, name: &'a str) -> &'a str {
        self.all(name).next().unwrap_or_default()
    }

    pub fn push(&mut self, name: &str, value: &str) {
        self.0.push((name.into(), value.into()));
    }

    pub fn set(&mut self, name: &str, value: &str) {
        match self.0.iter_mut().find(|field| field.0 == name) {
            Some(field) => field.1 = value.into(),
            None => self.push(name, value),
        }
    }
}

impl fmt::Display for Fields {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut line = String::new();
        for (name, value) in &self.0 {
            line.extend([if line.is_empty() { "" } else { "\t" }, name, "="]);
            for c in value.chars() {
                match c {
                    '\n' => line.push_str("\\n"),
                    '\r' => line.push_str("\\r"),
                    '\t' => line.push_str("\\t"),
                    '\\' => line.push_str("\\\\"),
                    _ => line.push(c),
                }
            }
        }
        out.write_str(&line)
    }
}
