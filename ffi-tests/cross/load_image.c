// LoadImage opens our BMP, ICO and CUR files, and we and the system agree on bare resource entries.
#include "variants.h"

#define WHITE 0xFFFFFFFFu

static int loads_bitmap(const Variant *variant) {
    OK(bmp_encoder_write_path(encoder_for(variant), "picture.bmp"));
    HBITMAP bitmap = LoadImageA(NULL, "picture.bmp", IMAGE_BITMAP, 0, 0, LR_LOADFROMFILE);
    CHECK(bitmap);
    return same_rgb(blit(bitmap), sample(variant->colors, W, H), gdi_slack(variant));
}

typedef struct {
    const char *name;
    Colors colors;
    uint32_t bits;
    bmp_compression compression;
    int side;
} Entry;

// Sides differ so that one file can hold them all. Most need padding in the mask.
static const Entry entries[] = {
    {"1 bit", MONO, 1, BMP_COMPRESSION_NONE, 16},  {"4 bits", SIXTEEN, 4, BMP_COMPRESSION_NONE, 21},
    {"8 bits", MANY, 8, BMP_COMPRESSION_NONE, 32}, {"24 bits", FULL, 24, BMP_COMPRESSION_NONE, 37},
    {"32 bits", ALPHA, 32, BMP_COMPRESSION_NONE, 48}, {"PNG", ALPHA, 32, BMP_COMPRESSION_PNG, 40},
    {"256 pixels", ALPHA, 32, BMP_COMPRESSION_BY_SIZE, 256},
};

// The holes keep their colour, which must not reach the XOR plane. Other pixels are at least half opaque.
static Picture entry_picture(const Entry *entry) {
    Picture picture = sample(entry->colors, entry->side, entry->side);
    for (int i = 0; i < entry->side * entry->side; i++)
        picture.pixels[i] = i % 11 < 3 ? picture.pixels[i] & 0xFFFFFF : picture.pixels[i] | 0x80000000;
    return picture;
}

static int write_icon(bmp_icon_kind kind, const Entry *first, size_t count) {
    bmp_icon_encoder *encoder = bmp_icon_encoder_new(kind);
    for (const Entry *entry = first; entry < first + count; entry++) {
        Picture picture = entry_picture(entry);
        OK(bmp_icon_encoder_set_entry_format(encoder, entry->bits, entry->compression, 0));
        if (kind == BMP_ICON_CUR) OK(bmp_icon_encoder_set_hotspot(encoder, 3, entry->side - 2));
        OK(bmp_icon_encoder_add_image(encoder, entry->side, entry->side, BMP_PIXEL_BGRA8, picture.pixels,
                                      picture_size(picture), 0));
    }
    OK(bmp_icon_encoder_write_path(encoder, "icon"));
    return 1;
}

static int shows(HICON icon, bmp_icon_kind kind, const Entry *entry) {
    int side = entry->side;
    Picture want = entry_picture(entry), mask = blank(side, side);
    ICONINFO info;
    CHECK(icon && GetIconInfo(icon, &info) && info.fIcon == (kind == BMP_ICON_ICO));
    CHECK(info.fIcon || (info.xHotspot == 3 && (int)info.yHotspot == side - 2));
    CHECK(same_rgb(draw_icon(icon, side, side, BACKGROUND, DI_NORMAL), over(want, BACKGROUND), entry->bits == 32));
    for (int i = 0; i < side * side; i++) mask.pixels[i] = want.pixels[i] >> 24 ? 0 : WHITE;
    // A PNG entry has no mask of ours.
    CHECK(entry->compression != BMP_COMPRESSION_NONE || same_rgb(draw_icon(icon, side, side, WHITE, DI_MASK), mask, 0));
    return 1;
}

static int loads_icon(bmp_icon_kind kind, const Entry *entry, int among_others) {
    CHECK(among_others ? write_icon(kind, entries, COUNT(entries)) : write_icon(kind, entry, 1));
    UINT type = kind == BMP_ICON_ICO ? IMAGE_ICON : IMAGE_CURSOR;
    return shows(LoadImageA(NULL, "icon", type, entry->side, entry->side, LR_LOADFROMFILE), kind, entry);
}

