// The member functions of the handles.

#include <sstream>

#include "../pictures.h"
#include "outcomes.h"

using format = bmp::pixel_format;

template <class Argument>
constexpr bool sets_compression =
    std::is_invocable_v<decltype(&bmp::encoder::set_compression), bmp::encoder &, Argument>;
static_assert(sets_compression<bmp::compression>);
static_assert(!sets_compression<bmp::header_version> && !sets_compression<int>);

template <class Input, class = void>
constexpr bool opens = false;
template <class Input>
constexpr bool opens<Input, decltype(void(bmp::decoder().open(std::declval<Input>())))> = true;
static_assert(opens<bmp::buffer &> && !opens<bmp::buffer>);

static const bmp::image_view PICTURE(3, 2, format::rgb8, RGB);

static void decoding() {
    bmp::decoder decoder;
    FAILS(invalid_argument, "no input", decoder.info());
    DO(decoder.open(RLE8));
    const bmp::info info = VALUE(decoder.info());
    CHECK(info.width == 4 && info.compression == bmp::compression::rle && !info.hotspot);
    CHECK(info.header_version == bmp::header_version::info && info.has_alpha);
    CHECK(!VALUE(decoder.has_transparency()) && VALUE(decoder.palette()).size() == 2);
    CHECK(VALUE(decoder.smallest_format()) == format::rgb8);
    CHECK(VALUE(decoder.color_space()).space == bmp::color_space::unspecified);
    CHECK(VALUE(decoder.embedded_stream()).empty() && VALUE(decoder.gdi_bitmap()).width == 4);

    DO(decoder.set_color_key(bmp::color{4, 5, 6}));
    DO(decoder.set_background(bmp::color{97, 98, 99}));
    DO(decoder.open_dib({BMP24 + 14, 40}, {BMP24 + 54, 24}));
    bmp::image part(2, 1, format::rgb8), whole(3, 2, format::rgb8);
    DO(decoder.read_rect(1, 0, part));
    BYTES(part.data(), 97, 98, 99, 7, 8, 9);
    FAILS(invalid_argument, "the view has 2 x 1", decoder.read_image(part));
    DO(decoder.set_color_key(std::nullopt));
    DO(decoder.read_image(whole));
    SAME(whole.data(), RGB, sizeof RGB);
    EQUAL(VALUE(decoder.raw_pixels()).stride, 12);

    bmp::buffer odd(std::begin(BMP24), std::end(BMP24));
    odd[26] = 2;
    DO(decoder.open(odd));
    DO(decoder.verify());
    const std::vector<bmp::warning> warnings = decoder.warnings();
    CHECK(warnings.size() == 1 && warnings[0].kind == bmp::warning_kind::planes);
    DO(decoder.set_tolerance(bmp::tolerance::strict));
    FAILS(strict, "biPlanes", decoder.open(odd));
    DO(decoder.set_limit(bmp::limit::side, 2));
    FAILS(limit, "biWidth", decoder.open(BMP24));
}

static void pushing() {
    bmp::decoder decoder;
    std::array<uint8_t, 9> row;
    uint32_t rows = 0;
    DO(decoder.open_push());
    CHECK(decoder.read_row(format::rgb8, row).status == bmp::status::need_input);
    for (const uint8_t &byte : BMP24) {
        DO(decoder.push({&byte, 1}));
        while (const bmp::row_step step = decoder.read_row(format::rgb8, row)) {
            SAME(row.data(), RGB + 9 * step.y, 9);
            rows++;
        }
    }
    DO(decoder.finish_push());
    CHECK(rows == 2 && decoder.read_row(format::rgb8, row).status == bmp::status::done);
}

static void encoding() {
    const bmp::color colors[] = {{10, 20, 30}, {40, 50, 60}};
    const auto indexed = bmp::image_view(4, 2, format::indexed8, INDICES).with_palette(colors, 2);
    bmp::encoder encoder;
    SAME(VALUE(encoder.encode(indexed)).data(), BMP8, sizeof BMP8);
    // The palette does not stay for the next picture.
    SAME(VALUE(encoder.encode(PICTURE)).data(), BMP24, sizeof BMP24);

    std::ostringstream stream;
    DO(encoder.begin_rows(stream, 3, 2, format::rgb8));
    while (const bmp::row_step step = encoder.next_row()) {
        DO(encoder.write_row(step.y, {PICTURE.row(step.y), 9}));
    }
    DO(encoder.finish_rows());
    SAME(stream.str().data(), BMP24, sizeof BMP24);

    DO(encoder.set_bits_per_pixel(1));
    DO(encoder.set_palette({{0, 0, 0}, {16, 16, 16}}));
    FAILS(conflict, "lacks", encoder.encode(PICTURE));
    DO(encoder.set_flags(bmp::encoder_flags::quantize | bmp::encoder_flags::drop_alpha));
    DO(encoder.set_header(bmp::header_version::core));
    BYTES(VALUE(encoder.encode(PICTURE)).data() + 26, 0, 0, 0, 16, 16, 16, U32(0xE0), U32(0));
    FAILS(invalid_argument, "quality", encoder.set_jpeg_quality(0));
}

static void cursors() {
    bmp::icon_encoder cursor(bmp::icon_kind::cur);
    FAILS(invalid_argument, "no entry", cursor.encode());
    DO(cursor.add_image(bmp::image(1, 1, format::gray8)));
    DO(cursor.set_entry_format(24));
    DO(cursor.set_hotspot(2, 1));
    DO(cursor.add_image(PICTURE));
    DO(cursor.save("out.cur"));
    EQUAL(VALUE(cursor.encode()).size(), std::filesystem::file_size("out.cur"));

    bmp::decoder decoder;
    DO(decoder.open("out.cur"));
    const std::vector<bmp::entry> entries = decoder.entries();
    CHECK(entries.size() == 2 && entries[1].bits_per_pixel == 24 && entries[1].hotspot->x == 2);
    DO(decoder.select_entry(0));
    EQUAL(decoder.width(), 1);
    DO(decoder.select_size(2));
    EQUAL(decoder.height(), 2);
}

