/* Any sequence of edges, keys and resets, on any part. */
#include "tests/fuzz/fuzz.h"
#include "tests/models/any_input.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    play_any_input(data, size);
    return 0;
}
