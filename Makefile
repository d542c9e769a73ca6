# `make` builds into build/. `make install` only copies from there, so it can run as another user.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
PKG_CONFIG ?= pkg-config
BUILD ?= build
CARGO ?= cargo
# `make CARGO_FLAGS=` lets Cargo choose other versions than Cargo.lock has.
CARGO_FLAGS ?= --locked
CARGO_TARGET_DIR ?= target
# `make lib MINIMAL=1` builds the library for firmware.
MINIMAL =
if_minimal = $(if $(filter-out 0,$(MINIMAL)),$(1),$(2))
CARGO_PROFILE ?= $(call if_minimal,minimal,release)
# The C library's optional codecs, as Cargo features. `make CODECS=` builds the small library.
EVERY_CODEC = $(shell sed -n 's/^codecs = \[\(.*\)\]/\1/p' Cargo.toml | tr -d '",')
CODECS ?= $(call if_minimal,,$(EVERY_CODEC))
# These two names are too common to be taken from the environment.
TARGET = $(CARGO_BUILD_TARGET)
LIBRARIES = $(call if_minimal,static,shared static)
FEATURES = $(call if_minimal,capi-minimal,capi) $(CODECS)

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
MINOR := $(word 2,$(subst ., ,$(VERSION)))
PATCH := $(word 3,$(subst ., ,$(VERSION)))
include platforms.mk
export CARGO_TARGET_DIR

ifneq ($(call if_minimal,$(filter-out $(MINIMAL_CODECS),$(CODECS))),)
$(error With MINIMAL=1, CODECS can only have $(MINIMAL_CODECS), not $(CODECS))
endif

# Cargo runs its own jobs, and `make -j all install` must keep its order.
.NOTPARALLEL:
unexport MAKEFLAGS MFLAGS

.PHONY: all lib tool build-folder header abi-baseline api-baseline install install-lib \
	install-tool uninstall has-lib has-tool demo test test-rust test-ffi test-cross test-interop \
	test-size structures notices dist deb bench bench-real bench-compare clean

all: lib tool

# ---- The platform

HOST = $(shell $(CARGO) -vV | sed -n 's/^host: //p')
BUILT_FOR = $(shell cat '$(BUILD)/target' 2>/dev/null)
TRIPLE = $(or $(TARGET),$(HOST))
# Installing goes by what was built, and never runs Cargo.
install-lib install-tool uninstall has-lib has-tool: TRIPLE = \
	$(or $(TARGET),$(BUILT_FOR),$(shell uname -s | tr A-Z a-z))

when = $(if $(findstring $(1),$(TRIPLE)),$(2))
PLATFORM = $(or $(call when,apple,apple),$(call when,darwin,apple),$(call when,msvc,msvc), \
	$(call when,windows,mingw),$(call when,android,android),elf)
SHARED = $($(PLATFORM).shared)
IMPORT = $($(PLATFORM).import)
STATIC = $($(PLATFORM).static)
SONAME = $($(PLATFORM).soname)
TOOL = bmptool$(call when,windows,.exe)

# A cross build links with CC, else Cargo's linker variable, else the GNU compiler for the target.
ifneq ($(TARGET),)
GNU_TRIPLE := $(subst -pc-windows-gnu,-w64-mingw32,$(subst -unknown-,-,$(TARGET)))
GNU_TRIPLE := $(subst riscv64gc-,riscv64-,$(subst armv7-,arm-,$(GNU_TRIPLE)))
CARGO_LINKER := $(CARGO_TARGET_$(shell echo '$(TARGET)' | tr a-z.- A-Z__)_LINKER)
ifeq ($(origin CC),default)
# The redirection makes older versions of make ask a shell, without which there is no `command`.
CROSS_CC := $(or $(CARGO_LINKER),$(shell command -v $(GNU_TRIPLE)-gcc 2>/dev/null))
else
CROSS_CC := $(CC)
endif
endif
TARGET_CC = $(or $(CROSS_CC),$(CC))
OBJCOPY ?= $(shell $(TARGET_CC) -print-prog-name=objcopy)
# LDFLAGS are meant for CC. rustc's linker is one program, without arguments.
LINKER = $(if $(TARGET),$(CROSS_CC),$(if $(LDFLAGS),$(CC)))
LINKER_FLAGS = $(if $(filter 1,$(words $(LINKER))),-C linker=$(LINKER)) $(LDFLAGS:%=-Clink-arg=%)

