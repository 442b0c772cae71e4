//! The properties that are followed. All else is dropped as it is read.

use cssparser::{
    AtRuleParser, CowRcStr, DeclarationParser, ParseError, Parser, ParserState,
    QualifiedRuleParser, RuleBodyItemParser, RuleBodyParser, Token,
};

use super::value::{MAX_TEXT_BYTES, ShortText, Value, amount};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::formats) enum Property {
    FontStyle,
    FontWeight,
    FontVariant,
    FontSize,
    Underline,
    Overline,
    LineThrough,
    VerticalAlign,
    Display,
    WhiteSpace,
    TextAlign,
    TextIndent,
    ListStyle,
    Direction,
    UnicodeBidi,
    Float,
    /// The `content` of `::before` and of `::after`.
    Before,
    After,
    Width,
    Height,
    MaxWidth,
    MarginTop,
    MarginRight,
    MarginBottom,
    MarginLeft,
    MarginStart,
    MarginEnd,
    PaddingTop,
    PaddingRight,
    PaddingBottom,
    PaddingLeft,
    PaddingStart,
    PaddingEnd,
}

use Property::*;

impl Property {
    pub const COUNT: usize = PaddingEnd as usize + 1;
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Declaration {
    pub property: Property,
    pub value: Value,
    pub is_important: bool,
}

const GLOBAL: &str = "inherit initial";
const SIZES: &str = "xx-small x-small small medium large x-large xx-large xxx-large smaller larger";
const DISPLAYS: &str = "none inline block list-item inline-block flex inline-flex grid inline-grid \
    flow-root contents table inline-table table-row table-cell table-caption table-row-group";
const LIST_STYLES: &str = "none disc circle square decimal decimal-leading-zero lower-roman \
    upper-roman lower-alpha upper-alpha lower-latin upper-latin lower-greek cjk-decimal \
    cjk-ideographic arabic-indic persian devanagari bengali thai hebrew hiragana katakana \
    hiragana-iroha katakana-iroha";
const MARGINS: [Property; 4] = [MarginTop, MarginRight, MarginBottom, MarginLeft];
const PADDINGS: [Property; 4] = [PaddingTop, PaddingRight, PaddingBottom, PaddingLeft];

/// A longhand, the keywords that it takes, and whether it takes a number or a length.
fn longhand(name: &str) -> Option<(Property, &'static str, bool)> {
    let length = |property| (property, "auto", true);
    Some(match name {
        "font-style" => (FontStyle, "normal italic oblique", false),
        "font-weight" => (FontWeight, "normal bold bolder lighter", true),
        "font-variant" | "font-variant-caps" => {
            (FontVariant, "normal small-caps all-small-caps petite-caps all-petite-caps", false)
        }
        "font-size" => (FontSize, SIZES, true),
        "vertical-align" => (VerticalAlign, "baseline super sub top text-top middle bottom", true),
        "display" => (Display, DISPLAYS, false),
        "white-space" => (WhiteSpace, "normal nowrap pre pre-wrap pre-line break-spaces", false),
        "text-align" => (TextAlign, "left right center start end justify", false),
        "list-style-type" | "list-style" => (ListStyle, LIST_STYLES, false),
        "direction" => (Direction, "ltr rtl", false),
        "unicode-bidi" => {
            (UnicodeBidi, "normal embed isolate plaintext bidi-override isolate-override", false)
        }
        "float" => (Float, "none left right", false),
        "text-indent" => length(TextIndent),
        "width" => length(Width),
        "height" => length(Height),
        "max-width" => (MaxWidth, "none", true),
        "margin-top" | "margin-block-start" => length(MarginTop),
        "margin-bottom" | "margin-block-end" => length(MarginBottom),
        "margin-left" => length(MarginLeft),
        "margin-right" => length(MarginRight),
        "margin-inline-start" => length(MarginStart),
        "margin-inline-end" => length(MarginEnd),
        "padding-top" => length(PaddingTop),
        "padding-bottom" => length(PaddingBottom),
        "padding-left" => length(PaddingLeft),
        "padding-right" => length(PaddingRight),
        "padding-inline-start" => length(PaddingStart),
        "padding-inline-end" => length(PaddingEnd),
        _ => return None,
    })
}

fn word(token: &Token, known: &'static str) -> Option<Value> {
    let Token::Ident(name) = token else { return None };
    let name = if name.eq_ignore_ascii_case("unset") { "inherit" } else { name };
    known.split(' ').find(|word| word.eq_ignore_ascii_case(name)).map(Value::Word)
}

/// Only plain words and signs count, and not the dots and icons that lay a page out.
fn content(tokens: &[Token]) -> Value {
    let is_icon = |c: char| matches!(c, '\u{e000}'..='\u{f8ff}' | '\u{f0000}'..);
    match tokens {
        [Token::QuotedString(text)]
            if !matches!(text.trim(), "" | ".")
                && !text.contains(is_icon)
                && text.len() <= MAX_TEXT_BYTES =>
        {
            Value::Text(ShortText::new(text))
        }
        _ if tokens
            .iter()
            .any(|own| matches!(own, Token::Function(name) if name.starts_with("counter"))) =>
        {
            Value::Word("counter")
        }
        _ => Value::Word("none"),
    }
}

/// The longhands that a declaration sets. `None` if it is invalid, or of no use here.
fn expand(name: &str, tokens: &[Token]) -> Option<Vec<(Property, Value)>> {
    let global = word(tokens.first()?, GLOBAL);
    let find = |known| global.or_else(|| tokens.iter().find_map(|token| word(token, known)));
    let or_normal = |value: Option<Value>| value.unwrap_or(Value::Word("normal"));
    Some(match name {
        "margin" | "padding" => {
            let side =
                |index: usize| amount(&tokens[index]).or(word(&tokens[index], "auto")).or(global);
            let order = [[0; 4], [0, 1, 0, 1], [0, 1, 2, 1], [0, 1, 2, 3]].get(tokens.len() - 1)?;
            let sides = if name == "margin" { MARGINS } else { PADDINGS }.into_iter().zip(order);
            sides.map(|(property, &index)| Some((property, side(index)?))).collect::<Option<_>>()?
        }
        "text-decoration" | "text-decoration-line" => {
            let lines =
                [(Underline, "underline"), (Overline, "overline"), (LineThrough, "line-through")];
            lines.map(|(line, name)| (line, find(name).unwrap_or(Value::Word("none")))).into()
        }
        "content" => vec![(Before, content(tokens))],
        "font" => {
            let is_number = |value: &Value| matches!(value, Value::Number(_));
            let size_of =
                |token| amount(token).filter(|own| !is_number(own)).or(word(token, SIZES));
            let size = global.or_else(|| tokens.iter().find_map(size_of))?;
            let weight = tokens.iter().find_map(amount).filter(is_number);
            vec![
                (FontStyle, or_normal(find("italic oblique"))),
                (FontVariant, or_normal(find("small-caps"))),
                (FontWeight, or_normal(find("bold bolder lighter").or(weight))),
                (FontSize, size),
            ]
        }
        _ => {
            let (property, known, takes_amount) = longhand(name)?;
            let other = match &tokens[0] {
                Token::QuotedString(sign) if property == ListStyle => {
                    Some(if sign.trim().is_empty() {
                        Value::Word("none")
                    } else {
                        Value::Text(ShortText::new(sign.trim()))
                    })
                }
                first => amount(first).filter(|_| takes_amount),
            };
            vec![(property, find(known).or(other)?)]
        }
    })
}

struct Collector(Vec<Declaration>);

impl<'i> DeclarationParser<'i> for Collector {
    type Declaration = ();
    type Error = ();

