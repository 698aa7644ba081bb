/* Long VCDs of a healthy VK1668 host that shows "1234567" again and again, alone or amid a design
 * whose other signals change at random. Every time is a multiple of 500 ns on the bus. */
#pragma once

#include <stdint.h>
#include <stdio.h>

typedef struct {
    uint64_t bytes;       /* it ends with the refresh that passes this size */
    unsigned others;      /* signals beside the bus; a quarter are vectors, and one is a clock */
    const char *names[3]; /* of STB, CLK and DIO; NULL for these */
} bus_dump;

/* Returns the number of transactions. */
uint64_t write_bus_dump(FILE *file, bus_dump dump);
