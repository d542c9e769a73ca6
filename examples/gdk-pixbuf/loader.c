// A gdk-pixbuf loader. gdk-pixbuf takes one format from each module, so the Makefile compiles this
// three times, with FORMAT set to BMP, ICO and ANI.

#define GDK_PIXBUF_ENABLE_BACKEND
#include <gdk-pixbuf/gdk-pixbuf.h>
#include <libbmp.h>
#include <stdlib.h>
#include <string.h>

enum { BMP, ICO, ANI };
enum { MAX_PIXELS = 1 << 28 };

// In a mask, 'z' asks for a zero byte, 'n' for any other, and 'x' for anything. A DIB starts
// with the size of its header.
static struct {
    char *name, *description, *mime_types[5], *extensions[4];
    GdkPixbufModulePattern signatures[11];
} formats[] = {
    [BMP] = {"bmp", "BMP", {"image/bmp", "image/x-bmp", "image/x-MS-bmp", "image/x-dib"}, {"bmp", "dib", "rle"},
             {{"BM", NULL, 100}, {"BA", NULL, 50}, {"IC", NULL, 50}, {"PT", NULL, 50}, {"CI", NULL, 50},
              {"CP", NULL, 50}, {"\14   ", " zzz", 50}, {"(   ", " zzz", 50}, {"l   ", " zzz", 50}, {"|   ", " zzz", 50}}},
    [ICO] = {"ico", "Windows icon", {"image/vnd.microsoft.icon", "image/x-icon", "image/x-win-bitmap"},
             {"ico", "cur"}, {{"  \1  ", "zz zn", 100}, {"  \2  ", "zz zn", 100}}},
    [ANI] = {"ani", "Windows animated cursor", {"application/x-navi-animation"}, {"ani"},
             {{"RIFF    ACON", "    xxxx    ", 100}}},
};

static gboolean succeeded(bmp_status status, const char *reason, GError **error) {
    if (status == BMP_STATUS_OK || status == BMP_STATUS_NEED_INPUT || status == BMP_STATUS_DONE) return TRUE;
    if (error && *error) return FALSE;
    GdkPixbufError code = GDK_PIXBUF_ERROR_CORRUPT_IMAGE;
    if (status == BMP_STATUS_LIMIT || status == BMP_STATUS_OUT_OF_MEMORY) code = GDK_PIXBUF_ERROR_INSUFFICIENT_MEMORY;
    if (status == BMP_STATUS_CONFLICT) code = GDK_PIXBUF_ERROR_BAD_OPTION;
    g_set_error_literal(error, GDK_PIXBUF_ERROR, code, *reason ? reason : bmp_status_text(status));
    return FALSE;
}

static bmp_pixel_format format_of(GdkPixbuf *pixbuf) {
    return gdk_pixbuf_get_has_alpha(pixbuf) ? BMP_PIXEL_RGBA8 : BMP_PIXEL_RGB8;
}

// The arguments that stand for a pixbuf's pixels in a call to libbmp.
#define PIXELS(pixbuf) \
    format_of(pixbuf), gdk_pixbuf_get_pixels(pixbuf), gdk_pixbuf_get_byte_length(pixbuf), \
        gdk_pixbuf_get_rowstride(pixbuf)

// ---- Loading

typedef struct {
    GdkPixbufModuleSizeFunc on_size;
    GdkPixbufModulePreparedFunc on_prepared;
    GdkPixbufModuleUpdatedFunc on_updated;
    gpointer user;
    bmp_decoder *decoder;
    GdkPixbuf *pixbuf;
    gboolean is_over;
} Load;

static void free_pixels(guchar *pixels, G_GNUC_UNUSED gpointer user) { g_free(pixels); }

// A blank pixbuf for the picture that is open.
static bmp_status new_pixbuf(bmp_decoder *decoder, GdkPixbuf **pixbuf) {
    bmp_info info = {.struct_size = sizeof info};
    bmp_status status = bmp_decoder_get_info(decoder, &info);
    if (status) return status;
    const int stride = gdk_pixbuf_calculate_rowstride(GDK_COLORSPACE_RGB, info.has_alpha, 8, info.width, info.height);
    guchar *pixels = g_try_malloc0_n(info.height, stride);
    if (!pixels) return BMP_STATUS_OUT_OF_MEMORY;
    *pixbuf = gdk_pixbuf_new_from_data(pixels, GDK_COLORSPACE_RGB, info.has_alpha, 8, info.width, info.height, stride,
                                       free_pixels, NULL);
    if (info.entry_container == BMP_CONTAINER_CUR) {
        g_autofree char *x = g_strdup_printf("%u", info.hotspot_x), *y = g_strdup_printf("%u", info.hotspot_y);
        gdk_pixbuf_set_option(*pixbuf, "x_hot", x);
        gdk_pixbuf_set_option(*pixbuf, "y_hot", y);
    }
    return BMP_STATUS_OK;
}

