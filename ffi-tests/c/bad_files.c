// Errors, warnings and the three tolerances.

#include "../check.h"
#include "../pictures.h"

int main(void) {
    bmp_decoder *d = bmp_decoder_new();
    bmp_warning warning = {.struct_size = sizeof warning};
    uint8_t file[sizeof BMP24], out[24];

    STATUS(NOT_BITMAP, bmp_decoder_open_memory(d, (const uint8_t *)"GIF89a, and so on", 17));
    memcpy(file, BMP24, sizeof file);
    file[28] = 23;
    STATUS(MALFORMED, bmp_decoder_open_memory(d, file, sizeof file));
    CHECK(strstr(bmp_decoder_error(d), "biBitCount") && strstr(bmp_decoder_error(d), "23"));
    EQUAL(bmp_decoder_width(d), 0);

    file[28] = 24;
    file[26] = 2;
    OK(bmp_decoder_open_memory(d, file, sizeof file));
    EQUAL(*bmp_decoder_error(d), 0);
    EQUAL(bmp_decoder_warning_count(d), 1);
    OK(bmp_decoder_get_warning(d, 0, &warning));
    CHECK(warning.kind == BMP_WARNING_PLANES && warning.offset == 26 && warning.is_violation == 1);
    CHECK(strstr(warning.text, "biPlanes"));
    INVALID(bmp_decoder_get_warning(d, 1, &warning));
    OK(bmp_decoder_set_tolerance(d, BMP_TOLERANCE_STRICT));
    STATUS(STRICT, bmp_decoder_open_memory(d, file, sizeof file));
    OK(bmp_decoder_set_tolerance(d, BMP_TOLERANCE_NORMAL));

    // Only the pixels show that an index lies past the table.
    memcpy(file, BMP8, sizeof BMP8);
    file[62] = 9;
    OK(bmp_decoder_open_memory(d, file, sizeof BMP8));
    OK(bmp_decoder_verify(d));
    OK(bmp_decoder_get_warning(d, 0, &warning));
    EQUAL(warning.kind, BMP_WARNING_INDEX_PAST_TABLE);

    STATUS(TRUNCATED, bmp_decoder_open_memory(d, BMP24, 66));
    OK(bmp_decoder_set_tolerance(d, BMP_TOLERANCE_SALVAGE));
    OK(bmp_decoder_open_memory(d, BMP24, 66));
    OK(bmp_decoder_read_image(d, BMP_PIXEL_RGBA8, out, sizeof out, 0));
    BYTES(out + 8, 0, 0, 0, 0, 11, 12, 13, 255);

    bmp_decoder_free(d);
    return failures != 0;
}
