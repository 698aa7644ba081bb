#include "waveforms/progress.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "waveforms/support/quantity.h"

#define ERASE_LINE "\033[K"

static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void vksim_progress_start(vksim_progress *progress) {
    const char *terminal = getenv("TERM");
    if (isatty(STDERR_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0))
        progress->due = seconds_now() + 0.5;
}

void vksim_progress_show(vksim_progress *progress, double share, uint64_t reached_ps) {
    if (progress->due == 0 || seconds_now() < progress->due)
        return;
    char percent[16] = "";
    if (share > 0)
        snprintf(percent, sizeof percent, "%d%%, ", share < 1 ? (int)(100 * share) : 100);
    fprintf(stderr, "Reading the trace: %sat %s" ERASE_LINE "\r", percent,
            vksim_show_time(reached_ps).text);
    progress->due = seconds_now() + 0.1;
    progress->shown = true;
}

void vksim_progress_clear(vksim_progress *progress) {
    if (progress->shown)
        fputs(ERASE_LINE, stderr);
    progress->shown = false;
}
