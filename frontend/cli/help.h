/* --help, the man page and bash completion, all from the tables of commands and options. */
#pragma once

#include <stdio.h>

#include "frontend/cli/commands.h"

#define VKSIM_PURPOSE "pin-level simulator of VK16xx and TM16xx LED-and-key drivers"
#define VKSIM_EXIT_STATUSES                                                                        \
    "0 passed; 1 an error finding, a failed expectation, a difference or a crash;\n"               \
    "2 wrong usage, unreadable input or an unwritable output; 130 or 143 stopped early.\n"

#define VKSIM_EACH_COMMAND(command)                                                                \
    const vksim_command *command = vksim_commands;                                                 \
    (command) < vksim_commands + vksim_command_count;                                              \
    (command)++

void vksim_print_overview(FILE *stream);
void vksim_print_help(const vksim_command *command);
void vksim_print_man_page(void);
void vksim_print_completion(void);
