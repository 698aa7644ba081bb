/* What a table says of itself before its first row of samples. */
#pragma once

#include "waveforms/csv/cells.h"
#include "waveforms/format.h"
#include "waveforms/input/lines.h"

/* Start zeroed. */
typedef struct {
    char separator;
    bool by_sigrok;
    char *heading_line, *channel_line;
    vksim_row headings; /* none if the table has no headings */
    vksim_row channels; /* the names that a comment lists, if one does */
    vksim_row first;    /* row of samples */
} vksim_headings;

/* Takes the sample rate from the comments, and stops before the first row of samples. */
bool vksim_read_headings(vksim_pass *pass, vksim_lines *lines, vksim_headings *headings,
                         vksim_error *error);
void vksim_headings_free(vksim_headings *headings);

bool vksim_names_time(vksim_cell heading);
bool vksim_names_samples(vksim_cell heading);
/* The unit that a heading states, as a power of ten of picoseconds. */
bool vksim_names_unit(vksim_cell heading, int *power);
/* The base that a heading like Data[Hex] states, or 0. */
int vksim_names_base(vksim_cell heading);
