/* Turns a run into a scenario that it passes: the settings, the keys and resets, what a person
 * would have seen, and a waiver for each finding. It listens to the session, so the caller only
 * starts it and saves. Memory does not grow with the run's length. */
#pragma once

#include "sim/session/session.h"

typedef struct vksim_recorder vksim_recorder;

/* Call before the session's first step, and close it after its last. */
vksim_recorder *vksim_recorder_open(vksim_session *session, vksim_error *error);
void vksim_recorder_close(vksim_recorder *recorder);

/* Runs the session as far as its settings say, and finishes it. False if it did not get there. */
bool vksim_recorder_run(vksim_recorder *recorder);

/* Writes the run so far, whole or not at all, with paths relative to the file. The run may go on
 * and be saved again. Fails if the display has shown nothing yet. */
bool vksim_recorder_save(vksim_recorder *recorder, const char *path, vksim_error *error);

typedef struct {
    uint64_t pictures, presses, waivers;
    uint64_t brief; /* pictures that barely outlast the tolerance, and another run may drop */
} vksim_recorded;

/* What the last save held. */
vksim_recorded vksim_recorder_saved(const vksim_recorder *recorder);
