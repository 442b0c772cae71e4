//! TeX to MathML.

use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};

/// The converter goes down the stack for each command and group that is inside another.
const MAX_COMMANDS: usize = 2000;
const MAX_COMMANDS_ON_OWN_STACK: usize = 12;
const STACK_BYTES_PER_COMMAND: usize = 64 << 10;

/// Common commands that the converter lacks.
const MACROS: [(&str, &str); 4] = [
    ("boxed", r"\underline{\overline{#1}}"),
    ("substack", r"\begin{subarray}{c}#1\end{subarray}"),
    ("mbox", r"\text{#1}"),
    ("hbox", r"\text{#1}"),
];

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
    pub fn to_mathml(&self, source: &str, is_display: bool) -> Option<String> {
        let commands = source.matches(['\\', '{', '^', '_']).count();
        let converter = self.0.as_ref().filter(|_| commands <= MAX_COMMANDS)?;
        let display = if is_display { MathDisplay::Block } else { MathDisplay::Inline };
        let convert = || Some(converter.convert_with_local_state(source, display).ok()?.mathml);
        // WebAssembly has no threads. Its build gives this module a large stack instead.
        if commands <= MAX_COMMANDS_ON_OWN_STACK || cfg!(target_arch = "wasm32") {
            return convert();
        }
        let thread = std::thread::Builder::new().stack_size(commands * STACK_BYTES_PER_COMMAND);
        std::thread::scope(|scope| thread.spawn_scoped(scope, convert).ok()?.join().ok()?)
    }
}
