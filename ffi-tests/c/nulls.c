// NULL in place of each handle and each required pointer.

#include "../check.h"
#include "../pictures.h"

static uint8_t out[128], *pixels;
static const uint8_t *data;
static size_t size;
static uint32_t number;

static void no_handle(void) {
    bmp_info info = {.struct_size = sizeof info};
    bmp_decoder_free(NULL);
    bmp_encoder_free(NULL);
    bmp_document_free(NULL);
    bmp_icon_encoder_free(NULL);
    bmp_pixels_free(NULL);
    CHECK(*bmp_decoder_error(NULL) && *bmp_encoder_error(NULL));
    CHECK(*bmp_document_error(NULL) && *bmp_icon_encoder_error(NULL));
    CHECK(bmp_decoder_width(NULL) == 0 && bmp_decoder_height(NULL) == 0);
    CHECK(bmp_decoder_entry_count(NULL) == 0 && bmp_decoder_warning_count(NULL) == 0);
    EQUAL(bmp_document_section_count(NULL), 0);
    INVALID(bmp_decoder_open_memory(NULL, BMP24, sizeof BMP24));
    INVALID(bmp_decoder_get_info(NULL, &info));
    INVALID(bmp_decoder_read_image(NULL, BMP_PIXEL_RGB8, out, sizeof out, 0));
    INVALID(bmp_decoder_set_tolerance(NULL, BMP_TOLERANCE_NORMAL));
    INVALID(bmp_encoder_set_image(NULL, 3, 2, BMP_PIXEL_RGB8, RGB, sizeof RGB, 0));
    INVALID(bmp_encoder_write_memory(NULL, out, sizeof out, &size));
    INVALID(bmp_encoder_set_flags(NULL, 0));
    INVALID(bmp_document_repair(NULL));
    INVALID(bmp_icon_encoder_set_array(NULL, 1));

    INVALID(bmp_load_file(NULL, BMP_PIXEL_RGB8, &pixels, &number, &number));
    INVALID(bmp_load_memory(NULL, 78, BMP_PIXEL_RGB8, &pixels, &number, &number));
    INVALID(bmp_load_memory(BMP24, 78, BMP_PIXEL_RGB8, NULL, &number, &number));
    INVALID(bmp_load_memory(BMP24, 78, BMP_PIXEL_RGB8, &pixels, NULL, &number));
    INVALID(bmp_load_memory(BMP24, 78, BMP_PIXEL_RGB8, &pixels, &number, NULL));
    INVALID(bmp_save_file(NULL, 3, 2, BMP_PIXEL_RGB8, RGB, sizeof RGB, 0));
    INVALID(bmp_save_file("out.bmp", 3, 2, BMP_PIXEL_RGB8, NULL, sizeof RGB, 0));
    INVALID(bmp_dib_from_file(NULL, 78, out, sizeof out, &size));
    INVALID(bmp_dib_from_file(BMP24, 78, NULL, sizeof out, &size));
    INVALID(bmp_dib_to_file(BMP24 + 14, 64, out, sizeof out, NULL));
    INVALID(bmp_dib_bits_offset(NULL, 64, &size));
    INVALID(bmp_dib_bits_offset(BMP24 + 14, 64, NULL));
}

