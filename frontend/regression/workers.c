/* A process for each case, so that one that crashes takes no other with it, and what it prints
 * stays its own. Both its result and its output come back in temporary files. */
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "frontend/regression/suite.h"
#include "frontend/report/report.h"
#include "sim/session/session.h"

enum { MOST_JOBS = 256, OUTPUT_OF_A_FAILURE = 2 << 10, OUTPUT_OF_A_LOG = 4 << 20 };

typedef struct {
    pid_t process; /* 0 while it is idle */
    size_t index;
    FILE *result, *output;
} worker;

typedef struct {
    const vksim_strings *paths;
    const vksim_settings *settings;
    worker workers[MOST_JOBS];
    size_t jobs, busy, started;
    json_t **results;
} pool;

static _Noreturn void work(const pool *self, const worker *slot) {
    dup2(fileno(slot->output), STDOUT_FILENO);
    dup2(fileno(slot->output), STDERR_FILENO);
    json_t *result = vksim_run_case(self->paths->items[slot->index], self->settings);
    bool sent = json_dumpf(result, slot->result, JSON_COMPACT) == 0 && fflush(slot->result) == 0;
    fflush(stdout);
    _exit(!sent); /* exit() would flush the parent's files a second time */
}

static void release(worker *slot) {
    if (slot->result)
        fclose(slot->result);
    if (slot->output)
        fclose(slot->output);
    *slot = (worker){0};
}

static void start_next(pool *self) {
    worker *slot = self->workers;
    while (slot->process)
        slot++;
    *slot = (worker){.index = self->started++, .result = tmpfile(), .output = tmpfile()};
    fflush(stdout);
    slot->process = slot->result && slot->output ? fork() : -1;
    if (slot->process == 0)
        work(self, slot);
    if (slot->process > 0) {
        self->busy++;
        return;
    }
    const char *path = self->paths->items[slot->index];
    char *message = vksim_format("%s: cannot start it: %s; lower --jobs", path, strerror(errno));
    self->results[slot->index] = vksim_broken_case(path, message);
    free(message);
    release(slot);
}

/* The end of it, from the start of a line. */
static void add_output(json_t *result, FILE *output, long most) {
    fseek(output, 0, SEEK_END);
    long size = ftell(output), kept = size < most ? size : most;
    if (kept <= 0)
        return;
    char *text = vksim_alloc((size_t)kept + 1, 1);
    fseek(output, -kept, SEEK_END);
    size_t length = fread(text, 1, (size_t)kept, output);
    for (char *nul = text; (nul = memchr(nul, '\0', length - (size_t)(nul - text)));)
        *nul = ' ';
    const char *line = kept < size && strchr(text, '\n') ? strchr(text, '\n') + 1 : text;
    char *shown = vksim_format("%s%s", kept < size ? "...\n" : "", line);
    json_object_set_new(result, "output", vksim_json_text(shown));
    free(shown);
    free(text);
}

static json_t *collect(const pool *self, const worker *slot, int status) {
    const char *path = self->paths->items[slot->index];
    rewind(slot->result);
    json_t *result = status == 0 ? json_loadf(slot->result, 0, NULL) : NULL;
    if (!result) {
        char *message = vksim_format("%s: vksim itself stopped while running it: %s", path,
                                     WIFSIGNALED(status) ? strsignal(WTERMSIG(status))
                                                         : "out of memory or disk space");
        result = vksim_broken_case(path, message);
        free(message);
    }
    if (json_object_get(result, "output"))
        add_output(result, slot->output, OUTPUT_OF_A_LOG);
    else if (json_object_get(result, "message"))
        add_output(result, slot->output, OUTPUT_OF_A_FAILURE);
    return result;
}

static void finish_one(pool *self) {
    int status = 0;
    pid_t process = wait(&status);
    for (worker *slot = self->workers; process > 0 && slot < self->workers + self->jobs; slot++) {
        if (slot->process == process) {
            self->results[slot->index] = collect(self, slot, status);
            self->busy--;
            release(slot);
        }
    }
}

static void stop_all(pool *self) {
    for (size_t i = 0; i < self->jobs; i++)
        if (self->workers[i].process)
            kill(self->workers[i].process, vksim_interrupted == SIGTERM ? SIGINT : SIGTERM);
    while (self->busy)
        finish_one(self);
}

void vksim_run_cases(const vksim_strings *paths, const vksim_settings *settings,
                     vksim_result_handler *handler, void *context) {
    uint64_t jobs = settings->jobs ? settings->jobs : (uint64_t)sysconf(_SC_NPROCESSORS_ONLN);
    pool self = {.paths = paths,
                 .settings = settings,
                 .jobs = jobs < MOST_JOBS ? jobs : MOST_JOBS,
                 .results = vksim_alloc(paths->count, sizeof(json_t *))};
    size_t told = 0;
    signal(SIGCHLD, SIG_DFL); /* if it is inherited as ignored, wait() gives no status */
    for (bool wanted = true; wanted && told < paths->count && !vksim_interrupted;) {
        if (self.results[told])
            wanted = handler(context, self.results[told++]);
        else if (self.busy < self.jobs && self.started < paths->count)
            start_next(&self);
        else
            finish_one(&self);
    }
    stop_all(&self);
    while (told < paths->count)
        json_decref(self.results[told++]);
    free(self.results);
}
