/* --press KEY@FROM..TO. Without "..TO" the key stays down. */
#pragma once

#include "sim/session/session.h"

/* Plans every press of the settings, and gives the time of the last key change, or 0. */
bool vksim_plan_presses(vksim_session *session, vksim_ps *last_change, vksim_error *error);
