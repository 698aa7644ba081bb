/* vksim flags: what a simulator needs on its command line for the vksim_chip module. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "frontend/cli/commands.h"
#include "sim/hosts/link/tools.h"
#include "sim/hosts/verilog/verilog.h"

/* Quoted as pkg-config does, for a makefile or eval. */
static void print_resource(const char *before, const char *relative) {
    char *path = vksim_resource_path(relative);
    fputs(before, stdout);
    for (const char *c = path; *c; c++) {
        if (isascii(*c) && !isalnum(*c) && !strchr("/._-+,:=@%", *c))
            putchar('\\');
        putchar(*c);
    }
    free(path);
}

int vksim_flags_command(vksim_settings *settings, vksim_error *error) {
    vksim_simulator simulator;
    if (!vksim_parse_simulator(settings->sources.items[0], &simulator, error))
        return VKSIM_EXIT_REFUSED;
    if (simulator == VKSIM_ICARUS) {
        print_resource("-g2012 -c ", "verilog/timescale.cf");
        print_resource(" -m ", "vksim_chip.vpi");
        print_resource(" -l ", "rtl/vksim_chip.sv");
    } else {
        print_resource("--timescale 1ns/1ps -v ", "rtl/vksim_chip.sv");
        print_resource(" -CFLAGS -I", "rtl");
        print_resource(" ", "libvksim_dpi.a");
        print_resource(" ", "libvksim_guest.a");
    }
    putchar('\n');
    return VKSIM_EXIT_PASSED;
}
