/* A VCD's identifier codes, numbered from 0 in the order of their first declaration. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#define VKSIM_NO_CODE UINT32_MAX

/* Start zeroed. */
typedef struct {
    char **texts;
    size_t count, longest;
    uint32_t *slots; /* an open hash table of numbers plus one */
    size_t slot_count;
} vksim_codes;

uint32_t vksim_codes_add(vksim_codes *codes, const char *text);
/* The text must hold no NUL. */
uint32_t vksim_codes_find(const vksim_codes *codes, const char *text, size_t length);
void vksim_codes_free(vksim_codes *codes);
