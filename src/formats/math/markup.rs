//! Elements as the MathML Core that formulary reads.
//!
//! It has no enclosures and no lines in tables, but it reports the box of anything that has a
//! background. So those get a background whose colour says which [`Lines`] to draw there.

use std::fmt::Write;

use super::element::{Element, is_bar};
use crate::formats::{svg::escape, tree::Node};

/// The strokes to draw on a box, as bits.
pub(super) struct Lines;

impl Lines {
    pub const TOP: u16 = 1;
    pub const BOTTOM: u16 = 2;
    pub const LEFT: u16 = 4;
    pub const RIGHT: u16 = 8;
    pub const RISING: u16 = 16;
    pub const FALLING: u16 = 32;
    pub const ACROSS: u16 = 64;
    pub const DOWN: u16 = 128;
    /// The box is a table's, and the lines through marks inside it span it.
    pub const TABLE: u16 = 256;
    pub const TABLE_COLUMN: u16 = 512;
    pub const TABLE_ROW: u16 = 1024;
}

/// Colours and sizes are the reader's to choose.
const ATTRIBUTES: &str = "displaystyle scriptlevel dir linethickness form stretchy symmetric largeop \
    movablelimits minsize maxsize accent accentunder width height depth voffset lquote rquote";
const MAX_SPAN: usize = 32;

pub(super) struct Markup {
    pub source: String,
    /// The characters that the font must have.
    pub text: String,
}

/// `None` if something in `items` cannot be typeset. `math` is their formula.
pub(super) fn of(items: &[Element], math: Node, is_display: bool) -> Option<Markup> {
    let mut markup = Markup { source: "<math".into(), text: String::new() };
    markup.attribute("display", Some(if is_display { "block" } else { "inline" }));
    ["displaystyle", "dir"]
        .into_iter()
        .for_each(|name| markup.attribute(name, math.attribute(name)));
    markup.source.push('>');
    markup.all(items, None)?;
    markup.source += "</math>";
    Some(markup)
}

fn background(lines: u16) -> String {
    format!(" mathbackground='#00{lines:04x}'")
}

/// The entry for `index` in a list whose last one repeats.
fn listed(list: Option<&str>, index: usize) -> Option<&str> {
    list?.split_whitespace().take(index + 1).last()
}

impl Markup {
    fn attribute(&mut self, name: &str, value: Option<&str>) {
        if let Some(value) = value {
            let _ = write!(self.source, " {name}=\"{}\"", escape(value));
        }
    }

    /// Letters are in the `variant` of the style around them, unless they have their own.
    fn all(&mut self, items: &[Element], variant: Option<&str>) -> Option<()> {
        items.iter().try_for_each(|item| self.element(item, variant))
    }

    fn element(&mut self, element: &Element, variant: Option<&str>) -> Option<()> {
        let (name, variant) = (element.name, element.attribute("mathvariant").or(variant));
        match (name, element.children.len()) {
            ("mtable", _) => return self.table(element, variant),
            ("mover" | "munder", 2) if is_bar(&element.children[1].text) => {
                return self.barred(element, variant);
            }
            ("menclose", _) => return self.enclosure(element, variant),
            (
                "mi" | "mn" | "mo" | "mtext" | "ms" | "mspace" | "mrow" | "mstyle" | "mpadded"
                | "mphantom" | "msqrt",
                _,
            )
            | ("mmultiscripts" | "mprescripts" | "none", _)
            | ("mfrac" | "mroot" | "msub" | "msup" | "munder" | "mover", 2)
            | ("msubsup" | "munderover", 3) => {}
            _ => return None,
        }
        let _ = write!(self.source, "<{name}");
        self.attribute("mathvariant", variant);
        let is_cut = element.is_cut != [false; 2];
        for own in ATTRIBUTES
            .split(' ')
            .filter(|&own| element.source.is_some() && !(is_cut && own == "form"))
        {
            self.attribute(own, element.attribute(own));
        }
        // The space between pieces stands in for an operator's own.
        for (side, is_cut) in ["lspace", "rspace"].into_iter().zip(element.is_cut) {
            self.attribute(side, if is_cut { Some("0") } else { element.attribute(side) });
        }
        self.attribute("form", is_cut.then_some("infix"));
        self.attribute("width", (name == "mspace" && element.source.is_none()).then_some("0.7em"));
        // The font has only this one of the fixed spaces.
        let text = element.text.replace(|c: char| c != ' ' && c.is_whitespace(), "\u{a0}");
        let _ = write!(self.source, ">{}", escape(&text));
        self.text += &text;
        self.all(&element.children, variant)?;
        write!(self.source, "</{name}>").ok()
    }

