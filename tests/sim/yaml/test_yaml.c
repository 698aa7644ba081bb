#include <stdlib.h>
#include <string.h>

#include "sim/yaml/yaml.h"
#include "tests/support/testing.h"

static vksim_error error;

static vksim_yaml *parse(const char *text) {
    vksim_yaml *root = vksim_yaml_parse("f.yaml", text, &error);
    ck_assert_msg(root, "%s", error.text);
    return root;
}

START_TEST(values_keep_their_lines_and_places) {
    vksim_yaml *root =
        parse("# µµ\nWait_For: 2µs\nlist:\n  - &one {a: \"12\"}\n  - *one\nnone:\n---\n");
    uint64_t ps = 0;
    ck_assert(vksim_yaml_time(vksim_yaml_get(root, "wait-for"), &ps, &error));
    ck_assert_uint_eq(ps, 2000000);
    const vksim_yaml *list = vksim_yaml_get(root, "list");
    ck_assert_uint_eq(list->line, 3);
    ck_assert_uint_eq(vksim_yaml_length(list), 2);
    ck_assert_uint_eq(vksim_yaml_item(list, 1)->line, 5);
    const vksim_yaml *a = vksim_yaml_get(vksim_yaml_item(list, 1), "a");
    ck_assert_str_eq(text_of("%.*s", (int)(a->end - a->start), vksim_yaml_source(root) + a->start),
                     "\"12\"");
    ck_assert_uint_eq(vksim_yaml_length(a), 1);
    ck_assert_int_eq(vksim_yaml_get(root, "none")->kind, VKSIM_YAML_EMPTY);
    ck_assert(vksim_yaml_time(vksim_yaml_get(root, "absent"), &ps, &error));
    ck_assert_uint_eq(ps, 2000000);
    vksim_yaml_free(root);
}
END_TEST

START_TEST(a_wrong_key_or_value_names_its_line) {
    vksim_yaml *root = parse("chip: 9\nstpes: [1]\n");
    ck_assert(!vksim_yaml_map(root, (const char *const[]){"chip", "steps", NULL}, &error));
    ck_assert_str_eq(error.text,
                     "f.yaml:2: unknown key 'stpes' (known: chip, steps); did you mean 'steps'?");
    uint64_t number;
    ck_assert(!vksim_yaml_integer(&root->items[0], 10, 20, &number, &error));
    ck_assert_str_eq(error.text, "f.yaml:1: chip: '9' is not a whole number from 10 to 20");
    ck_assert(!vksim_yaml_integer(&root->items[1], 0, 20, &number, &error));
    assert_contains(error.text, "f.yaml:2: stpes: this is a list");
    vksim_yaml_free(root);
}
END_TEST

static const struct {
    const char *text, *place, *part;
} mistakes[] = {
    {"a: 1\nb: 2\nA: 3\n", ":3:", "already given on line 1"},
    {"a:\n\tb: 2\n", ":2:", "not tabs"},
    {"a: 1\nb: {c: 2\nd: 3\n", ":2:", "close the bracket"},
    {"a: 1\nb: \"x\nd: 3\n", ":2:", "close the quote"},
    {"a: 1\nb:2\nd: 3\n", ":2:", "space after the colon"},
    {"My board\na: 1\n", ":2:", "put # before a title"},
    {"a: 1\nb:\u00A0x\nc: 3\n", ":2:", "no-break space"},
    {"a:\n\u00A0\u00A0b: 2\n", ":2:", "no-break space"},
    {"a: 1\nb\uFF1A2\nc: 3\n", ":2:", "full-width colon"},
    {"```yaml\na: 1\n```\n", ":1:", "Markdown"},
    {"a: 1\n---\nb: 2\n", ":3:", "second document"},
    {"a: &x [*x]\n", ":1:", "no anchor &x"},
    {"a: \"\\0\"\n", ":1:", "NUL"},
    {"a: 1\nb: \x01\n", ":2:", "control characters"},
    {"[1]: 2\n", ":1:", "a key must be a word"},
    {"a: \"C:\\src\"\n", ":1:", "single quotes"},
};

START_TEST(bad_yaml_is_explained) {
    ck_assert(!vksim_yaml_parse("f.yaml", mistakes[_i].text, &error));
    assert_contains(error.text, mistakes[_i].place);
    assert_contains(error.text, mistakes[_i].part);
}
END_TEST

static const char *nested(int depth) {
    char *text = keep(vksim_alloc(2 * (size_t)depth + 1, 1));
    memset(text, '[', (size_t)depth);
    memset(text + depth, ']', (size_t)depth);
    return text;
}

START_TEST(input_past_a_limit_is_refused) {
    vksim_yaml_free(parse(nested(32)));
    ck_assert(!vksim_yaml_parse("f.yaml", nested(33), &error));
    assert_contains(error.text, "limit of 32 levels");
    ck_assert(!vksim_yaml_parse("f.yaml", nested(1000000), &error));

    const char *text = "- &a0 [1, 2]\n";
    for (int i = 1; i < 40; i++)
        text = text_of("%s- &a%d [*a%d, *a%d]\n", text, i, i - 1, i - 1);
    ck_assert(!vksim_yaml_parse("f.yaml", text, &error));
    assert_contains(error.text, "aliases written out");

    text = "";
    for (int i = 0; i <= 256; i++)
        text = text_of("%s- &a%d 1\n", text, i);
    ck_assert(!vksim_yaml_parse("f.yaml", text, &error));
    assert_contains(error.text, "f.yaml:257: the file is past the limit of 256 anchors");
}
END_TEST

START_TEST(written_text_reads_back) {
    static const char *const pieces[] = {"a",
                                         "1",
                                         " ",
                                         "\n",
                                         "\t",
                                         "\"",
                                         "'",
                                         "\\",
                                         "#",
                                         ":",
                                         "-",
                                         ",",
                                         "{",
                                         "]",
                                         "&",
                                         "*",
                                         "!",
                                         "%",
                                         "@",
                                         ".",
                                         "µ",
                                         "\xC2\x85",
                                         "\xE2\x80\xA8",
                                         "\x1B",
                                         "\x7F",
                                         "\xEF\xBB\xBF",
                                         "\xF0\x9F\x92\xA1"};
    uint64_t state = 1;
    for (int round = 0; round < 1000; round++) {
        const char *text = "";
        for (uint64_t n = random_below(&state, 5); n > 0; n--)
            text = text_of("%s%s", text, pieces[random_below(&state, VKSIM_COUNT(pieces))]);
        char *written = NULL;
        size_t size;
        FILE *stream = open_memstream(&written, &size);
        vksim_yaml_write_scalar(stream, text);
        fclose(stream);
        vksim_yaml *root = parse(text_of("%s: [%s]\n", written, written));
        ck_assert_str_eq(root->items[0].key, text);
        ck_assert_str_eq(root->items[0].items[0].text, text);
        vksim_yaml_free(root);
        free(written);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, values_keep_their_lines_and_places);
    tcase_add_test(tests, a_wrong_key_or_value_names_its_line);
    add_table_test(tests, bad_yaml_is_explained, mistakes);
    tcase_add_test(tests, input_past_a_limit_is_refused);
    tcase_add_test(tests, written_text_reads_back);
}
