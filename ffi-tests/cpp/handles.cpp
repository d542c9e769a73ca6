// Ownership and exceptions in libbmp.hpp.

#include <libbmp.hpp>
#include <string>
#include <type_traits>
#include <utility>

#include "../check.h"
#include "../pictures.h"

template <class Handle, class... Arguments>
static void moves(Arguments... arguments) {
    static_assert(!std::is_copy_constructible_v<Handle> && !std::is_copy_assignable_v<Handle>);
    static_assert(std::is_nothrow_move_constructible_v<Handle> && std::is_nothrow_move_assignable_v<Handle>);
    Handle first{arguments...}, third{arguments...};
    const auto *raw = first.get();
    Handle second = std::move(first);
    third = std::move(second);
    CHECK(raw && std::as_const(third).get() == raw && !first.get() && !second.get());
}

template <class Call>
static bool throws(bmp_status status, const char *words, Call call) {
    try {
        call();
    } catch (const bmp::error &error) {
        return error.status() == status && std::string(error.what()).find(words) != std::string::npos;
    }
    return false;
}

int main() {
    moves<bmp::decoder>();
    moves<bmp::encoder>();
    moves<bmp::document>();
    moves<bmp::icon_encoder>(bmp_icon_kind{BMP_ICON_ICO});

    bmp::decoder decoder;
    uint8_t row[9];
    uint32_t y, rows = 0;
    decoder.check(bmp_decoder_open_memory(decoder.get(), BMP24, sizeof BMP24));
    while (decoder.check(bmp_decoder_read_row(decoder.get(), BMP_PIXEL_RGB8, row, 9, &y)) != BMP_STATUS_DONE) {
        SAME(row, RGB + 9 * rows++, 9);
    }
    EQUAL(rows, 2);
    STATUS(NEED_INPUT, bmp::check(BMP_STATUS_NEED_INPUT));

    // The exception outlives the handle that owned its text.
    CHECK(throws(BMP_STATUS_INVALID_ARGUMENT, "path is NULL", [] {
        bmp::document document;
        document.check(bmp_document_open_path(document.get(), nullptr));
    }));
    CHECK(throws(BMP_STATUS_LIMIT, "limit", [] { bmp::check(BMP_STATUS_LIMIT); }));
    CHECK(throws(BMP_STATUS_INVALID_ARGUMENT, "kind", [] { bmp::icon_encoder unknown(99); }));
    return failures != 0;
}
