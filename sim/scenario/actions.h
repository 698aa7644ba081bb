/* What was done to a board, written as steps: keys, resets and power cycles. Keys that a real chip
 * reported in a recording count as pressed. */
#pragma once

#include <stdio.h>

#include "sim/session/session.h"

/* Start with the first two fields. */
typedef struct {
    const vksim_setup *setup;
    FILE *stream;
    vksim_event pending; /* a key that went down, and may yet become a `press` */
    bool is_pending;
    vksim_ps clock; /* of the last step */
    uint64_t presses;
    uint64_t held[VKSIM_MAX_CHIPS];
    struct {
        uint64_t keys;
        vksim_ps time;
        bool is_under_way;
    } reads[VKSIM_MAX_CHIPS];
    bool is_restarting; /* a power cycle resets the host too, which needs no step of its own */
} vksim_actions;

void vksim_actions_hear(vksim_actions *actions, const vksim_board *board, const vksim_event *event);
/* The step that is not in the stream yet, if there is one. */
void vksim_actions_write_pending(const vksim_actions *actions, FILE *stream);
