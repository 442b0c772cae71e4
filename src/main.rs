//! The `pinchread` program.

fn main() -> std::process::ExitCode {
    pinchread::cli::main()
}
