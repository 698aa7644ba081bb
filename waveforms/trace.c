#include "waveforms/trace.h"

#include <stdlib.h>
#include <string.h>

#include "waveforms/format.h"

struct vksim_trace {
    vksim_trace_info info;
    vksim_trace_options options;
    char *name;
    vksim_file file;
    const vksim_format_reader *format;
    vksim_pass pass;
    bool started, failed;
    vksim_error failure;
};

static bool locate(const vksim_trace *trace, vksim_error *error) {
    vksim_error_locate(error, "%s", trace->name);
    return false;
}

static void end_pass(vksim_trace *trace) {
    vksim_pass *pass = &trace->pass;
    if (pass->reader)
        trace->format->close(pass);
    vksim_stream_close(pass->stream);
    vksim_signals_free(&pass->info.signals);
    vksim_strings_free(&pass->info.warnings);
    free(pass->sampler.samples);
}

static bool begin_pass(vksim_trace *trace, vksim_error *error) {
    vksim_pass *pass = &trace->pass;
    *pass = (vksim_pass){.file = &trace->file,
                         .stream = vksim_file_stream(&trace->file),
                         .given_sample_rate = trace->options.sample_rate};
    trace->format = &vksim_vcd_format;
    trace->failed = false;
    return vksim_stream_unzip(&pass->stream, error) && vksim_stream_decode(&pass->stream, error) &&
           trace->format->open(pass, error);
}

vksim_trace *vksim_trace_open(const char *path, const vksim_trace_options *options,
                              vksim_error *error) {
    vksim_trace *trace = vksim_alloc(1, sizeof *trace);
    const char *name = strcmp(path, "-") == 0 ? "standard input" : path;
    if (!vksim_file_open(&trace->file, path, error)) {
        vksim_error_locate(error, "%s", name);
        free(trace);
        return NULL;
    }
    trace->name = vksim_copy_text(name);
    trace->file.keeping = true;
    if (options)
        trace->options = *options;
    if (!begin_pass(trace, error)) {
        locate(trace, error);
        vksim_trace_close(trace);
        return NULL;
    }
    trace->info = trace->pass.info;
    trace->info.name = trace->name;
    trace->info.warnings = (vksim_strings){0};
    trace->pass.info.signals = (vksim_signals){0};
    return trace;
}

const vksim_trace_info *vksim_trace_about(const vksim_trace *trace) {
    return &trace->info;
}

bool vksim_trace_select(vksim_trace *trace, const vksim_wire *wires, size_t count, bool again,
                        vksim_error *error) {
    vksim_pass *pass = &trace->pass;
    if (trace->started) {
        end_pass(trace);
        if (!begin_pass(trace, error))
            return locate(trace, error);
    }
    trace->started = true;
    trace->file.keeping = again;
    for (size_t i = 0; i < count; i++) {
        pass->wires[i].code = trace->info.signals.items[wires[i].signal].code;
        pass->wires[i].offset = wires[i].offset;
    }
    pass->wire_count = count;
    vksim_sampler_reset(&pass->sampler, count);
    return !trace->format->start || trace->format->start(pass, error) || locate(trace, error);
}

bool vksim_trace_read(vksim_trace *trace, const vksim_sample **samples, size_t *count,
                      vksim_error *error) {
    vksim_pass *pass = &trace->pass;
    pass->sampler.count = 0;
    while (pass->sampler.count == 0 && !pass->ended && !trace->failed) {
        trace->failed = !trace->format->read(pass, &trace->failure);
        if (pass->ended) {
            vksim_sampler_commit(&pass->sampler);
            trace->info.end_ps = pass->sampler.now.time_ps;
            vksim_strings_free(&trace->info.warnings);
            for (size_t i = 0; i < pass->info.warnings.count; i++)
                vksim_strings_addf(&trace->info.warnings, "%s: %s", trace->name,
                                   pass->info.warnings.items[i]);
        }
    }
    *samples = pass->sampler.samples;
    *count = pass->sampler.count;
    if (*count > 0 || !trace->failed)
        return true;
    *error = trace->failure;
    return locate(trace, error);
}

void vksim_trace_close(vksim_trace *trace) {
    if (!trace)
        return;
    end_pass(trace);
    vksim_file_close(&trace->file);
    vksim_signals_free(&trace->info.signals);
    vksim_strings_free(&trace->info.warnings);
    free(trace->name);
    free(trace);
}
