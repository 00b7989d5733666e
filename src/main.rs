fn main() -> std::process::ExitCode {
    sgring::main()
}
