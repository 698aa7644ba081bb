/* The twins' sources, as they are or with one line changed, and commands that take them. */
#pragma once

#include "tests/support/testing.h"

typedef struct {
    const char *family;    /* "vk1668" or "vk1q60" */
    const char *from, *to; /* NULL for no change; otherwise `from` must occur exactly once */
} twin_source;

/* Writes the family's modules into twin.v, and returns that name. */
const char *write_twin(twin_source source);
/* Fails the test unless every goal of a report's coverage was met, and is of this size. */
void assert_full_coverage(json_t *report, int modes, int leds, int keys);
