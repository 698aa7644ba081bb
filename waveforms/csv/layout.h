/* Works out how a logic analyser's table is laid out, from its comments, its headings and its
 * first rows. Saleae's Logic 1 and 2, Kingst, sigrok and DSView each have several layouts. */
#pragma once

#include "waveforms/csv/cells.h"
#include "waveforms/format.h"
#include "waveforms/input/lines.h"

typedef enum {
    VKSIM_TIME_BY_ROW,   /* each row is a sample */
    VKSIM_TIME_IN_UNITS, /* of ten to `power` picoseconds */
    VKSIM_TIME_IN_STEPS, /* `step` to a sample, from `first_step` */
    VKSIM_TIME_AS_DATE,
} vksim_time_style;

typedef struct {
    char separator;
    size_t columns;
    vksim_time_style style;
    size_t time_column; /* SIZE_MAX if there is none */
    int power;
    uint64_t step, first_step;
    int base; /* of a second column that holds all channels in one number; else 0 */
} vksim_layout;

/* Declares the channels, whose codes are their columns or bits, and stops before the first row. */
bool vksim_read_layout(vksim_pass *pass, vksim_lines *lines, vksim_layout *layout,
                       vksim_error *error);
/* Splits a row, also where the separator and the time's decimal mark are both commas. */
void vksim_split_samples(const vksim_layout *layout, const char *line, vksim_row *row);
