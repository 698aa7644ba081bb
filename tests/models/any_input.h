/* Any bytes as inputs for a board of any parts, for the property test and the fuzzer. */
#pragma once

#include "sim/board/board.h"

/* A board that nobody watches takes a shorter path. Aborts unless that led to the same place. */
void require_same_boards(const vksim_board *a, const vksim_board *b);
/* Aborts if an invariant breaks. Returns the transactions that the chips saw. */
uint64_t play_any_input(const uint8_t *bytes, size_t size);
