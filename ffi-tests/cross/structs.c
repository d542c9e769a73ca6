// Our structures have the sizes, offsets and signedness of those in wingdi.h.
#include "check.h"

#pragma pack(push, 1)
typedef struct {
    BITMAPFILEHEADER file;
    union {
        BITMAPCOREHEADER core;
        BITMAPINFOHEADER info;
        BITMAPV4HEADER v4;
        BITMAPV5HEADER v5;
    } header;
    uint8_t rest[256];
} File;
#pragma pack(pop)

static File file;
static bmp_document *document;

// Reads the field by name. Then sets it by name, which must change the file just as setting the member does.
// The new value has every byte different and the top bit set.
#define FIELD(section, name, member) \
    do { \
        File changed = file, written; \
        int64_t value; \
        size_t size; \
        OK(bmp_document_get_field(document, section, name, &value)); \
        CHECK(value == file.member); \
        if (!strcmp(name, "biSize") || !strcmp(name, "bcSize")) break; \
        changed.member = ~file.member; \
        OK(bmp_document_set_field(document, section, name, changed.member)); \
        OK(bmp_document_write_memory(document, (uint8_t *)&written, sizeof written, &size)); \
        CHECK(size == sizeof file && !memcmp(&written, &changed, size)); \
        OK(bmp_document_set_field(document, section, name, value)); \
    } while (0)

static int has_section(size_t index, bmp_section_kind kind, size_t offset, size_t size) {
    bmp_section section = {.struct_size = sizeof section};
    OK(bmp_document_get_section(document, index, &section));
    CHECK(section.kind == kind && section.offset == offset && section.size == size);
    return 1;
}

static int open_file(size_t header_size, size_t table_size) {
    size_t table_at = sizeof file.file + header_size;
    file.file = (BITMAPFILEHEADER){0x4D42, sizeof file, 0x1234, 0x5678, table_at + table_size};
    OK(bmp_document_open_memory(document, (uint8_t *)&file, sizeof file));
    CHECK(has_section(0, BMP_SECTION_FILE_HEADER, 0, sizeof file.file));
    CHECK(has_section(1, BMP_SECTION_INFO_HEADER, sizeof file.file, header_size));
    CHECK(!table_size || has_section(2, BMP_SECTION_COLOR_TABLE, table_at, table_size));
    FIELD(0, "bfType", file.bfType);
    FIELD(0, "bfSize", file.bfSize);
    FIELD(0, "bfReserved1", file.bfReserved1);
    FIELD(0, "bfReserved2", file.bfReserved2);
    FIELD(0, "bfOffBits", file.bfOffBits);
    return 1;
}

static int first_color_is(uint8_t red, uint8_t green, uint8_t blue) {
    bmp_decoder *decoder = bmp_decoder_new();
    const uint8_t *rgba;
    size_t count;
    OK(bmp_decoder_open_memory(decoder, (uint8_t *)&file, sizeof file));
    OK(bmp_decoder_get_palette(decoder, &rgba, &count));
    CHECK(count > 0 && rgba[0] == red && rgba[1] == green && rgba[2] == blue);
    return 1;
}

static int core_header(void) {
    memset(&file, 0, sizeof file);
    file.header.core = (BITMAPCOREHEADER){sizeof(BITMAPCOREHEADER), 5, 3, 1, 4};
    RGBTRIPLE color = {.rgbtRed = 10, .rgbtGreen = 20, .rgbtBlue = 30};
    memcpy((char *)&file.header + sizeof(BITMAPCOREHEADER), &color, sizeof color);
    CHECK(open_file(sizeof(BITMAPCOREHEADER), 16 * sizeof color) && first_color_is(10, 20, 30));
    FIELD(1, "bcSize", header.core.bcSize);
    FIELD(1, "bcWidth", header.core.bcWidth);
    FIELD(1, "bcHeight", header.core.bcHeight);
    FIELD(1, "bcPlanes", header.core.bcPlanes);
    FIELD(1, "bcBitCount", header.core.bcBitCount);
    return 1;
}

