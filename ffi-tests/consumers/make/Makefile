BMP_FLAGS := $(shell $(or $(PKG_CONFIG),pkg-config) --cflags --libs bmp)

consumer: ../main.c
	$(CC) $(CFLAGS) $< $(BMP_FLAGS) -o $@
