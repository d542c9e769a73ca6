// We read CF_DIB and CF_DIBV5 as they were set and as the system synthesises them.
#include "variants.h"

static const char *format_name(UINT format) { return format == CF_DIB ? "CF_DIB" : "CF_DIBV5"; }

static int copy(const Variant *variant, UINT format) {
    bmp_target target = format == CF_DIB ? BMP_TARGET_CF_DIB : BMP_TARGET_CF_DIBV5;
    bmp_encoder *encoder = encoder_for(variant);
    size_t size, written;
    OK(bmp_encoder_set_header(encoder, 0));
    CHECK(bmp_encoder_pack_dib(encoder, target, NULL, 0, &size) == BMP_STATUS_BUFFER_TOO_SMALL);
    HGLOBAL block = GlobalAlloc(GMEM_MOVEABLE, size);
    BITMAPV5HEADER *header = GlobalLock(block);
    OK(bmp_encoder_pack_dib(encoder, target, header, size, &written));
    CHECK(written == size);
    CHECK(header->bV5Size == (format == CF_DIB ? sizeof(BITMAPINFOHEADER) : sizeof(BITMAPV5HEADER)));
    if (variant->has_profile) {
        // In a packed DIB the profile follows the bits.
        CHECK(header->bV5CSType == 0x4D424544 && header->bV5ProfileSize == sizeof profile);
        CHECK(header->bV5ProfileData == header->bV5Size + header->bV5SizeImage);
        CHECK(!memcmp((char *)header + header->bV5ProfileData, profile, sizeof profile));
    }
    GlobalUnlock(block);
    return set_clipboard(format, block);
}

static Bytes paste(UINT format) {
    Bytes bytes = {0};
    if (!OpenClipboard(NULL)) return bytes;
    HGLOBAL block = GetClipboardData(format);
    if (block) {
        bytes = (Bytes){malloc(GlobalSize(block)), GlobalSize(block)};
        memcpy(bytes.data, GlobalLock(block), bytes.size);
        GlobalUnlock(block);
    }
    CloseClipboard();
    return bytes;
}

static int round_trip(const Variant *variant, UINT set, UINT get) {
    Picture want = sample(variant->colors, W, H);
    CHECK(copy(variant, set));
    Bytes dib = paste(get);
    bmp_decoder *decoder = strict_decoder();
    // Alpha is declared only if it went through no CF_DIB.
    if (variant->colors == ALPHA && (set == CF_DIB || get == CF_DIB)) {
        CHECK(same_in(OPAQUE_BITS, decode(dib), sample(FULL, W, H), 0));
        OK(bmp_decoder_set_alpha_mode(decoder, BMP_ALPHA_MODE_STRAIGHT));
    }
    OK(bmp_decoder_open_memory(decoder, dib.data, dib.size));
    CHECK(same(read_picture(decoder), want, 0));
    return 1;
}

static int becomes_bitmap(const Variant *variant, UINT format) {
    CHECK(copy(variant, format) && OpenClipboard(NULL));
    Picture got = blit(GetClipboardData(CF_BITMAP));
    CloseClipboard();
    return same_rgb(got, sample(variant->colors, W, H), gdi_slack(variant));
}

static int from_bitmap(UINT format) {
    Picture want = sample(FULL, W, H);
    CHECK(set_clipboard(CF_BITMAP, CreateBitmap(W, H, 1, 32, want.pixels)));
    return same(decode(paste(format)), want, 0);
}

// Windows repeats the masks after a V5 header that it synthesises. Wine does not, so they are put in here.
static int repeated_masks(void) {
    Picture want = sample(FULL, W, H);
    BITMAPV5HEADER header = {.bV5Size = sizeof header, .bV5Width = W, .bV5Height = -H, .bV5Planes = 1,
                             .bV5BitCount = 32, .bV5Compression = BI_BITFIELDS, .bV5RedMask = 0xFF0000,
                             .bV5GreenMask = 0xFF00, .bV5BlueMask = 0xFF};
    HGLOBAL block = GlobalAlloc(GMEM_MOVEABLE, sizeof header + 12 + picture_size(want));
    char *memory = GlobalLock(block);
    memcpy(memory, &header, sizeof header);
    memcpy(memory + sizeof header, (char *)&header + offsetof(BITMAPV5HEADER, bV5RedMask), 12);
    memcpy(memory + sizeof header + 12, want.pixels, picture_size(want));
    GlobalUnlock(block);
    CHECK(set_clipboard(CF_DIBV5, block));
    return same(decode(paste(CF_DIBV5)), want, 0);
}

int main(void) {
    static const UINT formats[] = {CF_DIB, CF_DIBV5};
    EACH(f, formats) {
        UINT set = formats[f], other = formats[1 - f];
        EACH(i, drawable) {
            const Variant *variant = &drawable[i];
            // The format decides the header, so these would be repeats.
            if (variant->header && variant->colors != ALPHA && !(variant->has_profile && set == CF_DIBV5)) continue;
            report(round_trip(variant, set, set), "%s as set: %s", format_name(set), variant->name);
            report(becomes_bitmap(variant, set), "CF_BITMAP from %s: %s", format_name(set), variant->name);
            // Wine 8 leaves the table out of a DIB that it synthesises from the other format.
            if (variant->bits <= 8) continue;
            report(round_trip(variant, set, other), "%s synthesised: %s", format_name(other), variant->name);
        }
        report(from_bitmap(set), "%s from CF_BITMAP", format_name(set));
    }
    report(repeated_masks(), "CF_DIBV5 with repeated masks");
    return finish();
}
