/* Text in any encoding. */
#include <stdlib.h>
#include <string.h>

#include "tests/fuzz/trace_fuzzing.h"
#include "waveforms/text_file.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    vksim_error error;
    char *text = vksim_read_text_file(file_holding(data, size), 2048, &error);
    if (text && strchr(text, '\r'))
        abort();
    free(text);
    return 0;
}
