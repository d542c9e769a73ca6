# `make` builds into build/. `make install` only copies from there, so it can run as another user.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
PKG_CONFIG ?= pkg-config
BUILD ?= build
CARGO ?= cargo
CARGO_TARGET_DIR ?= target
# The C library's optional codecs, as Cargo features. `make CODECS=` builds the small library.
CODECS ?= png jpeg huffman color-management quantize

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
SONAME := libbmp.so.0
# The file's name follows the soname, whatever the major version: libbmp.so.1 is bmplib's.
REALNAME := $(SONAME).$(shell echo $(VERSION) | cut -d. -f2-)
RELEASE := $(CARGO_TARGET_DIR)/release
export CARGO_TARGET_DIR

# Cargo runs its own jobs, and `make -j all install` must keep its order.
.NOTPARALLEL:
unexport MAKEFLAGS MFLAGS

.PHONY: all lib tool header abi-baseline install uninstall demo test test-rust test-ffi test-cross test-interop \
	bench bench-compare api-baseline clean

all: lib tool

# The soname is set here because from build.rs it would leak into Rust dependants.
lib:
	mkdir -p '$(BUILD)' '$(RELEASE)'
	$(CARGO) rustc --locked --release --lib --no-default-features --features 'capi $(CODECS)' \
		--crate-type cdylib,staticlib -- -C link-arg=-Wl,-soname,$(SONAME) \
		--print "native-static-libs=$$(cd '$(RELEASE)' && pwd)/native-static-libs"
	cp '$(RELEASE)/libbmp.so' '$(RELEASE)/libbmp.a' '$(RELEASE)/native-static-libs' '$(BUILD)/'
	echo '$(CODECS)' > '$(BUILD)/codecs'

tool:
	mkdir -p '$(BUILD)'
	$(CARGO) build --locked --release --bin bmptool
	cp '$(RELEASE)/bmptool' '$(BUILD)/'
	'$(BUILD)/bmptool' man > '$(BUILD)/bmptool.1'
	for shell in bash zsh fish; do '$(BUILD)/bmptool' completions $$shell > '$(BUILD)'/bmptool.$$shell || exit; done

header:
	UPDATE_HEADER=1 $(CARGO) test --locked --no-default-features --features capi --test header

abi-baseline:
	ffi-tests/abi/describe include ffi-tests/abi/baseline.xml

api-baseline:
	.ci/public-api > tests/public-api.txt

# The directories reach the shell as variables, so that no character in them needs quoting.
install uninstall: export bin = $(DESTDIR)$(BINDIR)
install uninstall: export lib = $(DESTDIR)$(LIBDIR)
install uninstall: export inc = $(DESTDIR)$(INCLUDEDIR)
install uninstall: export data = $(DESTDIR)$(DATADIR)
export PREFIX LIBDIR INCLUDEDIR

BUILT := libbmp.so libbmp.a native-static-libs bmptool bmptool.1 bmptool.bash bmptool.zsh bmptool.fish

# Calls $(1) with mode, source and destination. Install and uninstall share the list, so they cannot drift apart.
define each_file
$(1) 755 '$(BUILD)/libbmp.so' "$$lib/$(REALNAME)"; \
$(1) 644 '$(BUILD)/libbmp.a' "$$lib/libbmp.a"; \
$(1) 644 bmp.pc.in "$$lib/pkgconfig/bmp.pc"; \
$(1) 644 cmake/bmp-config.cmake.in "$$lib/cmake/bmp/bmp-config.cmake"; \
$(1) 644 cmake/bmp-config-version.cmake.in "$$lib/cmake/bmp/bmp-config-version.cmake"; \
$(1) 644 include/libbmp.h "$$inc/libbmp.h"; \
$(1) 644 include/libbmp.hpp "$$inc/libbmp.hpp"; \
$(1) 755 '$(BUILD)/bmptool' "$$bin/bmptool"; \
$(1) 644 '$(BUILD)/bmptool.1' "$$data/man/man1/bmptool.1"; \
$(1) 644 '$(BUILD)/bmptool.bash' "$$data/bash-completion/completions/bmptool"; \
$(1) 644 '$(BUILD)/bmptool.zsh' "$$data/zsh/site-functions/_bmptool"; \
$(1) 644 '$(BUILD)/bmptool.fish' "$$data/fish/vendor_completions.d/bmptool.fish"
endef

