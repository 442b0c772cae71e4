//! Logs, tables of values and source code, in which every line is meant.

use super::headings::lists;
use super::line::Line;
use super::without_escapes;
use crate::document::{BlockKind, Document, DocumentBuilder, Style};

const SAMPLE_BYTES: usize = 16 << 10;

const ENDINGS: &str = "log out err trace csv tsv tab psv json jsonl ndjson ipynb yaml yml toml \
ini cfg conf env properties lock xml xsd xsl plist diff patch sql c h cc cpp cxx hh hpp cs m mm \
rs go zig d nim v sv vhd s asm java kt kts scala groovy gradle clj swift dart js mjs cjs jsx ts \
mts tsx vue svelte css scss sass less php py pyi pyw pyx rb pl pm lua tcl r jl hs ml mli fs ex \
exs erl elm lisp el scm rkt f f90 pas vb vbs ada cob sh bash zsh fish ksh awk sed ps1 bat cmd \
vim mk cmake nix tf proto graphql glsl wgsl cu sol tex sty bib gitignore bashrc zshrc";
const NAMES: &str = "makefile gnumakefile dockerfile containerfile gemfile rakefile justfile \
cmakelists.txt requirements.txt robots.txt syslog dmesg access_log error_log";
const LEVELS: &str = "TRACE DEBUG INFO NOTICE WARN WARNING ERROR FATAL CRITICAL SEVERE";
/// Words that open a statement.
const KEYWORDS: &str = "extern typedef struct static import package use using def \
class fn func function pub let var const return if elif else for while try except echo export \
set local SELECT FROM WHERE INSERT UPDATE CREATE JOIN GROUP ORDER VALUES RUN COPY CMD";
const DIRECTIVES: &str = "include define undef ifdef ifndef endif pragma";
/// Words that are a statement by themselves.
const LONE_KEYWORDS: &str = "end fi done esac do then else else: try: pass break continue return";

/// Values between tabs are a table, unless that would lose empty lines. The rest is code.
pub(super) fn read(text: &str) -> Document {
    let head = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
    let is_table = has_fields(&super::line::lines(head.trim()).collect::<Vec<_>>(), '\t')
        && !text.trim().lines().any(|line| line.trim().is_empty());
    let mut builder = DocumentBuilder::with_capacity(text.len());
    if is_table { builder.table() } else { builder.block(BlockKind::Code) }
        .push(text, Style::PLAIN);
    builder.finish()
}

pub(in crate::formats) fn has_listing_name(name: &str) -> bool {
    let name = name.rsplit(['/', '\\']).next().unwrap_or(name).to_ascii_lowercase();
    let has_ending = |(_, ending): (&str, &str)| lists(ENDINGS, ending);
    // A rotated log is "run.log.1".
    let unrotated = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.' || c == '-');
    lists(NAMES, unrotated)
        || unrotated.ends_with(".log")
        || name.rsplit_once('.').is_some_and(has_ending)
}

pub(in crate::formats) fn looks_like_listing(text: &str) -> bool {
    let head = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
    let shown = without_escapes(head);
    let sample = shown.trim_start_matches('\u{feff}').trim_start();
    // The fields above a Markdown document are not what it is.
    let sample = crate::formats::markdown::front_matter(sample).map_or(sample, |(_, body)| body);
    let lines: Vec<Line> = super::line::lines(sample).filter(|line| !line.is_empty()).collect();
    let openings = ["#!/", "#! /", "<?php", "<?xml", "diff --git ", "--- a/", "{\"", "[{\""];
    let coloured = head.lines().filter(|line| line.contains("\x1b[")).count();
    openings.iter().any(|opening| sample.starts_with(opening))
        || (coloured >= 3 && coloured * 3 >= lines.len())
        || is_source_or_log(&lines)
        || [',', ';', '\t', '|'].into_iter().any(|separator| has_fields(&lines, separator))
}

fn is_source_or_log(lines: &[Line]) -> bool {
    let (mut entries, mut outer, mut statements, mut outer_statements, mut all) = (0, 0, 0, 0, 0);
    let (mut is_quoted, mut in_comment) = (false, false);
    for line in lines {
        // Neither a fence in Markdown nor a comment in code says what is around it.
        let quotes =
            line.text.matches("\"\"\"").count() + usize::from(line.text.starts_with("```"));
        is_quoted ^= quotes % 2 == 1;
        let is_code = is_statement(line);
        let is_comment = (line.text.starts_with(['#', '*', '%', ';']) && !is_code)
            || ["//", "--"].iter().any(|mark| line.text.starts_with(mark));
        let is_in_comment = in_comment || line.text.starts_with("/*");
        in_comment = is_in_comment && !line.text.contains("*/");
        if is_quoted || quotes > 0 || is_in_comment || is_comment {
            continue;
        }
        all += 1;
        statements += usize::from(is_code);
        if line.indent == 0 {
            outer += 1;
            outer_statements += usize::from(is_code);
            entries += usize::from(is_log_entry(line));
        }
    }
    (entries >= 2 && entries * 2 > outer)
        || (statements >= 2 && statements * 2 > all && outer_statements * 3 >= outer.max(1))
}