// How long it lasts, in sixtieths of a second. Up to a minute keeps gdk-pixbuf's sums in range.
static guint32 get_step(bmp_decoder *decoder, size_t step, size_t *frame) {
    guint32 jiffies;
    bmp_decoder_get_step(decoder, step, frame, &jiffies);
    return CLAMP(jiffies, 1, 3600);
}

static guint32 common_divisor(guint32 a, guint32 b) { return b ? common_divisor(b, a % b) : a; }

static bmp_status load_animation(Load *load, const bmp_animation *stored, guint32 side) {
    g_autoptr(GPtrArray) frames = g_ptr_array_new_with_free_func(g_object_unref);
    for (size_t index = 0, first, count; index < stored->frame_count; index++) {
        GdkPixbuf *frame;
        bmp_status status = bmp_decoder_get_frame(load->decoder, index, &first, &count);
        if (!status) status = bmp_decoder_select_among(load->decoder, first, count, side);
        if (!status) status = new_pixbuf(load->decoder, &frame);
        if (status) return status;
        g_ptr_array_add(frames, frame);
        if ((status = bmp_decoder_read_image(load->decoder, PIXELS(frame)))) return status;
    }

    // A simple animation has one rate, so a step repeats its frame: about 1000 times in all, at most.
    size_t frame;
    guint32 tick = 0, total = 0;
    for (size_t step = 0; step < stored->step_count; step++) {
        const guint32 jiffies = get_step(load->decoder, step, &frame);
        tick = common_divisor(tick, jiffies);
        total += jiffies;
    }
    tick = MAX(tick, total / 1000 + 1);
    GdkPixbuf *first = frames->pdata[0];
    GdkPixbufSimpleAnim *animation =
        gdk_pixbuf_simple_anim_new(gdk_pixbuf_get_width(first), gdk_pixbuf_get_height(first), 60.0f / tick);
    gdk_pixbuf_simple_anim_set_loop(animation, TRUE);
    for (size_t step = 0; step < stored->step_count; step++) {
        const guint32 jiffies = get_step(load->decoder, step, &frame);
        for (guint32 left = MAX((jiffies + tick / 2) / tick, 1); left; left--) {
            gdk_pixbuf_simple_anim_add_frame(animation, frames->pdata[frame]);
        }
    }
    if (load->on_prepared) load->on_prepared(first, GDK_PIXBUF_ANIMATION(animation), load->user);
    g_object_unref(animation);
    return BMP_STATUS_DONE;
}

// Once the headers have arrived: agrees on a size, and hands over the pixbuf that rows will fill.
static bmp_status prepare(Load *load, GError **error) {
    bmp_animation animation = {.struct_size = sizeof animation};
    bmp_status status = bmp_decoder_get_animation(load->decoder, &animation);
    if (status) return status;
    const int stored_width = bmp_decoder_width(load->decoder), stored_height = bmp_decoder_height(load->decoder);
    int width = stored_width, height = stored_height;
    if (load->on_size) load->on_size(&width, &height, load->user);
    // The caller only wanted to know the size.
    if (width == 0 || height == 0) return BMP_STATUS_DONE;
    // libbmp bounds icons and animations, but reads an uncompressed bitmap of any size.
    if ((guint64)stored_width * stored_height > MAX_PIXELS) {
        g_set_error(error, GDK_PIXBUF_ERROR, GDK_PIXBUF_ERROR_INSUFFICIENT_MEMORY,
                    "%d x %d pixels are over the limit of %d", stored_width, stored_height, MAX_PIXELS);
        return BMP_STATUS_LIMIT;
    }

    const int side = MAX(width, height);
    if (animation.step_count) return load_animation(load, &animation, side);
    if (side < MAX(stored_width, stored_height) && bmp_decoder_entry_count(load->decoder) > 1) {
        status = bmp_decoder_select_size(load->decoder, side);
    }
    if (!status) status = new_pixbuf(load->decoder, &load->pixbuf);
    if (!status && load->on_prepared) load->on_prepared(load->pixbuf, NULL, load->user);
    return status;
}

// Decodes as far as the bytes go. `status` is that of handing them over.
static gboolean advance(Load *load, bmp_status status, GError **error) {
    if (!status && !load->pixbuf) status = prepare(load, error);
    guint32 y, count;
    while (!status && !(status = bmp_decoder_update_image(load->decoder, PIXELS(load->pixbuf), &y, &count))) {
        const int width = gdk_pixbuf_get_width(load->pixbuf);
        if (load->on_updated) load->on_updated(load->pixbuf, 0, y, width, count, load->user);
    }
    load->is_over = status != BMP_STATUS_NEED_INPUT;
    return succeeded(status, bmp_decoder_error(load->decoder), error);
}

