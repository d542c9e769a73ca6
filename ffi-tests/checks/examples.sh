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

check 'examples/draw.c and convert.c' convert_example
if [[ ${languages[*]} = *cpp ]]; then check examples/flip.cpp flip_example; fi

mkdir "$work/blocks"
for page in README.md docs/c-api.md docs/installing.md; do
    [ -e "$page" ] || { echo "skip  $page is missing"; continue; }
    awk -v stem="$work/blocks/${page##*/}" '
        /^```/ { out = /^```(c|cpp)$/ ? stem ":" NR "." substr($0, 4) : ""; next }
        out { print > out }' "$page"
done
for language in "${languages[@]}"; do
    for block in "$work"/blocks/*."$language"; do
        if [ -e "$block" ]; then check "${block##*/}" compile shared "$block" program; fi
    done
done
