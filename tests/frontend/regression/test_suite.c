/* Many scenarios at once: finding them, sharing them out, and reporting them to CI. */
#include <stdlib.h>
#include <sys/stat.h>

#include "tests/frontend/regression/shows.h"

static void add_case(const char *path, const char *text) {
    write_file(path, text_of("chip: VK1668\nsource: %s\nsteps: [expect: {at: end, text: %s}]\n",
                             (char *)keep(realpath("good.vcd", NULL)), text));
}

static void write_suite(void) {
    write_show("good.vcd", BLOCK_WRITES, "1=1234 5");
    mkdir("cases", 0777);
    mkdir("cases/more", 0777);
    mkdir("cases/.hidden", 0777);
    add_case("cases/c.yaml", "1234");
    add_case("cases/a.yaml", "1234");
    add_case("cases/more/d.YML", "1234");
    add_case("cases/b.yaml", "1235");
    add_case("cases/.hidden/e.yaml", "1235");
    write_file("cases/board.yaml", "chip: VK1668\npanel:\n  - digits: GRID1..4\n");
    write_file("cases/ci.yml", "steps:\n  - script: make\n");
}

static const char *files_of(program_result result) {
    json_t *cases = json_at(parse_json(result.out), "cases");
    const char *files = "";
    for (size_t i = 0; i < json_array_size(cases); i++)
        files = text_of("%s%s ", files, json_text_at(json_array_get(cases, i), "file") + 6);
    return files;
}

START_TEST(runs_a_folder_in_order_whatever_the_jobs) {
    write_suite();
    program_result result = run_vksim("test", "cases", "--json");
    assert_status(result, 1);
    ck_assert_str_eq(files_of(result), "a.yaml b.yaml c.yaml more/d.YML ");
    json_t *report = parse_json(result.out);
    ck_assert_str_eq(json_text_at(report, "cases.1.status"), "failed");
    ck_assert_str_eq(json_dump_at(report, "cases.1.line"), "3");
    ck_assert_str_eq(json_text_at(report, "cases.1.report.chips.0.text"), "1234");
    ck_assert_str_eq(json_dump_at(report, "passed"), "3");
    ck_assert_str_eq(run_vksim("test", "cases", "-j1").out, run_vksim("test", "cases", "-j4").out);
}
END_TEST

START_TEST(shards_cover_each_case_once) {
    write_suite();
    ck_assert_str_eq(files_of(run_vksim("test", "cases", "--json", "--shard=1/3")),
                     "a.yaml more/d.YML ");
    ck_assert_str_eq(files_of(run_vksim("test", "cases", "--json", "--shard=2/3")), "b.yaml ");
    ck_assert_str_eq(files_of(run_vksim("test", "cases", "--json", "--shard=3/3")), "c.yaml ");
    assert_status(run_vksim("test", "cases", "--shard=5/5"), 0);
    assert_refused(run_vksim("test", "cases", "--shard=0/3"), "K/N");
    assert_refused(run_vksim("test", "cases", "--shard=4/3"), "K/N");
}
END_TEST

START_TEST(a_broken_case_stops_no_other) {
    write_suite();
    write_file("cases/aa.yaml", "step: []\nsource: a.vcd\n");
    program_result result = run_vksim("test", "cases");
    assert_status(result, 2);
    assert_contains(result.out, "5 scenarios: 3 passed, 1 failed, 1 broken");
    assert_contains(result.err, "cases/aa.yaml:1:");
}
END_TEST

START_TEST(no_scenario_is_no_pass) {
    mkdir("empty", 0777);
    assert_refused(run_vksim("test", "empty"), "holds no scenario");
}
END_TEST

static const char *xpath(const char *query) {
    program_result result = run_program("xmllint", "--xpath", query, "out.xml");
    assert_status(result, 0);
    return result.out;
}

