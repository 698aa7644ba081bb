/* Times written as decimal numbers, read exactly: a double cannot hold days in picoseconds. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint64_t whole;       /* UINT64_MAX if it does not fit */
    uint32_t thousandths; /* further digits are dropped */
    bool negative;
} vksim_decimal;

/* Reads a number like -1.5e-6 or 1,5 that fills [text, end), times ten to the given power. */
bool vksim_read_decimal(const char *text, const char *end, int power, vksim_decimal *number);
