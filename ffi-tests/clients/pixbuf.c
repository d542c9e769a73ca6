// The gdk-pixbuf loader, as programs use it. With a file's name it prints the width, the height and
// the channels on a line, and then the pixels. With none it runs its own checks.

#define GDK_PIXBUF_DISABLE_DEPRECATION_WARNINGS
#define GLIB_DISABLE_DEPRECATION_WARNINGS
#include <gdk-pixbuf/gdk-pixbuf.h>

#include "../check.h"
#include "../pictures.h"

static int print(const char *path) {
    g_autoptr(GError) error = NULL;
    g_autoptr(GdkPixbuf) pixbuf = gdk_pixbuf_new_from_file(path, &error);
    if (!pixbuf) return fprintf(stderr, "%s\n", error->message), 1;
    const int width = gdk_pixbuf_get_width(pixbuf), height = gdk_pixbuf_get_height(pixbuf);
    const int channels = gdk_pixbuf_get_n_channels(pixbuf);
    printf("%d %d %d\n", width, height, channels);
    for (int y = 0; y < height; y++) {
        fwrite(gdk_pixbuf_get_pixels(pixbuf) + (size_t)y * gdk_pixbuf_get_rowstride(pixbuf), channels, width, stdout);
    }
    return 0;
}

static void count_rows(GdkPixbufLoader *loader, int x, int y, int width, int height, int *rows) {
    (void)loader, (void)x, (void)y, (void)width;
    *rows += height;
}

static void rows_come_before_the_end(void) {
    g_autoptr(GdkPixbufLoader) loader = gdk_pixbuf_loader_new_with_type("bmp", NULL);
    g_autofree char *licence = gdk_pixbuf_format_get_license(gdk_pixbuf_loader_get_format(loader));
    CHECK(!strcmp(licence, "MIT OR Apache-2.0"));
    int rows = 0;
    g_signal_connect(loader, "area-updated", G_CALLBACK(count_rows), &rows);
    for (size_t at = 0; at < sizeof BMP24; at++) {
        CHECK(gdk_pixbuf_loader_write(loader, BMP24 + at, 1, NULL));
        if (at == 54 + 12) EQUAL(rows, 1);
    }
    CHECK(gdk_pixbuf_loader_close(loader, NULL));
    EQUAL(rows, 2);
    GdkPixbuf *pixbuf = gdk_pixbuf_loader_get_pixbuf(loader);
    SAME(gdk_pixbuf_get_pixels(pixbuf), RGB, 9);
    SAME(gdk_pixbuf_get_pixels(pixbuf) + gdk_pixbuf_get_rowstride(pixbuf), RGB + 9, 9);
}

static void every_cut_is_an_error(void) {
    for (size_t size = 1; size < sizeof BMP24 - 3; size++) {
        g_autoptr(GdkPixbufLoader) loader = gdk_pixbuf_loader_new_with_type("bmp", NULL);
        g_autoptr(GError) error = NULL;
        CHECK(gdk_pixbuf_loader_write(loader, BMP24, size, NULL));
        CHECK(!gdk_pixbuf_loader_close(loader, &error));
        CHECK(g_error_matches(error, GDK_PIXBUF_ERROR, GDK_PIXBUF_ERROR_CORRUPT_IMAGE));
    }
}

static void set_field(guchar *file, size_t offset, guint32 value) {
    memcpy(file + offset, &(guint32){GUINT32_TO_LE(value)}, 4);
}

static void a_claim_of_too_many_pixels_is_named(void) {
    guchar file[sizeof BMP24];
    memcpy(file, BMP24, sizeof file);
    // 20,000 x 20,000 pixels, with a bfSize and a biSizeImage that agree.
    const guint32 fields[][2] = {{2, 1200000054}, {18, 20000}, {22, 20000}, {34, 1200000000}};
    for (size_t i = 0; i < G_N_ELEMENTS(fields); i++) set_field(file, fields[i][0], fields[i][1]);
    g_autoptr(GdkPixbufLoader) loader = gdk_pixbuf_loader_new_with_type("bmp", NULL);
    g_autoptr(GError) error = NULL;
    CHECK(!gdk_pixbuf_loader_write(loader, file, sizeof file, &error));
    CHECK(g_error_matches(error, GDK_PIXBUF_ERROR, GDK_PIXBUF_ERROR_INSUFFICIENT_MEMORY));
    CHECK(error && strstr(error->message, "20000 x 20000"));
    CHECK(!gdk_pixbuf_loader_get_pixbuf(loader));

    int width = 0, height = 0;
    CHECK(g_file_set_contents("huge.bmp", (char *)file, sizeof file, NULL));
    CHECK(gdk_pixbuf_get_file_info("huge.bmp", &width, &height) && width == 20000 && height == 20000);
}

// Rows without padding make libbmp wait for the whole file, which then has all that it claims.
static void too_many_pixels_are_refused_though_they_are_there(void) {
    const guint32 side = 17000, data = side / 8 * side, size = 62 + data;
    g_autofree guchar *file = g_malloc0(size);
    memcpy(file, BMP24, 54);
    const guint32 fields[][2] = {{2, size}, {10, 62}, {18, side}, {22, side}, {28, 1}, {34, data}};
    for (size_t i = 0; i < G_N_ELEMENTS(fields); i++) set_field(file, fields[i][0], fields[i][1]);
    g_autoptr(GdkPixbufLoader) loader = gdk_pixbuf_loader_new_with_type("bmp", NULL);
    g_autoptr(GError) error = NULL;
    CHECK(gdk_pixbuf_loader_write(loader, file, size, NULL));
    CHECK(!gdk_pixbuf_loader_close(loader, &error));
    CHECK(g_error_matches(error, GDK_PIXBUF_ERROR, GDK_PIXBUF_ERROR_INSUFFICIENT_MEMORY));
}

