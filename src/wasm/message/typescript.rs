//! The TypeScript types of messages, which tests generate into web/src/messages.

use std::{env, fs, path::Path};

use ts_rs::{Config, TS};

/// The text that declares a list of types.
macro_rules! declarations {
    ($($type:ty),* $(,)?) => {
        [$($crate::wasm::message::typescript::declaration::<$type>()),*].concat()
    };
}

pub(in crate::wasm) use declarations;

/// Each field that has a comment starts a line, after that comment.
pub fn declaration<T: TS>() -> String {
    let config = Config::new().with_large_int("number");
    let text = format!("{}export {}\n", T::docs().unwrap_or_default(), T::decl(&config));
    let text = text.replace("\n */\n", " */ ").replace("\n *\n", "\n").replace("\n * ", " ");
    text.replace(" \n/**", "\n  /**").replace(", }", " }")
}

/// Makes every field optional, for structs that are read with defaults.
pub fn partial(structs: &str) -> String {
    structs.replace(" = {", " = Partial<{").replace("};\n", "}>;\n").replace(" | null", "")
}

/// Fails unless the file at `path`, from the crate's root, is up to date. With `PINCHREAD_ACCEPT`
/// set, it writes the file.
pub fn check_generated(path: &str, contents: &str) {
    let file = Path::new(env!("CARGO_MANIFEST_DIR")).join(path);
    let wanted = format!("// Generated from the Rust types. Do not edit.\n{contents}");
    if env::var_os("PINCHREAD_ACCEPT").is_some() {
        fs::write(&file, &wanted).unwrap();
    }
    let found = fs::read_to_string(file).unwrap_or_default();
    let remedy = "PINCHREAD_ACCEPT=1 cargo test --all-features --lib typescript";
    assert!(found.lines().eq(wanted.lines()), "{path} is out of date. Run: {remedy}");
}
