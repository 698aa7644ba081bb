/* Nothing behind vksim_chip's ports: what is left is the cost of Verilator watching them. */
#include "sim/hosts/rtl/module/instance.h"

#pragma GCC diagnostic ignored "-Wunused-parameter"
// NOLINTBEGIN(misc-unused-parameters)

int vksim_rtl_open(const char *name, const char *part, const char *allow, const char *on_error,
                   int flags, long long seed, int precision) {
    return 1;
}

int vksim_rtl_follow_scan(int chip) {
    return 1;
}

void vksim_rtl_note(int chip, long long now, long long pins) {}

long long vksim_rtl_settle(int chip, long long now) {
    return 0;
}

long long vksim_rtl_due(int chip) {
    return -1;
}

void vksim_rtl_finish(int chip, long long now) {}

// NOLINTEND(misc-unused-parameters)
