# shellcheck shell=bash disable=SC2154 # Sourced by ../run, which sets the variables.
# libbmp.a shares no name with the program or its other libraries.

only_our_names() {
    nm --extern-only --defined-only "$prefix/lib/libbmp.a" | awk 'NF == 3 { print $3 }' | sort |
        diff <(declared_functions) -
}

own_math() {
    compile archive "$root/ffi-tests/archive/own_math.c" program
    ./program
}

beside_rust() {
    local lto main=$root/ffi-tests/archive/beside_rust.c
    for lto in off fat; do
        rustc --edition 2024 --crate-type staticlib -C lto=$lto "$root/ffi-tests/archive/other.rs"
        compile archive "$main" program libother.a
        ./program
        compile archive "$main" program "$prefix/lib/libbmp.a" libother.a
        ./program
    done
}

unused_code_is_dropped() {
    echo '#include <libbmp.h>
int main(void) { return bmp_dib_stride(3, 24) != 12; }' > main.c
    compile archive main.c program -Wl,--gc-sections -s
    ./program
    test "$(wc -c < program)" -lt 50000
}

check 'archive: only the declared functions are global' only_our_names
check "archive: sqrt and fmod stay the C library's" own_math
check 'archive: --gc-sections drops what is not called' unused_code_is_dropped
if need rustc rustc --version; then check 'archive: beside another Rust archive' beside_rust; fi
