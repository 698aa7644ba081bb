/* --wave: every net, and every chip's GRID and SEG outputs, as a VCD. */
#pragma once

#include "sim/session/session.h"

typedef struct vksim_wave vksim_wave;

vksim_wave *vksim_wave_open(vksim_session *session, const char *path, vksim_error *error);
/* Puts the file in place if `keep`, else drops it. Takes NULL. */
bool vksim_wave_close(vksim_wave *wave, const vksim_session *session, bool keep,
                      vksim_error *error);
