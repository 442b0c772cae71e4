//! What a text is called and who wrote it, where only its own first lines say so.

const HEAD_BYTES: usize = 4096;
const MAX_NAME_BYTES: usize = 200;

/// From a head like Project Gutenberg's. A log of commits has authors too, but no title.
pub(super) fn title_and_author_in(text: &str) -> (Option<String>, Option<String>) {
    let head = &text[..text.floor_char_boundary(HEAD_BYTES)];
    let mut lines = head.split(['\n', '\r']).map(str::trim);
    let title = lines.find_map(|line| line.strip_prefix("Title:")).and_then(tidy);
    let author =
        lines.find_map(|line| line.strip_prefix("Author:").or(line.strip_prefix("Authors:")));
    (
        title.filter(|_| author.is_some() || head.contains("Project Gutenberg")),
        author.and_then(tidy),
    )
}

/// On one line, if it can be a name.
pub(super) fn tidy(name: &str) -> Option<String> {
    let words: Vec<&str> = name.split_whitespace().take(MAX_NAME_BYTES).collect();
    let name = words.join(" ").replace(char::is_control, "");
    (!name.is_empty() && name.len() <= MAX_NAME_BYTES && !name.contains("://")).then_some(name)
}
