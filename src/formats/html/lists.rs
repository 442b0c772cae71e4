//! Lists, and the markers of their items.

use super::walk::{Context, Walker};
use super::{style::Styled, writer::Gap};
use crate::document::{BlockKind, Container};
use crate::formats::css::{Property, Value};
use crate::formats::tree::Node;

/// The number of a list's next item.
pub(super) struct Counter {
    next: i64,
    step: i64,
    is_ordered: bool,
}

fn number_in(node: Node, attribute: &str) -> Option<i64> {
    node.attribute(attribute)?.trim().parse::<i32>().ok().map(i64::from)
}

impl<'t> Walker<'_, '_, 't> {
    pub fn list(&mut self, list: Node<'t>, context: &Context) {
        let is_reversed = list.attribute("reversed").is_some();
        let is_item =
            |node: &Node<'t>| node.name() == "li" && self.styled(*node, context).is_some();
        let first = if is_reversed { list.children().filter(is_item).count() as i64 } else { 1 };
        let (next, step) =
            (number_in(list, "start").unwrap_or(first), if is_reversed { -1 } else { 1 });
        self.counters.push(Counter { next, step, is_ordered: list.name() == "ol" });
        self.children(list, context);
        self.counters.pop();
    }

    pub fn item(&mut self, element: &Styled<'t>, context: &Context) {
        let item = element.node;
        let Some(counter) = self.counters.last_mut() else { return self.children(item, context) };
        let number = number_in(item, "value").unwrap_or(counter.next);
        counter.next = number + counter.step;
        let (mut context, nesting) = (*context, context.setting().block.nesting);
        let depth = nesting.levels().filter(|&level| level == Container::List).count();
        let marker = match context.style.list_style {
            // Its sheet numbers it in a way of its own.
            Some(Value::Word("none"))
                if element.declared.word(Property::Before) == Some("counter") =>
            {
                Some(format!("{number}."))
            }
            Some(Value::Word("none")) => None,
            Some(Value::Word("disc")) => Some("•".into()),
            Some(Value::Word("circle")) => Some("◦".into()),
            Some(Value::Word("square")) => Some("▪".into()),
            Some(Value::Text(sign)) => Some(sign.as_str().into()),
            Some(Value::Word(system)) if system != "initial" => Some(label(number, system) + "."),
            _ if counter.is_ordered => Some(format!("{number}.")),
            _ => Some(["–", "•", "◦"][depth % 3].into()),
        };
        let (writer, block) = (&mut self.book.writer, &mut context.style.setting.block);
        match marker {
            Some(marker) if context.in_cell => {
                writer.text(&marker, context.setting());
                writer.separate(Gap::Space);
            }
            Some(marker) => writer.set_marker(marker, *block),
            // With nothing to mark where an item starts, its other lines hang.
            None if block.kind == BlockKind::Paragraph && !context.in_cell => {
                block.kind = BlockKind::Verse
            }
            None => {}
        }
        self.children(item, &context);
        self.book.writer.end_item(nesting);
    }

    pub fn checkbox(&mut self, input: Node, context: &Context) {
        if input.attribute("type") == Some("checkbox") && !self.counters.is_empty() {
            let sign = if input.attribute("checked").is_some() { "☑" } else { "☐" };
            if !self.book.writer.replace_bullet(sign) {
                self.book.writer.text(&format!("{sign} "), context.setting());
            }
        }
    }
}

pub(super) fn style_by_attribute(node: Node) -> Option<Value> {
    let kind = node.attribute("type").filter(|_| matches!(node.name(), "ol" | "ul" | "li"))?;
    let styles = [
        ("1", "decimal"),
        ("a", "lower-alpha"),
        ("A", "upper-alpha"),
        ("i", "lower-roman"),
        ("I", "upper-roman"),
    ];
    let bullets = ["disc", "circle", "square", "none"].map(|name| (name, name));
    styles
        .into_iter()
        .chain(bullets)
        .find(|(own, _)| *own == kind)
        .map(|(_, name)| Value::Word(name))
}

