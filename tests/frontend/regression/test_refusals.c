/* A slip in a scenario is one message, with its line and a remedy. */
#include "tests/frontend/regression/shows.h"

#define STEP(text) "steps:\n  - wait: 1ms\n  - " text "\n"

static const struct {
    const char *rest, *place, *message;
} slips[] = {
    {"tolerence: 5ms", ":3:", "did you mean 'tolerance'?"},
    {"step: []", ":3:", "did you mean 'steps'?"},
    {"format: 2\nnovelty: 1", ":3:", "install a newer vksim"},
    {"jobs: 4", ":3:", "command line"},
    {"window: true", ":3:", "without a window"},
    {"expect: {text: 1}", ":3:", "under 'steps'"},
    {"allow:\n  - FMAX\n  - PWSBT", ":5:", "did you mean 'PWSTB'?"},
    {"for: 10", ":3:", "for"},
    {"", ":1:", "expects nothing"},
    {STEP("press: K1/KS1"), ":1:", "expects nothing"},
    {"timeline:\n  - {anything: true}", ":1:", "expects nothing"},
    {STEP("expect: {within: 1s}"), ":5:", "expects nothing"},
    {STEP("expect: {leds: {}}"), ":5:", "whatever is lit"},
    {STEP("expect: {ram: [any]}"), ":5:", "names no byte"},
    {STEP("expect: {finding: []}"), ":5:", "no rule"},
    {STEP("expct: {text: 1}"), ":5:", "did you mean 'expect'?"},
    {STEP("powercycle"), ":5:", "did you mean 'power-cycle'?"},
    {STEP("expect: {txet: 1}"), ":5:", "did you mean 'text'?"},
    {STEP("expect:\n    text: 1"), ":6:", "indent it"},
    {STEP("expect: {brightness: 8}"), ":5:", "from 0 to 7"},
    {STEP("expect: {finding: Twiat}"), ":5:", "did you mean 'Twait'?"},
    {STEP("expect: {leds: [digit1.x]}"), ":5:", "did you mean 'digit1.a'?"},
    {STEP("expect: {segments: [abx]}"), ":5:", "some of 'abcdefg.'"},
    {STEP("expect: {segments: [a, a, a, a, a, a, a, a]}"), ":5:", "has 7 digits"},
    {STEP("expect: {ram: {14: 0}}"), ":5:", "from 0 to 13"},
    {STEP("expect: {picture: }"), ":5:", "--update"},
    {STEP("expect: {picture: home.png}"), ":5:", ".leds"},
    {STEP("expect: {at: 0.5ms, text: 1}"), ":5:", "in order of time"},
    {STEP("press: K1/KS33"), ":5:", "did you mean 'K1/KS3'?"},
    {STEP("press: {for: 1s}"), ":5:", "no key"},
    {STEP("reset\n  - expect: {text: 1}"), ":5:", "a recording cannot be reset"},
    {"for: 1ms\n" STEP("wait: 1ms"), ":6:", "past the end"},
    {"steps: [wait: 150d, wait: 150d]", ":3:", "past the end"},
    {"timeline:", ":3:", "--update"},
    {"timeline:\n  - {at: 1ms}", ":4:", "no picture"},
    {"timeline:\n  - {text: 12345678}", ":4:", "no place for '8'"},
    {"timeline:\n  - {at: 20ms, text: 1}\n  - {at: 1ms, text: 2}", ":5:", "in order of time"},
};

START_TEST(names_the_line_and_the_remedy) {
    write_show("good.vcd", BLOCK_WRITES, "1=1 5");
    program_result result = run_vksim("test", write_case(slips[_i].rest));
    assert_refused(result, text_of("case.yaml%s", slips[_i].place));
    assert_contains(result.err, slips[_i].message);
}
END_TEST

START_TEST(says_what_a_scenario_lacks) {
    const char *steps = "steps: [expect: {text: 1}]\n";
    assert_refused(run_vksim("test", write_case(steps)), "case.yaml:2: ");
    assert_refused(run_vksim("test", write_file("a.yaml", steps)), "--source");
    assert_refused(run_vksim("test", write_file("b.yaml", "chips: []\n")), "this is a board");
    assert_refused(run_vksim("test", "none.yaml"), "none.yaml");
    assert_refused(run_vksim("test", "a.yaml", "--source", "a.c", "b.c"), "--source before each");
}
END_TEST

void add_tests(TCase *tests) {
    add_table_test(tests, names_the_line_and_the_remedy, slips);
    tcase_add_test(tests, says_what_a_scenario_lacks);
}
