/* The command line. */
#pragma once

#include "frontend/cli/commands.h"

/* Runs the command that these arguments name, and returns the exit status. */
int vksim_obey_arguments(int count, char **arguments, vksim_settings *settings, vksim_error *error);
