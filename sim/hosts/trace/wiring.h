/* Which signal of a trace drives which net. */
#pragma once

#include "sim/session/setup.h"
#include "waveforms/trace.h"

typedef struct {
    uint16_t nets; /* a bit per net that has a signal */
    vksim_wire wires[VKSIM_MAX_NETS];
} vksim_wiring;

/* Goes by --map, then by the signals' names. */
bool vksim_wire_trace(vksim_trace *trace, const vksim_settings *settings, vksim_setup *setup,
                      vksim_wiring *wiring, vksim_error *error);
