#include <errno.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/support/testing.h"

enum { SKIPPED = 77, TIMEOUT_S = 300 };

static char *scratch_root;
static void **kept;
static size_t kept_count;

void *keep(void *memory) {
    kept = vksim_grow(kept, kept_count, sizeof *kept);
    kept[kept_count++] = memory;
    return memory;
}

void skip_suite(const char *reason) {
    printf("skipped: %s\n", reason);
    exit(SKIPPED);
}

uint64_t random_next(uint64_t *state) {
    uint64_t z = *state += UINT64_C(0x9E3779B97F4A7C15);
    z = (z ^ z >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    z = (z ^ z >> 27) * UINT64_C(0x94D049BB133111EB);
    return z ^ z >> 31;
}

uint64_t random_below(uint64_t *state, uint64_t bound) {
    return random_next(state) % bound;
}

/* A test's folder has the same name in each run, unless that is taken, so that a design written
 * there is still in the build cache when the sanitizers' turn comes. */
static bool make_scratch_root(const char *program) {
    scratch_root = vksim_format("%s/vksim-%s", P_tmpdir, basename(program));
    if (mkdir(scratch_root, 0700) == 0)
        return true;
    free(scratch_root);
    scratch_root = vksim_format("%s/vksim-test-XXXXXX", P_tmpdir);
    return mkdtemp(scratch_root) != NULL;
}

static void enter_scratch_folder(void) {
    char number[16];
    ck_assert_int_eq(chdir(scratch_root), 0);
    unsigned count = 0;
    do
        snprintf(number, sizeof number, "%u", ++count);
    while (mkdir(number, 0700) != 0 && errno == EEXIST);
    ck_assert_int_eq(chdir(number), 0);
}

static int remove_entry(const char *path, const struct stat *file, int type, struct FTW *walk) {
    (void)file, (void)type, (void)walk;
    return remove(path);
}

/* Tests see neither the user's display nor the user's build cache. */
static void isolate_environment(void) {
    setenv("XDG_CACHE_HOME", TEST_CACHE, 1);
    unsetenv("DISPLAY");
    unsetenv("WAYLAND_DISPLAY");
    unsetenv("NO_COLOR");
}

int main(int argc, char **argv) {
    (void)argc;
    isolate_environment();
    TCase *tests = tcase_create("tests");
    Suite *suite = keep(suite_create(argv[0]));
    suite_add_tcase(suite, tests);
    tcase_set_timeout(tests, TIMEOUT_S);
    tcase_add_checked_fixture(tests, enter_scratch_folder, NULL);
    add_tests(tests);

    if (!make_scratch_root(argv[0]))
        return EXIT_FAILURE;
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    bool passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    nftw(scratch_root, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