    fn parse_value(
        &mut self,
        name: CowRcStr<'i>,
        input: &mut Parser<'i>,
        _: &ParserState,
    ) -> Result<(), ParseError<()>> {
        const MAX_TOKENS: usize = 16;
        let (mut tokens, mut is_important) = (Vec::new(), false);
        while !input.is_exhausted() {
            is_important |= input.try_parse(cssparser::parse_important).is_ok();
            tokens.extend(input.next().ok().filter(|_| tokens.len() < MAX_TOKENS).cloned());
        }
        for (property, value) in expand(&name.to_ascii_lowercase(), &tokens).unwrap_or_default() {
            // One of each is enough, which keeps a rule's cost bounded.
            self.0.retain(|own| (own.property, own.is_important) != (property, is_important));
            self.0.push(Declaration { property, value, is_important });
        }
        Ok(())
    }
}

impl AtRuleParser<'_> for Collector {
    type Prelude = ();
    type AtRule = ();
    type Error = ();
}

impl QualifiedRuleParser<'_> for Collector {
    type Prelude = ();
    type QualifiedRule = ();
    type Error = ();
}

impl RuleBodyItemParser<'_, (), ()> for Collector {
    fn parse_declarations(&self) -> bool {
        true
    }

    fn parse_qualified(&self) -> bool {
        false
    }
}

/// The content of a rule's block, or of a `style` attribute.
pub(super) fn parse_all(input: &mut Parser) -> Vec<Declaration> {
    let mut collector = Collector(Vec::new());
    RuleBodyParser::new(input, &mut collector).for_each(drop);
    collector.0
}
