// Turns a picture upside down.

#include <iostream>
#include <libbmp.hpp>

int main(int argc, char **argv) try {
    if (argc != 3) {
        std::cerr << "usage: flip IN OUT.bmp\n";
        return 2;
    }
    bmp::decoder decoder;
    decoder.set_row_order(bmp::row_order::bottom_first);
    decoder.open(argv[1]);
    const auto format =
        decoder.has_transparency() ? bmp::pixel_format::rgba8 : bmp::pixel_format::rgb8;
    bmp::save(argv[2], decoder.load_image(format));
} catch (const std::exception &error) {
    std::cerr << "flip: " << error.what() << '\n';
    return 1;
}
