#include "sim/hosts/avr/locate.h"

#include <stdlib.h>
#include <string.h>

#include "sim/hosts/avr/image.h"
#include "sim/hosts/link/tools.h"

/* avr-addr2line prints a function and a place for each inlined call, the innermost first. */
static char *first_place_outside_wrappers(char *lines) {
    char *place = NULL;
    while (lines) {
        const char *function = strsep(&lines, "\n");
        char *outer = lines ? vksim_read_place(strsep(&lines, "\n")) : NULL;
        if (!outer)
            break;
        free(place);
        place = outer;
        if (!vksim_avr_is_wrapper(function))
            break;
    }
    return place;
}

char *vksim_avr_locate(const char *elf, uint32_t address) {
    vksim_strings command = {0};
    vksim_strings_add(&command, "avr-addr2line");
    vksim_strings_add(&command, "-fi");
    vksim_strings_addf(&command, "--exe=%s", elf);
    vksim_strings_addf(&command, "%x", address);
    vksim_error ignored;
    char *lines = NULL;
    bool ran = vksim_run_tool(&command, NULL, &lines, &ignored);
    char *place = ran ? first_place_outside_wrappers(lines) : NULL;
    free(lines);
    vksim_strings_free(&command);
    return place;
}