# A backslash protects a space in both pkg-config and CMake. The C compiler adds libc and the unwinder itself, and
# naming libgcc_s, which has no archive, would break `-static`.
define fill_template
escape() { printf '%s\n' "$$1" | sed -e 's/[\\ "#'\'']/\\&/g' -e 's/[\\&|]/\\&/g'; }; \
libs=$$(tr ' ' '\n' < '$(BUILD)/native-static-libs' | grep -vx -e -lgcc_s -e -lc | xargs); \
sed -e "s|@PREFIX@|$$(escape "$$PREFIX")|" -e "s|@LIBDIR@|$$(escape "$$LIBDIR")|" \
	-e "s|@INCLUDEDIR@|$$(escape "$$INCLUDEDIR")|" -e "s|@STATIC_LIBS@|$$libs|" \
	-e 's|@VERSION@|$(VERSION)|' -e 's|@SONAME@|$(SONAME)|'
endef

install:
	@for file in $(BUILT); do \
		test -s '$(BUILD)'/$$file || { echo '$(BUILD)'"/$$file is missing: run 'make' first" >&2; exit 1; }; \
	done
	@set -e; umask 022; \
	put() { \
		echo "install $$3"; mkdir -p "$${3%/*}"; \
		case $$2 in *.in) rm -f "$$3"; $(fill_template) "$$2" > "$$3";; *) install -m "$$1" "$$2" "$$3";; esac; \
	}; \
	$(call each_file,put)
	@ln -sf $(REALNAME) "$$lib/$(SONAME)"
	@ln -sf $(SONAME) "$$lib/libbmp.so"

# If bmplib was installed later, libbmp.so is its link and stays.
uninstall:
	@set -e; drop() { echo "remove $$3"; rm -f "$$3"; }; $(call each_file,drop)
	@rm -f "$$lib/$(SONAME)"
	@if [ "$$(readlink "$$lib/libbmp.so")" = $(SONAME) ]; then rm "$$lib/libbmp.so"; fi
	@if [ -d "$$lib/cmake/bmp" ]; then rmdir "$$lib/cmake/bmp"; fi

demo: all
	@set -e; mkdir -p '$(BUILD)/demo'; demo=$$(cd '$(BUILD)/demo' && pwd); root=$$demo/prefix; \
	$(MAKE) -s install BUILD='$(BUILD)' DESTDIR= PREFIX="$$root" BINDIR="$$root/bin" LIBDIR="$$root/lib" \
		INCLUDEDIR="$$root/include" DATADIR="$$root/share"; \
	eval "set -- $$(PKG_CONFIG_PATH="$$root/lib/pkgconfig" $(PKG_CONFIG) --cflags --libs bmp)"; \
	for example in draw convert; do \
		$(CC) -std=c99 examples/$$example.c "$$@" -Wl,-rpath,"$$root/lib" -o "$$demo/$$example"; \
	done; \
	"$$demo/draw" "$$demo/sample.bmp"; \
	"$$demo/convert" "$$demo/sample.bmp" "$$demo/sample-rle.bmp"; \
	"$$root/bin/bmptool" convert "$$demo/sample-rle.bmp" "$$demo/sample.png"; \
	echo "The results are $$demo/sample-rle.bmp and $$demo/sample.png"

test: test-rust test-ffi

test-rust:
	$(CARGO) test --locked --features capi,image

test-ffi: all
	BUILD='$(BUILD)' ffi-tests/run

test-cross:
	ffi-tests/cross/run

test-interop: tool
	python3 tests/interop/run.py '$(BUILD)/bmptool'

bench:
	$(CARGO) bench --locked --no-default-features --features std --bench codec

bench-compare: lib
	python3 benches/compare/compare.py '$(BUILD)' '$(CARGO_TARGET_DIR)/criterion'

clean:
	rm -rf '$(BUILD)'
	$(CARGO) clean
