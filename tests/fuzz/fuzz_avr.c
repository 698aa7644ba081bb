/* Any bytes as an AVR binary, through both readers. */
#include <stdlib.h>

#include "sim/hosts/avr/image.h"
#include "tests/fuzz/trace_fuzzing.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    vksim_error error = {0};
    vksim_avr_image *image = vksim_avr_read_image(file_holding(data, size), &error);
    if (!image && !error.text[0])
        abort();
    free(image);
    return 0;
}
