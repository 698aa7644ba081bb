/* What the parts of the VCD reader share (IEEE 1364, clause 18). header.c reads the declarations
 * and changes.c the rest. */
#pragma once

#include "waveforms/format.h"
#include "waveforms/input/lines.h"
#include "waveforms/vcd/codes.h"

typedef struct {
    vksim_pass *pass;
    vksim_lines lines;
    vksim_codes codes;
    uint32_t tick_factor;  /* a tick is this many picoseconds, */
    int tick_power;        /* times ten to this power */
    uint32_t *wires;       /* by code: the selected wires that it carries */
    uint32_t now_fs;       /* what the current timestamp has beyond whole picoseconds */
    bool begun;            /* a timestamp or a value has been read */
    uint64_t comment_line; /* where the comment that is still open began, or 0 */
    bool told_of_stray, told_of_dumpoff;
} vksim_vcd;

static inline bool vksim_vcd_is_space(char letter) {
    return (uint8_t)letter <= ' ';
}

bool vksim_vcd_read_header(vksim_vcd *vcd, vksim_error *error);
/* Reads the line at lines.next, or what is left of it, and moves past it. */
bool vksim_vcd_read_line(vksim_vcd *vcd, vksim_error *error);
/* Skips from this word to the end of its line, warning of the first such line. */
char *vksim_vcd_skip_stray(vksim_vcd *vcd, char *word);
