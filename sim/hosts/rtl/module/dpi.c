/* Verilator calls the instance's functions as they are, and logs to standard output. */
#include <stdio.h>

#include "sim/hosts/rtl/module/instance.h"

void vksim_rtl_print(const char *text) {
    fputs(text, stdout);
    fflush(stdout);
}
