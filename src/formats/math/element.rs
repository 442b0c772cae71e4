//! MathML with its many ways of saying one thing made one.

use crate::formats::tree::Node;

const MAX_DEPTH: usize = 64;
const MAX_ELEMENTS: usize = 20_000;

#[derive(Debug, Clone, Default)]
pub(super) struct Element<'a> {
    pub name: &'a str,
    /// Where its attributes are.
    pub source: Option<Node<'a>>,
    /// Only a token has text, and only others have children.
    pub text: String,
    pub children: Vec<Self>,
    /// For an operator at the edge of a piece: whether it has lost what was on its left or right.
    pub is_cut: [bool; 2],
}

impl<'a> Element<'a> {
    /// `None` if it is past the limits.
    pub fn read(math: Node<'a>) -> Option<Self> {
        let is_small =
            math.descendants().filter(|node| node.is_element()).nth(MAX_ELEMENTS).is_none();
        let mut formula = is_small.then(|| Self::of(math, 0))??;
        // Some books have a formula only as a description.
        if formula.is_blank() {
            let annotation = math.find("annotation").map(Node::text);
            formula =
                Self::token("mtext", math.attribute("alttext").or(annotation).unwrap_or_default());
        }
        Some(formula)
    }

    fn token(name: &'a str, text: &str) -> Self {
        let words: Vec<&str> = text.split_ascii_whitespace().collect();
        // Unicode has replaced these angle brackets, and fonts stretch only the new ones.
        let text = words
            .join(" ")
            .replace(['\u{2329}', '\u{3008}'], "⟨")
            .replace(['\u{232a}', '\u{3009}'], "⟩");
        let text = text.replace(char::is_control, "");
        Self {
            name,
            text: if name == "mo" && text == "-" { "−".into() } else { text },
            ..Self::default()
        }
    }

    pub fn row(mut children: Vec<Self>) -> Self {
        match children.len() {
            1 => children.remove(0),
            _ => Self { name: "mrow", children, ..Self::default() },
        }
    }

    fn of(node: Node<'a>, depth: usize) -> Option<Self> {
        let (name, source) = (node.name(), Some(node));
        if let "mi" | "mn" | "mo" | "mtext" | "ms" | "ci" | "cn" | "csymbol" = name {
            let alt =
                node.find("mglyph").and_then(|glyph| glyph.attribute("alt")).unwrap_or_default();
            let name = match name {
                "ci" | "csymbol" => "mi",
                "cn" => "mn",
                _ => name,
            };
            return Some(Self { source, ..Self::token(name, &[node.text(), alt].concat()) });
        }
        let shown = node.children().filter(|child| match child.name() {
            "" => !child.text().trim().is_empty(),
            name => {
                !name.starts_with("annotation") && !matches!(name, "malignmark" | "maligngroup")
            }
        });
        let selection =
            node.attribute("selection").and_then(|own| own.parse().ok()).unwrap_or(1usize);
        let shown = shown
            .skip(selection.saturating_sub(1))
            .take(if matches!(name, "semantics" | "maction") { 1 } else { usize::MAX });
        let children = shown.map(|child| match child.is_element() {
            true => Self::of(child, Some(depth + 1).filter(|&depth| depth <= MAX_DEPTH)?),
            false => Some(Self::token("mtext", child.text())),
        });
        let mut children = children.collect::<Option<Vec<_>>>()?;
        let has_style = || {
            ["mathvariant", "displaystyle", "scriptlevel"]
                .iter()
                .any(|own| node.attribute(own).is_some())
        };
        Some(match name {
            "mrow" | "mstyle" if has_style() => {
                Self { name: "mstyle", source, children, ..Self::default() }
            }
            "math" | "mrow" | "mstyle" | "semantics" | "maction" | "merror" => Self::row(children),
            "mfenced" => Self::fenced(node, children),
            // Converters end a matrix with an empty row.
            "mtable" => {
                while children.pop_if(|row| row.is_blank()).is_some() {}
                Self { name, source, children, ..Self::default() }
            }
            "mover" if let [_, accent] = &mut children[..] => {
                // The font sets only the combining ones well.
                let marks = [
                    ("^ˆ", "\u{302}"),
                    ("~˜", "\u{303}"),
                    ("˙", "\u{307}"),
                    ("¨", "\u{308}"),
                    ("ˇ", "\u{30c}"),
                ];
                let is_it =
                    |signs: &str| accent.text.chars().count() == 1 && signs.contains(&accent.text);
                accent.text = marks
                    .iter()
                    .find(|(signs, _)| is_it(signs))
                    .map_or(accent.text.clone(), |(_, mark)| (*mark).into());
                Self { name, source, children, ..Self::default() }
            }
            "mlabeledtr" => {
                let label = children.len().min(1);
                children.rotate_left(label);
                Self { name: "mtr", source, children, ..Self::default() }
            }
            _ => Self { name, source, children, ..Self::default() },
        })
    }

