// Turns a picture upside down.

#include <iostream>
#include <libbmp.hpp>
#include <vector>

int main(int argc, char **argv) try {
    if (argc != 3) {
        std::cerr << "usage: flip IN OUT.bmp\n";
        return 2;
    }
    bmp::decoder in;
    in.check(bmp_decoder_set_row_order(in.get(), BMP_ROWS_BOTTOM_FIRST));
    in.check(bmp_decoder_open_path(in.get(), argv[1]));

    bmp_info info{};
    info.struct_size = sizeof info;
    in.check(bmp_decoder_get_info(in.get(), &info));
    const bmp_pixel_format format = info.has_alpha ? BMP_PIXEL_RGBA8 : BMP_PIXEL_RGB8;

    size_t size = 0;
    in.check(bmp_decoder_image_size(in.get(), format, 0, &size));
    std::vector<uint8_t> pixels(size);
    in.check(bmp_decoder_read_image(in.get(), format, pixels.data(), size, 0));

    bmp::encoder out;
    out.check(bmp_encoder_set_image(out.get(), info.width, info.height, format, pixels.data(), size, 0));
    out.check(bmp_encoder_write_path(out.get(), argv[2]));
} catch (const std::exception &error) {
    std::cerr << "flip: " << error.what() << '\n';
    return 1;
}
