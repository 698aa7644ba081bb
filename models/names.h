/* Names compare without regard to case, whatever the locale. */
#pragma once

#include <stdbool.h>

static inline int vksim_fold_case(char letter) {
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

static inline bool vksim_same_name(const char *a, const char *b) {
    while (*a && vksim_fold_case(*a) == vksim_fold_case(*b))
        a++, b++;
    return *a == *b;
}