    fn fenced(node: Node, items: Vec<Self>) -> Self {
        let fence = |name, usual| Self::token("mo", node.attribute(name).unwrap_or(usual));
        let separators: Vec<char> = node
            .attribute("separators")
            .unwrap_or(",")
            .chars()
            .filter(|c| !c.is_whitespace())
            .collect();
        let mut children = vec![fence("open", "(")];
        for (index, item) in items.into_iter().enumerate() {
            let separator =
                index.checked_sub(1).and_then(|index| separators.get(index).or(separators.last()));
            children.extend(separator.map(|sign| Self::token("mo", &sign.to_string())));
            children.push(item);
        }
        children.push(fence("close", ")"));
        children.retain(|child| child.name != "mo" || !child.text.is_empty());
        Self { name: "mrow", children, ..Self::default() }
    }

    pub fn attribute(&self, name: &str) -> Option<&'a str> {
        self.source?.attribute(name)
    }

    /// Its sign, if it is an operator.
    pub fn operator(&self) -> Option<&str> {
        (self.name == "mo").then_some(&self.text)
    }

    /// A comma or a semicolon with room after it, unlike the one inside a number.
    pub fn is_separator(&self) -> bool {
        matches!(self.operator(), Some("," | ";"))
            && !matches!(self.attribute("rspace"), Some("0" | "0em"))
    }

    /// How many tokens it has.
    pub fn size(&self) -> usize {
        self.children.iter().map(Self::size).sum::<usize>().max(1)
    }

    /// Whether it leaves no ink.
    pub fn is_blank(&self) -> bool {
        match self.name {
            "mphantom" | "mspace" => true,
            "mi" | "mn" | "mo" | "mtext" | "mrow" | "mstyle" | "mpadded" | "mtd" | "mtr"
            | "mtable" | "none" => {
                self.text.trim().is_empty() && self.children.iter().all(Self::is_blank)
            }
            _ => false,
        }
    }
}

pub(super) fn is_relation(sign: &str) -> bool {
    let is_one = |c: char| {
        "=<>≠∈∉∋∝∼≃≅≈≔≜≡≢≤≥≦≧≪≫≺≻⊂⊃⊄⊆⊇⊈⊊⊢⊨⩽⩾".contains(c)
            || matches!(c, '←' | '→' | '↔' | '↦' | '⇐' | '⇒' | '⇔' | '⟵'..='⟼')
    };
    sign.starts_with(is_one) || sign == ":="
}

pub(super) fn is_bar(sign: &str) -> bool {
    matches!(sign, "¯" | "‾" | "_" | "―" | "\u{304}" | "\u{305}" | "\u{332}")
}

pub(super) fn is_binary(sign: &str) -> bool {
    matches!(sign, "+" | "−" | "±" | "∓" | "×" | "÷" | "⊕" | "⊗" | "∪" | "∩" | "∧" | "∨")
}

/// 1 for a fence that opens, -1 for one that closes, and otherwise 0.
pub(super) fn nesting_of(sign: &str) -> i32 {
    match sign {
        "(" | "[" | "{" | "⟨" | "⌊" | "⌈" => 1,
        ")" | "]" | "}" | "⟩" | "⌋" | "⌉" => -1,
        _ => 0,
    }
}
