// bmp_decoder, with member functions.
//
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef LIBBMP_DECODER_HPP
#define LIBBMP_DECODER_HPP

#include "handle.hpp"
#include "image.hpp"
#include "info.hpp"
#include "io.hpp"

LIBBMP_BEGIN_NAMESPACE

class decoder : public internal::handle<bmp_decoder, bmp_decoder_free, bmp_decoder_error> {
public:
    decoder() : handle(bmp_decoder_new()) {}

    // ---- Options, which last for the decoder's life

    result<> set_tolerance(tolerance value) {
        return call(bmp_decoder_set_tolerance, detail::to_c(value));
    }
    result<> set_alpha_mode(alpha_mode value) {
        return call(bmp_decoder_set_alpha_mode, detail::to_c(value));
    }
    result<> set_skipped_pixels(skipped_pixels value) {
        return call(bmp_decoder_set_skipped_pixels, detail::to_c(value));
    }
    result<> set_color_key(std::optional<color> value) {
        return call(bmp_decoder_set_color_key, detail::to_c(value));
    }
    result<> set_background(std::optional<color> value) {
        return call(bmp_decoder_set_background, detail::to_c(value));
    }
    result<> set_row_order(row_order value) {
        return call(bmp_decoder_set_row_order, detail::to_c(value));
    }
    result<> set_stride(std::size_t stride) { return call(bmp_decoder_set_stride, stride); }
    result<> set_input_kind(input_kind value) {
        return call(bmp_decoder_set_input_kind, detail::to_c(value));
    }
    result<> set_simd_limit(simd_level value) {
        return call(bmp_decoder_set_simd_limit, detail::to_c(value));
    }
    result<> set_color_management(bool enabled) {
        return call(bmp_decoder_set_color_management, enabled);
    }
    result<> set_limit(limit which, std::uint64_t value) {
        return call(bmp_decoder_set_limit, detail::to_c(which), value);
    }
    result<> set_input_length(std::uint64_t length) {
        return call(bmp_decoder_set_input_length, length);
    }
    result<> set_logical_palette(const std::vector<color> &colors) {
        return call(bmp_decoder_set_logical_palette, colors.data(), colors.size());
    }

    // ---- Opening. Bytes and streams are borrowed, so a temporary vector is refused

    result<> open(const std::filesystem::path &path) {
        return call_with_text(bmp_decoder_open_path, internal::c_path(path));
    }
    result<> open(bytes file) {
        return call(bmp_decoder_open_memory, detail::start_of(file), file.size());
    }
    template <class T>
    void open(std::vector<T> &&) = delete;
    // From its current position. Reading goes ahead of the picture's end.
    result<> open(std::istream &stream) {
        const bmp_seek_fn seek = internal::can_seek(stream) ? internal::seek_istream : nullptr;
        return call(bmp_decoder_open_callbacks, internal::read_istream, seek, &stream);
    }
    result<> open_dib(bytes header, bytes bits = {}) {
        return call(bmp_decoder_open_dib, header.data(), header.size(), bits.data(), bits.size());
    }
    result<> open_dib_band(bytes header, bytes bits, std::uint32_t first, std::uint32_t count) {
        return call(bmp_decoder_open_dib_band, header.data(), header.size(), bits.data(),
                    bits.size(), first, count);
    }
    result<> open_push(std::uint64_t length = 0) { return call(bmp_decoder_open_push, length); }
    result<> push(bytes piece) { return call(bmp_decoder_push, piece.data(), piece.size()); }
    result<> finish_push() { return call(bmp_decoder_finish_push); }
    result<> select_entry(std::size_t index) { return call(bmp_decoder_select_entry, index); }
    result<> select_size(std::uint32_t side) { return call(bmp_decoder_select_size, side); }
    result<> select_among(entry_range range, std::uint32_t side = 0) {
        return call(bmp_decoder_select_among, range.first, range.count, side);
    }

