/* --update changes the values that no longer hold, and nothing else. */
#include <string.h>

#include "tests/frontend/regression/shows.h"

#define SHOW "20=1234 100=12.35+8@3 200"

static const struct {
    const char *before, *after;
} updates[] = {
    {"# Größe\nsteps:\n  - wait:   50ms # why\n  - expect: { text: 9 , brightness: 7}  # so\n",
     "# Größe\nsteps:\n  - wait:   50ms # why\n  - expect: { text: \"1234\" , brightness: 7}  # "
     "so\n"},
    {"steps:\n- expect:\n    at: end\n    ram:\n    - 1\n    - any\n    # kept\n    brightness: 0",
     "steps:\n- expect:\n    at: end\n    ram:\n      [0x06, any]\n    # kept\n    brightness: 3"},
    {"steps:\n  - expect:\n      picture:  # home\n      at: end\n",
     "steps:\n  - expect:\n      picture: {text: \"12.35\", leds: [GRID1/SEG9], brightness: 3}"
     "  # home\n      at: end\n"},
    {"steps: [expect: {at: 50ms, picture: , leds: {SEG9: on}}]",
     "steps: [expect: {at: 50ms, picture: {text: \"1234\", brightness: 7}, leds: {SEG9: off}}]"},
    {"timeline: # all\nseed: 1\n",
     "timeline: # all\n  - {at: 20.6ms, text: \"1234\", brightness: 7}\n"
     "  - {at: 100.6ms, text: \"12.35\", leds: [GRID1/SEG9], brightness: 3}\nseed: 1\n"},
    {"timeline:\n- {at: 20ms, text: '12?4'} # kept\n- at: 50ms\n  text: 7\n# next\n"
     "- {at: 100ms, text: 1}  # too\n- {at: 150ms, text: 2}\n",
     "timeline:\n- {at: 20ms, text: '12?4'} # kept\n# next\n"
     "- {at: 100.6ms, text: \"12.35\", leds: [GRID1/SEG9], brightness: 3}  # too\n"},
    {"timeline:\n  - {at: 100ms, text: '12.35', ignore: SEG9}\n",
     "timeline:\n  - {at: 20.6ms, text: \"1234\", brightness: 7}\n"
     "  - {at: 100ms, text: '12.35', ignore: SEG9}\n"},
};

START_TEST(keeps_comments_and_layout) {
    write_show("good.vcd", BLOCK_WRITES, SHOW);
    ck_assert_int_ne(run_vksim("test", write_case(updates[_i].before)).status, 0);
    program_result result = run_vksim("test", "case.yaml", "--update");
    assert_status(result, 0);
    assert_contains(result.out, "1 updated");
    ck_assert_str_eq(read_file("case.yaml") + strlen("chip: VK1668\nsource: good.vcd\n"),
                     updates[_i].after);
    assert_contains(run_vksim("test", "case.yaml", "--update").out, "1 passed");
}
END_TEST

START_TEST(keeps_a_windows_file_as_it_was_saved) {
    const char *text = "\xEF\xBB\xBF# x\r\nchip: VK1668\r\nsource: good.vcd\r\nsteps:\r\n"
                       "  - expect: {at: 50ms, text: \"9\"}\r\n";
    write_show("good.vcd", BLOCK_WRITES, SHOW);
    assert_status(run_vksim("test", write_file("case.yaml", text), "--update"), 0);
    ck_assert_str_eq(read_file("case.yaml"), replaced(text, "9", "1234"));
}
END_TEST

START_TEST(takes_a_snapshot_beside_the_scenario) {
    write_show("good.vcd", BLOCK_WRITES, SHOW);
    const char *text = read_file(write_case("steps: [expect: {at: 50ms, picture: home.leds}]\n"));
    assert_status(run_vksim("test", ".", "--update"), 0);
    ck_assert_str_eq(read_file("case.yaml"), text);
    ck_assert_str_eq(read_file("home.leds"), "{text: \"1234\", brightness: 7}\n");
    assert_status(run_vksim("test", "."), 0);
    write_show("good.vcd", BLOCK_WRITES, "20=1234+0 100");
    assert_status(run_vksim("test", "."), 1);
}
END_TEST

START_TEST(blesses_no_run_that_breaks_a_rule) {
    write_show("good.vcd", FAST_CLOCK, SHOW);
    const char *text = read_file(write_case("steps: [expect: {at: 50ms, text: 9}]\n"));
    assert_status(run_vksim("test", "case.yaml", "--update"), 1);
    ck_assert_str_eq(read_file("case.yaml"), text);
}
END_TEST

START_TEST(leaves_alone_what_it_cannot_edit) {
    write_show("good.vcd", BLOCK_WRITES, SHOW);
    const char *text = read_file(write_case("timeline: [{at: 20ms, text: 1234}]\n"));
    assert_refused(run_vksim("test", "case.yaml", "--update"), "between brackets");
    ck_assert_str_eq(read_file("case.yaml"), text);
}
END_TEST

static const char *random_script(uint64_t *seed) {
    const char *script = "";
    uint64_t time = 1;
    for (uint64_t count = 1 + random_below(seed, 6); count > 0; count--) {
        script = text_of("%s%d=%d ", script, (int)time, (int)random_below(seed, 3));
        time += 2 + random_below(seed, 40);
    }
    return text_of("%s%d", script, (int)time);
}

START_TEST(mends_any_timeline) {
    static const char *const times[] = {"absolute", "relative", "none"};
    uint64_t seed = (uint64_t)_i;
    write_show("good.vcd", BLOCK_WRITES, random_script(&seed));
    assert_status(
        run_vksim("record", "good.vcd", "--chip=VK1668", "--times", times[_i % 3], "-ocase.yaml"),
        0);
    assert_status(run_vksim("test", "case.yaml"), 0);
    write_show("good.vcd", BLOCK_WRITES, random_script(&seed));
    assert_status(run_vksim("test", "case.yaml", "--update"), 0);
    assert_status(run_vksim("test", "case.yaml"), 0);
}
END_TEST

void add_tests(TCase *tests) {
    add_table_test(tests, keeps_comments_and_layout, updates);
    tcase_add_test(tests, keeps_a_windows_file_as_it_was_saved);
    tcase_add_test(tests, takes_a_snapshot_beside_the_scenario);
    tcase_add_test(tests, blesses_no_run_that_breaks_a_rule);
    tcase_add_test(tests, leaves_alone_what_it_cannot_edit);
    tcase_add_loop_test(tests, mends_any_timeline, 42, 54);
}
