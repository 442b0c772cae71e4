//! TeX to MathML.

use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};

/// The converter goes down the stack for each command and group that is inside another.
const MAX_COMMANDS: usize = 2000;
const MAX_COMMANDS_ON_OWN_STACK: usize = 12;
const STACK_BYTES_PER_COMMAND: usize = 64 << 10;

/// Common commands that the converter lacks.
const MACROS: [(&str, &str); 3] = [
    ("boxed", r"\underline{\overline{#1}}"),
    ("textcolor", "{#2}"),
    ("plaintag", r"\qquad(\mathrm{#1})"),
];
const SPELLINGS: [(&str, &str); 3] =
    [(r"\mbox", r"\text"), (r"\hbox", r"\text"), ("{split}", "{aligned}")];

/// In the dialect that MathJax takes, rows and tags need no environment around them.
fn respelt(source: &str) -> String {
    let mut tex = SPELLINGS.iter().fold(source.to_owned(), |tex, (from, to)| tex.replace(from, to));
    while let Some((before, rest)) = tex.split_once(r"\substack{") {
        let mut depths = rest.char_indices().scan(1, |depth, (at, c)| {
            *depth += i32::from(c == '{') - i32::from(c == '}');
            Some((at, *depth))
        });
        let Some((end, _)) = depths.find(|(_, depth)| *depth == 0) else { break };
        tex = format!(
            r"{before}\begin{{subarray}}{{c}}{}\end{{subarray}}{}",
            &rest[..end],
            &rest[end + 1..]
        );
    }
    let mut depth = 0;
    let (mut has_rows, mut has_tag) = (false, false);
    for (at, _) in tex.match_indices('\\') {
        let rest = &tex[at + 1..];
        depth += i32::from(rest.starts_with("begin{")) - i32::from(rest.starts_with("end{"));
        has_rows |= depth == 0 && rest.starts_with('\\');
        has_tag |= depth == 0 && rest.starts_with("tag{");
    }
    let tex = if has_tag { tex.replace(r"\tag{", r"\plaintag{") } else { tex };
    let name = if tex.contains('&') { "aligned" } else { "gathered" };
    if has_rows { format!(r"\begin{{{name}}}{tex}\end{{{name}}}") } else { tex }
}

/// Whether a row or a cell ends inside a group. TeX refuses that, but the converter would run the
/// two together.
fn parts_a_group(tex: &str) -> bool {
    // For each thing that is open, whether it is a table.
    let (mut open, mut characters) = (Vec::new(), tex.chars());
    while let Some(c) = characters.next() {
        let name = characters.as_str().split(|c: char| !c.is_ascii_alphabetic()).next();
        let escaped = (c == '\\').then(|| characters.next()).flatten();
        match (c, name.unwrap_or_default()) {
            ('{', _) | ('\\', "left") => open.push(false),
            ('\\', "begin") => open.push(true),
            ('}', _) | ('\\', "right" | "end") => _ = open.pop(),
            _ if (c == '&' || escaped == Some('\\')) && open.last() == Some(&false) => return true,
            _ => {}
        }
    }
    false
}

pub(super) struct Converter(Option<LatexToMathML>);

impl Converter {
    pub fn new() -> Self {
        let macros = MACROS.map(|(name, definition)| (name.into(), definition.into())).into();
        let config = MathCoreConfig {
            macros,
            allow_unreliable_rendering: true,
            ..MathCoreConfig::default()
        };
        Self(LatexToMathML::new(config).ok())
    }

    /// `None` if it is not valid, or too long.
    pub fn convert(&mut self, source: &str, is_display: bool) -> Option<String> {
        let commands = source.matches(['\\', '{', '^', '_']).count();
        let converter = self.0.as_mut().filter(|_| commands <= MAX_COMMANDS)?;
        let display = if is_display { MathDisplay::Block } else { MathDisplay::Inline };
        let tex = Some(respelt(source)).filter(|tex| !parts_a_group(tex))?;
        // Its state numbers the equations of a whole document.
        let mut convert = || Some(converter.convert_with_global_state(&tex, display).ok()?.mathml);
        // WebAssembly has no threads. Its build gives this module a large stack instead.
        if commands <= MAX_COMMANDS_ON_OWN_STACK || cfg!(target_arch = "wasm32") {
            return convert();
        }
        let thread = std::thread::Builder::new().stack_size(commands * STACK_BYTES_PER_COMMAND);
        std::thread::scope(|scope| thread.spawn_scoped(scope, convert).ok()?.join().ok()?)
    }
}
