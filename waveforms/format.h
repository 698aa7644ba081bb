/* What the reader of one file format implements, and what it works with. A reader lives for one
 * pass over the file. Its messages name the line, and leave naming the file to its caller. */
#pragma once

#include "waveforms/input/file.h"
#include "waveforms/sampler.h"

/* Hears every value in a dump, leftmost bit first. It may be shorter than its signal. */
typedef struct {
    void (*hear)(void *context, uint64_t time_ps, uint32_t code, const char *value, size_t length);
    void *context;
} vksim_listener;

typedef struct {
    /* Given to the reader. */
    vksim_file *file;
    vksim_stream *stream; /* the file's text, for formats that are text */
    double given_sample_rate;
    struct {
        uint32_t code, offset;
    } wires[VKSIM_MAX_SELECTED];
    size_t wire_count;
    vksim_listener listener; /* if set, no wires are selected */

    /* Filled in by the reader. */
    vksim_trace_info info;
    vksim_sampler sampler; /* its time ends as the trace's end */
    bool ended;
    _Atomic unsigned percent; /* for readers that do not go through `stream` */
    void *reader;
} vksim_pass;

typedef struct {
    bool tells_listener;
    /* Reads the declarations into info. close() is called even if this fails. */
    bool (*open)(vksim_pass *pass, vksim_error *error);
    /* Called once the wires are known; may be NULL. */
    bool (*start)(vksim_pass *pass, vksim_error *error);
    /* Decodes a bounded piece of the file, which need not yield a sample. */
    bool (*read)(vksim_pass *pass, vksim_error *error);
    void (*close)(vksim_pass *pass);
} vksim_format_reader;

extern const vksim_format_reader vksim_vcd_format;

/* The level of one bit of a dump's value, which extends to the left as VCD says. */
static inline unsigned vksim_value_level(const char *value, size_t length, size_t offset) {
    unsigned level = vksim_levels[(uint8_t)value[offset < length ? length - 1 - offset : 0]];
    if (level == VKSIM_LEVEL_NONE)
        return VKSIM_LEVEL_UNKNOWN;
    return offset >= length && level == VKSIM_LEVEL_HIGH ? VKSIM_LEVEL_LOW : level;
}
