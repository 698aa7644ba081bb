/* Simulated time. */
#pragma once

#include <stdint.h>

typedef uint64_t vksim_ps; /* picoseconds; spans about 213 days */

#define VKSIM_NS UINT64_C(1000)
#define VKSIM_US (1000 * VKSIM_NS)
#define VKSIM_MS (1000 * VKSIM_US)
#define VKSIM_SECOND (1000 * VKSIM_MS)
#define VKSIM_NEVER UINT64_MAX

static inline vksim_ps vksim_earlier(vksim_ps a, vksim_ps b) {
    return a < b ? a : b;
}

static inline vksim_ps vksim_later(vksim_ps a, vksim_ps b) {
    return a > b ? a : b;
}

static inline uint64_t vksim_round_ns(vksim_ps time) {
    return time / VKSIM_NS + (time % VKSIM_NS >= VKSIM_NS / 2);
}
