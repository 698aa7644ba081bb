/* A sigrok session's metadata and samples. The archive around them is libzip's to parse. */
#include "tests/fuzz/trace_fuzzing.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const parts[] = {"logic-1-1", "logic-1-2", "logic-2", "gap-2", NULL};
    read_every_way(archive_holding(data, size, "metadata", parts));
    return 0;
}
