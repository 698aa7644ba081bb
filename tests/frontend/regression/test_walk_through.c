/* Runs the commands of docs/regression.md in order, and holds what the page shows against them:
 * a block that follows "<!-- output -->" must be in what the commands before it printed. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tests/frontend/regression/shows.h"

static const char *block_at(const char *fence) {
    const char *start = strchr(fence + 1, '\n') + 1;
    return text_of("%.*s", (int)(strstr(start, "\n```\n") + 1 - start), start);
}

START_TEST(the_page_is_true) {
    const char *page = read_file(source_path("docs/regression.md")), *printed = "";
    const char marker[] = "<!-- output -->";
    int commands = 0, outputs = 0;
    ck_assert_int_eq(symlink(source_path("docs"), "docs"), 0);
    setenv("PATH", text_of("%s:%s", build_path("."), getenv("PATH")), 1);
    for (const char *fence = page; (fence = strstr(fence + 1, "\n```"));) {
        if (strncmp(fence, "\n```sh\n", strlen("\n```sh\n")) == 0) {
            program_result result = run_program("sh", "-ec", block_at(fence));
            assert_status(result, 0);
            printed = result.out;
            commands++;
        } else if (strncmp(fence - strlen(marker), marker, strlen(marker)) == 0) {
            assert_contains(printed, block_at(fence));
            outputs++;
        }
    }
    ck_assert_int_ge(commands, 6);
    ck_assert_int_ge(outputs, 3);
    assert_status(run_program("xmllint", "--noout", "results.xml"), 0);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_page_is_true);
}
