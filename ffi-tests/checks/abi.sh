# shellcheck shell=bash disable=SC2154 # Sourced by ../run, which sets the variables.
# The header against abi/baseline.xml, which `make abi-baseline` writes. symbols.sh ties the library to the header.

compare_abi() {
    "$root/ffi-tests/abi/describe" "$1" abi.xml
    abidiff --no-default-suppression --no-added-syms "$root/ffi-tests/abi/baseline.xml" abi.xml
}

# edited_header allowed|refused SED_SCRIPT: shows that the comparison can tell.
edited_header() {
    local status=0
    sed "$2" "$prefix/include/libbmp.h" > libbmp.h
    fails cmp libbmp.h "$prefix/include/libbmp.h"
    compare_abi . || status=$?
    # abidiff sets bits 0 and 1 for its own errors, and bit 2 for a change.
    if [ "$1" = allowed ]; then test "$status" = 0; else test $((status & 7)) = 4; fi
}

if [ "$(getconf LONG_BIT)" != 64 ]; then
    echo 'skip  the ABI baseline is for 64-bit targets'
elif need abidiff abidiff --version; then
    check 'ABI baseline' compare_abi "$prefix/include"
    check 'ABI: a new function is allowed' edited_header allowed '/^void bmp_pixels_free/a int bmp_more(int);'
    check 'ABI: a new constant is allowed' edited_header allowed '/^#define BMP_STATUS_OK/a #define BMP_MORE 1'
    check 'ABI: a removed function is refused' edited_header refused '/^void bmp_pixels_free/d'
    check 'ABI: a wider parameter is refused' edited_header refused 's/uint32_t side)/uint64_t side)/'
    check 'ABI: a new parameter is refused' edited_header refused 's/uint32_t side)/uint32_t side, int more)/'
    check 'ABI: another result is refused' edited_header refused 's/^uint64_t bmp_dib_stride/uint32_t bmp_dib_stride/'
    check 'ABI: another callback is refused' edited_header refused 's/int64_t offset, int whence/int offset, int whence/'
    check 'ABI: a longer struct is refused' edited_header refused 's/masks\[4\]/masks[6]/'
    check 'ABI: swapped fields are refused' edited_header refused 's/ hotspot_x;/ hotspot_y;/;t;s/ hotspot_y;/ hotspot_x;/'
    check 'ABI: another value is refused' edited_header refused 's/BMP_STATUS_IO 10/BMP_STATUS_IO 99/'
fi