START_TEST(junit_stays_valid_whatever_the_names_hold) {
    write_suite();
    add_case("cases/0 <&\">'.yaml", "'<]]>&'");
    add_case("cases/1\x01\x1b[2J\xFF\xC3\n\xEF\xBF\xBF\xED\xA0\x80.yaml", "\"\\e\\uFFFE\"");
    write_file("cases/2.yaml", "source: a\n\"</error>\\x02\": 1\n");
    write_file("cases/3.yaml", text_of("name: \"Größe <1>\\t\\r\"\n%s", read_file("cases/a.yaml")));
    program_result result = run_vksim("test", "cases", "--junit", "out.xml");
    assert_status(result, 2);
    assert_lacks(result.out, "\x1b");
    assert_status(run_program("xmllint", "--noout", "out.xml"), 0);
    assert_contains(xpath("concat(count(//testcase), count(//failure), count(//error), '=', "
                          "//testsuite/@tests, //testsuite/@failures, //testsuite/@errors)"),
                    "831=831");
    assert_contains(xpath("string(//testcase[1]/@name)"), "cases/0 <&\">'.yaml");
    assert_contains(xpath("string(//testcase[1]/failure)"), "expected text \"<]]>&\"");
    assert_contains(xpath("string(//testcase[4]/@name)"), "Größe <1>");
    ck_assert_str_eq(json_dump_at(parse_json(run_vksim("test", "cases", "--json").out), "broken"),
                     "1");
}
END_TEST

START_TEST(junit_overwrites_no_input) {
    write_suite();
    const char *dump = read_file("good.vcd");
    assert_refused(run_vksim("test", "cases", "--junit", "cases/a.yaml"), "an input");
    assert_status(run_vksim("test", "cases", "--junit", "good.vcd"), 2);
    ck_assert_str_eq(read_file("good.vcd"), dump);
}
END_TEST

START_TEST(cmake_registers_each_scenario_with_ctest) {
    write_suite();
    write_show("other.vcd", BLOCK_WRITES, "1=1235 5");
    write_file("CMakeLists.txt",
               text_of("cmake_minimum_required(VERSION 3.16)\nproject(panel NONE)\n"
                       "enable_testing()\ninclude(\"%s\")\nvksim_add_scenarios(cases)\n"
                       "vksim_add_scenarios(cases/b.yaml PREFIX other/ SOURCES other.vcd\n"
                       "                    OPTIONS --strict)\n",
                       source_path("sim/cmake/vksim-scenarios.cmake")));
    assert_status(
        run_program("cmake", "-B", "build", text_of("-DVKSIM_EXECUTABLE=%s", build_path("vksim"))),
        0);
    program_result result = run_program("ctest", "--test-dir", "build", "-L", "vksim");
    assert_contains(result.out, "1 tests failed out of 5");
    assert_contains(result.out, "2 - cases/b (Failed)");
    assert_contains(result.out, "other/cases/b");
}
END_TEST

START_TEST(a_guessed_encoding_is_named) {
    write_suite();
    write_file("old.yaml", text_of("# 20 \xB0\n%s", read_file("cases/a.yaml")));
    program_result result = run_vksim("test", "old.yaml");
    assert_status(result, 0);
    assert_contains(result.out, "Windows-1252");
}
END_TEST

START_TEST(a_name_stays_on_its_line) {
    write_show("good.vcd", BLOCK_WRITES, "1=1234 5");
    write_case("name: \"x\\n9 scenarios\"\nsteps: [expect: {at: end, text: 1234}]\n");
    assert_contains(run_vksim("test", "case.yaml").out, "case.yaml: x 9 scenarios\n");
    write_file("board.yaml", "chip: {part: VK1668, name: \"x\\nPASSED\"}\n");
    assert_contains(run_vksim("replay", "good.vcd", "--board", "board.yaml").out,
                    "\nx PASSED VK1668");
}
END_TEST

/* Version 0.1.0 wrote these. They must pass as they are, so never update them. */
START_TEST(files_of_format_1_still_pass) {
    program_result result = run_vksim("test", source_path("tests/frontend/regression/format1"));
    assert_status(result, 0);
    assert_contains(result.out, "5 scenarios: 5 passed");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, runs_a_folder_in_order_whatever_the_jobs);
    tcase_add_test(tests, shards_cover_each_case_once);
    tcase_add_test(tests, a_broken_case_stops_no_other);
    tcase_add_test(tests, no_scenario_is_no_pass);
    tcase_add_test(tests, junit_stays_valid_whatever_the_names_hold);
    tcase_add_test(tests, junit_overwrites_no_input);
    tcase_add_test(tests, cmake_registers_each_scenario_with_ctest);
    tcase_add_test(tests, a_guessed_encoding_is_named);
    tcase_add_test(tests, a_name_stays_on_its_line);
    tcase_add_test(tests, files_of_format_1_still_pass);
}