    /// The font has few of the characters that books use for a bar, so it is a stroke.
    fn barred(&mut self, element: &Element, variant: Option<&str>) -> Option<()> {
        let (name, line) =
            (element.name, if element.name == "mover" { Lines::TOP } else { Lines::BOTTOM });
        let _ = write!(
            self.source,
            "<{name} accent='true' accentunder='true'><mrow{}>",
            background(line)
        );
        self.element(&element.children[0], variant)?;
        write!(self.source, "</mrow><mspace height='0.16em'/></{name}>").ok()
    }

    fn enclosure(&mut self, element: &Element, variant: Option<&str>) -> Option<()> {
        let notations = element.attribute("notation").unwrap_or("longdiv");
        let lines = notations.split_whitespace().map(|notation| match notation {
            "box" | "roundedbox" | "circle" => {
                Some(Lines::TOP | Lines::BOTTOM | Lines::LEFT | Lines::RIGHT)
            }
            "top" => Some(Lines::TOP),
            "bottom" => Some(Lines::BOTTOM),
            "left" => Some(Lines::LEFT),
            "right" => Some(Lines::RIGHT),
            "longdiv" => Some(Lines::TOP | Lines::LEFT),
            "actuarial" => Some(Lines::TOP | Lines::RIGHT),
            "madruwb" => Some(Lines::BOTTOM | Lines::RIGHT),
            "updiagonalstrike" | "updiagonalarrow" | "northeastarrow" => Some(Lines::RISING),
            "downdiagonalstrike" => Some(Lines::FALLING),
            "horizontalstrike" => Some(Lines::ACROSS),
            "verticalstrike" => Some(Lines::DOWN),
            "radical" => Some(0),
            _ => None,
        });
        let lines = lines.into_iter().try_fold(0, |all, own| Some(all | own?))?;
        let name = if notations.contains("radical") { "msqrt" } else { "mrow" };
        let margin = if lines < Lines::RISING { "<mspace width='0.2em'/>" } else { "" };
        let _ = write!(self.source, "<mrow>{margin}<{name}{}>", background(lines));
        self.all(&element.children, variant)?;
        write!(self.source, "</{name}>{margin}</mrow>").ok()
    }

    /// formulary aligns by column, so each takes the alignment of its first cell that has one.
    fn table(&mut self, table: &Element, variant: Option<&str>) -> Option<()> {
        let rows = &table.children;
        if rows
            .iter()
            .any(|row| row.name != "mtr" || row.children.iter().any(|cell| cell.name != "mtd"))
        {
            return None;
        }
        let has_style = |cell: &Element, text: &str| {
            cell.attribute("style").is_some_and(|own| own.contains(text))
        };
        let is_line =
            |list, index| listed(table.attribute(list), index).is_some_and(|own| own != "none");
        let columns = rows.iter().map(|row| row.children.len()).max().unwrap_or(0);
        let (mut alignments, mut is_ruled) = (vec![None; columns], vec![false; columns]);
        for (column, cell) in rows.iter().flat_map(|row| row.children.iter().enumerate()) {
            let styled = [("text-align: left", "left"), ("text-align: right", "right")]
                .into_iter()
                .find(|(text, _)| has_style(cell, text));
            alignments[column] = alignments[column]
                .or(cell.attribute("columnalign"))
                .or(styled.map(|(_, side)| side));
            is_ruled[column] |= column + 1 < columns
                && (has_style(cell, "border-right") || is_line("columnlines", column));
        }
        let alignments =
            alignments.iter().zip(&is_ruled).enumerate().flat_map(|(column, (own, &is_ruled))| {
                let own =
                    own.or(listed(table.attribute("columnalign"), column)).unwrap_or("center");
                std::iter::repeat_n(own, 1 + usize::from(is_ruled))
            });
        let _ = write!(self.source, "<mtable{}", background(Lines::TABLE));
        self.attribute("displaystyle", table.attribute("displaystyle"));
        self.attribute("columnalign", Some(&alignments.collect::<Vec<_>>().join(" ")));
        self.source.push('>');
        let mark = |lines| format!("<mtd><mspace{}/></mtd>", background(lines));
        for (index, row) in rows.iter().enumerate() {
            let has_border =
                row.children.iter().chain([row]).any(|own| has_style(own, "border-top"));
            if has_border || (index > 0 && is_line("rowlines", index - 1)) {
                let _ = write!(self.source, "<mtr>{}</mtr>", mark(Lines::TABLE_ROW));
            }
            self.source += "<mtr>";
            for (cell, &is_ruled) in row.children.iter().zip(&is_ruled) {
                let [across, down] = ["columnspan", "rowspan"].map(|name| {
                    cell.attribute(name)
                        .and_then(|own| own.parse().ok())
                        .unwrap_or(1usize)
                        .min(MAX_SPAN)
                });
                let _ = write!(self.source, "<mtd columnspan='{across}' rowspan='{down}'>");
                self.all(&cell.children, variant)?;
                self.source += "</mtd>";
                self.source.extend(is_ruled.then(|| mark(Lines::TABLE_COLUMN)));
            }
            self.source += "</mtr>";
        }
        self.source += "</mtable>";
        Some(())
    }
}