# ---- Building

comma := ,
# A crate's folder would end up in its panic messages. Once we give flags, Cargo drops those of its
# config files, so this waits for a sign that the bytes matter. $(1) is any further flags.
IS_REPRODUCIBLE = $(or $(SOURCE_DATE_EPOCH),$(wildcard vendor))
with_rustflags = $(if $(IS_REPRODUCIBLE),CARGO_ENCODED_RUSTFLAGS="$$(printf '%s\037' $$RUSTFLAGS $(1) \
	"--remap-path-prefix=$${CARGO_HOME:-$$HOME/.cargo}=cargo")--remap-path-prefix=$$(pwd -P)=.", \
	$(if $(1),RUSTFLAGS="$$RUSTFLAGS $(1)"))
CARGO_RUSTC = $(CARGO) rustc $(CARGO_FLAGS) --profile $(CARGO_PROFILE) $(TARGET:%=--target %)
CARGO_OUT = $(CARGO_TARGET_DIR)/$(TARGET:%=%/)$(CARGO_PROFILE:dev=debug)
if_shared = $(if $(filter shared,$(LIBRARIES)),$(1))
if_static = $(if $(filter static,$(LIBRARIES)),$(1))
CRATE_TYPES = $(call if_shared,cdylib$(call if_static,$(comma)))$(call if_static,staticlib)
LIBRARY_FILES = $(call if_shared,$(SHARED) $(IMPORT)) $(call if_static,$(STATIC))
EVERY_LIBRARY_FILE = $(sort $(foreach platform,elf apple mingw msvc, \
	$($(platform).shared) $($(platform).import) $($(platform).static)))
