/* The command line, and the help that describes it. */
#pragma once

#include <stdio.h>

#include "frontend/cli/commands.h"

/* Runs the command that these arguments name, and returns the exit status. */
int vksim_obey_arguments(int count, char **arguments, vksim_settings *settings, vksim_error *error);

void vksim_print_overview(FILE *stream);
void vksim_print_help(const vksim_command *command);
void vksim_print_man_page(void);
void vksim_print_completion(void);