    // ---- Pixels

    [[nodiscard]] result<image> load_image(pixel_format format) {
        std::uint8_t *pixels = nullptr;
        std::size_t size = 0;
        bmp_status number = bmp_decoder_load_image(get(), detail::to_c(format), &pixels, &size);
        image picture = image::adopt(width(), height(), format, pixels);
        if (!number && detail::is_indexed(format)) number = copy_palette(picture.palette());
        return done(number, std::move(picture));
    }
    // `into` must have the picture's width and height.
    result<> read_image(mutable_image_view into) {
        if (width() != 0 && (into.width() != width() || into.height() != height())) {
            const std::string text = "the picture has " + std::to_string(width()) + " x " +
                                     std::to_string(height()) + " pixels, but the view has " +
                                     std::to_string(into.width()) + " x " +
                                     std::to_string(into.height());
            return internal::outcome(BMP_STATUS_INVALID_ARGUMENT, text.c_str());
        }
        return call(bmp_decoder_read_image, detail::to_c(into.format()), into.data(), into.size(),
                    into.stride());
    }
    // The part at `x` and `y` that is as large as `into`.
    result<> read_rect(std::uint32_t x, std::uint32_t y, mutable_image_view into) {
        return call(bmp_decoder_read_rect, x, y, into.width(), into.height(),
                    detail::to_c(into.format()), into.data(), into.size(), into.stride());
    }
    // As many scan lines from `first` as `into` has rows.
    result<> read_band(std::uint32_t first, mutable_image_view into) {
        return call(bmp_decoder_read_band, first, into.height(), detail::to_c(into.format()),
                    into.data(), into.size(), into.stride());
    }
    // `whole` has room for all of the picture.
    [[nodiscard]] rows_step update_image(mutable_image_view whole) {
        std::uint32_t y = 0, count = 0;
        const bmp_status number =
            bmp_decoder_update_image(get(), detail::to_c(whole.format()), whole.data(),
                                     whole.size(), whole.stride(), &y, &count);
        return {step(number, y), count};
    }
    [[nodiscard]] row_step next_row() {
        std::uint32_t y = 0;
        const bmp_status number = bmp_decoder_next_row(get(), &y);
        return step(number, y);
    }
    [[nodiscard]] row_step read_row(pixel_format format, mutable_bytes row) {
        std::uint32_t y = 0;
        const bmp_status number =
            bmp_decoder_read_row(get(), detail::to_c(format), row.data(), row.size(), &y);
        return step(number, y);
    }
    [[nodiscard]] result<buffer> read_inverting_pixels() {
        return filled_by(bmp_decoder_read_inverting_pixels);
    }
    result<> verify() { return call(bmp_decoder_verify); }
    [[nodiscard]] result<bool> has_transparency() {
        std::uint32_t found = 0;
        const bmp_status number = bmp_decoder_has_transparency(get(), &found);
        return done(number, found != 0);
    }
    [[nodiscard]] result<pixel_format> smallest_format() {
        bmp_pixel_format smallest = 0;
        const bmp_status number = bmp_decoder_smallest_format(get(), &smallest);
        return done(number, static_cast<pixel_format>(smallest));
    }

    // ---- About the picture

    std::uint32_t width() const noexcept { return bmp_decoder_width(get()); }
    std::uint32_t height() const noexcept { return bmp_decoder_height(get()); }
    std::uint64_t input_length() const noexcept { return bmp_decoder_input_length(get()); }

