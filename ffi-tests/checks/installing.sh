# shellcheck shell=bash disable=SC2154 # Sourced by ../run, which sets the variables.
# `make install` and `make uninstall`, and the variables that packagers set.

staging() {
    local stage="$PWD/a stage" to='/opt/r&d tools' real
    local where=(DESTDIR="$stage" PREFIX="$to" LIBDIR="$to/lib64" CARGO=false)
    local lib=$stage$to/lib64
    mkdir -p "$lib"
    touch "$lib/libother.so"
    (umask 077; make -C "$root" install "${where[@]}")
    # Installing over an earlier copy must work.
    make -C "$root" install "${where[@]}"

    test "$(readlink "$lib/libbmp.so")" = libbmp.so.0
    real=$(readlink "$lib/libbmp.so.0")
    mapfile -t headers < <(cd "$root" && find include -type f)
    printf './%s\n' bin/bmptool "${headers[@]}" lib64/{libbmp.{a,so,so.0},"$real",libother.so,pkgconfig/bmp.pc} \
        lib64/cmake/bmp/bmp-config{,-version}.cmake share/man/man1/bmptool.1 share/zsh/site-functions/_bmptool \
        share/man/man3/libbmp.3 share/doc/{libbmp,bmptool}/{LICENSE-APACHE,LICENSE-MIT,THIRD-PARTY-NOTICES} \
        share/{bash-completion/completions/bmptool,fish/vendor_completions.d/bmptool.fish} | sort > expected
    (cd "$stage$to" && find . ! -type d | sort) | diff expected -
    test -z "$(find "$stage$to"/{bin,include,share} "$lib"/{cmake,pkgconfig} ! -perm -044)"
    fails grep -r -e '/a stage' -e '@[A-Z_]*@' "$lib/pkgconfig" "$lib/cmake"
    eval "set -- $(PKG_CONFIG_PATH=$lib/pkgconfig "$pkg_config" --cflags --libs bmp)"
    test "$#:$1:$2:$3" = "3:-I$to/include:-L$to/lib64:-lbmp"

    make -C "$root" uninstall "${where[@]}"
    test "$(find "$stage" -name '*bmp*' -o ! -type d)" = "$lib/libother.so"
}

foreign_link_stays() {
    make -C "$root" install PREFIX="$PWD"
    ln -sf libbmp.so.1 lib/libbmp.so
    make -C "$root" uninstall PREFIX="$PWD"
    test "$(find . ! -type d)" = ./lib/libbmp.so
}

nothing_built() {
    fails make -C "$root" install BUILD="$PWD/none" PREFIX="$PWD/prefix" 2> message
    grep "run 'make' first" message
    test ! -e prefix
}

built_for_another_target() {
    fails make -C "$root" install TARGET=riscv64gc-unknown-linux-gnu PREFIX="$PWD/prefix" 2> message
    grep 'holds a build for' message
    test ! -e prefix
}

tool_and_its_manuals() {
    test "$("$prefix/bin/bmptool" --version)" = "bmptool $("$pkg_config" --modversion bmp)"
    grep -i '^\.TH bmptool 1' "$prefix/share/man/man1/bmptool.1"
    grep 'complete -F _bmptool' "$prefix/share/bash-completion/completions/bmptool"
    grep '^#compdef bmptool' "$prefix/share/zsh/site-functions/_bmptool"
    grep 'complete -c bmptool' "$prefix/share/fish/vendor_completions.d/bmptool.fish"
}

library_manual() {
    local page=$prefix/share/man/man3/libbmp.3
    # A date would make two builds differ.
    test -z "$(mandoc -T lint -W warning "$page" | sed '/missing date/d')"
    mandoc -T ascii "$page" | sed 's/.\x08//g' > text
    grep -o 'bmp_[a-z0-9_]*(' text | tr -d '(' | sort -u | diff <(declared_functions) -
    grep 'Frees pixels or a file' text
}

# What make and CMake ask of a Cargo that only takes notes.
packagers_variables() {
    cat > cargo << END
#!/bin/sh
case "\$*" in *--features*) ;; *) exec cargo "\$@" ;; esac
printf '%s\n' "\$@" "\$CARGO_ENCODED_RUSTFLAGS" | tr '\037' '\n' > "$PWD/asked"
exit 1
END
    chmod +x cargo
    export LDFLAGS=-Wl,-z,now RUSTFLAGS='-Cdebuginfo=1 -Cforce-frame-pointers' SOURCE_DATE_EPOCH=1
    cmake -S "$root" -B out -DBMP_CARGO="$PWD/cargo" -DBMP_CARGO_FLAGS=--offline
    fails cmake --build out
    mv asked by-cmake
    fails make -C "$root" lib BUILD="$PWD" CARGO="$PWD/cargo" CARGO_FLAGS=--offline CARGO_TARGET_DIR="$PWD"
    for notes in by-cmake asked; do
        for word in --offline "-Clink-arg=$LDFLAGS" $RUSTFLAGS "--remap-path-prefix=$(realpath "$root")=."; do
            grep -Fx -e "$word" "$notes"
        done
        fails grep -e --locked "$notes"
    done
}

check 'DESTDIR staging and uninstall' staging
check "uninstall leaves bmplib's link" foreign_link_stays
check 'install before make' nothing_built
check 'install for another target than was built' built_for_another_target
check 'the tool, its man page and completions' tool_and_its_manuals
if need mandoc command -v mandoc; then check 'libbmp(3) has every function' library_manual; fi

if need CMake cmake --version && need Cargo cargo --version; then
    check 'LDFLAGS, RUSTFLAGS, CARGO_FLAGS and SOURCE_DATE_EPOCH' packagers_variables
fi