static int red(GdkPixbuf *pixbuf) { return pixbuf ? *gdk_pixbuf_get_pixels(pixbuf) : -1; }

static void icons(void) {
    int width = 0, height = 0;
    CHECK(gdk_pixbuf_get_file_info(SAMPLES "/resources/main.ico", &width, &height) && width == 8 && height == 8);
    g_autoptr(GdkPixbuf) large = gdk_pixbuf_new_from_file(SAMPLES "/resources/main.ico", NULL);
    g_autoptr(GdkPixbuf) small = gdk_pixbuf_new_from_file_at_size(SAMPLES "/resources/main.ico", 4, 4, NULL);
    EQUAL(red(large), 21);
    EQUAL(red(small), 20);
    g_autoptr(GdkPixbuf) cursor = gdk_pixbuf_new_from_file(SAMPLES "/resources/arrow.cur", NULL);
    CHECK(!g_strcmp0(gdk_pixbuf_get_option(cursor, "x_hot"), "1"));
    CHECK(!g_strcmp0(gdk_pixbuf_get_option(cursor, "y_hot"), "2"));
}

// Its steps last 100, 200 and 500 ms.
static void animation(void) {
    g_autoptr(GdkPixbufAnimation) animation = gdk_pixbuf_animation_new_from_file(SAMPLES "/resources/busy.ani", NULL);
    g_autoptr(GdkPixbufAnimationIter) player = gdk_pixbuf_animation_get_iter(animation, &(GTimeVal){0, 0});
    const int reds[][2] = {{50, 70}, {150, 61}, {250, 61}, {350, 70}, {750, 70}, {950, 61}};
    for (size_t i = 0; i < G_N_ELEMENTS(reds); i++) {
        gdk_pixbuf_animation_iter_advance(player, &(GTimeVal){0, reds[i][0] * 1000});
        EQUAL(red(gdk_pixbuf_animation_iter_get_pixbuf(player)), reds[i][1]);
    }
}

static void endless_steps(void) {
    g_autofree char *file = NULL;
    gsize size;
    CHECK(g_file_get_contents(SAMPLES "/resources/busy.ani", &file, &size, NULL));
    // The first rate, behind the header.
    SAME(file + 94, "rate", 4);
    memset(file + 102, 0xFF, 4);
    g_autoptr(GdkPixbufLoader) loader = gdk_pixbuf_loader_new();
    CHECK(gdk_pixbuf_loader_write(loader, (guchar *)file, size, NULL) && gdk_pixbuf_loader_close(loader, NULL));
    GdkPixbufAnimation *animation = gdk_pixbuf_loader_get_animation(loader);
    g_autoptr(GdkPixbufAnimationIter) player = gdk_pixbuf_animation_get_iter(animation, &(GTimeVal){0, 0});
    gdk_pixbuf_animation_iter_advance(player, &(GTimeVal){60, 100000});
    EQUAL(red(gdk_pixbuf_animation_iter_get_pixbuf(player)), 61);
}

static gboolean fail_to_write(const char *bytes, gsize size, GError **error, gpointer user) {
    (void)bytes, (void)size, (void)user;
    g_set_error_literal(error, G_FILE_ERROR, G_FILE_ERROR_NOSPC, "full");
    return FALSE;
}

static void saving(void) {
    g_autoptr(GdkPixbuf) pixbuf = gdk_pixbuf_new_from_data(RGB, GDK_COLORSPACE_RGB, FALSE, 8, 3, 2, 9, NULL, NULL);
    g_autofree char *bitmap = NULL, *icon = NULL, *cursor = NULL;
    gsize size;
    CHECK(gdk_pixbuf_save_to_buffer(pixbuf, &bitmap, &size, "bmp", NULL, NULL));
    EQUAL(size, sizeof BMP24);
    SAME(bitmap, BMP24, sizeof BMP24);
    CHECK(gdk_pixbuf_save_to_buffer(pixbuf, &icon, &size, "ico", NULL, NULL));
    BYTES(icon, 0, 0, 1, 0, 1, 0, 3, 2);
    CHECK(gdk_pixbuf_save_to_buffer(pixbuf, &cursor, &size, "ico", NULL, "x_hot", "2", "y_hot", "1", NULL));
    BYTES(cursor, 0, 0, 2, 0, 1, 0, 3, 2, 0, 0, 2, 0, 1, 0);

    g_autoptr(GError) error = NULL;
    CHECK(!gdk_pixbuf_save_to_callback(pixbuf, fail_to_write, NULL, "bmp", &error, NULL));
    CHECK(g_error_matches(error, G_FILE_ERROR, G_FILE_ERROR_NOSPC));
    g_clear_error(&error);
    CHECK(!gdk_pixbuf_save(pixbuf, "out.cur", "ico", &error, "x_hot", "-1", "y_hot", "1", NULL) && error);
}

int main(int argc, char **argv) {
    g_log_set_always_fatal(G_LOG_LEVEL_WARNING | G_LOG_LEVEL_CRITICAL);
    if (argc > 1) return print(argv[1]);
    rows_come_before_the_end();
    every_cut_is_an_error();
    a_claim_of_too_many_pixels_is_named();
    too_many_pixels_are_refused_though_they_are_there();
    icons();
    animation();
    endless_steps();
    saving();
    return failures != 0;
}
