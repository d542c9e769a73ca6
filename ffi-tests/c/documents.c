// Editing a file without decoding it.

#include "../check.h"
#include "../pictures.h"

static bmp_document *doc;
static uint8_t out[256];
static size_t size;

#define WRITE() OK(bmp_document_write_memory(doc, out, sizeof out, &size))

static void sections(void) {
    const uint32_t expected[4][3] = {{BMP_SECTION_FILE_HEADER, 0, 14}, {BMP_SECTION_INFO_HEADER, 14, 40},
                                     {BMP_SECTION_COLOR_TABLE, 54, 8}, {BMP_SECTION_PIXELS, 62, 8}};
    bmp_section section = {.struct_size = sizeof section};
    OK(bmp_document_open_memory(doc, RLE8, sizeof RLE8));
    EQUAL(bmp_document_section_count(doc), 4);
    for (size_t i = 0; i < 4; i++) {
        OK(bmp_document_get_section(doc, i, &section));
        CHECK(section.kind == expected[i][0] && section.offset == expected[i][1] && section.size == expected[i][2]);
    }
    INVALID(bmp_document_get_section(doc, 4, &section));
    WRITE();
    EQUAL(size, sizeof RLE8);
    SAME(out, RLE8, sizeof RLE8);
}

static void fields_and_repair(void) {
    int64_t value;
    OK(bmp_document_open_memory(doc, TOP_DOWN, 78));
    OK(bmp_document_get_field(doc, 1, "biHeight", &value));
    EQUAL(value, -2);
    INVALID(bmp_document_get_field(doc, 0, "biHeight", &value));
    CHECK(strstr(bmp_document_error(doc), "biHeight"));
    INVALID(bmp_document_set_field(doc, 1, "biPlanes", 65536));
    OK(bmp_document_set_field(doc, 1, "biPlanes", 2));
    WRITE();
    EQUAL(out[26], 2);
    OK(bmp_document_write_path(doc, "planes.bmp"));

    OK(bmp_document_set_tolerance(doc, BMP_TOLERANCE_STRICT));
    STATUS(STRICT, bmp_document_open_path(doc, "planes.bmp"));
    OK(bmp_document_set_tolerance(doc, BMP_TOLERANCE_NORMAL));
    OK(bmp_document_open_path(doc, "planes.bmp"));
    OK(bmp_document_repair(doc));
    WRITE();
    SAME(out, TOP_DOWN, 78);
}

static void edits(void) {
    OK(bmp_document_open_memory(doc, BMP24, 78));
    OK(bmp_document_convert(doc, BMP_CONTAINER_DIB));
    WRITE();
    EQUAL(size, 64);
    SAME(out, BMP24 + 14, 64);
    OK(bmp_document_convert(doc, BMP_CONTAINER_BMP));
    OK(bmp_document_set_resolution(doc, 2835, 3780));
    OK(bmp_document_set_profile(doc, (const uint8_t *)"icc!", 4));
    WRITE();
    BYTES(out, FILE_HEADER(166, 138), U32(124));
    BYTES(out + 38, U32(2835), U32(3780));
    BYTES(out + 14 + 112, U32(148), U32(4), U32(0), BOTTOM_ROW, TOP_ROW, 'i', 'c', 'c', '!');
}

int main(void) {
    doc = bmp_document_new();
    sections();
    fields_and_repair();
    edits();
    bmp_document_free(doc);
    return failures != 0;
}
