#include "waveforms/sampler.h"

const uint8_t vksim_levels[256] = {
    ['0'] = VKSIM_LEVEL_LOW,      ['l'] = VKSIM_LEVEL_LOW,      ['L'] = VKSIM_LEVEL_LOW,
    ['1'] = VKSIM_LEVEL_HIGH,     ['z'] = VKSIM_LEVEL_RELEASED, ['Z'] = VKSIM_LEVEL_RELEASED,
    ['h'] = VKSIM_LEVEL_RELEASED, ['H'] = VKSIM_LEVEL_RELEASED, ['x'] = VKSIM_LEVEL_UNKNOWN,
    ['X'] = VKSIM_LEVEL_UNKNOWN,  ['u'] = VKSIM_LEVEL_UNKNOWN,  ['U'] = VKSIM_LEVEL_UNKNOWN,
    ['w'] = VKSIM_LEVEL_UNKNOWN,  ['W'] = VKSIM_LEVEL_UNKNOWN,  ['-'] = VKSIM_LEVEL_UNKNOWN,
};

void vksim_sampler_reset(vksim_sampler *sampler, size_t wires) {
    sampler->now = (vksim_sample){.unknown = (uint32_t)((UINT64_C(1) << wires) - 1)};
    sampler->last = (vksim_sample){.low = 1, .released = 1}; /* no wire can be both */
    sampler->count = 0;
}

void vksim_sampler_reserve(vksim_sampler *sampler, size_t more) {
    if (sampler->count + more <= sampler->room)
        return;
    sampler->room = 2 * sampler->count + more;
    sampler->samples = vksim_resize(sampler->samples, sampler->room, sizeof *sampler->samples);
}
