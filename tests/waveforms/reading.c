#include "tests/waveforms/reading.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static char letter(const vksim_sample *sample, size_t wire) {
    unsigned planes = (sample->low >> wire & 1) | (sample->released >> wire & 1) << 1 |
                      (sample->unknown >> wire & 1) << 2;
    return "10z?x???"[planes];
}

static bool print_samples(vksim_trace *trace, const char *names, FILE *out, vksim_error *error) {
    vksim_wire wires[VKSIM_MAX_SELECTED];
    size_t wire_count = 0, count = 0;
    for (char *rest = keep(vksim_copy_text(names)); rest && *rest;)
        if (!vksim_signals_find(&vksim_trace_about(trace)->signals, strsep(&rest, ","),
                                &wires[wire_count++], error))
            return false;
    if (!vksim_trace_select(trace, wires, wire_count, false, error))
        return false;
    do {
        const vksim_sample *samples = NULL;
        if (!vksim_trace_read(trace, &samples, &count, error))
            return false;
        for (size_t i = 0; i < count; i++) {
            fprintf(out, "%" PRIu64 ":", samples[i].time_ps);
            for (size_t wire = 0; wire < wire_count; wire++)
                putc(letter(&samples[i], wire), out);
            putc(' ', out);
        }
    } while (count > 0);
    fprintf(out, "end:%" PRIu64, vksim_trace_about(trace)->end_ps);
    return true;
}

reading read_trace_with(const char *path, const char *wires, vksim_trace_options options) {
    vksim_error error;
    vksim_trace *trace = vksim_trace_open(path, &options, &error);
    if (!trace)
        return (reading){.error = text_of("%s", error.text), .warnings = ""};
    char *samples = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&samples, &size);
    bool whole = print_samples(trace, wires, out, &error);
    fclose(out);
    keep(samples);
    const vksim_trace_info *info = vksim_trace_about(trace);
    reading result = {.samples = whole ? samples : NULL,
                      .error = text_of("%s", whole ? "" : error.text),
                      .warnings = "",
                      .format = info->format,
                      .sample_rate = info->sample_rate,
                      .sampled = info->sampled};
    for (size_t i = 0; i < info->warnings.count; i++)
        result.warnings = text_of("%s%s\n", result.warnings, info->warnings.items[i]);
    vksim_trace_close(trace);
    return result;
}

reading read_trace(const char *path, const char *wires) {
    return read_trace_with(path, wires, (vksim_trace_options){0});
}
