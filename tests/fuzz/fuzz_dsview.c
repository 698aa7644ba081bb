/* A DSView session's header and samples. The archive around them is libzip's to parse. */
#include "tests/fuzz/trace_fuzzing.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const parts[] = {"L-0/0", "L-0/1", "L-3/0", NULL};
    read_every_way(archive_holding(data, size, "header", parts));
    return 0;
}
