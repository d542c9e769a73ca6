// LoadImage opens our animated cursors, and DrawIconEx shows each step.
#include "check.h"

#define SIDE 32

static Picture frame_picture(int frame) {
    Picture picture = blank(SIDE, SIDE);
    for (int i = 0; i < SIDE * SIDE; i++)
        picture.pixels[i] = i % (frame + 3) ? OPAQUE_BITS | (0x40 << 8 * frame) | (i % 5) : 0;
    return picture;
}

static Picture draw_step(HCURSOR cursor, UINT step) {
    Canvas canvas = canvas_new(SIDE, SIDE, BACKGROUND);
    DrawIconEx(canvas.dc, 0, 0, cursor, SIDE, SIDE, step, NULL, DI_NORMAL);
    return drawn(canvas);
}

// Three frames. With a sequence, the second is shown again, and for longer.
static int shows_steps(uint32_t bits, int has_sequence) {
    static const int FRAMES[] = {0, 1, 2, 1};
    bmp_ani_encoder *encoder = bmp_ani_encoder_new();
    OK(bmp_ani_encoder_set_title(encoder, "Even"));
    for (int frame = 0; frame < 3; frame++) {
        Picture picture = frame_picture(frame);
        bmp_icon_encoder *cursor = bmp_icon_encoder_new(BMP_ICON_CUR);
        OK(bmp_icon_encoder_set_entry_format(cursor, bits, BMP_COMPRESSION_NONE, 0));
        OK(bmp_icon_encoder_set_hotspot(cursor, 3, 5));
        OK(bmp_icon_encoder_add_image(cursor, SIDE, SIDE, BMP_PIXEL_BGRA8, picture.pixels,
                                      picture_size(picture), 0));
        OK(bmp_ani_encoder_add_frame(encoder, cursor, 6));
    }
    if (has_sequence) OK(bmp_ani_encoder_repeat_frame(encoder, 1, 30));
    OK(bmp_ani_encoder_write_path(encoder, "busy.ani"));

    HCURSOR cursor = LoadImageA(NULL, "busy.ani", IMAGE_CURSOR, SIDE, SIDE, LR_LOADFROMFILE);
    ICONINFO info;
    CHECK(cursor && GetIconInfo(cursor, &info) && info.xHotspot == 3 && info.yHotspot == 5);
    for (int step = 0; step < 3 + has_sequence; step++)
        CHECK(same_rgb(draw_step(cursor, step), over(frame_picture(FRAMES[step]), BACKGROUND), 0));
    return 1;
}

static int inverts_the_screen(uint32_t bits) {
    Picture picture = blank(SIDE, SIDE), want = blank(SIDE, SIDE);
    uint8_t inverting[SIDE * SIDE];
    for (int i = 0; i < SIDE * SIDE; i++) {
        inverting[i] = i % 3 == 0;
        picture.pixels[i] = i % 3 == 1 ? OPAQUE_BITS : 0;
        want.pixels[i] = inverting[i] ? ~BACKGROUND : i % 3 == 1 ? 0 : BACKGROUND;
    }
    bmp_icon_encoder *encoder = bmp_icon_encoder_new(BMP_ICON_CUR);
    OK(bmp_icon_encoder_set_entry_format(encoder, bits, BMP_COMPRESSION_NONE, 0));
    OK(bmp_icon_encoder_add_inverting_image(encoder, SIDE, SIDE, BMP_PIXEL_BGRA8, picture.pixels,
                                            picture_size(picture), 0, inverting, sizeof inverting));
    OK(bmp_icon_encoder_write_path(encoder, "beam.cur"));
    HCURSOR cursor = LoadImageA(NULL, "beam.cur", IMAGE_CURSOR, SIDE, SIDE, LR_LOADFROMFILE);
    CHECK(cursor);
    return same_rgb(draw_step(cursor, 0), want, 0);
}

int main(void) {
    static const uint32_t DEPTHS[] = {4, 24, 32};
    EACH(i, DEPTHS) {
        report(shows_steps(DEPTHS[i], 0), "ANI of %u bits", DEPTHS[i]);
        report(shows_steps(DEPTHS[i], 1), "ANI of %u bits with a sequence", DEPTHS[i]);
        report(inverts_the_screen(DEPTHS[i]), "inverting cursor of %u bits", DEPTHS[i]);
    }
    report(inverts_the_screen(1), "inverting cursor of 1 bit");
    return finish();
}
