// We read what GetDIBits produces, to the pixels that GDI draws from it.
#include "check.h"

typedef struct {
    BITMAPV5HEADER largest_header;
    RGBQUAD table[256];
} InfoSpace;

static HBITMAP as_565(Picture picture) {
    struct {
        BITMAPINFOHEADER header;
        DWORD masks[3];
    } info = {{sizeof(BITMAPINFOHEADER), W, H, 1, 16, BI_BITFIELDS, 0, 0, 0, 0, 0}, {0xF800, 0x7E0, 0x1F}};
    void *bits;
    HBITMAP section = CreateDIBSection(NULL, (BITMAPINFO *)&info, DIB_RGB_COLORS, &bits, NULL, 0);
    HDC from = CreateCompatibleDC(NULL), to = CreateCompatibleDC(NULL);
    SelectObject(from, bitmap_of(picture));
    SelectObject(to, section);
    BitBlt(to, 0, 0, W, H, from, 0, 0, SRCCOPY);
    DeleteDC(to);
    return section;
}

static int reads(DWORD header_size, WORD bits, DWORD compression, int top_down) {
    Picture source = sample(bits == 1 ? MONO : FULL, W, H);
    InfoSpace space = {0};
    BITMAPINFO *info = (BITMAPINFO *)&space;
    int is_core = header_size == sizeof(BITMAPCOREHEADER);
    if (is_core)
        *(BITMAPCOREHEADER *)info = (BITMAPCOREHEADER){header_size, W, H, 1, bits};
    else
        info->bmiHeader = (BITMAPINFOHEADER){header_size, W, top_down ? -H : H, 1, bits, compression, 0, 0, 0, 0, 0};
    uint32_t rows[W * H];
    Canvas canvas = canvas_new(W, H, BACKGROUND);
    // Wine 8 gives 16-bit masks only for a bitmap of that depth, and otherwise garbage.
    HBITMAP bitmap = bits == 16 && compression == BI_BITFIELDS ? as_565(source) : bitmap_of(source);
    CHECK(GetDIBits(canvas.dc, bitmap, 0, H, rows, info, DIB_RGB_COLORS) == H);
    CHECK(SetDIBitsToDevice(canvas.dc, 0, 0, W, H, 0, 0, 0, H, rows, info, DIB_RGB_COLORS) == H);

    size_t entries = bmp_dib_table_entries(bits, is_core ? 0 : info->bmiHeader.biClrUsed);
    size_t masks = compression == BI_BITFIELDS && header_size == sizeof(BITMAPINFOHEADER) ? 12 : 0;
    size_t info_size = header_size + masks + entries * (is_core ? sizeof(RGBTRIPLE) : sizeof(RGBQUAD));
    size_t bits_size = bmp_dib_stride(W, bits) * H;
    CHECK(is_core || info->bmiHeader.biSizeImage == bits_size);
    bmp_decoder *decoder = strict_decoder();
    OK(bmp_decoder_open_dib(decoder, info, info_size, rows, bits_size));
    Picture got = read_picture(decoder);
    CHECK(same_rgb(got, drawn(canvas), bits == 16));
    // GDI picks its own colours at 4 and 8 bits, and truncates at 16.
    CHECK(bits == 4 || bits == 8 || same(got, source, bits == 16 ? 7 : 0));

    Bytes packed = {malloc(info_size + bits_size), info_size + bits_size};
    memcpy(packed.data, info, info_size);
    memcpy(packed.data + info_size, rows, bits_size);
    CHECK(same(decode(packed), got, 0));
    return 1;
}

static int reads_palette_indices(WORD bits) {
    int count = 1 << bits;
    LOGPALETTE *palette = calloc(1, sizeof *palette + count * sizeof(PALETTEENTRY));
    palette->palVersion = 0x300;
    palette->palNumEntries = count;
    PALETTEENTRY *entries = palette->palPalEntry;
    for (int i = 0; i < count; i++) entries[i] = (PALETTEENTRY){i * 53 + 9, 255 - i * 29, i * 101, PC_NOCOLLAPSE};
    Canvas canvas = canvas_new(W, H, BACKGROUND);
    CHECK(SelectPalette(canvas.dc, CreatePalette(palette), FALSE));
    Picture source = blank(W, H);
    for (int i = 0; i < W * H; i++) {
        PALETTEENTRY entry = entries[(i + i / 5) % count];
        source.pixels[i] = OPAQUE_BITS | entry.peRed << 16 | entry.peGreen << 8 | entry.peBlue;
    }

    size_t info_size = sizeof(BITMAPINFOHEADER) + count * sizeof(WORD), bits_size = bmp_dib_stride(W, bits) * H;
    uint8_t *packed = calloc(1, sizeof(InfoSpace) + bits_size), *rows = packed + info_size;
    BITMAPINFO *info = (BITMAPINFO *)packed;
    info->bmiHeader = (BITMAPINFOHEADER){sizeof(BITMAPINFOHEADER), W, H, 1, bits, BI_RGB, 0, 0, 0, 0, 0};
    CHECK(GetDIBits(canvas.dc, bitmap_of(source), 0, H, rows, info, DIB_PAL_COLORS) == H);

    bmp_decoder *decoder = strict_decoder();
    OK(bmp_decoder_set_logical_palette(decoder, entries, count));
    WORD *indices = (WORD *)(packed + sizeof(BITMAPINFOHEADER));
    // GetDIBits gives the identity, which a reader that ignored the indices would get right too.
    for (int shift = 0; shift < 2; shift++) {
        for (int i = 0; i < count; i++) indices[i] = (indices[i] + shift) % count;
        CHECK(SetDIBitsToDevice(canvas.dc, 0, 0, W, H, 0, 0, 0, H, rows, info, DIB_PAL_COLORS) == H);
        OK(bmp_decoder_open_dib(decoder, info, info_size, rows, bits_size));
        CHECK(same_rgb(read_picture(decoder), drawn(canvas), 0));
        OK(bmp_decoder_open_memory(decoder, packed, info_size + bits_size));
        CHECK(same_rgb(read_picture(decoder), drawn(canvas), 0));
    }
    return 1;
}

int main(void) {
    static const WORD depths[] = {1, 4, 8, 16, 24, 32};
    static const DWORD sizes[] = {sizeof(BITMAPINFOHEADER), sizeof(BITMAPV4HEADER), sizeof(BITMAPV5HEADER)};
    EACH(i, depths) {
        WORD bits = depths[i];
        int takes_masks = bits == 16 || bits == 32;
        EACH(j, sizes) {
            report(reads(sizes[j], bits, BI_RGB, 0), "%d bits, header of %lu", bits, sizes[j]);
            if (takes_masks)
                report(reads(sizes[j], bits, BI_BITFIELDS, 0), "%d bits with masks, header of %lu", bits, sizes[j]);
        }
        report(reads(sizes[0], bits, BI_RGB, 1), "%d bits, top-down", bits);
        if (!takes_masks) report(reads(sizeof(BITMAPCOREHEADER), bits, BI_RGB, 0), "%d bits, core header", bits);
        if (bits <= 8) report(reads_palette_indices(bits), "%d bits, DIB_PAL_COLORS", bits);
    }
    return finish();
}
