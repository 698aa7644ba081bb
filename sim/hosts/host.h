/* Whatever drives a board: a recording, firmware or RTL. To the session each is a source of
 * inputs. To add one: write its open function, and give it a row in hosts.c. */
#pragma once

#include "sim/session/setup.h"

typedef enum {
    VKSIM_HOST_RUNNING,
    VKSIM_HOST_ENDED,   /* the trace is over, main() returned, or the RTL called $finish */
    VKSIM_HOST_CRASHED, /* or hung: the report so far stands, and the run fails */
    VKSIM_HOST_REFUSED, /* unreadable input: there is no report */
} vksim_host_status;

typedef struct {
    const vksim_input *inputs; /* the host's, until its next call */
    size_t count;
    vksim_ps reached; /* every input before this time has now been given */
} vksim_batch;

typedef struct vksim_host vksim_host;

/* An implementation puts this first in its own struct. */
struct vksim_host {
    vksim_host_kind kind;
    vksim_ps sample_period;  /* of a sampled capture, which implies --warm; else 0 */
    vksim_ps usual_duration; /* of a live run without --for; 0 for VKSIM_DEFAULT_DURATION */

    /* Gives the next inputs that lie before `until`, and returns soon, with `reached` at most
     * `until`, so that the caller can draw or stop. A trace ends with `reached` at its last time,
     * whose inputs it gives too. `board` has had every earlier input, and any keys. With CRASHED
     * and REFUSED the error says why. */
    vksim_host_status (*next)(vksim_host *host, const vksim_board *board, vksim_ps until,
                              vksim_batch *batch, vksim_error *error);
    /* Starts again from reset, at the board's present time. NULL if the host cannot. */
    void (*restart)(vksim_host *host);
    /* "driver.c:42" for an input's site, to be freed, or NULL. May itself be NULL. */
    char *(*locate)(vksim_host *host, uint32_t site);
    void (*close)(vksim_host *host);
};

/* The setup has its chips already, except for a trace: that host may choose the part, with
 * vksim_setup_use_part(). The settings and the setup outlive the host, which may add notes and
 * warnings to the setup at any time. Where the settings list several speeds, the first counts. */
typedef vksim_host *vksim_host_opener(const vksim_settings *settings, vksim_setup *setup,
                                      vksim_error *error);

/* Chooses by the sources' file extensions; anything else is taken as a trace. */
vksim_host_opener *vksim_choose_host(const vksim_settings *settings, vksim_error *error);
bool vksim_host_reads_traces(vksim_host_opener *opener);
bool vksim_is_live_source(const char *path);
/* Options that belong to another kind of host than the sources are. */
void vksim_warn_of_idle_options(const vksim_settings *settings, vksim_strings *warnings);
