# shellcheck shell=bash disable=SC2154 # Sourced by ../run, which sets the variables.
# The names in the header and the shared library.

soname() {
    readelf -d "$prefix/lib/libbmp.so" | grep 'SONAME.*\[libbmp\.so\.0\]'
}

exports() {
    nm -D --defined-only "$prefix/lib/libbmp.so" | awk '{ print $NF }' | sort | diff <(declared_functions) -
}

no_name_of_bmplib() {
    fails grep -Ew 'bmp_(free|version|errmsg|set_\w*)|bmp(read|write)_\w*|BMP_(RESULT|FORMAT|ERR|INTENT|RLE)_\w*' \
        -r "$prefix/include"
    test ! -e "$prefix/lib/pkgconfig/libbmp.pc"
}

# nulls.c does not count: a function must be seen to work.
every_function_is_tested() {
    local source
    for source in "$root"/ffi-tests/c/*.c; do
        if [[ $source != */nulls.c ]]; then grep -o 'bmp_[a-z0-9_]*(' "$source"; fi
    done | tr -d '(' | sort -u > called
    declared_functions | comm -23 - called | diff /dev/null -
}

header_alone() {
    echo '#include <libbmp.h>' | "$@" "${strict[@]}" -I"$prefix/include" -fsyntax-only -
}

version_macros() {
    local major minor patch
    IFS=.- read -r major minor patch _ < <("$pkg_config" --modversion bmp)
    "${cc[@]}" "${strict[@]}" -Wundef -I"$prefix/include" -fsyntax-only -x c - << END
#include <libbmp.h>
#if BMP_VERSION_MAJOR != $major || BMP_VERSION_MINOR != $minor || BMP_VERSION_PATCH != $patch
#error another version
#elif !BMP_VERSION_AT_LEAST($major, $minor, $patch) || !BMP_VERSION_AT_LEAST(0, 0, 999)
#error too old
#elif BMP_VERSION_AT_LEAST($major, $minor, $patch + 1) || BMP_VERSION_AT_LEAST($major + 1, 0, 0)
#error too new
#endif
END
}

check soname soname
check 'the version macros' version_macros
check 'the exports are the declared functions' exports
check "no name is bmplib's" no_name_of_bmplib
check 'the C tests call every function' every_function_is_tested
check 'libbmp.h as C99' header_alone "${cc[@]}" -std=c99 -x c
if [[ ${languages[*]} = *cpp ]]; then check 'libbmp.h as C++11' header_alone "${cxx[@]}" -std=c++11 -x c++; fi
