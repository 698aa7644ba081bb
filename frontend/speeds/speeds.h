/* The speed table: one run for each value of --gpio-ns or --freq, with the rules that it broke and
 * whether display and keys came out as in the first. */
#pragma once

#include "sim/session/session.h"

bool vksim_wants_speed_table(const vksim_settings *settings);
/* Prints the table, and returns the exit status. */
int vksim_speed_table(const vksim_settings *settings, vksim_error *error);
