/* A short way through the edges that make up most traffic: those inside a written byte, which
 * neither break a limit nor set a record. It leaves the chip exactly as vksim_chip_drive() would.
 */
#pragma once

#include "models/chip.h"

/* The shortest intervals that are of no note. */
typedef struct {
    vksim_ps low, high, period, setup, hold;
    bool msb_first;
} vksim_shortcut;

/* False if the chip is not amid written bits. It holds until the next other call on the chip. */
static inline bool vksim_shortcut_open(vksim_shortcut *way, const vksim_chip *chip) {
    const vksim_frame *frame = &chip->frame;
    if (frame->phase == VKSIM_PHASE_READ || !frame->open || !frame->rose || !frame->fell ||
        frame->bits == 8 || chip->answer.sending)
        return false;
    const vksim_bus *bus = chip->part->bus;
    *way = (vksim_shortcut){.low = chip->of_note[bus->low_rule],
                            .high = chip->of_note[bus->high_rule],
                            .period = chip->of_note[VKSIM_RULE_FMAX],
                            .setup = chip->of_note[bus->setup_rule],
                            .hold = chip->of_note[bus->hold_rule],
                            .msb_first = bus->i2c_like};
    return true;
}

static inline bool vksim_shortcut_rise(const vksim_shortcut *way, vksim_chip *chip, vksim_ps time,
                                       unsigned pins) {
    vksim_frame *frame = &chip->frame;
    if (frame->bits == 7 || time - chip->last_fall < way->low ||
        time - chip->last_rise < way->period || time - chip->last_dio < way->setup)
        return false;
    if (frame->bits++ == 0) {
        frame->byte_number = frame->whole_bytes + 1;
        frame->byte_start = time;
    }
    frame->shift = vksim_shift_in(frame->shift, pins & VKSIM_DIO, way->msb_first);
    frame->holding = true;
    chip->last_rise = time;
    return true;
}

static inline bool vksim_shortcut_low(const vksim_shortcut *way, vksim_chip *chip, vksim_ps time,
                                      unsigned changed) {
    vksim_ps since_rise = time - chip->last_rise;
    if ((changed & VKSIM_CLK) && since_rise < way->high)
        return false;
    if (changed & VKSIM_DIO) {
        if (since_rise < way->hold)
            return false;
        chip->frame.holding = false;
        chip->last_dio = time;
    }
    if (changed & VKSIM_CLK)
        chip->last_fall = time;
    return true;
}

/* Takes a change that comes before chip.deadline, or returns false and leaves the chip alone. */
static inline bool vksim_shortcut_take(const vksim_shortcut *way, vksim_chip *chip, vksim_ps time,
                                       unsigned pins) {
    unsigned changed = chip->pins ^ pins;
    bool taken = pins & VKSIM_CLK
                     ? changed == VKSIM_CLK && vksim_shortcut_rise(way, chip, time, pins)
                     : !(changed & VKSIM_STB) && vksim_shortcut_low(way, chip, time, changed);
    if (taken) {
        chip->now = time;
        chip->pins = pins;
    }
    return taken;
}
