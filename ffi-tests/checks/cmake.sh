# shellcheck shell=bash disable=SC2154 # Sourced by ../run, which sets the variables.
# The top-level CMakeLists.txt. It asks Cargo for just what `make` has built, so nothing is compiled
# again. ../cross/builds.sh has the builds that cost more.

like_make=(-DBMP_CARGO_TARGET_DIR="$(realpath -m "${CARGO_TARGET_DIR:-target}")")
like_make+=(-DBMP_CARGO_PROFILE="${CARGO_PROFILE:-release}")
for codec in png jpeg huffman color-management quantize; do
    option=BMP_${codec^^}
    if ! grep -qw -- "$codec" "$BUILD/codecs"; then like_make+=("-D${option/-/_}=OFF"); fi
done

as_subdirectory() {
    local built
    cmake -S "$root/ffi-tests/consumers/cmake-source" -B 'out dir' -DBMP_SOURCE="$root" \
        -DBUILD_SHARED_LIBS=ON "${like_make[@]}"
    cmake --build 'out dir' --parallel
    cd 'out dir' || return
    unset LD_LIBRARY_PATH
    ./consumer
    ./consumer-static
    readelf -d consumer | grep 'NEEDED.*libbmp\.so\.0'
    fails grep libbmp <(readelf -d consumer-static)

    built=$(stat -c %y consumer consumer-static)
    cmake --build .
    test "$(stat -c %y consumer consumer-static)" = "$built"
}

installs_what_make_does() {
    local to="$PWD/r&d tools"
    cmake -S "$root" -B build -DCMAKE_INSTALL_LIBDIR=lib "${like_make[@]}"
    cmake --build build
    DESTDIR=$PWD/by-cmake cmake --install build --prefix "$to"
    make -C "$root" install-lib DESTDIR="$PWD/by-make" PREFIX="$to"
    diff -r --no-dereference by-cmake by-make
}

if need CMake cmake --version && need Cargo cargo --version; then
    check 'CMake, add_subdirectory' as_subdirectory
    check 'CMake installs what make does' installs_what_make_does
fi