#define INFO_FIELDS(prefix, compression) \
    FIELD(1, "biSize", prefix##Size); \
    FIELD(1, "biWidth", prefix##Width); \
    FIELD(1, "biHeight", prefix##Height); \
    FIELD(1, "biPlanes", prefix##Planes); \
    FIELD(1, "biBitCount", prefix##BitCount); \
    FIELD(1, "biCompression", prefix##compression); \
    FIELD(1, "biSizeImage", prefix##SizeImage); \
    FIELD(1, "biXPelsPerMeter", prefix##XPelsPerMeter); \
    FIELD(1, "biYPelsPerMeter", prefix##YPelsPerMeter); \
    FIELD(1, "biClrUsed", prefix##ClrUsed); \
    FIELD(1, "biClrImportant", prefix##ClrImportant)

#define ENDPOINT_FIELDS(prefix, color) \
    FIELD(1, #color "X", prefix##Endpoints.ciexyz##color.ciexyzX); \
    FIELD(1, #color "Y", prefix##Endpoints.ciexyz##color.ciexyzY); \
    FIELD(1, #color "Z", prefix##Endpoints.ciexyz##color.ciexyzZ)

#define V4_FIELDS(prefix) \
    FIELD(1, "RedMask", prefix##RedMask); \
    FIELD(1, "GreenMask", prefix##GreenMask); \
    FIELD(1, "BlueMask", prefix##BlueMask); \
    FIELD(1, "AlphaMask", prefix##AlphaMask); \
    FIELD(1, "bV4CSType", prefix##CSType); \
    ENDPOINT_FIELDS(prefix, Red); \
    ENDPOINT_FIELDS(prefix, Green); \
    ENDPOINT_FIELDS(prefix, Blue); \
    FIELD(1, "bV4GammaRed", prefix##GammaRed); \
    FIELD(1, "bV4GammaGreen", prefix##GammaGreen); \
    FIELD(1, "bV4GammaBlue", prefix##GammaBlue)

static int info_header(void) {
    memset(&file, 0, sizeof file);
    file.header.info = (BITMAPINFOHEADER){sizeof(BITMAPINFOHEADER), 5, -3, 1, 8, BI_RGB, 24, 2835, 3780, 7, 6};
    RGBQUAD color = {.rgbRed = 10, .rgbGreen = 20, .rgbBlue = 30};
    memcpy((char *)&file.header + sizeof(BITMAPINFOHEADER), &color, sizeof color);
    CHECK(open_file(sizeof(BITMAPINFOHEADER), 7 * sizeof color) && first_color_is(10, 20, 30));
    INFO_FIELDS(header.info.bi, Compression);
    return 1;
}

// The fields that V4 and V5 share after the size, all different.
#define V4_VALUES \
    5, -2, 1, 32, BI_BITFIELDS, 40, 2835, 3780, 7, 6, 0xFF00, 0xFF0000, 0xFF000000, 0xFF, LCS_CALIBRATED_RGB, \
        {{101, 102, 103}, {104, 105, 106}, {107, 108, 109}}, 0x10001, 0x20002, 0x30003

static int v4_header(void) {
    memset(&file, 0, sizeof file);
    file.header.v4 = (BITMAPV4HEADER){sizeof(BITMAPV4HEADER), V4_VALUES};
    CHECK(open_file(sizeof(BITMAPV4HEADER), 7 * sizeof(RGBQUAD)));
    INFO_FIELDS(header.v4.bV4, V4Compression);
    V4_FIELDS(header.v4.bV4);
    return 1;
}

static int v5_header(void) {
    memset(&file, 0, sizeof file);
    file.header.v5 = (BITMAPV5HEADER){sizeof(BITMAPV5HEADER), V4_VALUES, LCS_GM_ABS_COLORIMETRIC, 201, 202, 203};
    CHECK(open_file(sizeof(BITMAPV5HEADER), 7 * sizeof(RGBQUAD)));
    INFO_FIELDS(header.v5.bV5, Compression);
    V4_FIELDS(header.v5.bV5);
    FIELD(1, "bV5Intent", header.v5.bV5Intent);
    FIELD(1, "bV5ProfileData", header.v5.bV5ProfileData);
    FIELD(1, "bV5ProfileSize", header.v5.bV5ProfileSize);
    FIELD(1, "bV5Reserved", header.v5.bV5Reserved);

    // Names reach the bytes by position, so only typed values show that the library reads the right ones.
    bmp_decoder *decoder = bmp_decoder_new();
    bmp_info info = {.struct_size = sizeof info};
    OK(bmp_decoder_open_memory(decoder, (uint8_t *)&file, sizeof file));
    OK(bmp_decoder_get_info(decoder, &info));
    CHECK(info.x_pixels_per_meter == 2835 && info.y_pixels_per_meter == 3780 && info.colors_important == 6);
    CHECK(!memcmp(info.masks, (char *)&file.header + offsetof(BITMAPV5HEADER, bV5RedMask), sizeof info.masks));
    CHECK(!memcmp(info.endpoints, (char *)&file.header + offsetof(BITMAPV5HEADER, bV5Endpoints), sizeof info.endpoints));
    CHECK(!memcmp(info.gammas, (char *)&file.header + offsetof(BITMAPV5HEADER, bV5GammaRed), sizeof info.gammas));
    CHECK(info.intent == BMP_RENDERING_ABSOLUTE);
    return 1;
}

int main(void) {
    document = bmp_document_new();
    report(core_header(), "BITMAPCOREHEADER and RGBTRIPLE");
    report(info_header(), "BITMAPINFOHEADER and RGBQUAD");
    report(v4_header(), "BITMAPV4HEADER");
    report(v5_header(), "BITMAPV5HEADER");
    report(BMP_RENDERING_SATURATION == LCS_GM_BUSINESS && BMP_RENDERING_RELATIVE == LCS_GM_GRAPHICS &&
               BMP_RENDERING_PERCEPTUAL == LCS_GM_IMAGES && BMP_RENDERING_ABSOLUTE == LCS_GM_ABS_COLORIMETRIC,
           "rendering intents");
    return finish();
}