// Decodes a resource's bytes, and compares the result with the icon that the system makes of them.
static int agrees(Bytes resource, int is_icon, HICON *made) {
    bmp_decoder *decoder = bmp_decoder_new();
    bmp_info ours = {.struct_size = sizeof ours};
    ICONINFO theirs;
    OK(bmp_decoder_set_input_kind(decoder, is_icon ? BMP_INPUT_ICON_RESOURCE : BMP_INPUT_CURSOR_RESOURCE));
    OK(bmp_decoder_open_memory(decoder, resource.data, resource.size));
    OK(bmp_decoder_get_info(decoder, &ours));
    *made = CreateIconFromResourceEx(resource.data, resource.size, is_icon, 0x30000, ours.width, ours.height, 0);
    CHECK(*made && GetIconInfo(*made, &theirs));
    CHECK(is_icon || (ours.has_hotspot && ours.hotspot_x == theirs.xHotspot && ours.hotspot_y == theirs.yHotspot));
    // On white, a pixel that inverts the screen is the black that we give it.
    Picture got = over(read_picture(decoder), WHITE);
    return same_rgb(got, draw_icon(*made, ours.width, ours.height, WHITE, DI_NORMAL), 1);
}

// A resource is an entry's bytes, which for a cursor follow its hotspot.
static int bare_entry(bmp_icon_kind kind, const Entry *entry) {
    CHECK(write_icon(kind, entry, 1));
    Bytes file = read_file(L"icon");
    DWORD size, offset;
    memcpy(&size, file.data + 14, 4);
    memcpy(&offset, file.data + 18, 4);
    CHECK(offset == 22 && offset + size == file.size);
    size_t hotspot = kind == BMP_ICON_CUR ? 4 : 0;
    Bytes resource = {malloc(hotspot + size), hotspot + size};
    memcpy(resource.data, file.data + 10, hotspot);
    memcpy(resource.data + hotspot, file.data + offset, size);
    HICON icon;
    return agrees(resource, kind == BMP_ICON_ICO, &icon) && shows(icon, kind, entry);
}

static BOOL CALLBACK check_resource(HMODULE module, LPCSTR type, LPSTR name, LONG_PTR count) {
    HRSRC found = FindResourceA(module, name, type);
    Bytes resource = {LockResource(LoadResource(module, found)), SizeofResource(module, found)};
    HICON icon;
    ++*(int *)count;
    if (agrees(resource, type == RT_ICON, &icon)) return TRUE;
    printf("  in resource %d\n", (int)(uintptr_t)name);
    return FALSE;
}

static int system_resources(LPCSTR type) {
    int count = 0;
    CHECK(EnumResourceNamesA(GetModuleHandleA("user32"), type, check_resource, (LONG_PTR)&count) && count > 0);
    return 1;
}

int main(void) {
    EACH(i, drawable) {
        // Wine 8 loads any top-down file as black.
        if (!drawable[i].top_down) report(loads_bitmap(&drawable[i]), "BMP: %s", drawable[i].name);
    }
    for (bmp_icon_kind kind = BMP_ICON_ICO; kind <= BMP_ICON_CUR; kind++) {
        const char *name = kind == BMP_ICON_ICO ? "ICO" : "CUR";
        EACH(i, entries) {
            report(loads_icon(kind, &entries[i], 0), "%s: %s", name, entries[i].name);
            report(loads_icon(kind, &entries[i], 1), "%s of several sizes: %s", name, entries[i].name);
            report(bare_entry(kind, &entries[i]), "bare %s entry: %s", name, entries[i].name);
        }
    }
    report(system_resources(RT_ICON), "every RT_ICON in user32");
    report(system_resources(RT_CURSOR), "every RT_CURSOR in user32");
    return finish();
}
