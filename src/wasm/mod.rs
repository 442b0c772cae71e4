//! Exports for the npm package, whose TypeScript is their only caller.

mod host_text;
mod reader;
