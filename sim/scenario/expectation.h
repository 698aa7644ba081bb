/* Takes an `expect` step: waits for it to be met, and watches that it stays so. */
#pragma once

#include "sim/scenario/steps.h"

typedef struct {
    const vksim_stage *stage;
    vksim_session *session;
    vksim_edits *edits; /* may be NULL */
    vksim_miss *miss;
    const vksim_step *step; /* while one is being taken */
    bool is_met, has_been_met;
    vksim_ps checked_at, lapse; /* how long it has been unmet, less how long it has been met */
    vksim_miss lapsed;          /* what was wrong when it last was */
} vksim_expecter;

/* Fill in the first four fields first. It must stay in place while the session runs. */
void vksim_expecter_start(vksim_expecter *expecter);
/* Leaves a miss, or edits, unless it is met. */
void vksim_expect(vksim_expecter *expecter, const vksim_step *step);
/* Runs the session, but not past the scenario's `for`, nor on after a miss. */
bool vksim_run_until(vksim_session *session, const vksim_miss *miss, vksim_ps time);