static void animations() {
    const uint8_t inverting[] = {0, 1, 0, 0, 0, 1};
    bmp::icon_encoder frame(bmp::icon_kind::cur);
    bmp::ani_encoder encoder;
    DO(frame.add_inverting_image(PICTURE, inverting));
    DO(encoder.add_frame(frame, 4));
    DO(encoder.repeat_frame(0, 6));
    DO(encoder.set_title("Busy"));
    const bmp::buffer file = VALUE(encoder.encode());

    bmp::decoder decoder;
    DO(decoder.open(file));
    const bmp::animation found = VALUE(decoder.animation());
    CHECK(found.title == "Busy" && found.author.empty() && found.steps.at(1).jiffies == 6);
    DO(decoder.select_among(found.frames.at(0)));
    SAME(VALUE(decoder.read_inverting_pixels()).data(), inverting, sizeof inverting);
}

static void written_resources() {
    bmp::icon_encoder icon(bmp::icon_kind::ico), copy(bmp::icon_kind::ico);
    std::ostringstream saved;
    DO(icon.add_image(PICTURE));
    const bmp::buffer file = VALUE(icon.encode());
    DO(copy.add_stored(file, 0));
    DO(copy.save(saved));
    SAME(saved.str().data(), file.data(), file.size());

    bmp::resource_encoder encoder;
    DO(encoder.add("main", file, 1033));
    DO(encoder.add(7, BMP24));
    DO(encoder.save("written.res"));
    CHECK(encoder.count() == 3 && VALUE(encoder.resource(2)).number == 7);
    CHECK(VALUE(encoder.encode()).size() == std::filesystem::file_size("written.res"));
}

static void resources() {
    // An empty resource marks the file. Then comes RT_BITMAP number 7, in German.
    const uint8_t file[] = {U32(0), U32(32), U32(0xFFFF), U32(0xFFFF), U32(0), U32(0), U32(0),
                            U32(0), U32(64), U32(32), U32(0x2FFFF), U32(0x7FFFF), U32(0), U16(0),
                            U16(1031), U32(0), U32(0), HEADER(40, 3, 2, 24, 0, 24, 0), BOTTOM_ROW,
                            TOP_ROW};
    bmp::decoder decoder;
    DO(decoder.set_input_kind(bmp::input_kind::resources));
    DO(decoder.open(file));
    const bmp::resource found = decoder.resources().at(0);
    CHECK(found.kind == bmp::resource_kind::bitmap && found.number == 7 && !found.name);
    SAME(VALUE(decoder.write_resource(0)).data(), BMP24, sizeof BMP24);
}

static void documents() {
    bmp::document document;
    DO(document.open(BMP24));
    CHECK(document.sections().at(1).kind == bmp::section_kind::info_header);
    DO(document.set_field(1, "biPlanes", 2));
    EQUAL(VALUE(document.field(1, "biPlanes")), 2);
    FAILS(invalid_argument, "nothing", document.field(1, "nothing"));
    DO(document.repair());
    DO(document.convert(bmp::container::dib));
    SAME(VALUE(document.encode()).data(), BMP24 + 14, sizeof BMP24 - 14);
}

static void dibs() {
    SAME(VALUE(bmp::convert(BMP24, bmp::target::cf_dib)).data(), BMP24 + 14, 64);
    FAILS(not_bitmap, "empty", bmp::convert({}, bmp::target::png));
    const bmp_bitmap_info made = VALUE(bmp::make_bitmap_info(3, 2, format::bgr8));
    SAME(made.info, TOP_DOWN + 14, 40);

    bmp::decoder decoder;
    DO(decoder.open_dib({made.info, bmp::whole_info}));
    EQUAL(VALUE(decoder.info()).bits_size, 24);
    bmp::image whole(3, 2, format::rgb8), line(3, 1, format::rgb8);
    DO(decoder.open_dib_band({BMP24 + 14, 40}, {BMP24 + 54, 12}, 0, 1));
    const bmp::rows_step changed = decoder.update_image(whole);
    CHECK(changed && changed.y == 1 && changed.count == 1 && !decoder.update_image(whole));
    SAME(whole.row(1), RGB + 9, 9);

    bmp::encoder encoder;
    DO(decoder.open(BMP24));
    EQUAL(decoder.next_row().y, 0);
    DO(decoder.read_band(1, line));
    SAME(line.data(), RGB, 9);
    DO(encoder.set_stride(9));
    const bmp::buffer unpadded = VALUE(encoder.convert(decoder));
    CHECK(unpadded.size() == 54 + 18 && !encoder.has_lost(bmp::loss::precision));
    std::ostringstream padded, scanned;
    DO(decoder.set_stride(9));
    DO(decoder.open(unpadded));
    DO(encoder.set_stride(0));
    DO(encoder.convert(decoder, padded));
    SAME(padded.str().data(), BMP24, sizeof BMP24);

    DO(encoder.begin_rows(scanned, 3, 0, format::rgb8));
    DO(encoder.write_strip(2, RGB));
    DO(encoder.finish_rows());
    SAME(scanned.str().data(), TOP_DOWN, sizeof TOP_DOWN);
}

int main() {
    decoding();
    pushing();
    encoding();
    cursors();
    animations();
    resources();
    written_resources();
    documents();
    dibs();
    return failures != 0;
}
