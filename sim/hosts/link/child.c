#include "sim/hosts/link/child.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "sim/hosts/link/channel.h"
#include "sim/session/session.h"
#include "waveforms/support/quantity.h"

enum { PATIENCE_MS = 10, EXIT_PATIENCE_MS = 500 };

/* How long a guest may let no time pass. A simulator takes a while to load a large design. */
#define FIRMWARE_SPIN_CPU_S 2.0
#define RTL_SPIN_CPU_S 10.0
#define BLOCKED_S 20.0

typedef struct {
    vksim_host host;
    vksim_child_plan plan;
    char *symbol_file;
    vksim_channel *channel;
    int memory, socket;
    pid_t process; /* 0 while there is none */
} child_host;

typedef enum { TURN_TAKEN, TURN_EXITED, TURN_SPINS, TURN_BLOCKED, TURN_INTERRUPTED } turn;

/* In its own process group, Ctrl-C reaches only us, and we report what it has done so far. */
static _Noreturn void become_guest(const child_host *self, int socket) {
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    signal(SIGPIPE, SIG_DFL);
    signal(SIGTTOU, SIG_IGN);
    dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
    if (self->plan.quiet)
        dup2(STDERR_FILENO, STDOUT_FILENO);
    char *descriptors =
        vksim_format("%d,%d,%zu", dup(self->memory), dup(socket), sizeof(vksim_channel));
    setenv(VKSIM_CHANNEL_VARIABLE, descriptors, 1);
    execvp(self->plan.command.items[0], self->plan.command.items);
    snprintf(self->channel->failure, sizeof self->channel->failure, "cannot start %s: %s",
             self->plan.command.items[0], strerror(errno));
    _exit(127);
}

static void share_board(vksim_channel *channel, const vksim_board *board) {
    channel->board = *board;
    for (unsigned chip = 0; chip < board->circuit.chip_count; chip++)
        channel->parts[chip] = (uint8_t)(board->chips[chip].part - vksim_parts);
}

static bool map_channel(child_host *self) {
    self->memory = memfd_create("vksim", MFD_CLOEXEC);
    if (self->memory < 0 || ftruncate(self->memory, sizeof *self->channel) != 0)
        return false;
    void *memory =
        mmap(NULL, sizeof *self->channel, PROT_READ | PROT_WRITE, MAP_SHARED, self->memory, 0);
    self->channel = memory == MAP_FAILED ? NULL : memory;
    return self->channel != NULL;
}

static bool start_guest(child_host *self, const vksim_board *board) {
    int sockets[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) != 0)
        return false;
    vksim_channel *channel = self->channel;
    share_board(channel, board);
    channel->epoch = channel->now = board->now;
    channel->last_site = 0;
    channel->ended = false;
    channel->failure[0] = '\0';
    pid_t process = fork();
    if (process == 0)
        become_guest(self, sockets[1]);
    close(sockets[1]);
    if (process < 0) {
        close(sockets[0]);
        return false;
    }
    self->socket = sockets[0];
    self->process = process;
    return true;
}

/* A guest that is waiting for its turn leaves by itself, and flushes its files. */
static int stop_guest(child_host *self, int patience_ms) {
    int status = 0;
    if (!self->process)
        return status;
    shutdown(self->socket, SHUT_WR);
    if (poll(&(struct pollfd){.fd = self->socket, .events = POLLIN}, 1, patience_ms) != 1)
        kill(self->process, SIGKILL);
    close(self->socket);
    while (waitpid(self->process, &status, 0) < 0 && errno == EINTR) {
    }
    self->process = 0;
    return status;
}

