// What a decoder says about a picture.

#include "../check.h"
#include "../pictures.h"

int main(void) {
    const uint8_t os2[] = {HEADER(64, 1, 1, 24, 0, 4, 0), U32(0), U16(0), U16(2), U32(5), U32(6), U32(0), U32(77), U32(0)};
    // The profile's offset counts from the info header.
    const uint8_t v5[132] = {HEADER(124, 1, 1, 24, 0, 4, 0), [56] = 'D', 'E', 'B', 'M',
                             [108] = U32(8), U32(128), U32(4), [128] = 'i', 'c', 'c', '!'};
    bmp_decoder *d = bmp_decoder_new();
    bmp_info info = {.struct_size = sizeof info};
    bmp_raw_pixels raw = {.struct_size = sizeof raw};
    bmp_os2_fields fields = {.struct_size = sizeof fields};
    bmp_color_space space;
    const uint8_t *data;
    size_t size;

    OK(bmp_decoder_open_memory(d, RLE8, sizeof RLE8));
    OK(bmp_decoder_get_info(d, &info));
    CHECK(info.container == BMP_CONTAINER_BMP && info.header_version == BMP_HEADER_INFO);
    CHECK(info.width == 4 && info.height == 2 && info.bits_per_pixel == 8);
    CHECK(info.compression == BMP_COMPRESSION_RLE && info.row_order == BMP_ROWS_BOTTOM_FIRST);
    CHECK(info.is_indexed == 1 && info.color_count == 2 && info.pixel_offset == 62);
    OK(bmp_decoder_get_palette(d, &data, &size));
    EQUAL(size, 2);
    SAME(data, PALETTE, sizeof PALETTE);

    OK(bmp_decoder_open_memory(d, TOP_DOWN, sizeof TOP_DOWN));
    OK(bmp_decoder_get_raw_pixels(d, BMP_PLANE_PIXELS, &raw));
    CHECK(raw.data == TOP_DOWN + 54 && raw.size == 24 && raw.stride == 12);
    CHECK(raw.bits_per_pixel == 24 && raw.row_order == BMP_ROWS_TOP_FIRST);
    OK(bmp_decoder_get_raw_pixels(d, BMP_PLANE_AND, &raw));
    CHECK(raw.data == NULL);
    OK(bmp_decoder_get_color_space(d, &space, &data, &size));
    CHECK(space == BMP_COLOR_SPACE_UNSPECIFIED && data == NULL && size == 0);

    OK(bmp_decoder_open_memory(d, os2, sizeof os2));
    OK(bmp_decoder_get_os2_fields(d, &fields));
    CHECK(fields.halftoning == 2 && fields.halftoning_size1 == 5 && fields.halftoning_size2 == 6);
    EQUAL(fields.identifier, 77);

    OK(bmp_decoder_open_memory(d, v5, sizeof v5));
    OK(bmp_decoder_get_color_space(d, &space, &data, &size));
    CHECK(space == BMP_COLOR_SPACE_PROFILE && size == 4);
    SAME(data, "icc!", 4);
    OK(bmp_decoder_get_info(d, &info));
    CHECK(info.container == BMP_CONTAINER_DIB && info.intent == BMP_RENDERING_ABSOLUTE);

    bmp_decoder_free(d);
    return failures != 0;
}
