// Draws the Mandelbrot set and saves it with one call.

#include <libbmp.h>
#include <stdio.h>

enum { WIDTH = 480, HEIGHT = 360, STEPS = 48 };

static int steps_to_escape(double re, double im) {
    double x = 0, y = 0;
    for (int step = 1; step <= STEPS; step++) {
        double next = x * x - y * y + re;
        y = 2 * x * y + im;
        x = next;
        if (x * x + y * y > 4) return step;
    }
    return 0;
}

int main(int argc, char **argv) {
    static uint8_t pixels[HEIGHT][WIDTH][3];
    if (argc != 2) {
        fputs("usage: draw OUT.bmp\n", stderr);
        return 2;
    }
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            int steps = steps_to_escape(x / 150.0 - 2.3, y / 150.0 - 1.2);
            pixels[y][x][0] = (uint8_t)(steps * 255 / STEPS);
            pixels[y][x][1] = (uint8_t)(steps < 25 ? steps * 10 : 250);
            pixels[y][x][2] = (uint8_t)(steps ? 160 : 0);
        }
    }
    bmp_status status = bmp_save_file(argv[1], WIDTH, HEIGHT, BMP_PIXEL_RGB8, pixels, sizeof pixels, 0);
    if (status != BMP_STATUS_OK) fprintf(stderr, "%s: %s\n", argv[1], bmp_status_text(status));
    return status != BMP_STATUS_OK;
}
