# `make` builds into build/. `make install` only copies from there, so it can run as another user.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
BUILD ?= build
CARGO ?= cargo
CARGO_TARGET_DIR ?= target
# The C library's optional codecs, as Cargo features. `make CODECS=` builds the small library.
CODECS ?= png jpeg huffman color-management quantize

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
SONAME := libbmp.so.0
RELEASE := $(CARGO_TARGET_DIR)/release
export CARGO_TARGET_DIR

.PHONY: all lib tool header install uninstall demo test test-rust test-ffi test-cross test-interop bench clean

all: lib tool

# The soname is set here because from build.rs it would leak into Rust dependants.
lib:
	mkdir -p '$(BUILD)' '$(RELEASE)'
	$(CARGO) rustc --locked --release --lib --no-default-features --features 'capi $(CODECS)' \
		--crate-type cdylib,staticlib -- -C link-arg=-Wl,-soname,$(SONAME) \
		--print "native-static-libs=$$(cd '$(RELEASE)' && pwd)/native-static-libs"
	cp '$(RELEASE)/libbmp.so' '$(RELEASE)/libbmp.a' '$(RELEASE)/native-static-libs' '$(BUILD)/'

tool:
	mkdir -p '$(BUILD)'
	$(CARGO) build --locked --release --bin bmptool
	cp '$(RELEASE)/bmptool' '$(BUILD)/'

header:
	UPDATE_HEADER=1 $(CARGO) test --locked --no-default-features --features capi --test header

test-cross:
	ffi-tests/cross/run

test-interop: tool
	python3 tests/interop/run.py '$(BUILD)/bmptool'

bench:
	$(CARGO) bench --locked

clean:
	rm -rf '$(BUILD)'
	$(CARGO) clean
