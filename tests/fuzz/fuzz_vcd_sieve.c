/* Changes that come after the first chunk of a dump of many signals, where the sieve is used. */
#include <stdio.h>
#include <string.h>

#include "tests/fuzz/trace_fuzzing.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    enum { FIRST_CHUNK = 128 << 10 };
    static char text[2 * FIRST_CHUNK];
    char *end = stpcpy(text, "$timescale 100fs $end $var wire 1 ! a $end $var wire 4 b b $end "
                             "$var wire 1 #$ c $end $var wire 1 0ab d $end\n");
    for (int code = '"'; code <= '9'; code++)
        end += sprintf(end, "$var wire 1 %c s $end\n", code);
    /* The padding is one long word, which takes least time. */
    end = stpcpy(end, "$comment ");
    const char *last = " $end $enddefinitions $end #0\n";
    memset(end, '.', (size_t)(text + FIRST_CHUNK - end));
    end = stpcpy(text + FIRST_CHUNK - strlen(last), last);
    size = size < FIRST_CHUNK ? size : FIRST_CHUNK;
    memcpy(end, data, size);
    read_every_way(file_holding((const uint8_t *)text, FIRST_CHUNK + size));
    return 0;
}
