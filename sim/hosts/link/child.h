/* The program's side of a live host: starts a program that calls guest.h, and takes its inputs.
 * It names a crash by its signal, stops a guest that lets no time pass, and sends the guest's
 * standard output to standard error when ours carries JSON. */
#pragma once

#include "sim/hosts/host.h"

typedef struct {
    vksim_host_kind kind;
    const char *what;      /* for messages: "the firmware", "the design" */
    vksim_strings command; /* the program and its arguments; the host takes them over */
    bool quiet;            /* its standard output goes to standard error */
    /* Optional: turns a site into "file:line", to be freed, or NULL. */
    char *(*locate)(const char *symbol_file, uint32_t site);
    const char *symbol_file; /* copied */
} vksim_child_plan;

/* The process starts at the first call of next(), and again after each restart(). */
vksim_host *vksim_child_host(const vksim_child_plan *plan);
