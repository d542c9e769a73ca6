# Builds the three modules in the current folder, with a loaders.cache that puts them in place of
# gdk-pixbuf's own. Name that file in GDK_PIXBUF_MODULE_FILE to use them.

VPATH = $(dir $(lastword $(MAKEFILE_LIST)))
PKG_CONFIG ?= pkg-config
CFLAGS ?= -O2
MODULES = libpixbufloader-bmp.so libpixbufloader-ico.so libpixbufloader-ani.so
setting = $(shell $(PKG_CONFIG) --variable=gdk_pixbuf_$(1) gdk-pixbuf-2.0)
OTHERS = $(filter-out $(MODULES:%=\%/%),$(wildcard $(call setting,moduledir)/*.so))

loaders.cache: $(MODULES)
	$(call setting,query_loaders) $(MODULES:%='$(CURDIR)/%') $(OTHERS) > $@

libpixbufloader-%.so: loader.c
	$(CC) $(CFLAGS) -shared -fPIC -DFORMAT=$(shell echo $* | tr a-z A-Z) '$<' -o $@ $(LDFLAGS) \
		$(shell $(PKG_CONFIG) --cflags --libs gdk-pixbuf-2.0 bmp)

.DELETE_ON_ERROR:
