// GDI draws our packed DIBs and bmp_gdi_bitmap results to the pixels that were encoded.
#include "variants.h"

static int draws(const void *info, const void *bits, Picture want, int slack) {
    Canvas canvas = canvas_new(W, H, BACKGROUND);
    CHECK(SetDIBitsToDevice(canvas.dc, 0, 0, W, H, 0, 0, 0, H, bits, info, DIB_RGB_COLORS) == H);
    CHECK(same_rgb(drawn(canvas), want, slack));
    canvas = canvas_new(W, H, BACKGROUND);
    CHECK(StretchDIBits(canvas.dc, 0, 0, W, H, 0, 0, W, H, bits, info, DIB_RGB_COLORS, SRCCOPY));
    CHECK(same_rgb(drawn(canvas), want, slack));
    return 1;
}

// Sections and brushes take no compressed DIB. A brush makes GDI find the bits by itself.
static int draws_uncompressed(const void *packed, const void *bits, size_t bits_size, Picture want, int slack) {
    void *memory;
    DIBSECTION made;
    HBITMAP section = CreateDIBSection(NULL, packed, DIB_RGB_COLORS, &memory, NULL, 0);
    CHECK(section && GetObject(section, sizeof made, &made) && made.dsBmih.biSizeImage == bits_size);
    memcpy(memory, bits, bits_size);
    CHECK(same_rgb(blit(section), want, slack));

    Canvas canvas = canvas_new(W, H, BACKGROUND);
    HBRUSH brush = CreateDIBPatternBrushPt(packed, DIB_RGB_COLORS);
    CHECK(brush && SelectObject(canvas.dc, brush) && PatBlt(canvas.dc, 0, 0, W, H, PATCOPY));
    CHECK(same_rgb(drawn(canvas), want, slack));
    return 1;
}

static int packed_dib(const Variant *variant, int from_file) {
    Picture want = sample(variant->colors, W, H);
    Bytes dib = encode(variant, from_file ? BMP_TARGET_BMP : BMP_TARGET_DIB);
    if (from_file) {
        Bytes file = dib;
        dib.data = malloc(file.size);
        OK(bmp_dib_from_file(file.data, file.size, dib.data, file.size, &dib.size));
    }
    size_t offset;
    OK(bmp_dib_bits_offset(dib.data, dib.size, &offset));
    CHECK(offset % 4 == 0);
    CHECK(variant->header == BMP_HEADER_CORE || ((BITMAPINFOHEADER *)dib.data)->biCompression == variant->code);
    CHECK(same(decode(dib), want, 0));
    CHECK(draws(dib.data, dib.data + offset, want, gdi_slack(variant)));
    size_t bits_size = bmp_dib_stride(W, variant->bits) * H;
    CHECK(variant->compression || draws_uncompressed(dib.data, dib.data + offset, bits_size, want, gdi_slack(variant)));
    return 1;
}

static int gdi_bitmap(const Variant *variant) {
    Bytes dib = encode(variant, BMP_TARGET_DIB);
    Picture want = decode(dib);
    CHECK(same(want, sample(variant->colors, W, H), variant->compression == BMP_COMPRESSION_JPEG ? 3 : 0));
    CHECK(variant->header == BMP_HEADER_CORE || ((BITMAPINFOHEADER *)dib.data)->biCompression == variant->code);
    bmp_decoder *decoder = strict_decoder();
    bmp_gdi_bitmap gdi = {.struct_size = sizeof gdi};
    OK(bmp_decoder_open_memory(decoder, dib.data, dib.size));
    OK(bmp_decoder_get_gdi_bitmap(decoder, 0, &gdi));
    const BITMAPINFOHEADER *header = gdi.info;
    CHECK(header->biSize == sizeof *header && header->biWidth == W && header->biHeight == H);
    CHECK(header->biCompression == BI_RGB || header->biCompression == BI_BITFIELDS);
    CHECK(gdi.width == W && gdi.height == H && gdi.bits_per_pixel == header->biBitCount);
    CHECK(!variant->gdi_bits || gdi.bits_per_pixel == variant->gdi_bits);
    CHECK((uintptr_t)gdi.bits % 4 == 0 && gdi.bits == (const char *)gdi.info + gdi.info_size);
    CHECK(gdi.stride * H == gdi.bits_size);
    CHECK(draws(gdi.info, gdi.bits, want, gdi_slack(variant)));
    CHECK(draws_uncompressed(gdi.info, gdi.bits, gdi.bits_size, want, gdi_slack(variant)));

    void *memory;
    OK(bmp_decoder_get_gdi_bitmap(decoder, 1, &gdi));
    CHECK(gdi.bits_per_pixel == 32);
    HDC source = CreateCompatibleDC(NULL);
    CHECK(SelectObject(source, CreateDIBSection(NULL, gdi.info, DIB_RGB_COLORS, &memory, NULL, 0)));
    memcpy(memory, gdi.bits, gdi.bits_size);
    Canvas canvas = canvas_new(W, H, BACKGROUND);
    CHECK(AlphaBlend(canvas.dc, 0, 0, W, H, source, 0, 0, W, H, (BLENDFUNCTION){AC_SRC_OVER, 0, 255, AC_SRC_ALPHA}));
    // Premultiplying and blending each round.
    CHECK(same_rgb(drawn(canvas), over(want, BACKGROUND), variant->colors == ALPHA));
    return 1;
}

