/* The board at the cursor, and how it looks there. */
#pragma once

#include "frontend/view/drawing/face.h"
#include "frontend/view/playback/transport.h"
#include "sim/board/reading.h"

typedef struct {
    vksim_board board;
    vksim_appearance look;
    vksim_reading reading;
} vksim_view_moment;

/* While playing, the light is what fell during the last frame of the screen, at this speed. Paused
 * at a speed where the eye sees no scan, it is the steady state; after a step by slot, that
 * instant's. */
void vksim_moment_take(vksim_view_moment *moment, vksim_transport *transport);
