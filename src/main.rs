//! The command `overorders`.

fn main() -> std::process::ExitCode {
    overorders::run_command()
}