/// Whether `text` is a Roman numeral as low as those of a book's first pages.
pub(super) fn is_page_roman(text: &str) -> bool {
    (1..90).any(|number| label(number, "lower-roman").eq_ignore_ascii_case(text))
}

/// `number` in one of CSS's systems, or in digits if it is out of that one's range.
fn label(number: i64, system: &str) -> String {
    const ROMAN: &str = "1000 m 900 cm 500 d 400 cd 100 c 90 xc 50 l 40 xl 10 x 9 ix 5 v 4 iv 1 i";
    // 15 and 16 are not written as they would be, which spells a name of God.
    const HEBREW: &str = "400 ת 300 ש 200 ר 100 ק 90 צ 80 פ 70 ע 60 ס 50 נ 40 מ 30 ל 20 כ 19 יט 18 יח \
        17 יז 16 טז 15 טו 10 י 9 ט 8 ח 7 ז 6 ו 5 ה 4 ד 3 ג 2 ב 1 א";
    const KANA: &str = "あいうえおかきくけこさしすせそたちつてとなにぬねのはひふへほまみむめもやゆよらりるれろわゐゑをん";
    const IROHA: &str = "いろはにほへとちりぬるをわかよたれそつねならむうゐのおくやまけふこえてあさきゆめみしゑひもせす";
    let moved = |text: String, by: u32| {
        text.chars().filter_map(|c| char::from_u32(u32::from(c) + by)).collect()
    };
    let from_zero = |zero: char| moved(number.to_string(), u32::from(zero) - u32::from('0'));
    let label: String =
        match (system.trim_start_matches("upper-").trim_start_matches("lower-"), number) {
            ("decimal-leading-zero", _) => format!("{number:02}"),
            ("roman", 1..4000) => additive(number, ROMAN),
            ("hebrew", 1..1000) => additive(number, HEBREW),
            ("alpha" | "latin", 1..) => alphabetic(number, "abcdefghijklmnopqrstuvwxyz"),
            ("greek", 1..) => alphabetic(number, "αβγδεζηθικλμνξοπρστυφχψω"),
            ("hiragana", 1..) => alphabetic(number, KANA),
            ("hiragana-iroha", 1..) => alphabetic(number, IROHA),
            ("katakana", 1..) => moved(alphabetic(number, KANA), 0x60),
            ("katakana-iroha", 1..) => moved(alphabetic(number, IROHA), 0x60),
            ("cjk-ideographic", 1..100) => {
                let digit = |value: i64| "〇一二三四五六七八九".chars().nth(value as usize);
                let tens = digit(number / 10)
                    .filter(|_| number >= 20)
                    .into_iter()
                    .chain((number >= 10).then_some('十'));
                tens.chain(digit(number % 10).filter(|_| number % 10 > 0)).collect()
            }
            ("cjk-decimal", 0..) => number
                .to_string()
                .bytes()
                .filter_map(|digit| "〇一二三四五六七八九".chars().nth((digit - b'0').into()))
                .collect(),
            ("arabic-indic", 0..) => from_zero('٠'),
            ("persian", 0..) => from_zero('۰'),
            ("devanagari", 0..) => from_zero('०'),
            ("bengali", 0..) => from_zero('০'),
            ("thai", 0..) => from_zero('๐'),
            _ => number.to_string(),
        };
    if system.starts_with("upper") { label.to_uppercase() } else { label }
}

/// `table` has values and their signs in turn, the largest first.
fn additive(mut number: i64, table: &str) -> String {
    let (mut words, mut label) = (table.split(' '), String::new());
    while let Some((Ok(value), sign)) = words.next().map(str::parse::<i64>).zip(words.next()) {
        label += &sign.repeat((number / value) as usize);
        number %= value;
    }
    label
}

/// After the last letter come those with two.
fn alphabetic(number: i64, letters: &str) -> String {
    let letters: Vec<char> = letters.chars().collect();
    let count = letters.len() as i64;
    let places = std::iter::successors(Some(number - 1), |rest| {
        Some(rest / count - 1).filter(|&rest| rest >= 0)
    });
    let backwards: Vec<char> = places.map(|rest| letters[(rest % count) as usize]).collect();
    backwards.into_iter().rev().collect()
}
