// The variants that the tests encode, and what GDI makes of them.
#ifndef VARIANTS_H
#define VARIANTS_H

#include "check.h"

typedef struct {
    const char *name;
    Colors colors;
    uint32_t bits;
    // The depth that bmp_gdi_bitmap should have, or 0 if any will do.
    uint32_t gdi_bits;
    // biCompression, as the format defines it.
    DWORD code;
    bmp_compression compression;
    uint32_t masks[4];
    bmp_header_version header;
    bmp_row_order top_down;
    bmp_encoder_flags flags;
    bmp_effort effort;
    int has_profile;
} Variant;

#define VARIANT(label, kind, depth, gdi, ...) \
    {.name = label, .colors = kind, .bits = depth, .gdi_bits = gdi, .code = __VA_ARGS__}
#define RLE .compression = BMP_COMPRESSION_RLE

static const Variant drawable[] = {
    VARIANT("1 bit", TWO, 1, 1, BI_RGB),
    VARIANT("4 bits", SIXTEEN, 4, 4, BI_RGB),
    VARIANT("8 bits", MANY, 8, 8, BI_RGB),
    VARIANT("555", RGB555, 16, 16, BI_RGB),
    VARIANT("565", RGB565, 16, 16, BI_BITFIELDS, .masks = {0xF800, 0x7E0, 0x1F}),
    VARIANT("24 bits", FULL, 24, 24, BI_RGB),
    VARIANT("32 bits", FULL, 32, 24, BI_RGB),
    VARIANT("32 bits, red lowest", FULL, 32, 24, BI_BITFIELDS, .masks = {0xFF, 0xFF00, 0xFF0000}),
    VARIANT("RLE4", SIXTEEN, 4, 4, BI_RLE4, RLE),
    VARIANT("RLE8", MANY, 8, 8, BI_RLE8, RLE),
    VARIANT("smallest RLE4", SIXTEEN, 4, 4, BI_RLE4, RLE, .effort = BMP_EFFORT_SMALLEST),
    VARIANT("smallest RLE8", MANY, 8, 8, BI_RLE8, RLE, .effort = BMP_EFFORT_SMALLEST),
    VARIANT("top-down 8 bits", MANY, 8, 8, BI_RGB, .top_down = 1),
    VARIANT("top-down 24 bits", FULL, 24, 24, BI_RGB, .top_down = 1),
    VARIANT("core 4 bits", SIXTEEN, 4, 4, BI_RGB, .header = BMP_HEADER_CORE),
    VARIANT("core 24 bits", FULL, 24, 24, BI_RGB, .header = BMP_HEADER_CORE),
    VARIANT("V4 565", RGB565, 16, 16, BI_BITFIELDS, .masks = {0xF800, 0x7E0, 0x1F}, .header = BMP_HEADER_V4),
    VARIANT("V5 8 bits", MANY, 8, 8, BI_RGB, .header = BMP_HEADER_V5),
    VARIANT("V5 alpha", ALPHA, 32, 32, BI_BITFIELDS, .header = BMP_HEADER_V5),
    VARIANT("V5 profile", FULL, 24, 24, BI_RGB, .header = BMP_HEADER_V5, .has_profile = 1),
};

static const Variant undrawable[] = {
    VARIANT("2 bits", FOUR, 2, 4, BI_RGB),
    VARIANT("48 bits", FULL, 48, 24, BI_RGB),
    VARIANT("64 bits", ALPHA, 64, 32, BI_RGB),
    VARIANT("RLE24", FULL, 24, 0, 4, RLE),
    VARIANT("Huffman", MONO, 1, 1, 3, .compression = BMP_COMPRESSION_HUFFMAN),
    VARIANT("CMYK", FULL, 32, 24, 11, .flags = BMP_ENCODE_CMYK),
    VARIANT("CMYK RLE8", MANY, 8, 8, 12, RLE, .flags = BMP_ENCODE_CMYK),
    VARIANT("PNG", FULL, 24, 24, BI_PNG, .compression = BMP_COMPRESSION_PNG),
    VARIANT("PNG with alpha", ALPHA, 32, 32, BI_PNG, .compression = BMP_COMPRESSION_PNG),
    VARIANT("PNG with a table", FOUR, 2, 0, BI_PNG, .compression = BMP_COMPRESSION_PNG),
    VARIANT("JPEG", GRAY, 24, 24, BI_JPEG, .compression = BMP_COMPRESSION_JPEG),
    VARIANT("OS/2 header", MANY, 8, 8, BI_RGB, .header = BMP_HEADER_OS2),
};

// The library carries a profile without parsing it. The odd length would misalign anything placed after it.
static const uint8_t profile[] = "stands in for an ICC profile";

// GDI widens 5 and 6 bits by repeating them, and the format by rounding.
static inline int gdi_slack(const Variant *variant) { return variant->bits == 16; }

static inline bmp_encoder *encoder_for(const Variant *variant) {
    Picture picture = sample(variant->colors, W, H);
    const uint32_t *masks = variant->masks;
    bmp_encoder *e = bmp_encoder_new();
    int refused =
        bmp_encoder_set_image(e, W, H, BMP_PIXEL_BGRA8, picture.pixels, picture_size(picture), 0) ||
        bmp_encoder_set_bits_per_pixel(e, variant->bits) || bmp_encoder_set_compression(e, variant->compression) ||
        bmp_encoder_set_masks(e, masks[0], masks[1], masks[2], masks[3]) ||
        bmp_encoder_set_header(e, variant->header) || bmp_encoder_set_rle_effort(e, variant->effort) ||
        bmp_encoder_set_jpeg_quality(e, 100) ||
        bmp_encoder_set_output_row_order(e, variant->top_down ? BMP_ROWS_TOP_FIRST : BMP_ROWS_BOTTOM_FIRST) ||
        bmp_encoder_set_flags(e, variant->flags | (variant->colors == ALPHA ? 0 : BMP_ENCODE_DROP_ALPHA)) ||
        (variant->has_profile && bmp_encoder_set_color_space(e, BMP_COLOR_SPACE_PROFILE, profile, sizeof profile));
    return refused ? NULL : e;
}

static inline Bytes encode(const Variant *variant, bmp_target target) {
    bmp_encoder *encoder = encoder_for(variant);
    Bytes bytes = {malloc(1 << 16), 0};
    if (!bmp_encoder_set_target(encoder, target) && !bmp_encoder_write_memory(encoder, bytes.data, 1 << 16, &bytes.size))
        return bytes;
    printf("  %s\n", bmp_encoder_error(encoder));
    return (Bytes){0};
}

#endif
