/* Reads traces into text that tests can compare with a literal. */
#pragma once

#include "tests/support/testing.h"
#include "waveforms/trace.h"

typedef struct {
    const char *samples;  /* "0:1z 5000:0z end:9000", in ps, a letter per wire; NULL on failure */
    const char *error;    /* "" if there was none */
    const char *warnings; /* each ends in a newline */
    const char *format;
    double sample_rate;
    bool sampled;
} reading;

/* Wires are names with commas between them. */
reading read_trace(const char *path, const char *wires);
reading read_trace_with(const char *path, const char *wires, vksim_trace_options options);
