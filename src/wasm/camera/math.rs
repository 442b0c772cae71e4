//! The browser's maths functions in place of the compiler's, which would be 4 KB of the download.

#![allow(unsafe_code, reason = "the compiler's symbols are weak, and these have their signatures")]

use wasm_bindgen::prelude::*;

macro_rules! from_the_browser {
    ($($name:ident($($argument:ident),*)),*) => {
        mod browser {
            use super::*;

            #[wasm_bindgen(js_namespace = Math)]
            extern "C" {$(
                pub fn $name($($argument: f64),*) -> f64;
            )*}
        }
        $(
            #[unsafe(no_mangle)]
            extern "C" fn $name($($argument: f64),*) -> f64 {
                browser::$name($($argument),*)
            }
        )*
    };
}

from_the_browser!(sin(x), cos(x), atan2(y, x), exp(x), log(x));
