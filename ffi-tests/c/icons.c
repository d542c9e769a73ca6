// Icons, cursors and OS/2 arrays.

#include "../check.h"
#include "../pictures.h"

// A 1 x 1 entry, and a 3 x 2 entry whose top left pixel is masked.
static const uint8_t CURSOR[] = {
    U16(0), U16(2), U16(2),
    1, 1, 0, 0, U16(0), U16(0), U32(48), U32(38),
    3, 2, 0, 0, U16(2), U16(1), U32(72), U32(86),
    HEADER(40, 1, 2, 24, 0, 0, 0), 3, 2, 1, 0, U32(0),
    HEADER(40, 3, 4, 24, 0, 0, 0), BOTTOM_ROW, TOP_ROW, U32(0), U32(0x80),
};

static uint8_t out[2048];
static size_t size;

static void reading(void) {
    bmp_decoder *d = bmp_decoder_new();
    bmp_entry entry = {.struct_size = sizeof entry};
    bmp_info info = {.struct_size = sizeof info};
    bmp_raw_pixels mask = {.struct_size = sizeof mask};
    OK(bmp_decoder_open_memory(d, CURSOR, sizeof CURSOR));
    EQUAL(bmp_decoder_entry_count(d), 2);
    OK(bmp_decoder_get_info(d, &info));
    CHECK(info.container == BMP_CONTAINER_CUR && info.entry_index == 1 && info.has_hotspot && info.hotspot_x == 2);
    OK(bmp_decoder_read_image(d, BMP_PIXEL_RGBA8, out, sizeof out, 0));
    BYTES(out + 3, 0, 4, 5, 6, 255);
    OK(bmp_decoder_get_raw_pixels(d, BMP_PLANE_AND, &mask));
    BYTES(mask.data, U32(0), U32(0x80));

    OK(bmp_decoder_select_entry(d, 0));
    OK(bmp_decoder_read_image(d, BMP_PIXEL_RGBA8, out, 4, 0));
    BYTES(out, 1, 2, 3, 255);
    OK(bmp_decoder_get_entry(d, 1, &entry));
    CHECK(entry.width == 3 && entry.height == 2 && entry.bits_per_pixel == 24 && entry.hotspot_y == 1);
    INVALID(bmp_decoder_get_entry(d, 2, &entry));
    INVALID(bmp_decoder_select_entry(d, 2));
    OK(bmp_decoder_select_size(d, 2));
    EQUAL(bmp_decoder_width(d), 3);
    OK(bmp_decoder_select_size(d, 1));
    EQUAL(bmp_decoder_width(d), 1);

    OK(bmp_decoder_set_limit(d, BMP_LIMIT_ENTRIES, 1));
    STATUS(LIMIT, bmp_decoder_open_memory(d, CURSOR, sizeof CURSOR));
    bmp_decoder_free(d);
}

static void hotspots(void) {
    // bmp_entry as the first release had it, and the bytes that follow it in the caller's memory.
    struct {
        struct { size_t struct_size; uint32_t fields[6]; } entry;
        uint8_t after[8];
    } old = {{sizeof old.entry, {0}}, {9, 9, 9, 9, 9, 9, 9, 9}};
    bmp_entry entry = {.struct_size = sizeof entry};
    bmp_decoder *d = bmp_decoder_new();
    OK(bmp_decoder_open_memory(d, CURSOR, sizeof CURSOR));
    OK(bmp_decoder_get_entry(d, 0, &entry));
    CHECK(entry.has_hotspot == 1 && entry.hotspot_x == 0 && entry.hotspot_y == 0);
    OK(bmp_decoder_get_entry(d, 1, (bmp_entry *)(void *)&old));
    CHECK(old.entry.struct_size == sizeof old.entry && old.entry.fields[4] == 2);
    BYTES(old.after, 9, 9, 9, 9, 9, 9, 9, 9);
    OK(bmp_decoder_open_memory(d, BMP24, sizeof BMP24));
    OK(bmp_decoder_get_entry(d, 0, &entry));
    EQUAL(entry.has_hotspot, 0);
    bmp_decoder_free(d);
}

static void writing_a_cursor(void) {
    bmp_icon_encoder *e = bmp_icon_encoder_new(BMP_ICON_CUR);
    CHECK(bmp_icon_encoder_write_memory(e, out, sizeof out, &size) != BMP_STATUS_OK);
    CHECK(*bmp_icon_encoder_error(e));
    OK(bmp_icon_encoder_set_entry_format(e, 24, BMP_COMPRESSION_NONE, 0));
    OK(bmp_icon_encoder_add_image(e, 1, 1, BMP_PIXEL_RGB8, RGB, 3, 0));
    INVALID(bmp_icon_encoder_set_hotspot(e, 65536, 0));
    OK(bmp_icon_encoder_set_hotspot(e, 2, 1));
    OK(bmp_icon_encoder_add_image(e, 3, 2, BMP_PIXEL_RGB8, RGB, sizeof RGB, 0));
    STATUS(BUFFER_TOO_SMALL, bmp_icon_encoder_write_memory(e, NULL, 0, &size));
    EQUAL(size, sizeof CURSOR);

    OK(bmp_icon_encoder_write_path(e, "out.cur"));
    FILE *file = fopen("out.cur", "rb");
    EQUAL(fread(out, 1, sizeof out, file), sizeof CURSOR);
    fclose(file);
    SAME(out, CURSOR, 38 + 20);
    BYTES(out + 86 + 40, BOTTOM_ROW, TOP_ROW, U32(0), U32(0));
    bmp_icon_encoder_free(e);
}

static void writing_indices(void) {
    bmp_icon_encoder *e = bmp_icon_encoder_new(BMP_ICON_ICO);
    OK(bmp_icon_encoder_set_entry_format(e, 1, BMP_COMPRESSION_BY_SIZE, 0));
    STATUS(CONFLICT, bmp_icon_encoder_add_image(e, 3, 2, BMP_PIXEL_RGB8, RGB, sizeof RGB, 0));
    OK(bmp_icon_encoder_set_palette(e, PALETTE, 2));
    OK(bmp_icon_encoder_add_image(e, 4, 2, BMP_PIXEL_INDEXED8, INDICES, sizeof INDICES, 0));
    OK(bmp_icon_encoder_write_memory(e, out, sizeof out, &size));
    BYTES(out, U16(0), U16(1), U16(1), 4, 2, 2, 0, U16(1), U16(1), U32(64), U32(22));
    BYTES(out + 62, TABLE, U32(0), U32(0xF0), U32(0), U32(0));
    bmp_icon_encoder_free(e);
}

static void writing_for_os2(void) {
    bmp_icon_encoder *e = bmp_icon_encoder_new(BMP_ICON_OS2_COLOR_ICON);
    OK(bmp_icon_encoder_add_image(e, 3, 2, BMP_PIXEL_RGB8, RGB, sizeof RGB, 0));
    OK(bmp_icon_encoder_write_memory(e, out, sizeof out, &size));
    SAME(out, "CI", 2);
    OK(bmp_icon_encoder_set_array(e, 1));
    OK(bmp_icon_encoder_write_memory(e, out, sizeof out, &size));
    SAME(out, "BA", 2);
    SAME(out + 14, "CI", 2);
    bmp_icon_encoder_free(e);
}

int main(void) {
    reading();
    hotspots();
    writing_a_cursor();
    writing_indices();
    writing_for_os2();
    return failures != 0;
}
