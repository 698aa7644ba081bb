#include "tests/frontend/regression/shows.h"

#define GOOD "20=1234 100=12.35 200=12.35@3 300"

static program_result diff_with(bus_style style, const char *script, const char *option) {
    write_show("a.vcd", BLOCK_WRITES, GOOD);
    return run_vksim("diff", "a.vcd", write_show("b.vcd", style, script), "--chip=VK1668", option);
}

/* A write takes under a millisecond, so a difference begins within the one named. */
static const struct {
    bus_style style;
    const char *script, *option;
    int from_ms; /* 0 if they look the same */
    const char *text;
} pairs[] = {
    {SINGLE_WRITES, GOOD, "--seed=1", 0, NULL},
    {REDRAWS, GOOD, "--seed=1", 0, NULL},
    {BLOCK_WRITES, "11=1234 109=12.35 200=12.35@3 201", "--seed=1", 0, NULL},
    {BLOCK_WRITES, "20=1234 50=8888 58=1234 100=12.35 200=12.35@3 300", "--seed=1", 0, NULL},
    {BLOCK_WRITES, "20=1234 50=8888 58=1234 100=12.35 200=12.35@3 300", "--tolerance=5ms", 50,
     "8888"},
    {BLOCK_WRITES, "20=1234 115=12.35 200=12.35@3 300", "--seed=1", 100, "1234"},
    {BLOCK_WRITES, "20=1234 115=12.35 200=12.35@3 300", "--tolerance=20ms", 0, NULL},
    {BLOCK_WRITES, "20=1234 100=12.36 200=8 300", "--seed=1", 100, "12.36"},
    {BLOCK_WRITES, "20=1234+8 100=12.35 200=12.35@3 300", "--seed=1", 20, "1234"},
    {BLOCK_WRITES, "20=1234 100=12.35 300", "--seed=1", 200, "12.35"},
    {BLOCK_WRITES, "20=1234 100=12.35 200=12.35@3 400=8@3 401", "--seed=1", 400, "8"},
    {BLOCK_WRITES, "20=1234 100=12.35 200=12.35@3 400=8@3 401", "--for=300ms", 0, NULL},
};

START_TEST(finds_the_first_difference) {
    write_show("a.vcd", BLOCK_WRITES, GOOD);
    write_show("b.vcd", pairs[_i].style, pairs[_i].script);
    program_result result =
        run_vksim("diff", "a.vcd", "b.vcd", "--chip=VK1668", "--json", pairs[_i].option);
    json_t *report = parse_json(result.out);
    assert_status(result, pairs[_i].from_ms != 0);
    assert_status(run_vksim("diff", "b.vcd", "a.vcd", "--chip=VK1668", pairs[_i].option),
                  result.status);
    if (pairs[_i].from_ms) {
        ck_assert_int_eq((int)(json_number_at(report, "first_difference.from_ns") / 1e6),
                         pairs[_i].from_ms);
        ck_assert_str_eq(json_text_at(report, "first_difference.b.text"), pairs[_i].text);
    } else {
        ck_assert_str_eq(json_dump_at(report, "first_difference"), "null");
    }
}
END_TEST

START_TEST(a_new_error_differs_and_an_old_one_does_not) {
    program_result result = diff_with(FAST_CLOCK, GOOD, "--seed=1");
    assert_status(result, 1);
    assert_contains(result.out, "They show the same");
    assert_contains(result.out, "FMAX      5 µs to 500 ns; the limit is 1 µs, not met");
    assert_contains(result.out, "New in B:\nerror FMAX");
    assert_status(run_vksim("diff", "b.vcd", "a.vcd", "--chip=VK1668"), 0);
    assert_status(run_vksim("diff", "b.vcd", "b.vcd", "--chip=VK1668"), 0);
    assert_status(diff_with(FAST_CLOCK, GOOD, "--allow=FMAX,PWCLK"), 0);
}
END_TEST

START_TEST(a_smaller_margin_is_told_and_passes) {
    const char *dump = read_file(write_show("a.vcd", BLOCK_WRITES, "1=1234 2"));
    write_file("slow.vcd", replaced(dump, "1ps", "10ps"));
    program_result result =
        run_vksim("diff", "slow.vcd", "a.vcd", "--chip=VK1668", "--tolerance=50ms", "--json");
    assert_status(result, 0);
    ck_assert_str_eq(json_dump_at(parse_json(result.out), "shrunk_margins.0"),
                     "{\"rule\":\"FMAX\",\"chip\":\"U1\",\"a_ns\":50000,\"b_ns\":5000,"
                     "\"limit_ns\":1000}");
}
END_TEST

START_TEST(takes_two_formats_with_other_channel_names) {
    const char *dump = read_file(write_show("a.vcd", BLOCK_WRITES, "1=1234 15=5678 30"));
    write_file("b.vcd", replaced(replaced(replaced(dump, "STB", "D2"), "CLK", "D0"), "DIO", "D1"));
    assert_status(run_program("vcd2fst", "b.vcd", "b.fst"), 0);
    assert_status(run_vksim("diff", "a.vcd", "b.fst", "--chip=VK1668"), 0);
    assert_status(
        run_vksim("diff", "a.vcd", "b.fst", "--chip=VK1668", "--map=stb=D2,clk=D0,dio=D1"), 0);
    assert_status(
        run_vksim("diff", "a.vcd", "b.fst", "--chip=VK1668", "--map-b=stb=D0,clk=D2,dio=D1"), 1);
    assert_refused(run_vksim("diff", "a.vcd", "b.fst", "--chip=VK1668", "--map=stb=X"), "X");
    assert_refused(run_vksim("diff", "a.vcd", "none.vcd", "--chip=VK1668"), "none.vcd");
}
END_TEST

void add_tests(TCase *tests) {
    add_table_test(tests, finds_the_first_difference, pairs);
    tcase_add_test(tests, a_new_error_differs_and_an_old_one_does_not);
    tcase_add_test(tests, a_smaller_margin_is_told_and_passes);
    tcase_add_test(tests, takes_two_formats_with_other_channel_names);
}
