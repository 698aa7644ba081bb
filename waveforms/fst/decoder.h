/* Turns an FST file into VCD, through GTKWave's fstapi. That library trusts its input and may
 * exit or crash, so these run in a process of their own. Codes are FST's handles, in decimal. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

bool vksim_fst_write_header(const char *path, FILE *vcd);
/* Of these handles, or of all if the list is NULL. */
bool vksim_fst_write_changes(const char *path, const uint32_t *handles, size_t count, FILE *vcd);