LIST_SYSTEM_LIBS = --print "native-static-libs=$$(cd '$(CARGO_OUT)' && pwd)/native-static-libs"
open := (
FUNCTIONS = $(shell sed -n 's/^[a-z].*[ *]\(bmp_[a-z0-9_]*\)[$(open)].*/\1/p' include/libbmp.h)

# Nothing that was built for another target may stay to be installed.
build-folder:
	@mkdir -p '$(BUILD)' '$(CARGO_OUT)'
	@if [ '$(BUILT_FOR)' != '$(TRIPLE)' ]; then \
		cd '$(BUILD)' && rm -f $(EVERY_LIBRARY_FILE) bmptool bmptool.exe && \
		echo '$(TRIPLE)' > target; \
	fi

define hide_foreign_symbols
@$(TARGET_CC) $(filter -m%,$(CFLAGS)) $(MERGE_FLAGS) $(FUNCTIONS:%=-Wl,-u,%) \
	$(call if_minimal,$(MINIMAL_MERGE_FLAGS)) '$(CARGO_OUT)/$(STATIC)' -o '$(BUILD)/libbmp.o'
$(OBJCOPY) $(HIDE_FLAGS:%='%') $(call if_minimal,$(MINIMAL_HIDE_FLAGS)) '$(BUILD)/libbmp.o'
$(AR) rcsD '$(BUILD)/$(STATIC)' '$(BUILD)/libbmp.o'
@rm '$(BUILD)/libbmp.o'
endef

# Cargo puts back what is removed from its folder, so a stale file is never copied.
lib: build-folder
	@cd '$(BUILD)' && rm -f $(EVERY_LIBRARY_FILE) native-static-libs
	@cd '$(CARGO_OUT)' && rm -f $(LIBRARY_FILES)
	$(call with_rustflags,$(call when,-musl,$(MUSL_FLAGS))) \
		$(CARGO_RUSTC) --lib --no-default-features --features '$(FEATURES)' \
		--crate-type $(CRATE_TYPES) -- $(LINKER_FLAGS) $($(PLATFORM).link_flags:%=-Clink-arg=%) \
		$(call if_static,$(LIST_SYSTEM_LIBS))
	$(call if_shared,cp $(foreach file,$(SHARED) $(IMPORT),'$(CARGO_OUT)/$(file)') '$(BUILD)/')
	$(call if_static,$(if $(filter elf android,$(PLATFORM)),$(hide_foreign_symbols), \
		cp '$(CARGO_OUT)/$(STATIC)' '$(BUILD)/'))
	$(call if_static,cp '$(CARGO_OUT)/native-static-libs' '$(BUILD)/')
	@echo '$(CODECS)' > '$(BUILD)/codecs'
	awk -f packaging/man-page.awk include/libbmp.h > '$(BUILD)/libbmp.3'

# The tool writes its own manuals, so a cross build needs one that runs here.
HOST_TOOL ?= $(if $(TARGET),env -u CARGO_BUILD_TARGET $(CARGO) run $(CARGO_FLAGS) -q --, \
	'$(BUILD)/$(TOOL)')

tool: build-folder
	@rm -f '$(CARGO_OUT)/$(TOOL)'
	$(call with_rustflags,) $(CARGO_RUSTC) --bin bmptool -- $(LINKER_FLAGS)
	cp '$(CARGO_OUT)/$(TOOL)' '$(BUILD)/'
	$(HOST_TOOL) man > '$(BUILD)/bmptool.1'
	for shell in bash zsh fish; do \
		$(HOST_TOOL) completions $$shell > '$(BUILD)'/bmptool.$$shell || exit; \
	done

header:
	UPDATE_HEADER=1 $(CARGO) test $(CARGO_FLAGS) --no-default-features --features capi --test header

structures:
	UPDATE_STRUCTURES=1 $(CARGO) test $(CARGO_FLAGS) --no-default-features --test structures

abi-baseline:
	ffi-tests/abi/describe include ffi-tests/abi/baseline.xml

api-baseline:
	.ci/public-api > tests/public-api.txt

notices:
	packaging/notices/generate > THIRD-PARTY-NOTICES

# ---- Installing

# The directories reach the shell as variables, so that no character in them needs quoting.
install-lib install-tool uninstall: export bin = $(DESTDIR)$(BINDIR)
install-lib install-tool uninstall: export lib = $(DESTDIR)$(LIBDIR)
install-lib install-tool uninstall: export inc = $(DESTDIR)$(INCLUDEDIR)
install-lib install-tool uninstall: export data = $(DESTDIR)$(DATADIR)
export PREFIX BINDIR LIBDIR INCLUDEDIR

if_built = $(shell test -s '$(BUILD)/$(1)' && echo $(1))
install-lib has-lib: LIBRARIES = \
	$(if $(call if_built,$(SHARED)),shared) $(if $(call if_built,$(STATIC)),static)

HEADERS = $(patsubst include/%,%,$(wildcard include/*.h include/*.hpp include/libbmp/*.hpp))
LICENCES = LICENSE-APACHE LICENSE-MIT THIRD-PARTY-NOTICES

# These call $(1) with mode, source and destination. Install and uninstall share the lists, so they
# cannot drift apart.
define each_lib_file
$(call if_shared,$(if $(IMPORT), \
	$(1) 755 '$(BUILD)/$(SHARED)' "$$bin/$(SHARED)"; \
	$(1) 644 '$(BUILD)/$(IMPORT)' "$$lib/$(IMPORT)";, \
	$(1) 755 '$(BUILD)/$(SHARED)' "$$lib/$($(PLATFORM).installed)";)) \
$(call if_static,$(1) 644 '$(BUILD)/$(STATIC)' "$$lib/$(STATIC)";) \
$(1) 644 bmp.pc.in "$$lib/pkgconfig/bmp.pc"; \
$(1) 644 cmake/bmp-config.cmake.in "$$lib/cmake/bmp/bmp-config.cmake"; \
$(1) 644 cmake/bmp-config-version.cmake.in "$$lib/cmake/bmp/bmp-config-version.cmake"; \
$(1) 644 '$(BUILD)/libbmp.3' "$$data/man/man3/libbmp.3"; \
$(foreach file,$(LICENCES),$(1) 644 $(file) "$$data/doc/libbmp/$(file)";) \
$(foreach header,$(HEADERS),$(1) 644 include/$(header) "$$inc/$(header)";) :
endef

define each_tool_file
$(1) 755 '$(BUILD)/$(TOOL)' "$$bin/$(TOOL)"; \
$(1) 644 '$(BUILD)/bmptool.1' "$$data/man/man1/bmptool.1"; \
$(foreach file,$(LICENCES),$(1) 644 $(file) "$$data/doc/bmptool/$(file)";) \
$(1) 644 '$(BUILD)/bmptool.bash' "$$data/bash-completion/completions/bmptool"; \
$(1) 644 '$(BUILD)/bmptool.zsh' "$$data/zsh/site-functions/_bmptool"; \
$(1) 644 '$(BUILD)/bmptool.fish' "$$data/fish/vendor_completions.d/bmptool.fish"
endef

STATIC_LIBS = $(filter-out $(IMPLIED_LIBS),$(shell cat '$(BUILD)/native-static-libs' 2>/dev/null))

# A backslash protects a space in both pkg-config and CMake. pkg-config can move only the
# directories that are written from $${prefix}. cmake/fill-templates.cmake is this for CMake.
define fill_template
escape() { printf '%s\n' "$$1" | sed -e 's/[\\ "#'\'']/\\&/g' -e 's/[\\&|]/\\&/g'; }; \
movable() { \
	case $$1 in \
		"$${PREFIX%/}"/*) escape "\$${prefix}$${1#"$${PREFIX%/}"}";; \
		*) escape "$$1";; \
	esac; \
}; \
sed -e "s|@PREFIX@|$$(escape "$${PREFIX%/}")|" -e "s|@BINDIR@|$$(escape "$$BINDIR")|" \
	-e "s|@LIBDIR@|$$(escape "$$LIBDIR")|" -e "s|@MOVABLE_LIBDIR@|$$(movable "$$LIBDIR")|" \
	-e "s|@INCLUDEDIR@|$$(escape "$$INCLUDEDIR")|" \
	-e "s|@MOVABLE_INCLUDEDIR@|$$(movable "$$INCLUDEDIR")|" \
	-e 's|@SHARED@|$(call if_shared,$(or $(SONAME),$(SHARED)))|' -e 's|@IMPORT@|$(IMPORT)|' \
	-e 's|@STATIC@|$(call if_static,$(STATIC))|' -e 's|@STATIC_LIBS@|$(STATIC_LIBS)|' \
	-e 's|@LIBS@|$(strip -lbmp $(if $(call if_shared,yes),,$(STATIC_LIBS)))|' \
	-e 's|@VERSION@|$(VERSION)|'
endef

define put_function
set -e; umask 022; \
put() { \
	echo "install $$3"; mkdir -p "$${3%/*}"; \
	case $$2 in \
		*.in) rm -f "$$3"; $(fill_template) "$$2" > "$$3";; \
		*) install -m "$$1" "$$2" "$$3";; \
	esac; \
}
endef

define require_built
@for file in target $(1); do \
	test -s '$(BUILD)'/$$file || \
		{ echo '$(BUILD)'"/$$file is missing: run 'make' first" >&2; exit 1; }; \
done
@test '$(BUILT_FOR)' = '$(TRIPLE)' || \
	{ echo '$(BUILD) holds a build for $(BUILT_FOR)' >&2; exit 1; }
endef

has-lib:
	$(call require_built,$(or $(strip $(LIBRARY_FILES)),$(SHARED)) libbmp.3)

has-tool:
	$(call require_built,$(TOOL) bmptool.1 bmptool.bash bmptool.zsh bmptool.fish)

install: has-lib has-tool install-lib install-tool

install-lib: has-lib
	@$(put_function); $(call each_lib_file,put)
	@$(if $(call if_shared,$(SONAME)),ln -sf $($(PLATFORM).installed) "$$lib/$(SONAME)")
	@$(if $(call if_shared,$(SONAME)),ln -sf $(SONAME) "$$lib/$(SHARED)")

install-tool: has-tool
	@$(put_function); $(call each_tool_file,put)

# If bmplib was installed later, libbmp.so is its link and stays.
uninstall:
	@set -e; drop() { echo "remove $$3"; rm -f "$$3"; }; \
	$(call each_lib_file,drop); $(call each_tool_file,drop)
	@$(if $(SONAME),rm -f "$$lib/$(SONAME)")
	@$(if $(SONAME),if [ "$$(readlink "$$lib/$(SHARED)")" = $(SONAME) ]; then \
		rm "$$lib/$(SHARED)"; fi)
	@for folder in "$$lib/cmake/bmp" "$$inc/libbmp" "$$data/doc/libbmp" "$$data/doc/bmptool"; do \
		if [ -d "$$folder" ]; then rmdir "$$folder" || exit; fi; \
	done

# ---- Packaging

DIST = libbmp-$(VERSION)

dist:
	@mkdir -p '$(BUILD)'
	CARGO='$(CARGO)' CARGO_FLAGS='$(CARGO_FLAGS)' packaging/dist $(DIST) '$(BUILD)'

# Rust may come from rustup, of which dpkg knows nothing. Our own variables must not reach the build.
deb: dist
	test "$$(dpkg-parsechangelog -l packaging/debian/changelog -S Version)" = $(VERSION)-1
	rm -rf '$(BUILD)/deb'
	mkdir '$(BUILD)/deb'
	cp '$(BUILD)/$(DIST).tar.gz' '$(BUILD)/deb/libbmp_$(VERSION).orig.tar.gz'
	tar -xzf '$(BUILD)/$(DIST).tar.gz' -C '$(BUILD)/deb'
	cd '$(BUILD)/deb/$(DIST)' && cp -R packaging/debian . && \
		unset BUILD CARGO_TARGET_DIR PREFIX BINDIR LIBDIR INCLUDEDIR DATADIR && \
		DEB_BUILD_OPTIONS=$${DEB_BUILD_OPTIONS-nocheck} dpkg-buildpackage --no-sign --no-check-builddeps

# ---- Trying and testing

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

# An unoptimised library builds in a fraction of the time, and has its debug assertions.
test: test-rust
	$(MAKE) lib CARGO_PROFILE=dev LIBRARIES=shared BUILD='$(BUILD)/debug'
	BUILD='$(BUILD)/debug' SHARED_ONLY=1 ffi-tests/run symbols programs

test-rust:
	$(CARGO) test $(CARGO_FLAGS) --features capi,image

test-ffi: all
	BUILD='$(BUILD)' CARGO_PROFILE=$(CARGO_PROFILE) ffi-tests/run

test-size: lib
	BUILD='$(BUILD)' ffi-tests/size/run

test-cross:
	ffi-tests/cross/run
	$(CARGO) test $(CARGO_FLAGS) --features capi,image --test structures -- --ignored

test-interop: tool
	python3 tests/interop/run.py '$(BUILD)/bmptool'

# Cargo runs a benchmark in its package's folder, so criterion needs a full path for its results.
bench:
	mkdir -p '$(BUILD)/criterion'
	CRITERION_HOME=$$(cd '$(BUILD)/criterion' && pwd) \
	  $(CARGO) bench $(CARGO_FLAGS) --manifest-path benches/Cargo.toml

bench-real: lib
	@[ -n '$(FILES)' ] || { echo 'Name folders of BMPs and icons: make $@ FILES=folder'; exit 2; }
	python3 benches/compare/real_files.py '$(BUILD)' $(FILES)

bench-compare: bench-real
	python3 benches/compare/compare.py '$(BUILD)' '$(BUILD)/criterion'

clean:
	rm -rf '$(BUILD)'
	$(CARGO) clean