fn is_log_entry(line: &Line) -> bool {
    let head = &line.text[..line.text.floor_char_boundary(72)];
    let shape: String = head.chars().map(|c| if c.is_ascii_digit() { '0' } else { c }).collect();
    let words = head.split(|c: char| !c.is_ascii_alphabetic()).filter(|word| !word.is_empty());
    // A sentence may tell the time too, but only after some words.
    let has_time = shape.find("0:00:00").is_some_and(|at| {
        shape[..at].split(' ').filter(|word| word.starts_with(char::is_alphabetic)).count() <= 2
    });
    has_time
        || (line.starts_with_date() && shape.contains("0:00"))
        || (shape.starts_with('[') && shape.contains("0.000"))
        || words.take(3).any(|word| lists(LEVELS, word))
}

fn is_statement(line: &Line) -> bool {
    let text = line.text;
    if let Some(comment) = text.strip_prefix('#') {
        return comment.split_whitespace().next().is_some_and(|word| lists(DIRECTIVES, word));
    }
    let is_mentioned = text.contains('`') && !text.ends_with([';', '{']);
    let is_prose = is_mentioned || text.ends_with(['.', '!', '?', '。']);
    !is_prose
        && (sets_a_name(text) || (!line.is_list_item() && (has_syntax(text) || has_keyword(text))))
}

/// `name=value`, `name: value` or `- name: value`.
fn sets_a_name(text: &str) -> bool {
    let is_name = |word: &str| {
        word.starts_with(|c: char| c.is_ascii_alphabetic() || "_$\"".contains(c))
            && word.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_.-$\"".contains(&byte))
    };
    let mut words = text.strip_prefix("- ").unwrap_or(text).split(' ');
    let first = words.next().unwrap_or(text);
    let is_key =
        first.strip_suffix(':').is_some_and(is_name) && !first.starts_with(char::is_uppercase);
    (is_key && words.count() <= 4) || first.split_once('=').is_some_and(|(name, _)| is_name(name))
}

fn has_syntax(text: &str) -> bool {
    const OPERATORS: [&str; 7] = [" = ", " == ", " := ", " += ", " => ", " <- ", " && "];
    let is_call = |three: &[u8]| {
        three[1] == b'('
            && (three[0].is_ascii_alphanumeric() || three[0] == b'!')
            && three[2].is_ascii()
    };
    let is_element = text.ends_with(',') && !text.contains(' ') && text.starts_with(['"', '\'']);
    text.ends_with(['{', '}', '(', '['])
        || text.bytes().all(|byte| b")]};,".contains(&byte))
        || (text.ends_with(';') && text.contains(['=', '_']))
        || is_element
        || text.as_bytes().windows(3).any(is_call)
        || OPERATORS.iter().any(|operator| text.contains(operator))
}

/// Most keywords are English words too, so one counts only with some other sign.
fn has_keyword(text: &str) -> bool {
    let Some((first, rest)) = text.split_once(' ') else { return lists(LONE_KEYWORDS, text) };
    let is_short = rest.split(' ').count() <= 3;
    match first {
        "import" | "package" => true,
        "from" => rest.contains(" import "),
        _ => {
            lists(KEYWORDS, first)
                && (rest.contains(['(', '=', '<', '[', '$', '_', '*'])
                    || first.starts_with(char::is_uppercase)
                    || (is_short && rest.ends_with([';', ':'])))
        }
    }
}

/// Whether nearly all lines have as many fields as the first.
fn has_fields(lines: &[Line], separator: char) -> bool {
    // Prose has a space after its commas, and a table in Markdown around its bars.
    let count = |line: &Line| -> usize {
        let unquoted = line.text.split('"').step_by(2);
        let later_fields = unquoted.flat_map(|part| part.split(separator).skip(1));
        later_fields.filter(|field| !field.starts_with(' ')).count()
    };
    let [first, rest @ ..] = lines else { return false };
    let separators = count(first);
    let is_header = separators > usize::from(first.text.ends_with(separator))
        && !first.text.starts_with('|')
        && !first.ends_sentence();
    if !is_header || rest.len() * separators < 2 || rest[0].text.starts_with("--") {
        return false;
    }
    rest.iter().filter(|line| count(line) == separators).count() * 5 >= rest.len() * 4
}
