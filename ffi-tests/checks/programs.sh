# shellcheck shell=bash disable=SC2154 # Sourced by ../run, which sets the variables.
# The programs in c/ and cpp/, linked in each way.

defines=(-pthread -D_XOPEN_SOURCE=700 "-DVERSION=\"$("$pkg_config" --modversion bmp)\"")
if grep -qw png "$BUILD/codecs"; then defines+=(-DHAS_PNG); fi
if grep -qw pe "$BUILD/codecs"; then defines+=(-DHAS_PE); fi
defines+=("-DSAMPLES=\"$root/tests/data\"")

# program MODE SOURCE [WRAPPER...]
program() {
    local mode=$1 source=$2
    shift 2
    compile "$mode" "$source" program "${defines[@]}"
    readelf -d program > dynamic
    if [ "$mode" = shared ]; then grep 'libbmp\.so\.0' dynamic; else fails grep libbmp dynamic; fi
    "$@" ./program
}

links_statically() {
    echo 'int main(void) { return 0; }' | "${cc[@]}" -static -x c - -o "$work/probe"
}

modes=(shared)
if [ "${SHARED_ONLY:-}" != 1 ]; then
    modes+=(archive)
    if need 'a static C library' links_statically; then modes+=(static); fi
fi

for language in "${languages[@]}"; do
    for source in "$root/ffi-tests/$language"/*."$language"; do
        for mode in "${modes[@]}"; do
            check "${source##*/}, $mode" program "$mode" "$source"
        done
        # valgrind needs the address space that this one takes away.
        if [[ ${#valgrind[@]} != 0 && $source != */out_of_memory.c ]]; then
            check "${source##*/}, valgrind" program shared "$source" "${valgrind[@]}"
        fi
    done
done
