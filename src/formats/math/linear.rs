//! A formula on one line, as `(a+b)/2`. Two numbers never run into one.

use super::element::{Element, is_bar, is_binary, is_relation, nesting_of};
use super::pieces::{has_equations, is_gap};

pub(super) fn of(items: &[Element]) -> String {
    row(items, true)
}

/// With `is_spaced`, its operators have spaces around them.
fn row(items: &[Element], is_spaced: bool) -> String {
    let mut out = String::new();
    let is_fence = |item: Option<&Element>| {
        item.and_then(Element::operator)
            .is_some_and(|sign| nesting_of(sign) != 0 || matches!(sign, "|" | "‖"))
    };
    let is_operand = |item: &Element| {
        item.operator()
            .is_none_or(|sign| !is_relation(sign) && !is_binary(sign) && !",;.:".contains(sign))
    };
    let mut previous: Option<&Element> = None;
    for (index, item) in items.iter().enumerate() {
        let next = items.get(index + 1);
        let (sign, follows_operand) =
            (item.operator().unwrap_or_default(), previous.is_some_and(is_operand));
        let opens = |item: &Element| item.operator().is_some_and(|sign| nesting_of(sign) > 0);
        let closes = |item: &Element| item.operator().is_some_and(|sign| nesting_of(sign) < 0);
        let text = match item.name {
            "mtable" if is_fence(previous) || is_fence(next) || (is_spaced && items.len() == 1) => {
                table(item)
            }
            // "1/2 x" could be either of two things, but "2 1/2" cannot.
            "mfrac"
                if next.is_some_and(|own| {
                    is_operand(own) && !closes(own) && !own.is_blank() && own.name != "mtext"
                }) || previous
                    .is_some_and(|own| matches!(own.operator(), Some("/" | "÷" | "∕" | "∶"))) =>
            {
                format!("({})", one(item))
            }
            "mrow" | "mstyle" => row(&item.children, is_spaced),
            _ if is_spaced
                && (is_relation(sign)
                    || (is_binary(sign) && follows_operand && !previous.is_some_and(opens))) =>
            {
                format!(" {sign} ")
            }
            _ if sign == "\u{2062}"
                && out.ends_with(char::is_numeric)
                && next.is_some_and(|own| own.name == "mn") =>
            {
                "·".into()
            }
            _ if is_spaced && item.is_separator() => format!("{sign} "),
            _ => one(item),
        };
        if previous.is_some_and(|previous| would_merge((previous, &out), (item, &text))) {
            out.push(' ');
        }
        out += if out.ends_with(' ') { text.trim_start() } else { &text };
        previous = if text.trim().is_empty() { previous } else { Some(item) };
    }
    out.trim().into()
}

/// Whether the texts of two neighbours would read as something else with nothing between them.
fn would_merge((left, before): (&Element, &str), (right, after): (&Element, &str)) -> bool {
    let is_word = |item: &Element| {
        item.name == "mtext"
            || (item.name != "mn" && item.text.chars().filter(|c| c.is_alphabetic()).count() > 1)
    };
    let is_built = |item: &Element| !item.children.is_empty();
    let ends_open = before.ends_with(char::is_alphanumeric);
    let starts_open = after.starts_with(char::is_alphanumeric);
    let are_digits = before.ends_with(char::is_numeric) && after.starts_with(char::is_numeric);
    // A number that was marked up a digit at a time is shown as one.
    let is_one_number = left.name == "mn" && right.name == "mn";
    (are_digits && !is_one_number)
        || (right.name == "mtext" && starts_open && before.ends_with([')', ']']))
        || (ends_open
            && starts_open
            && (is_built(left) || is_word(left) || is_word(right) || right.name == "mfrac"))
        || (!before.ends_with(' ')
            && left.name == "mtext"
            && starts_open
            && !before.ends_with(['(', '[']))
}

/// In parentheses, unless it is one number or name, or has its own.
fn operand(element: &Element) -> String {
    let text = one(element).trim().to_owned();
    let is_token = element.children.is_empty() && !text.contains(' ');
    let is_number = text.chars().all(|c| c.is_numeric() || c == '.');
    let mut depths = text.chars().scan(0, |depth, c| {
        *depth += nesting_of(c.encode_utf8(&mut [0; 4]));
        Some(*depth)
    });
    let is_fenced = depths.position(|depth| depth <= 0) == text.chars().count().checked_sub(1);
    if is_token || is_number || is_fenced { text } else { format!("({text})") }
}

fn script(mark: char, element: &Element) -> String {
    match operand(element) {
        text if text.is_empty() || (mark == '^' && text.chars().all(|c| "′″‴'°".contains(c))) => {
            text
        }
        text => format!("{mark}{text}"),
    }
}

