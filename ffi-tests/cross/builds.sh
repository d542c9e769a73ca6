# shellcheck shell=bash disable=SC2154 # Sourced by run, which sets the variables.
# Builds of the C library that are too slow for `make test-ffi`. They share one Cargo folder, and
# are unoptimised: they are about names, flags and linking.

consumers=$root/ffi-tests/consumers
cmake_options=(-G Ninja -DBMP_CARGO="$here/cargo" -DBMP_CARGO_PROFILE=dev
    -DBMP_CARGO_TARGET_DIR="$CARGO_TARGET_DIR" -DCMAKE_INSTALL_LIBDIR=lib)
without_codecs=(-DBMP_{PNG,JPEG,HUFFMAN,COLOR_MANAGEMENT,QUANTIZE,PE}"=OFF")

# check_build FUNCTION: runs it in an empty folder of its name, where any failing command fails it.
check_build() {
    local folder=$CARGO_TARGET_DIR/builds/$1 started=$SECONDS status
    rm -rf "$folder"
    mkdir -p "$folder"
    # Inside an `if` or before `||`, the shell would ignore `set -e`.
    set +e
    (
        set -ex
        # With our profile, CMake's empty crate shares the standard library that is built for ours.
        export CARGO_INCREMENTAL=0 CARGO_PROFILE_DEV_DEBUG=false
        cd "$folder"
        "$1"
    ) >"$folder.log" 2>&1
    status=$?
    set -e
    if ((status == 0)); then
        echo "$1: ok, in $((SECONDS - started)) s"
        pass
    else
        tail -n 30 "$folder.log"
        fail "$1"
    fi
}

# Builds into ./build and installs into ./prefix.
make_here() {
    env -u MAKEFLAGS -u CC make -C "$root" CARGO="$here/cargo" CARGO_PROFILE=dev \
        BUILD="$PWD/build" PREFIX="$PWD/prefix" "$@"
}

