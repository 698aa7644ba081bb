/* What the fuzzers of the trace readers share. */
#pragma once

#include "tests/fuzz/fuzz.h"

/* A path whose file holds these bytes, until the next call. */
const char *file_holding(const uint8_t *bytes, size_t size);
/* Surveys the trace and reads it by both paths. Aborts if they differ, or if time falls. */
void read_every_way(const char *path);
/* Packs the input into a ZIP: its text up to the first NUL as the entry `settings`, and the rest
 * shared out among the `parts`, whose list ends in NULL. */
const char *archive_holding(const uint8_t *bytes, size_t size, const char *settings,
                            const char *const *parts);
