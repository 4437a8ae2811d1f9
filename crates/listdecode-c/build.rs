//! Gives the shared library the name under which it is installed.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    match std::env::var("CARGO_CFG_TARGET_OS").as_deref() {
        Ok("windows") => {}
        Ok("macos") => {
            println!("cargo::rustc-link-arg-cdylib=-Wl,-install_name,@rpath/liblistdecode.dylib");
        }
        _ => println!("cargo::rustc-link-arg-cdylib=-Wl,-soname,liblistdecode.so"),
    }
}