# installed_libraries NAME...: exactly these are in prefix/lib.
installed_libraries() {
    find prefix/lib/* -prune -printf '%f\n' | sort >found
    printf '%s\n' "$@" cmake pkgconfig | sort | diff - found
}

# An older LLVM can read the index, but then fails on the bitcode in the members.
archive_index() {
    llvm-nm --print-armap "$1" 2>/dev/null || true
}

# Leaves the DLL in prefix/, and programs for Wine in vendoring/ and finding/.
mingw_with_cmake() {
    local toolchain=(--toolchain "$here/mingw.cmake")
    cmake -S "$consumers/cmake-source" -B vendoring "${cmake_options[@]}" "${toolchain[@]}" \
        -DBMP_SOURCE="$root" -DBUILD_SHARED_LIBS=ON
    cmake --build vendoring
    cmake --install vendoring --prefix first
    mv first prefix
    installed_libraries libbmp.a libbmp.dll.a
    test -s prefix/bin/bmp.dll
    cmake -S "$consumers/cmake-package" -B finding -G Ninja "${toolchain[@]}" \
        -DCMAKE_PREFIX_PATH="$PWD/prefix"
    cmake --build finding
}

mingw_with_make() {
    # What a build for this machine leaves behind.
    mkdir build
    echo stale | tee build/{libbmp.so,libbmp.a,bmptool,target}
    make_here TARGET=x86_64-pc-windows-gnu
    test ! -e build/libbmp.so -a ! -e build/bmptool
    make_here install
    installed_libraries libbmp.a libbmp.dll.a
    x86_64-w64-mingw32-objdump -f prefix/bin/{bmp.dll,bmptool.exe}
    grep -i '^\.TH bmptool 1' prefix/share/man/man1/bmptool.1
    make_here uninstall
    test -z "$(find prefix ! -type d)"
}

aarch64_with_make_and_cmake() {
    local flags
    make_here lib install-lib TARGET=aarch64-unknown-linux-gnu CODECS=
    aarch64-linux-gnu-nm --extern-only --defined-only prefix/lib/libbmp.a >symbols
    test -z "$(awk 'NF == 3 && $3 !~ /^bmp_/' symbols)"
    read -ra flags < <(PKG_CONFIG_PATH=prefix/lib/pkgconfig pkg-config --static --cflags --libs bmp)
    aarch64-linux-gnu-gcc "$consumers/main.c" "${flags[@]}" -o shared
    aarch64-linux-gnu-gcc "$consumers/main.c" "${flags[@]}" -static -o static
    qemu-aarch64 -L /usr/aarch64-linux-gnu -E LD_LIBRARY_PATH=prefix/lib shared
    qemu-aarch64 static

    # Cargo has nothing more to do for this.
    cmake -S "$consumers/cmake-source" -B out "${cmake_options[@]}" "${without_codecs[@]}" \
        -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_C_COMPILER=aarch64-linux-gnu-gcc \
        -DBMP_SOURCE="$root" -DBUILD_SHARED_LIBS=ON
    cmake --build out
    qemu-aarch64 -L /usr/aarch64-linux-gnu out/consumer-static
}

msvc_static_library() {
    make_here lib install-lib TARGET=x86_64-pc-windows-msvc LIBRARIES=static CODECS=
    installed_libraries bmp.lib
    llvm-readobj --file-headers prefix/lib/bmp.lib | grep Format: | sort -u | grep COFF-x86-64
    archive_index prefix/lib/bmp.lib | grep '^bmp_load_memory in '
    grep '^Libs.private:.* kernel32.lib' prefix/lib/pkgconfig/bmp.pc
}

apple_libraries() {
    local version
    version=$("$here/cargo" pkgid --manifest-path "$root/Cargo.toml" | grep -o '\.[0-9]*\.[0-9]*$')
    # Debian's rustc comes without rust-lld and rust-objcopy.
    PATH=$PATH:$(rustc --print target-libdir)/../bin
    make_here lib install-lib TARGET=aarch64-apple-darwin CC="$here/shim/apple-cc" CODECS=
    installed_libraries libbmp.a libbmp.dylib libbmp.0.dylib "libbmp.0$version.dylib"
    llvm-objdump --macho --dylib-id prefix/lib/libbmp.dylib | grep -x @rpath/libbmp.0.dylib
    archive_index prefix/lib/libbmp.a | grep '^_bmp_load_memory in '
}

# A shared library needs Rust's own copy of musl left out.
musl_libraries() {
    # Debian's musl-gcc has no shared unwinder, and its static one calls a function of glibc's.
    echo 'int _dl_find_object(void *address, void *result) { return -1; }' | musl-gcc -fPIC -xc -c - -o glibc.o
    echo "INPUT(-lgcc_eh \"$PWD/glibc.o\")" >libgcc_s.so
    printf '#!/bin/sh\nexec musl-gcc -L "%s" "$@"\n' "$PWD" >cc
    chmod +x cc
    make_here lib install-lib TARGET=x86_64-unknown-linux-musl CC="$PWD/cc" CODECS=
    ./cc "$consumers/main.c" -I prefix/include -L prefix/lib -lbmp -Wl,-rpath,"$PWD/prefix/lib" -o shared
    ./shared
}

# There is no NDK here, so this Cargo links an empty library. The names and flags are what is tested.
android_names() {
    cat >cargo <<'END'
#!/usr/bin/env bash
out=$CARGO_TARGET_DIR/aarch64-linux-android/debug flags=()
for word; do [[ $word != -Clink-arg=* ]] || flags+=("${word#-Clink-arg=}"); done
mkdir -p "$out"
cc -shared -x c /dev/null "${flags[@]}" -o "$out/libbmp.so"
END
    chmod +x cargo
    make_here lib install-lib TARGET=aarch64-linux-android LIBRARIES=shared CARGO="$PWD/cargo" \
        CARGO_TARGET_DIR="$PWD/target"
    installed_libraries libbmp.so
    readelf -d prefix/lib/libbmp.so | grep 'SONAME.*\[libbmp\.so\]'
}

# FetchContent, with no crate but the vendored ones, no make, and the codecs turned off.
offline_with_cmake() {
    cargo vendor --quiet --locked --manifest-path "$root/Cargo.toml" vendor
    git -C "$root" ls-files -z | tar -C "$root" --null --files-from - -cf libbmp.tar
    mkdir home tools
    ln -s "$(command -v false)" tools/make
    export CARGO_HOME=$PWD/home PATH=$PWD/tools:$PATH
    cmake -S "$consumers/cmake-source" -B out "${cmake_options[@]}" -DBMP_URL="$PWD/libbmp.tar" \
        -DBMP_VENDOR_DIR="$PWD/vendor" "${without_codecs[@]}"
    cmake --build out
    out/consumer
    test -z "$(readelf -d out/consumer | sed -n /libbmp/p)"
    grep -a 'needs a build with the feature' -q out/consumer

    cmake --install out --prefix prefix
    installed_libraries libbmp.a
    cmake -S "$consumers/cmake-package" -B finding -G Ninja -DCMAKE_PREFIX_PATH="$PWD/prefix"
    cmake --build finding
    finding/consumer
    rm -r vendor
}