static gpointer begin_load(GdkPixbufModuleSizeFunc on_size, GdkPixbufModulePreparedFunc on_prepared,
                           GdkPixbufModuleUpdatedFunc on_updated, gpointer user, GError **error) {
    bmp_decoder *decoder = bmp_decoder_new();
    if (!succeeded(bmp_decoder_open_push(decoder, 0), bmp_decoder_error(decoder), error)) {
        bmp_decoder_free(decoder);
        return NULL;
    }
    return g_memdup2(&(Load){on_size, on_prepared, on_updated, user, decoder, NULL, FALSE}, sizeof(Load));
}

static gboolean load_increment(gpointer context, const guchar *bytes, guint size, GError **error) {
    Load *load = context;
    return load->is_over || advance(load, bmp_decoder_push(load->decoder, bytes, size), error);
}

static gboolean stop_load(gpointer context, GError **error) {
    Load *load = context;
    const gboolean is_whole = load->is_over || advance(load, bmp_decoder_finish_push(load->decoder), error);
    bmp_decoder_free(load->decoder);
    g_clear_object(&load->pixbuf);
    g_free(load);
    return is_whole;
}

// ---- Saving

typedef struct {
    GdkPixbufSaveFunc write;
    gpointer user;
    GError **error;
} Output;

static ptrdiff_t write_bytes(void *context, const uint8_t *bytes, size_t size) {
    Output *output = context;
    return output->write((const char *)bytes, size, output->error, output->user) ? (ptrdiff_t)size : -1;
}

static gboolean save_bitmap(GdkPixbuf *pixbuf, Output *output) {
    bmp_encoder *encoder = bmp_encoder_new();
    bmp_status status =
        bmp_encoder_set_image(encoder, gdk_pixbuf_get_width(pixbuf), gdk_pixbuf_get_height(pixbuf), PIXELS(pixbuf));
    if (!status) status = bmp_encoder_write_callback(encoder, write_bytes, output);
    const gboolean is_saved = succeeded(status, bmp_encoder_error(encoder), output->error);
    bmp_encoder_free(encoder);
    return is_saved;
}

// With a hotspot it is a cursor.
static gboolean save_icon(GdkPixbuf *pixbuf, Output *output, const char *x_hot, const char *y_hot) {
    bmp_icon_encoder *encoder = bmp_icon_encoder_new(x_hot && y_hot ? BMP_ICON_CUR : BMP_ICON_ICO);
    bmp_status status = x_hot && y_hot ? bmp_icon_encoder_set_hotspot(encoder, atoi(x_hot), atoi(y_hot)) : 0;
    if (!status) {
        status = bmp_icon_encoder_add_image(encoder, gdk_pixbuf_get_width(pixbuf), gdk_pixbuf_get_height(pixbuf),
                                            PIXELS(pixbuf));
    }
    if (!status) status = bmp_icon_encoder_write_callback(encoder, write_bytes, output);
    const gboolean is_saved = succeeded(status, bmp_icon_encoder_error(encoder), output->error);
    bmp_icon_encoder_free(encoder);
    return is_saved;
}

static const char *option(char **keys, char **values, const char *key) {
    for (; keys && *keys; keys++, values++) {
        if (!strcmp(*keys, key)) return *values;
    }
    return NULL;
}

static gboolean save(GdkPixbufSaveFunc write, gpointer user, GdkPixbuf *pixbuf, char **keys, char **values,
                     GError **error) {
    Output output = {write, user, error};
    if (FORMAT == BMP) return save_bitmap(pixbuf, &output);
    return save_icon(pixbuf, &output, option(keys, values, "x_hot"), option(keys, values, "y_hot"));
}

// ---- What gdk-pixbuf looks up in a module

void fill_vtable(GdkPixbufModule *module) {
    module->begin_load = begin_load;
    module->load_increment = load_increment;
    module->stop_load = stop_load;
    if (FORMAT != ANI) module->save_to_callback = save;
}

void fill_info(GdkPixbufFormat *info) {
    info->name = formats[FORMAT].name;
    info->description = formats[FORMAT].description;
    info->mime_types = formats[FORMAT].mime_types;
    info->extensions = formats[FORMAT].extensions;
    info->signature = formats[FORMAT].signatures;
    info->flags = GDK_PIXBUF_FORMAT_THREADSAFE | (FORMAT == ANI ? 0 : GDK_PIXBUF_FORMAT_WRITABLE);
    info->license = "MIT OR Apache-2.0";
}
