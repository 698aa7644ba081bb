/* The part of a recorded scenario that comes before its steps. */
#pragma once

#include <stdio.h>

#include "sim/session/session.h"

/* Fails if a file at `path` could not hold a name that the settings give. */
bool vksim_check_written_names(const vksim_settings *settings, const char *path,
                               vksim_error *error);
/* The session's settings as keys, for a file at `path`, but for `for`, `press` and `allow`. */
void vksim_write_settings(FILE *stream, const vksim_session *session, const char *path);
/* `allow`, with what each rule would have reported. Returns how many it lists. */
unsigned vksim_write_waivers(FILE *stream, const vksim_session *session);