fn accent_name(sign: &str) -> Option<&'static str> {
    Some(match sign {
        _ if is_bar(sign) => "bar",
        "\u{302}" => "hat",
        "→" | "\u{20d7}" => "vec",
        "\u{303}" => "tilde",
        "." | "\u{307}" => "dot",
        "\u{308}" => "ddot",
        _ => return None,
    })
}

fn one(element: &Element) -> String {
    let all = || row(&element.children, false);
    match (element.name, &element.children[..]) {
        ("mi" | "mn" | "mo" | "mtext", _) => token(element),
        ("ms", _) => format!("\"{}\"", element.text),
        ("mspace", _) => if is_gap(element)
            || element.attribute("width").is_some_and(|width| !width.starts_with('-'))
        {
            " "
        } else {
            ""
        }
        .into(),
        ("mphantom", _) => " ".into(),
        ("none" | "mprescripts", _) => String::new(),
        ("mover" | "munder", [base, brace]) if matches!(&*brace.text, "⏞" | "⏟" | "⎴" | "⎵") => {
            one(base)
        }
        ("mfrac", [above, below]) => {
            let has_bar = !element.attribute("linethickness").is_some_and(|width| {
                width.trim_end_matches(char::is_alphabetic).parse() == Ok(0.0)
            });
            format!(
                "{}{}{}",
                operand(above),
                if has_bar { "/" } else { " choose " },
                operand(below)
            )
        }
        ("msqrt", _) => format!("√{}", operand(&Element::row(element.children.clone()))),
        ("mroot", [base, index]) => format!("√[{}]({})", one(index), one(base)),
        ("mover" | "munder", [base, sign]) if let Some(name) = accent_name(&sign.text) => {
            format!("{}{name}({})", if element.name == "munder" { "under" } else { "" }, one(base))
        }
        ("msup" | "mover", [base, above]) => operand(base) + &script('^', above),
        ("msub" | "munder", [base, below]) => operand(base) + &script('_', below),
        ("msubsup" | "munderover", [base, below, above]) => {
            operand(base) + &script('_', below) + &script('^', above)
        }
        ("mmultiscripts", [base, scripts @ ..]) => {
            let mut sides = scripts.splitn(2, |own| own.name == "mprescripts").map(|side| {
                side.iter()
                    .zip("_^".chars().cycle())
                    .map(|(own, mark)| script(mark, own))
                    .collect::<String>()
            });
            let (after, before) =
                (sides.next().unwrap_or_default(), sides.next().unwrap_or_default());
            format!(
                "{}{}{after}",
                if before.is_empty() { before } else { format!("({before})") },
                operand(base)
            )
        }
        ("mtable", _) => format!("[{}]", table(element)),
        ("menclose", _) => match element.attribute("notation").unwrap_or("longdiv") {
            notation if notation.contains("strike") => format!("cancel({})", all()),
            "radical" => format!("√({})", all()),
            "top" => format!("bar({})", all()),
            notation => format!("{notation}({})", all()),
        },
        ("mrow" | "mstyle" | "mpadded" | "mtd", _) => all(),
        // Content MathML, and elements that are unknown or have the wrong number of children.
        ("apply", [function, arguments @ ..]) => format!("{}({})", one(function), list(arguments)),
        (name, []) => name.into(),
        (name, children) => format!("{name}({})", list(children)),
    }
}

fn list(items: &[Element]) -> String {
    items.iter().map(one).collect::<Vec<_>>().join(", ")
}

fn token(element: &Element) -> String {
    let is_set = element.attribute("mathvariant") == Some("double-struck");
    let letters = element.text.chars().filter_map(|c| match c {
        '\u{2061}' | '\u{2062}' | '\u{200b}' | '\u{fe00}'..='\u{fe0f}' => None,
        '\u{2063}' => Some(','),
        '\u{2064}' => Some('+'),
        _ if c.is_whitespace() => Some(' '),
        _ if is_set => "CHNPQRZ".find(c).and_then(|index| "ℂℍℕℙℚℝℤ".chars().nth(index)).or(Some(c)),
        _ => Some(c),
    });
    letters.collect()
}

/// Cells have commas between them, unless they are the two sides of an equation.
fn table(table: &Element) -> String {
    let is_aligned = has_equations(table);
    let rows = table.children.iter().map(|own| {
        let cells = if own.name == "mtr" { &own.children[..] } else { std::slice::from_ref(own) };
        let mut out = String::new();
        for (index, cell) in cells.iter().map(one).enumerate() {
            let joins = is_relation(&cell)
                || (is_aligned && (cell.is_empty() || out.is_empty()))
                || out.chars().last().is_some_and(|last| is_relation(&last.to_string()));
            out.extend([if index == 0 || joins { "" } else { ", " }, &cell]);
        }
        out.trim_end_matches([',', ' ']).to_owned()
    });
    rows.collect::<Vec<_>>().join("; ")
}
