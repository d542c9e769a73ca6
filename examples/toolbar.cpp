// Joins square bitmaps and icons into the strip that a Windows toolbar takes. Magenta is
// transparent.

#include <iostream>
#include <libbmp.hpp>

int main(int argc, char **argv) {
    if (argc < 3) {
        std::cerr << "usage: toolbar OUT.bmp BUTTON...\n";
        return 2;
    }
    const std::uint32_t side = 24, count = static_cast<std::uint32_t>(argc - 2);
    const char *file = argv[1];
    try {
        bmp::image strip(side * count, side, bmp::pixel_format::bgra8);
        bmp::decoder decoder;
        decoder.set_color_key(bmp::color{255, 0, 255});
        for (std::uint32_t button = 0; button < count; button++) {
            decoder.open(file = argv[2 + button]);
            decoder.select_size(side);
            decoder.read_image(strip.subview(button * side, 0, side, side));
        }

        bmp::encoder encoder;
        encoder.set_alpha_storage(bmp::alpha_storage::undeclared);
        encoder.save(file = argv[1], strip);
    } catch (const bmp::error &error) {
        std::cerr << file << ": " << error.what() << '\n';
        return 1;
    }
}
