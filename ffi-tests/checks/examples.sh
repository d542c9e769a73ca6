# shellcheck shell=bash disable=SC2154 # Sourced by ../run, which sets the variables.
# The programs in examples/ and in the manual.

draw() {
    compile shared "$root/examples/draw.c" draw
    ./draw drawn.bmp
    test "$(wc -c < drawn.bmp)" -eq $((54 + 480 * 360 * 3))
}

convert_example() {
    draw
    compile shared "$root/examples/convert.c" convert
    ./convert drawn.bmp rle.bmp
    # biCompression is BI_RLE8.
    test "$(od -An -tu1 -j30 -N1 rle.bmp)" -eq 1
    "$prefix/bin/bmptool" convert drawn.bmp drawn.pam
    "$prefix/bin/bmptool" convert --strict rle.bmp rle.pam
    cmp drawn.pam rle.pam
    fails ./convert missing.bmp out.bmp
}

flip_example() {
    local row=$((480 * 3))
    draw
    compile shared "$root/examples/flip.cpp" flip
    ./flip drawn.bmp once.bmp
    fails cmp drawn.bmp once.bmp
    cmp -n "$row" drawn.bmp once.bmp $((54 + 20 * row)) $((54 + 339 * row))
    ./flip once.bmp twice.bmp
    cmp drawn.bmp twice.bmp
    fails ./flip missing.bmp out.bmp
}

# pam WIDTH HEIGHT PIXEL: one RGBA pixel, given as printf's escapes, all over.
pam() {
    printf 'P7\nWIDTH %s\nHEIGHT %s\nDEPTH 4\nMAXVAL 255\nTUPLTYPE RGB_ALPHA\nENDHDR\n' "$1" "$2"
    for ((pixel = 0; pixel < $1 * $2; pixel++)); do printf '%b' "$3"; done
}

receipt_example() {
    compile shared "$root/examples/receipt.c" receipt
    pam 10 1 '\0\0\0\377' > black.pam
    pam 10 1 '\0\0\0\1' > clear.pam
    "$prefix/bin/bmptool" convert black.pam black.bmp
    "$prefix/bin/bmptool" convert clear.pam clear.bmp
    test "$(./receipt < black.bmp | od -An -tx1)" = ' 1d 76 30 00 02 00 01 00 ff c0'
    test "$(./receipt < clear.bmp | od -An -tx1 -j8)" = ' 00 00'
    fails ./receipt < black.pam
}

toolbar_example() {
    compile shared "$root/examples/toolbar.cpp" toolbar
    pam 24 24 '\377\0\377\377' > keyed.pam
    pam 24 24 '\1\2\3\4' > soft.pam
    "$prefix/bin/bmptool" convert keyed.pam keyed.bmp
    "$prefix/bin/bmptool" convert soft.pam soft.bmp
    ./toolbar strip.bmp keyed.bmp soft.bmp
    test "$(wc -c < strip.bmp)" -eq $((54 + 48 * 24 * 4))
    test "$(od -An -tx1 -j$((54 + 23 * 4)) -N8 strip.bmp)" = ' 00 00 00 00 03 02 01 04'
    fails ./toolbar wide.bmp strip.bmp
}

check examples/receipt.c receipt_example
if [[ ${languages[*]} = *cpp ]]; then check examples/toolbar.cpp toolbar_example; fi
check 'examples/draw.c and convert.c' convert_example
if [[ ${languages[*]} = *cpp ]]; then check examples/flip.cpp flip_example; fi

mkdir "$work/blocks"
for page in README.md docs/c-api.md docs/cpp-api.md docs/installing.md; do
    [ -e "$page" ] || { echo "skip  $page is missing"; continue; }
    awk -v stem="$work/blocks/${page##*/}" '
        /^```/ { out = /^```(c|cpp)$/ ? stem ":" NR "." substr($0, 4) : ""; next }
        out { print > out }' "$page"
done
for language in "${languages[@]}"; do
    for block in "$work"/blocks/*."$language"; do
        [ -e "$block" ] || continue
        mapfile -t flags < <(sed -n 's|^// Built with \(.*\)\.$|\1|p' "$block")
        check "${block##*/}" compile shared "$block" program "${flags[@]}"
    done
done
