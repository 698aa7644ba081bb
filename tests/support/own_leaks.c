/* For suites in whose own process the product allocates nothing: they test the models, or start
 * the program, which checks its own leaks. LeakSanitizer's search after each of their tests would
 * find only the test's memory, and takes longer than most tests. */

// NOLINTBEGIN(clang-diagnostic-reserved-*)
int __lsan_is_turned_off(void);

int __lsan_is_turned_off(void) {
    return 1;
}
// NOLINTEND(clang-diagnostic-reserved-*)
