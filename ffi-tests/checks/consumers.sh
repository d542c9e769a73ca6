# shellcheck shell=bash disable=SC2154 # Sourced by ../run, which sets the variables.
# The projects in consumers/.

with_make() {
    cp -R "$root"/ffi-tests/consumers/* .
    make -C make
    make/consumer
}

run_consumers() {
    out/consumer
    if [ "$1" = both ]; then LD_LIBRARY_PATH='' out/consumer-static; fi
}

# with_cmake PROJECT shared|both [OPTION...]
with_cmake() {
    cmake -S "$root/ffi-tests/consumers/$1" -B out "${@:3}"
    cmake --build out
    run_consumers "$2"
}

with_staged_cmake_package() {
    make -C "$root" install DESTDIR="$PWD/stage" PREFIX=/opt/bmp
    with_cmake cmake-package both -DCMAKE_PREFIX_PATH="$PWD/stage/opt/bmp"
}

# Moves an installation from first/ to moved/.
install_and_move() {
    make -C "$root" install PREFIX="$PWD/first"
    mv first moved
    unset LD_LIBRARY_PATH
}

with_moved_cmake_package() {
    install_and_move
    with_cmake cmake-package both -DCMAKE_PREFIX_PATH="$PWD/moved"
}

with_moved_pc_file() {
    local flags=(-I"$PWD/moved/include" -L"$PWD/moved/lib" -lbmp) found
    install_and_move
    export PKG_CONFIG_PATH=$PWD/moved/lib/pkgconfig
    read -ra found < <("$pkg_config" --define-prefix --cflags --libs bmp)
    test "${found[*]}" = "${flags[*]}"
    test "$("$pkg_config" --define-variable=prefix=/other --variable=libdir bmp)" = /other/lib
}

with_meson() {
    meson setup out "$root/ffi-tests/consumers/meson"
    meson compile -C out
    run_consumers both
}

check make with_make
check 'pkg-config in a moved tree' with_moved_pc_file
if need CMake cmake --version; then
    check 'CMake, pkg_check_modules' with_cmake cmake-pkg-config shared
    check 'CMake, find_package' with_cmake cmake-package both -DCMAKE_PREFIX_PATH="$prefix"
    check 'CMake, find_package in a staged tree' with_staged_cmake_package
    check 'CMake, find_package in a moved tree' with_moved_cmake_package
fi
if need Meson meson --version && need Ninja ninja --version; then check Meson with_meson; fi
