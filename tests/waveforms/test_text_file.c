#include <string.h>

#include "tests/support/testing.h"
#include "waveforms/text_file.h"

static vksim_error error;

#define BYTES(text)                                                                                \
    { text, sizeof(text) - 1 }
static const struct {
    const char *bytes;
    size_t size;
} saved_forms[] = {
    BYTES("a: 1µs\nb\n"),
    BYTES("a: 1µs\r\nb\r\n"),
    BYTES("a: 1µs\rb\r"),
    BYTES("\xEF\xBB\xBF"
          "a: 1µs\nb\n"),
    BYTES("a: 1\xB5s\nb\n"),
    BYTES("\xFF\xFE"
          "a\0:\0 \0"
          "1\0\xB5\0s\0\r\0\n\0b\0\r\0\n\0"),
    BYTES("a\0:\0 \0"
          "1\0\xB5\0s\0\n\0b\0\n\0"),
    BYTES("\xFE\xFF\0a\0:\0 \0"
          "1\0\xB5\0s\0\n\0b\0\n"),
    BYTES("\0a\0:\0 \0"
          "1\0\xB5\0s\0\n\0b\0\n"),
};

START_TEST(every_saved_form_gives_the_same_text) {
    write_bytes("file", saved_forms[_i].bytes, saved_forms[_i].size);
    ck_assert_pstr_eq(keep(vksim_read_text_file("file", 1024, &error)), "a: 1µs\nb\n");
}
END_TEST

START_TEST(the_size_limit_is_inclusive) {
    ck_assert(keep(vksim_read_text_file(write_file("fits", text_of("%8192s", "")), 8192, &error)));
    ck_assert(!vksim_read_text_file(write_file("long", text_of("%8193s", "")), 8192, &error));
    assert_contains(error.text, "long: it is longer than the limit of 8 KB");
}
END_TEST

START_TEST(what_is_no_text_file_is_refused) {
    ck_assert(!vksim_read_text_file(write_bytes("binary", "abcdefgh\0i", 10), 1024, &error));
    assert_contains(error.text, "binary: it is not text");
    ck_assert(!vksim_read_text_file("missing", 1024, &error));
    assert_contains(error.text, "missing: cannot open it");
    ck_assert(!vksim_read_text_file(".", 1024, &error));
    assert_contains(error.text, "folder");
}
END_TEST

START_TEST(a_long_file_is_read_whole_up_to_its_limit) {
    vksim_error refusal;
    const char *text = text_of("%*s", 300000, "end");
    char *read = keep(vksim_read_text_file(write_file("long", text), 300000, &refusal));
    ck_assert(read && strcmp(read, text) == 0);
    ck_assert_ptr_null(vksim_read_text_file("long", 299999, &refusal));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_long_file_is_read_whole_up_to_its_limit);
    add_table_test(tests, every_saved_form_gives_the_same_text, saved_forms);
    tcase_add_test(tests, the_size_limit_is_inclusive);
    tcase_add_test(tests, what_is_no_text_file_is_refused);
}
