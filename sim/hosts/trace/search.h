/* Finds a driver's bus among a trace's wires, by their behaviour. */
#pragma once

#include "sim/hosts/trace/traffic.h"

/* A bus, or as much as is known of one. */
typedef struct {
    const vksim_bus *bus; /* NULL for any */
    bool known[VKSIM_BUS_PINS];
    vksim_wire wires[VKSIM_BUS_PINS];
} vksim_pins;

enum { VKSIM_MOST_BUSES = 12 };

typedef struct {
    vksim_pins buses[VKSIM_MOST_BUSES]; /* each with traffic of its own, the clearest first */
    size_t count;
    bool gave_up; /* there were too many combinations to try */
} vksim_buses;

/* Only buses that agree with what is known, and whose other wires are none of those `taken`. */
void vksim_search_buses(const vksim_trace_info *info, const vksim_survey *survey,
                        const vksim_pins *known, const vksim_wire *taken, size_t taken_count,
                        vksim_buses *found);
