#include "tests/bench/bench.h"

#include <fcntl.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static vksim_strings paths;

static const char *path_under(const char *folder, const char *relative) {
    vksim_strings_addf(&paths, "%s/%s", folder, relative);
    return paths.items[paths.count - 1];
}

const char *bench_source_path(const char *relative) {
    return path_under(SOURCE_DIR, relative);
}

const char *bench_build_path(const char *relative) {
    return path_under(BUILD_DIR, relative);
}

double bench_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static double seconds_of(struct timeval time) {
    return (double)time.tv_sec + (double)time.tv_usec / 1e6;
}

static bench_cost run_once(const char *const *argv, const char *input) {
    double start = bench_now();
    pid_t child = fork();
    if (child == 0) {
        dup2(open(input ? input : "/dev/null", O_RDONLY), STDIN_FILENO);
        dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
        dup2(STDOUT_FILENO, STDERR_FILENO);
        execvp(argv[0], (char *const *)argv);
        _exit(127);
    }
    int status = -1;
    struct rusage usage;
    if (child < 0 || wait4(child, &status, 0, &usage) < 0 || status != 0) {
        fputs("This command failed:", stderr);
        for (; *argv; argv++)
            fprintf(stderr, " %s", *argv);
        fputc('\n', stderr);
        exit(EXIT_FAILURE);
    }
    return (bench_cost){bench_now() - start,
                        seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime),
                        (double)usage.ru_maxrss / 1024};
}

bench_cost bench_argv(int times, const char *const *argv, const char *input) {
    bench_cost best = run_once(argv, input);
    while (--times > 0) {
        bench_cost cost = run_once(argv, input);
        best =
            (bench_cost){fmin(best.seconds, cost.seconds), fmin(best.cpu_seconds, cost.cpu_seconds),
                         fmax(best.megabytes, cost.megabytes)};
    }
    return best;
}

void bench_row(const char *work, bool met, const char *goal, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    printf("%-6s %s: ", met ? "met" : "MISSED", work);
    vprintf(format, arguments);
    printf(" (goal: %s)\n", goal);
    va_end(arguments);
}

void bench_note(const char *work, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    printf("%-6s %s: ", "", work);
    vprintf(format, arguments);
    putchar('\n');
    va_end(arguments);
}

int main(void) {
    setvbuf(stdout, NULL, _IOLBF, 0);
    setenv("XDG_CACHE_HOME", bench_build_path("test-cache"), 1);
    run_benchmark();
    return EXIT_SUCCESS;
}