    [[nodiscard]] result<bmp::info> info() {
        auto found = detail::sized<bmp_info>();
        const bmp_status number = bmp_decoder_get_info(get(), &found);
        return done(number, detail::info_of(found));
    }
    [[nodiscard]] result<std::vector<color>> palette() {
        std::vector<color> colors;
        const bmp_status number = copy_palette(colors);
        return done(number, std::move(colors));
    }
    [[nodiscard]] result<color_description> color_space() {
        bmp_color_space space = 0;
        const std::uint8_t *data = nullptr;
        std::size_t size = 0;
        const bmp_status number = bmp_decoder_get_color_space(get(), &space, &data, &size);
        return done(number, color_description{static_cast<bmp::color_space>(space), {data, size}});
    }
    [[nodiscard]] result<bytes> embedded_stream() {
        const std::uint8_t *data = nullptr;
        std::size_t size = 0;
        const bmp_status number = bmp_decoder_get_embedded_stream(get(), &data, &size);
        return done(number, bytes(data, size));
    }
    [[nodiscard]] result<bmp_raw_pixels> raw_pixels(plane which = plane::pixels) {
        auto found = detail::sized<bmp_raw_pixels>();
        const bmp_status number = bmp_decoder_get_raw_pixels(get(), detail::to_c(which), &found);
        return done(number, found);
    }
    [[nodiscard]] result<bmp_gdi_bitmap> gdi_bitmap(bool premultiplied = false) {
        auto found = detail::sized<bmp_gdi_bitmap>();
        const bmp_status number = bmp_decoder_get_gdi_bitmap(get(), premultiplied, &found);
        return done(number, found);
    }
    // Empty if nothing is open.
    [[nodiscard]] std::vector<entry> entries() {
        std::vector<entry> all;
        auto found = detail::sized<bmp_entry>();
        while (all.size() < bmp_decoder_entry_count(get()) &&
               !bmp_decoder_get_entry(get(), all.size(), &found)) {
            all.push_back(detail::entry_of(found));
        }
        return all;
    }
    [[nodiscard]] std::vector<warning> warnings() {
        std::vector<warning> all;
        auto found = detail::sized<bmp_warning>();
        while (all.size() < bmp_decoder_warning_count(get()) &&
               !bmp_decoder_get_warning(get(), all.size(), &found)) {
            const auto kind = static_cast<warning_kind>(found.kind);
            all.push_back({kind, found.is_violation != 0, found.offset, found.text});
        }
        return all;
    }

    // ---- Animations and resources

    [[nodiscard]] result<bmp::animation> animation() {
        auto found = detail::sized<bmp_animation>();
        bmp_status number = bmp_decoder_get_animation(get(), &found);
        bmp::animation all;
        all.title.assign(found.title, found.title + found.title_size);
        all.author.assign(found.author, found.author + found.author_size);
        for (std::size_t index = 0; !number && index < found.frame_count; index++) {
            entry_range &frame = all.frames.emplace_back();
            number = bmp_decoder_get_frame(get(), index, &frame.first, &frame.count);
        }
        for (std::size_t index = 0; !number && index < found.step_count; index++) {
            bmp::animation::step &shown = all.steps.emplace_back();
            number = bmp_decoder_get_step(get(), index, &shown.frame, &shown.jiffies);
        }
        return done(number, std::move(all));
    }
    [[nodiscard]] std::vector<resource> resources() {
        std::vector<resource> all;
        auto found = detail::sized<bmp_resource>();
        while (all.size() < bmp_decoder_resource_count(get()) &&
               !bmp_decoder_get_resource(get(), all.size(), &found)) {
            all.push_back(detail::resource_of(found));
        }
        return all;
    }
    [[nodiscard]] result<buffer> write_resource(std::size_t index) {
        return filled_by(bmp_decoder_write_resource, index);
    }

private:
    bmp_status copy_palette(std::vector<color> &colors) {
        const std::uint8_t *rgba = nullptr;
        std::size_t count = 0;
        const bmp_status number = bmp_decoder_get_palette(get(), &rgba, &count);
        for (; count > 0; count--, rgba += sizeof(color)) {
            colors.push_back({rgba[0], rgba[1], rgba[2], rgba[3]});
        }
        return number;
    }
};

LIBBMP_END_NAMESPACE

#endif // LIBBMP_DECODER_HPP
