/* Builds the sources that the settings name into a program, compiling only what has changed. */
#pragma once

#include "sim/session/settings.h"

/* The program's path in the cache, to be freed. What the compiler says goes to standard error. */
char *vksim_build_firmware(const vksim_settings *settings, vksim_error *error);
