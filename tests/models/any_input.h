/* Any bytes as inputs for a board of any parts, for the property test and the fuzzer. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* Aborts if an invariant breaks. Returns the transactions that the chips saw. */
uint64_t play_any_input(const uint8_t *bytes, size_t size);
