/* A line on the terminal that tells how far a long read has come. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    double due; /* in seconds on the monotonic clock; 0 if nothing is to be shown */
    bool shown;
} vksim_progress;

/* Nothing is shown unless standard error is a terminal, nor during the first half second. */
void vksim_progress_start(vksim_progress *progress);
/* The share is 0 if it is unknown. */
void vksim_progress_show(vksim_progress *progress, double share, uint64_t reached_ps);
void vksim_progress_clear(vksim_progress *progress);
