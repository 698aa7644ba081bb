/* Which shapes on a digit stand for which characters. */
#pragma once

#include "sim/board/panel.h"

/* The first character that has this shape, which is a digit if any is; '?' if none has. */
char vksim_glyph_character(vksim_element_kind kind, uint16_t shape);
/* Whether this character, in either case, has this shape. */
bool vksim_glyph_fits(vksim_element_kind kind, uint16_t shape, char character);
