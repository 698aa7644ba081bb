/* Recordings of a VK1668 that shows given pictures at given times, by drivers of several styles. */
#pragma once

#include "tests/models/driver.h"

typedef enum {
    BLOCK_WRITES,  /* one frame for each picture */
    SINGLE_WRITES, /* six-grid mode, fixed addresses, last digit first, a key read in between */
    REDRAWS,       /* clears and redraws every 4 ms */
    FAST_CLOCK,    /* block writes at 2 MHz */
} bus_style;

/* The script is words "MS=PICTURE", and last the time at which it ends: "1=1234 50=12.35 100".
 * A picture is digits, points and _ for a blank. After it, +N and -N turn bit N of the first
 * digit's 16-bit word on and off, and @N sets the brightness, which is otherwise 7.
 * Returns the path. */
const char *write_show(const char *path, bus_style style, const char *script);

/* Records a script in block writes, as case.yaml from good.vcd, and returns the file's text. */
const char *record_show(const char *script);
/* Writes case.yaml for a VK1668 that good.vcd drives; `rest` begins on its line 3. */
const char *write_case(const char *rest);
/* The text with its first `old` replaced; fails the test if it has none. */
const char *replaced(const char *text, const char *old, const char *new);
void assert_lacks(const char *text, const char *part);
