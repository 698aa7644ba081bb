/* Cases run in worker processes, so that one that crashes takes no other with it, and what it
 * prints stays its own. A worker takes case after case, because starting a process costs more than
 * a small case does. Results and output come back in temporary files. */
#include <errno.h>
#include <malloc.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "frontend/regression/suite.h"
#include "frontend/report/report.h"
#include "sim/session/session.h"

enum { MOST_JOBS = 256, OUTPUT_OF_A_FAILURE = 2 << 10, OUTPUT_OF_A_LOG = 4 << 20 };

typedef struct {
    pid_t process; /* 0 until it is needed, and after a crash */
    int link;      /* a case's index goes out, and a byte comes back when it is done */
    bool is_busy;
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

static bool empty_file(int file) {
    return lseek(file, 0, SEEK_END) == 0 ||
           (ftruncate(file, 0) == 0 && lseek(file, 0, SEEK_SET) == 0);
}

/* Handing a small case's memory back, and faulting it in again, takes longer than the case. */
static void keep_heap_between_cases(void) {
#ifdef M_TRIM_THRESHOLD
    mallopt(M_MMAP_THRESHOLD, 4 << 20);
    mallopt(M_TRIM_THRESHOLD, 16 << 20);
#endif
}

static _Noreturn void work(const pool *self, const worker *slot, int link) {
    int result_file = fileno(slot->result);
    dup2(fileno(slot->output), STDOUT_FILENO);
    dup2(fileno(slot->output), STDERR_FILENO);
    keep_heap_between_cases();
    bool ok = true;
    for (size_t index; ok && recv(link, &index, sizeof index, MSG_WAITALL) == sizeof index;) {
        ok = empty_file(STDOUT_FILENO) && empty_file(result_file);
        json_t *result = vksim_run_case(self->paths->items[index], self->settings);
        char *text = json_dumps(result, JSON_COMPACT);
        fflush(stdout);
        ok = ok && text && dprintf(result_file, "%s", text) > 0 && write(link, "", 1) == 1;
        free(text);
        json_decref(result);
    }
    _exit(!ok); /* exit() would flush the parent's files a second time */
}

/* Returns the wait status. */
static int dismiss(worker *slot) {
    int status = 0;
    if (slot->process > 0) {
        shutdown(slot->link, SHUT_WR);
        while (waitpid(slot->process, &status, 0) < 0 && errno == EINTR) {
        }
        close(slot->link);
    }
    slot->process = 0;
    return status;
}

static bool hire(const pool *self, worker *slot) {
    int ends[2];
    slot->result = slot->result ? slot->result : tmpfile();
    slot->output = slot->output ? slot->output : tmpfile();
    if (!slot->result || !slot->output ||
        socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return false;
    fflush(stdout);
    pid_t process = fork();
    if (process == 0) {
        close(ends[0]);
        work(self, slot, ends[1]);
    }
    close(ends[1]);
    if (process < 0)
        close(ends[0]);
    slot->process = process > 0 ? process : 0;
    slot->link = ends[0];
    return process > 0;
}

static json_t *lost_case(const pool *self, size_t index, const char *what, const char *cause) {
    const char *path = self->paths->items[index];
    char *message = vksim_format("%s: %s: %s", path, what, cause);
    json_t *result = vksim_broken_case(path, message);
    free(message);
    return result;
}

static void start_next(pool *self) {
    worker *slot = self->workers;
    while (slot->is_busy)
        slot++;
    slot->index = self->started++;
    slot->is_busy = (slot->process || hire(self, slot)) &&
                    send(slot->link, &slot->index, sizeof slot->index, MSG_NOSIGNAL) > 0;
    self->busy += slot->is_busy;
    if (!slot->is_busy) {
        self->results[slot->index] =
            lost_case(self, slot->index, "cannot start it; lower --jobs", strerror(errno));
        dismiss(slot);
    }
}

/* The last `most` bytes at the most, as text to be freed. */
static char *read_tail(FILE *file, off_t most, bool *is_cut) {
    off_t size = lseek(fileno(file), 0, SEEK_END), kept = size < 0 ? 0 : size < most ? size : most;
    char *text = vksim_alloc((size_t)kept + 1, 1);
    ssize_t length = pread(fileno(file), text, (size_t)kept, size - kept);
    for (ssize_t i = 0; i < length; i++)
        if (!text[i])
            text[i] = ' ';
    *is_cut = kept < size;
    return text;
}

static void add_output(json_t *result, FILE *output, off_t most) {
    bool is_cut;
    char *text = read_tail(output, most, &is_cut);
    const char *line = is_cut && strchr(text, '\n') ? strchr(text, '\n') + 1 : text;
    char *shown = vksim_format("%s%s", is_cut ? "...\n" : "", line);
    if (*shown)
        json_object_set_new(result, "output", vksim_json_text(shown));
    free(shown);
    free(text);
}

static json_t *collect(const pool *self, worker *slot) {
    char done;
    bool is_cut;
    json_t *result = NULL;
    if (read(slot->link, &done, 1) == 1) {
        char *text = read_tail(slot->result, INT32_MAX, &is_cut);
        result = json_loads(text, 0, NULL);
        free(text);
    }
    if (!result) {
        int status = dismiss(slot);
        result = lost_case(self, slot->index, "vksim itself stopped while running it",
                           WIFSIGNALED(status) ? strsignal(WTERMSIG(status))
                                               : "out of memory or disk space");
    }
    if (json_object_get(result, "output"))
        add_output(result, slot->output, OUTPUT_OF_A_LOG);
    else if (json_object_get(result, "message"))
        add_output(result, slot->output, OUTPUT_OF_A_FAILURE);
    return result;
}

static void finish_some(pool *self) {
    struct pollfd links[MOST_JOBS];
    for (size_t i = 0; i < self->jobs; i++)
        links[i] =
            (struct pollfd){self->workers[i].is_busy ? self->workers[i].link : -1, POLLIN, 0};
    poll(links, self->jobs, -1);
    for (size_t i = 0; i < self->jobs; i++) {
        if (links[i].revents) {
            self->results[self->workers[i].index] = collect(self, &self->workers[i]);
            self->workers[i].is_busy = false;
            self->busy--;
        }
    }
}

static void dismiss_all(pool *self) {
    for (worker *slot = self->workers; slot < self->workers + self->jobs; slot++) {
        /* A second signal of one kind would kill it before it has cleaned up. */
        if (slot->is_busy)
            kill(slot->process, vksim_interrupted == SIGTERM ? SIGINT : SIGTERM);
        dismiss(slot);
        if (slot->result)
            fclose(slot->result);
        if (slot->output)
            fclose(slot->output);
    }
}

void vksim_run_cases(const vksim_strings *paths, const vksim_settings *settings,
                     vksim_result_handler *handler, void *context) {
    uint64_t jobs = settings->jobs ? settings->jobs : (uint64_t)sysconf(_SC_NPROCESSORS_ONLN);
    pool self = {.paths = paths,
                 .settings = settings,
                 .jobs = jobs < MOST_JOBS ? jobs : MOST_JOBS,
                 .results = vksim_alloc(paths->count, sizeof(json_t *))};
    size_t told = 0;
    for (bool wanted = true; wanted && told < paths->count && !vksim_interrupted;) {
        if (self.results[told])
            wanted = handler(context, self.results[told++]);
        else if (self.busy < self.jobs && self.started < paths->count)
            start_next(&self);
        else
            finish_some(&self);
    }
    dismiss_all(&self);
    while (told < paths->count)
        json_decref(self.results[told++]);
    free(self.results);
}
