//! Media queries. A document is styled once, so they are asked of one fixed screen.

use cssparser::{ParseError, Parser, Token};

use super::value::{Value, amount};

/// About the widest column.
const WIDTH_PX: f32 = 640.0;

/// Reads a list of queries to its end. An empty one matches.
pub(super) fn matches(input: &mut Parser) -> bool {
    input.is_exhausted() || input.parse_comma_separated_ignoring_errors(query).contains(&true)
}

fn query(input: &mut Parser) -> Result<bool, ParseError<()>> {
    let (mut is_negated, mut holds) = (false, true);
    while let Ok(token) = input.next().cloned() {
        match token {
            Token::Ident(word) => match word.to_ascii_lowercase().as_str() {
                "not" => is_negated = true,
                other => holds &= matches!(other, "only" | "and" | "all" | "screen"),
            },
            Token::ParenthesisBlock => holds &= input.parse_nested_block(feature).unwrap_or(false),
            _ => return Err(ParseError::unexpected_token()),
        }
    }
    Ok(holds != is_negated)
}

fn feature(input: &mut Parser) -> Result<bool, ParseError<()>> {
    let name = input.expect_ident()?.to_ascii_lowercase();
    input.expect_colon()?;
    let px = match amount(input.next()?) {
        Some(Value::Px(px) | Value::Number(px)) => px,
        Some(Value::Em(em) | Value::Rem(em)) => em * 16.0,
        _ => return Ok(false),
    };
    Ok(match name.as_str() {
        "min-width" | "min-device-width" => WIDTH_PX >= px,
        "max-width" | "max-device-width" => WIDTH_PX <= px,
        _ => false,
    })
}