static void decoder(void) {
    bmp_decoder *d = bmp_decoder_new();
    INVALID(bmp_decoder_open_memory(d, NULL, 78));
    CHECK(strstr(bmp_decoder_error(d), "NULL"));
    INVALID(bmp_decoder_open_dib(d, NULL, 40, BMP24 + 54, 24));
    INVALID(bmp_decoder_open_dib(d, BMP24 + 14, 40, NULL, 24));
    INVALID(bmp_decoder_open_path(d, NULL));
    INVALID(bmp_decoder_open_callbacks(d, NULL, NULL, NULL));
    OK(bmp_decoder_open_push(d, 0));
    INVALID(bmp_decoder_push(d, NULL, 1));
    OK(bmp_decoder_open_memory(d, BMP24, sizeof BMP24));
    INVALID(bmp_decoder_image_size(d, BMP_PIXEL_RGB8, 0, NULL));
    INVALID(bmp_decoder_read_image(d, BMP_PIXEL_RGB8, NULL, 18, 0));
    INVALID(bmp_decoder_load_image(d, BMP_PIXEL_RGB8, NULL, &size));
    INVALID(bmp_decoder_load_image(d, BMP_PIXEL_RGB8, &pixels, NULL));
    INVALID(bmp_decoder_read_rect(d, 0, 0, 1, 1, BMP_PIXEL_RGB8, NULL, 3, 0));
    INVALID(bmp_decoder_read_row(d, BMP_PIXEL_RGB8, NULL, 9, &number));
    INVALID(bmp_decoder_read_row(d, BMP_PIXEL_RGB8, out, 9, NULL));
    INVALID(bmp_decoder_get_info(d, NULL));
    INVALID(bmp_decoder_get_os2_fields(d, NULL));
    INVALID(bmp_decoder_get_palette(d, NULL, &size));
    INVALID(bmp_decoder_get_palette(d, &data, NULL));
    INVALID(bmp_decoder_get_color_space(d, NULL, &data, &size));
    INVALID(bmp_decoder_get_embedded_stream(d, NULL, &size));
    INVALID(bmp_decoder_get_raw_pixels(d, BMP_PLANE_PIXELS, NULL));
    INVALID(bmp_decoder_get_entry(d, 0, NULL));
    INVALID(bmp_decoder_get_warning(d, 0, NULL));
    INVALID(bmp_decoder_get_gdi_bitmap(d, 0, NULL));
    INVALID(bmp_decoder_set_logical_palette(d, NULL, 1));
    bmp_decoder_free(d);
}

static void encoders(void) {
    bmp_encoder *e = bmp_encoder_new();
    bmp_icon_encoder *icon = bmp_icon_encoder_new(BMP_ICON_ICO);
    INVALID(bmp_encoder_set_image(e, 3, 2, BMP_PIXEL_RGB8, NULL, 18, 0));
    INVALID(bmp_encoder_set_embedded_stream(e, NULL, 1));
    OK(bmp_encoder_set_image(e, 3, 2, BMP_PIXEL_RGB8, RGB, 18, 0));
    INVALID(bmp_encoder_output_size(e, NULL));
    INVALID(bmp_encoder_write_memory(e, NULL, 78, &size));
    INVALID(bmp_encoder_write_memory(e, out, 78, NULL));
    INVALID(bmp_encoder_pack_dib(e, BMP_TARGET_CF_DIB, NULL, 78, &size));
    INVALID(bmp_encoder_write_path(e, NULL));
    INVALID(bmp_encoder_write_callback(e, NULL, NULL));
    INVALID(bmp_encoder_begin_rows_callbacks(e, 3, 2, BMP_PIXEL_RGB8, NULL, NULL, NULL));
    INVALID(bmp_encoder_set_palette(e, NULL, 1));
    INVALID(bmp_encoder_set_color_space(e, BMP_COLOR_SPACE_PROFILE, NULL, 4));
    INVALID(bmp_encoder_set_calibration(e, NULL, NULL));
    INVALID(bmp_encoder_set_os2_fields(e, NULL));
    INVALID(bmp_icon_encoder_set_palette(icon, NULL, 1));
    INVALID(bmp_icon_encoder_add_image(icon, 3, 2, BMP_PIXEL_RGB8, NULL, 18, 0));
    OK(bmp_icon_encoder_add_image(icon, 3, 2, BMP_PIXEL_RGB8, RGB, 18, 0));
    INVALID(bmp_icon_encoder_write_memory(icon, out, sizeof out, NULL));
    INVALID(bmp_icon_encoder_write_path(icon, NULL));
    bmp_icon_encoder_free(icon);
    bmp_encoder_free(e);
}

static void document(void) {
    bmp_document *doc = bmp_document_new();
    int64_t value;
    INVALID(bmp_document_open_memory(doc, NULL, 78));
    INVALID(bmp_document_open_path(doc, NULL));
    OK(bmp_document_open_memory(doc, BMP24, 78));
    INVALID(bmp_document_get_section(doc, 0, NULL));
    INVALID(bmp_document_get_field(doc, 0, NULL, &value));
    INVALID(bmp_document_get_field(doc, 0, "bfSize", NULL));
    INVALID(bmp_document_set_field(doc, 0, NULL, 0));
    INVALID(bmp_document_set_profile(doc, NULL, 4));
    INVALID(bmp_document_write_memory(doc, out, sizeof out, NULL));
    INVALID(bmp_document_write_path(doc, NULL));
    bmp_document_free(doc);
}

int main(void) {
    no_handle();
    decoder();
    encoders();
    document();
    return failures != 0;
}
