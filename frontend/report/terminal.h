/* Colour, only on a terminal and never under NO_COLOR, and the panel drawn in characters. */
#pragma once

#include <stdio.h>

#include "sim/board/panel.h"

/* Escape sequences, or empty strings. */
typedef struct {
    const char *bold, *dim, *red, *yellow, *green, *reset;
} vksim_colours;

const vksim_colours *vksim_colours_for(FILE *stream);

/* Draws the digits, matrices and lit named LEDs of one sight, or of two side by side under their
 * captions. Captions and the second sight may be NULL. */
void vksim_draw_sights(FILE *stream, const vksim_panel *panel, const vksim_sight *left,
                       const char *left_caption, const vksim_sight *right,
                       const char *right_caption);
