/* What a suite writes never takes the place of a file that matters. */
#include <unistd.h>

#include "tests/frontend/regression/shows.h"

static void add_case(const char *path, const char *source, const char *keys) {
    write_file(path,
               text_of("chip: VK1668\nsource: %s\n%s\nsteps: [expect: {at: end, text: 1234}]\n",
                       source, keys));
}

START_TEST(a_case_spares_the_input_of_another_even_in_another_shard) {
    write_show("good.vcd", BLOCK_WRITES, "1=1234 5");
    /* As if --wave had written it, so that its kind does not save it. */
    const char *other = text_of("$version vksim $end\n%s",
                                read_file(write_show("other.vcd", FAST_CLOCK, "1=1234 5")));
    write_file("other.vcd", other);
    add_case("a.yaml", "good.vcd", "wave: ./other.vcd");
    add_case("b.yaml", "other.vcd", "");
    assert_refused(run_vksim("test", "a.yaml", "b.yaml", "--shard", "1/2"),
                   "other.vcd is an input");
    assert_status(run_vksim("test", ".", "--jobs", "1"), 2);
    assert_refused(run_vksim("test", "b.yaml", "--source", "good.vcd", "--junit", "other.vcd"),
                   "is an input");
    ck_assert_str_eq(read_file("other.vcd"), other);
}
END_TEST

static const char *const kinds[] = {"wave", "png", "svg", "gif"};

START_TEST(a_case_replaces_only_a_file_of_its_kind) {
    write_show("good.vcd", BLOCK_WRITES, "1=1234 5");
    add_case("a.yaml", "good.vcd", text_of("%s: notes", kinds[_i]));
    write_file("notes", "precious\n");
    assert_refused(run_vksim("test", "a.yaml"), "would replace notes");
    ck_assert_str_eq(read_file("notes"), "precious\n");
    unlink("notes");
    assert_status(run_vksim("test", "a.yaml"), 0);
    ck_assert(file_exists("notes"));
    assert_status(run_vksim("test", "a.yaml"), 0);
}
END_TEST

START_TEST(two_outputs_in_one_place_are_noticed) {
    write_show("good.vcd", BLOCK_WRITES, "1=1234 5");
    ck_assert_int_eq(symlink(".", "here"), 0);
    assert_refused(
        run_vksim("replay", "good.vcd", "--chip", "VK1668", "--wave", "o", "--svg", "here/o"),
        "two outputs");
    add_case("a.yaml", "good.vcd", "wave: o");
    add_case("b.yaml", "good.vcd", "wave: here/o");
    assert_refused(run_vksim("test", "a.yaml", "--junit", "./o"), "a.yaml writes ./o too");
    assert_contains(run_vksim("test", "a.yaml", "b.yaml").err, "a.yaml and b.yaml both write");
}
END_TEST

START_TEST(a_shared_snapshot_is_noticed_when_it_is_updated) {
    write_show("good.vcd", BLOCK_WRITES, "1=1234 5");
    write_file("twin.yaml", read_file(write_case("steps: [expect: {at: end, picture: a.leds}]\n")));
    assert_contains(run_vksim("test", ".", "--update").err, "both write");
    program_result plain = run_vksim("test", ".");
    assert_status(plain, 0);
    ck_assert_str_eq(plain.err, "");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_case_spares_the_input_of_another_even_in_another_shard);
    add_table_test(tests, a_case_replaces_only_a_file_of_its_kind, kinds);
    tcase_add_test(tests, two_outputs_in_one_place_are_noticed);
    tcase_add_test(tests, a_shared_snapshot_is_noticed_when_it_is_updated);
}
