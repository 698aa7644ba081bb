/* The demo without a display. Its window is tested with the other views. */
#include "tests/support/testing.h"

START_TEST(without_a_display_it_prints_and_draws) {
    program_result result = run_vksim("demo");
    assert_status(result, 0);
    assert_contains(result.out, "After UP");
    assert_contains(result.out, "\"17:28 230\""); /* five minutes more, the grill, two seconds on */
    assert_contains(result.out, "PASSED: 0 errors, 0 warnings");
    ck_assert_mem_eq(read_file("vksim-demo.png"), "\x89PNG", 4);
}
END_TEST

static const char *const keys[][2] = {
    {"UP", "12:30 190"},   {"DOWN", "12:30 170"},  {"TIME", "17:30 180"},
    {"MODE", "12:30 230"}, {"START", "12:29 180"}, {"POWER", " 0FF"},
};

START_TEST(each_key_changes_the_digits_through_the_pins) {
    program_result result = run_vksim("demo", "--json", "--strict", "--for", "1300ms", "--press",
                                      text_of("%s@50ms..100ms", keys[_i][0]));
    assert_status(result, 0);
    ck_assert_str_eq(json_text_at(parse_json(result.out), "text"), keys[_i][1]);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, without_a_display_it_prints_and_draws);
    add_table_test(tests, each_key_changes_the_digits_through_the_pins, keys);
}
