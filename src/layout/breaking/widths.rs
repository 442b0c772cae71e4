//! How long a text's lines may be.

/// In the text's own em. Indents count from the edge where lines start.
#[derive(Debug, Clone, Copy)]
pub(in crate::layout) struct LineWidths {
    pub column: f32,
    pub first_indent: f32,
    pub indent: f32,
    /// Whether lines will be stretched to fill it, which calls for more hyphens.
    pub justify: bool,
}

impl LineWidths {
    pub fn plain(column: f32) -> Self {
        Self { column, first_indent: 0.0, indent: 0.0, justify: false }
    }

    pub fn narrowest(self) -> f32 {
        self.column - self.first_indent.max(self.indent)
    }
}
