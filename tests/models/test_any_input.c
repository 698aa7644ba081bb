/* No sequence of edges, keys and resets crashes a chip. It means most under `./run sanitize`. */
#include "tests/models/any_input.h"

#include "models/parts.h"
#include "tests/support/testing.h"

START_TEST(random_inputs_break_no_invariant) {
    uint64_t seed = (uint64_t)_i;
    uint64_t transactions = 0;
    uint8_t bytes[4000];
    for (int run = 0; run < 24; run++) {
        for (size_t i = 0; i < sizeof bytes; i++)
            bytes[i] = (uint8_t)random_next(&seed);
        bytes[0] = (uint8_t)_i;
        transactions += play_any_input(bytes, sizeof bytes);
    }
    ck_assert_uint_gt(transactions, 50); /* the inputs reach the command decoder */
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, random_inputs_break_no_invariant, 0, (int)vksim_part_count);
}
