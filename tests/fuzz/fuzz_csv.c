/* Any file, from seeds that are CSV and OLS. */
#include "tests/fuzz/trace_fuzzing.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    read_every_way(file_holding(data, size));
    return 0;
}
