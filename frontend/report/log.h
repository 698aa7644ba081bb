/* --log: a line for each transaction, as it ends. */
#pragma once

#include <stdio.h>

#include "sim/session/session.h"

typedef struct vksim_log vksim_log;

vksim_log *vksim_log_open(vksim_session *session, FILE *stream);
/* Prints the frames that are still open. Takes NULL. */
void vksim_log_close(vksim_log *log);
