// Calls the examples of docs/windows.md, which `run` gathers in manual.h.
#include "check.h"
#include "manual.h"

static int copies(void) {
    Picture want = sample(ALPHA, W, H);
    CHECK(copy_image(clipboard_owner(), want.pixels, W, H) && OpenClipboard(NULL));
    Picture got = blit(GetClipboardData(CF_BITMAP));
    CloseClipboard();
    CHECK(same_rgb(got, want, 0));
    uint32_t width, height;
    uint8_t *pixels = paste_image(NULL, &width, &height);
    return same((Picture){width, height, (uint32_t *)pixels}, want, 0);
}

static int pastes(void) {
    Picture want = sample(FULL, W, H);
    uint32_t width, height;
    CHECK(set_clipboard(0, NULL) && !paste_image(NULL, &width, &height));
    CHECK(set_clipboard(CF_BITMAP, CreateBitmap(W, H, 1, 32, want.pixels)));
    uint8_t *pixels = paste_image(NULL, &width, &height);
    return same((Picture){width, height, (uint32_t *)pixels}, want, 0);
}

static int draws(BOOL (*draw)(HDC, int, int, const char *), int blends) {
    Picture picture = sample(ALPHA, W, H), want = canvas_new(W + 5, H + 3, BACKGROUND).picture;
    OK(bmp_save_file("draw.bmp", W, H, BMP_PIXEL_BGRA8, picture.pixels, picture_size(picture), 0));
    if (blends) picture = over(picture, BACKGROUND);
    for (int y = 0; y < H; y++) memcpy(want.pixels + (y + 1) * want.width + 2, picture.pixels + y * W, W * 4);
    Canvas canvas = canvas_new(want.width, want.height, BACKGROUND);
    CHECK(!draw(canvas.dc, 0, 0, "absent.bmp") && draw(canvas.dc, 2, 1, "draw.bmp"));
    return same_rgb(drawn(canvas), want, blends);
}

static int captures(void) {
    Picture want = sample(FULL, W, H);
    CHECK(save_bitmap(bitmap_of(want), "capture.bmp"));
    CHECK(same_rgb(blit(LoadImageA(NULL, "capture.bmp", IMAGE_BITMAP, 0, 0, LR_LOADFROMFILE)), want, 0));
    return 1;
}

static int writes_icon(void) {
    Picture pictures[] = {sample(ALPHA, 16, 16), sample(ALPHA, 256, 256)};
    CHECK(save_icon("example.ico", (const void *[]){pictures[0].pixels, pictures[1].pixels}, (uint32_t[]){16, 256}, 2));
    EACH(i, pictures) {
        int side = pictures[i].width;
        HICON icon = LoadImageA(NULL, "example.ico", IMAGE_ICON, side, side, LR_LOADFROMFILE);
        CHECK(same_rgb(draw_icon(icon, side, side, BACKGROUND, DI_NORMAL), over(pictures[i], BACKGROUND), 1));
    }
    return 1;
}

static int reads_resource(void) {
    HMODULE module = GetModuleHandleA("user32");
    bmp_decoder *decoder = bmp_decoder_new();
    CHECK(!open_icon_resource(decoder, module, MAKEINTRESOURCEW(1), 32));
    CHECK(open_icon_resource(decoder, module, (LPCWSTR)IDI_WARNING, 32));
    HICON icon = LoadImageA(module, IDI_WARNING, IMAGE_ICON, 32, 32, 0);
    return same_rgb(over(read_picture(decoder), BACKGROUND), draw_icon(icon, 32, 32, BACKGROUND, DI_NORMAL), 1);
}

int main(void) {
    report(copies(), "copy_image");
    report(pastes(), "paste_image");
    report(draws(draw_file, 0), "draw_file");
    report(draws(blend_file, 1), "blend_file");
    report(captures(), "save_bitmap");
    report(writes_icon(), "save_icon");
    report(reads_resource(), "open_icon_resource");
    return finish();
}