static int clipboard_refuses(const Variant *variant) {
    size_t size;
    bmp_encoder *encoder = encoder_for(variant);
    CHECK(bmp_encoder_pack_dib(encoder, BMP_TARGET_CF_DIB, NULL, 0, &size) == BMP_STATUS_CONFLICT);
    CHECK(bmp_encoder_pack_dib(encoder, BMP_TARGET_CF_DIBV5, NULL, 0, &size) == BMP_STATUS_CONFLICT);
    return 1;
}

// SetDIBitsToDevice leaves alone the pixels that RLE skips.
static int skipped_pixels(uint32_t bits) {
    Picture picture = sample(SIXTEEN, W, H);
    for (int i = 0; i < W * H; i++)
        if (i % 29 < 9 || i / W == 4 || i / W == 5) picture.pixels[i] = 0;
    Bytes dib = {malloc(1 << 16), 0};
    size_t offset;
    bmp_encoder *encoder = bmp_encoder_new();
    OK(bmp_encoder_set_image(encoder, W, H, BMP_PIXEL_BGRA8, picture.pixels, picture_size(picture), 0));
    OK(bmp_encoder_set_bits_per_pixel(encoder, bits));
    OK(bmp_encoder_set_compression(encoder, BMP_COMPRESSION_RLE));
    OK(bmp_encoder_set_flags(encoder, BMP_ENCODE_SKIP_TRANSPARENT));
    OK(bmp_encoder_pack_dib(encoder, BMP_TARGET_DIB, dib.data, 1 << 16, &dib.size));
    OK(bmp_dib_bits_offset(dib.data, dib.size, &offset));
    Canvas canvas = canvas_new(W, H, BACKGROUND);
    CHECK(SetDIBitsToDevice(canvas.dc, 0, 0, W, H, 0, 0, 0, H, dib.data + offset, (void *)dib.data, DIB_RGB_COLORS));
    CHECK(same_rgb(drawn(canvas), over(picture, BACKGROUND), 0));
    CHECK(same(decode(dib), picture, 0));
    return 1;
}

// The decoder's row order describes the caller's buffers. A bmp_gdi_bitmap is upright whatever it is.
static int ignores_row_order(const Variant *variant, int premultiplied) {
    Bytes dib = encode(variant, BMP_TARGET_DIB);
    bmp_decoder *decoder = strict_decoder();
    bmp_gdi_bitmap gdi = {.struct_size = sizeof gdi};
    OK(bmp_decoder_set_row_order(decoder, BMP_ROWS_BOTTOM_FIRST));
    OK(bmp_decoder_open_memory(decoder, dib.data, dib.size));
    OK(bmp_decoder_get_gdi_bitmap(decoder, premultiplied, &gdi));
    return draws(gdi.info, gdi.bits, sample(variant->colors, W, H), 0);
}

int main(void) {
    EACH(i, drawable) {
        report(packed_dib(&drawable[i], 0), "packed DIB: %s", drawable[i].name);
        report(packed_dib(&drawable[i], 1), "packed DIB from a file: %s", drawable[i].name);
        report(gdi_bitmap(&drawable[i]), "bmp_gdi_bitmap: %s", drawable[i].name);
    }
    EACH(i, undrawable) {
        report(gdi_bitmap(&undrawable[i]), "bmp_gdi_bitmap: %s", undrawable[i].name);
        report(clipboard_refuses(&undrawable[i]), "refused for the clipboard: %s", undrawable[i].name);
    }
    report(skipped_pixels(4), "skipped pixels in RLE4");
    report(skipped_pixels(8), "skipped pixels in RLE8");
    report(ignores_row_order(&drawable[0], 0), "bmp_gdi_bitmap from a bottom-first decoder");
    report(ignores_row_order(&drawable[0], 1), "premultiplied bmp_gdi_bitmap from a bottom-first decoder");
    return finish();
}
