/* The table of how close a run came to each timing limit. */
#pragma once

#include <stdio.h>

#include "sim/board/board.h"

void vksim_print_margins(FILE *stream, const vksim_board *board, unsigned chip);
