// DIBs for GDI and the clipboard.

#include "../check.h"
#include "../pictures.h"

static uint8_t out[256];
static size_t size;

static void helpers(void) {
    EQUAL(bmp_dib_stride(33, 1), 8);
    EQUAL(bmp_dib_stride(3, 24), 12);
    EQUAL(bmp_dib_stride(UINT32_MAX, 64), UINT32_MAX * 8ULL);
    EQUAL(bmp_dib_table_entries(4, 0), 16);
    EQUAL(bmp_dib_table_entries(8, 5), 5);
    EQUAL(bmp_dib_table_entries(24, 0), 0);
    OK(bmp_dib_bits_offset(BMP8 + 14, 56, &size));
    EQUAL(size, 48);

    OK(bmp_dib_from_file(RLE8, 70, out, sizeof out, &size));
    EQUAL(size, 56);
    SAME(out, RLE8 + 14, 56);
    STATUS(BUFFER_TOO_SMALL, bmp_dib_to_file(RLE8 + 14, 56, NULL, 0, &size));
    EQUAL(size, 70);
    OK(bmp_dib_to_file(RLE8 + 14, 56, out, 70, &size));
    SAME(out, RLE8, 70);
}

static void decoding(void) {
    const uint8_t pal_colors[] = {HEADER(40, 4, 2, 8, 0, 8, 2), U16(1), U16(0)};
    bmp_decoder *d = bmp_decoder_new();
    bmp_gdi_bitmap gdi = {.struct_size = sizeof gdi};
    OK(bmp_decoder_open_dib(d, TOP_DOWN + 14, 40, TOP_DOWN + 54, 24));
    OK(bmp_decoder_get_gdi_bitmap(d, 0, &gdi));
    CHECK(gdi.width == 3 && gdi.height == 2 && gdi.bits_per_pixel == 24 && gdi.stride == 12);
    CHECK(gdi.info_size == 40 && gdi.bits_size == 24 && (uintptr_t)gdi.bits % 4 == 0);
    SAME(gdi.info, BMP24 + 14, 64);
    OK(bmp_decoder_get_gdi_bitmap(d, 1, &gdi));
    BYTES(gdi.bits, 13, 12, 11, 255, 16, 15, 14, 255);

    OK(bmp_decoder_set_logical_palette(d, PALETTE, 2));
    OK(bmp_decoder_open_dib(d, pal_colors, sizeof pal_colors, BMP8 + 62, 8));
    OK(bmp_decoder_read_image(d, BMP_PIXEL_RGB8, out, sizeof out, 0));
    BYTES(out + 9, 10, 20, 30, 40, 50, 60);
    bmp_decoder_free(d);
}

static void clipboard(void) {
    bmp_encoder *e = bmp_encoder_new();
    OK(bmp_encoder_set_image(e, 1, 1, BMP_PIXEL_RGBA8, RGB, 4, 0));
    OK(bmp_encoder_pack_dib(e, BMP_TARGET_CF_DIB, out, sizeof out, &size));
    BYTES(out, HEADER(40, 1, 1, 32, 0, 4, 0), 3, 2, 1, 4);
    OK(bmp_encoder_pack_dib(e, BMP_TARGET_CF_DIBV5, out, sizeof out, &size));
    BYTES(out, U32(124));
    BYTES(out + size - 4, 3, 2, 1, 4);
    OK(bmp_encoder_write_memory(e, out, sizeof out, &size));
    SAME(out, "BM", 2);
    bmp_encoder_free(e);
}

int main(void) {
    helpers();
    decoding();
    clipboard();
    return failures != 0;
}
