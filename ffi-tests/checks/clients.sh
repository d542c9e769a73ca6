# shellcheck shell=bash disable=SC2154 # Sourced by ../run, which sets the variables.
# The gdk-pixbuf loader and the Python module of examples/, on our samples and on LIBBMP_CORPUS.

cases=("$root"/tests/data/{quirks,damaged,reports})
[ -z "${LIBBMP_CORPUS:-}" ] || cases+=("$LIBBMP_CORPUS"/{bmpsuite,wild})

run_python() {
    PYTHONPATH=$root/examples/python python3 "$root/ffi-tests/clients/$1" "${@:2}"
}

pixbuf_loader() {
    local flags
    ln -s "$root/examples/gdk-pixbuf" source
    make -f source/Makefile CFLAGS="-std=c99 ${strict[*]}"
    export GDK_PIXBUF_MODULE_FILE=$PWD/loaders.cache
    read -ra flags < <("$pkg_config" --cflags --libs gdk-pixbuf-2.0)
    compile shared "$root/ffi-tests/clients/pixbuf.c" pixbuf "-DSAMPLES=\"$root/tests/data\"" "${flags[@]}"
    "${valgrind[@]}" ./pixbuf
    run_python pictures.py ./pixbuf "${cases[@]}"
}

if need 'numpy or Pillow' python3 -c 'import numpy, PIL'; then
    check 'Python: arrays' run_python arrays.py
    check 'Python: pictures' run_python pictures.py numpy "${cases[@]}"
    if need gdk-pixbuf "$pkg_config" --exists gdk-pixbuf-2.0; then check 'the gdk-pixbuf loader' pixbuf_loader; fi
fi
