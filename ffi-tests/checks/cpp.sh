# shellcheck shell=bash disable=SC2154 # Sourced by ../run, which sets the variables.
# libbmp.hpp in the dialects that programs.sh does not use.

fussy=(-Wconversion -Wsign-conversion -Wshadow -Wold-style-cast -Wcast-qual -Wundef)

# dialect FLAG...
dialect() {
    local name
    echo '#include <libbmp.hpp>' |
        "${cxx[@]}" "$@" "${strict[@]}" "${fussy[@]}" -I"$prefix/include" -fsyntax-only -x c++ -
    for name in images members; do
        compile shared "$root/ffi-tests/cpp/$name.cpp" program "$@"
        ./program
    done
}

every_constant_has_a_name() {
    sed -n 's/^#define \(BMP_[A-Z0-9_]*\) [0-9]*$/\1/p' "$prefix/include/libbmp.h" |
        grep -v '^BMP_VERSION_' | sort > constants
    grep -oh 'BMP_[A-Z0-9_]*' "$prefix"/include/libbmp/*.hpp | sort -u | comm -23 constants - |
        diff /dev/null -
}

# The linker keeps one copy of each inline function, so the two kinds must not share a name.
with_and_without_exceptions() {
    cat > quiet.cpp << END
#include <libbmp.hpp>
bool reports() { return bmp::load("missing.bmp").status() == bmp::status::io; }
END
    cat > main.cpp << END
#include <libbmp.hpp>
bool reports();
int main() try {
    return bmp::load("missing.bmp").empty() + 1;
} catch (const bmp::error &) {
    return !reports();
}
END
    "${cxx[@]}" -std=c++17 -fno-exceptions -I"$prefix/include" -c quiet.cpp
    compile shared main.cpp program quiet.o
    ./program
}

if [[ ${languages[*]} = *cpp ]]; then
    check 'C++20' dialect -std=c++20
    check 'C++17 without exceptions' dialect -std=c++17 -fno-exceptions -fno-rtti
    check 'C++20 without exceptions' dialect -std=c++20 -fno-exceptions
    check 'every constant has a C++ name' every_constant_has_a_name
    check 'objects with and without exceptions link together' with_and_without_exceptions
fi