static double seconds_on(clockid_t clock) {
    struct timespec time = {0};
    clock_gettime(clock, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static turn await_turn(child_host *self) {
    vksim_channel *channel = self->channel;
    double spin_limit = self->host.kind == VKSIM_HOST_RTL ? RTL_SPIN_CPU_S : FIRMWARE_SPIN_CPU_S;
    clockid_t cpu = CLOCK_MONOTONIC;
    double cpu_start = 0;
    /* Waiting is counted in polls, so that being suspended does not count. */
    for (int polls = 0;
         poll(&(struct pollfd){.fd = self->socket, .events = POLLIN}, 1, PATIENCE_MS) != 1;
         polls++) {
        if (polls == 0) {
            channel->pause_at = 0;
            clock_getcpuclockid(self->process, &cpu);
            cpu_start = seconds_on(cpu);
        }
        if (vksim_interrupted)
            return TURN_INTERRUPTED;
        if (seconds_on(cpu) - cpu_start > spin_limit)
            return TURN_SPINS;
        if (polls * PATIENCE_MS > 1000 * (BLOCKED_S + 10 * spin_limit))
            return TURN_BLOCKED;
    }
    char token = 0;
    return recv(self->socket, &token, 1, 0) == 1 ? TURN_TAKEN : TURN_EXITED;
}

static char *locate(vksim_host *host, uint32_t site) {
    const child_host *self = (child_host *)host;
    return self->plan.locate ? self->plan.locate(self->symbol_file, site) : NULL;
}

static void say_when(child_host *self, vksim_ps time, vksim_error *error) {
    char *place = self->channel->last_site ? locate(&self->host, self->channel->last_site) : NULL;
    vksim_error_append(error, " at %s", vksim_show_time(time).text);
    if (place)
        vksim_error_append(error, ", after the pin access at %s", place);
    free(place);
}

static vksim_host_status explain_end(child_host *self, turn outcome, vksim_ps time,
                                     vksim_error *error) {
    vksim_channel *channel = self->channel;
    const char *what = self->plan.what;
    int status = stop_guest(self, outcome == TURN_EXITED ? EXIT_PATIENCE_MS : 0);
    channel->failure[sizeof channel->failure - 1] = '\0';
    if (outcome == TURN_INTERRUPTED || (status == 0 && !channel->failure[0]))
        return VKSIM_HOST_ENDED;
    if (channel->failure[0]) {
        vksim_error_set(error, "%s", channel->failure);
        return channel->ended ? VKSIM_HOST_CRASHED : VKSIM_HOST_REFUSED;
    }
    if (outcome != TURN_EXITED)
        vksim_error_set(error, "%s %s without letting virtual time pass, and was stopped", what,
                        outcome == TURN_SPINS ? "spins" : "is blocked");
    else if (WIFSIGNALED(status))
        vksim_error_set(error, "%s crashed with signal %d (%s)", what, WTERMSIG(status),
                        strsignal(WTERMSIG(status)));
    else
        vksim_error_set(error, "%s exited with status %d", what, WEXITSTATUS(status));
    say_when(self, time, error);
    if (outcome == TURN_SPINS && self->host.kind == VKSIM_HOST_FIRMWARE)
        vksim_error_append(error, "; a loop that waits needs a delay or a pin read in it");
    return VKSIM_HOST_CRASHED;
}

static bool give_turn(child_host *self, const vksim_board *board, vksim_ps until) {
    if (!self->channel && !map_channel(self))
        return false;
    vksim_channel *channel = self->channel;
    channel->count = 0;
    channel->pause_at = channel->horizon = until;
    fflush(stdout); /* our lines and the guest's keep their order */
    if (!self->process)
        return start_guest(self, board);
    if (channel->board.interventions != board->interventions)
        share_board(channel, board);
    send(self->socket, "", 1, MSG_NOSIGNAL);
    return true;
}

static vksim_host_status next(vksim_host *host, const vksim_board *board, vksim_ps until,
                              vksim_batch *batch, vksim_error *error) {
    child_host *self = (child_host *)host;
    if (!give_turn(self, board, until)) {
        vksim_error_set(error, "cannot start %s: %s", self->plan.what, strerror(errno));
        return VKSIM_HOST_REFUSED;
    }
    turn outcome = await_turn(self);
    const vksim_channel *channel = self->channel;
    vksim_host_status status = VKSIM_HOST_RUNNING;
    if (outcome != TURN_TAKEN)
        status = explain_end(self, outcome, vksim_earlier(channel->now, until), error);
    *batch = (vksim_batch){channel->journal, vksim_earlier(channel->count, VKSIM_JOURNAL),
                           vksim_earlier(channel->now, until)};
    return status;
}

static void restart(vksim_host *host) {
    stop_guest((child_host *)host, EXIT_PATIENCE_MS);
}

static void close_host(vksim_host *host) {
    child_host *self = (child_host *)host;
    stop_guest(self, EXIT_PATIENCE_MS);
    if (self->channel)
        munmap(self->channel, sizeof *self->channel);
    if (self->memory >= 0)
        close(self->memory);
    vksim_strings_free(&self->plan.command);
    free(self->symbol_file);
    free(self);
}

vksim_host *vksim_child_host(const vksim_child_plan *plan) {
    child_host *self = vksim_alloc(1, sizeof *self);
    self->host = (vksim_host){.kind = plan->kind,
                              .next = next,
                              .restart = restart,
                              .locate = locate,
                              .close = close_host};
    self->plan = *plan;
    self->symbol_file = plan->symbol_file ? vksim_copy_text(plan->symbol_file) : NULL;
    self->memory = -1;
    return &self->host;
}
