/* A VCD's identifier codes, numbered from 0 in the order of their first declaration. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#define VKSIM_NO_CODE UINT32_MAX

/* Start zeroed. */
typedef struct {
    char **texts;
    size_t count;
    uint32_t *slots; /* an open hash table of numbers plus one */
    size_t slot_count;
    uint32_t *by_pair; /* the same for codes of one or two letters, by vksim_code_pair() */
} vksim_codes;

/* The second letter is 0 for a code of one. */
static inline size_t vksim_code_pair(char first, char second) {
    return (size_t)(uint8_t)second << 8 | (uint8_t)first;
}

uint32_t vksim_codes_add(vksim_codes *codes, const char *text);
/* There must be a code already, and the text must hold no NUL. */
uint32_t vksim_codes_find(const vksim_codes *codes, const char *text, size_t length);
void vksim_codes_free(vksim_codes *codes);
