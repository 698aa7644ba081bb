#include "sim/hosts/link/guest.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "sim/hosts/link/channel.h"

/* So that a guest with its own clock hears soon when it is asked to pause. */
#define LONGEST_SILENCE VKSIM_MS

static vksim_channel *channel;
static int turn_socket;

static void relink_board(void) {
    vksim_board *board = &channel->board;
    board->observer = NULL;
    for (unsigned chip = 0; chip < board->circuit.chip_count; chip++)
        board->circuit.chips[chip].part = board->chips[chip].part = board->chips[chip].scan.part =
            &vksim_parts[channel->parts[chip]];
}

/* Firmware may well have a read() or a write() of its own, hence the bare system call. */
static bool pass_token(long call) {
    char token = 0;
    long moved = 0;
    do
        moved = syscall(call, turn_socket, &token, 1);
    while (moved < 0 && errno == EINTR);
    return moved == 1;
}

static _Noreturn void leave(void) {
    fflush(NULL);
    _exit(0);
}

void vksim_guest_attach(void) {
    if (channel)
        return;
    const char *variable = getenv(VKSIM_CHANNEL_VARIABLE);
    int memory = -1;
    size_t size = 0;
    if (variable && sscanf(variable, "%d,%d,%zu", &memory, &turn_socket, &size) == 3 &&
        size == sizeof *channel)
        channel = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, memory, 0);
    if (!channel || channel == MAP_FAILED) {
        fputs("This program runs only under the 'vksim run' that built it.\n", stderr);
        _exit(2);
    }
    setvbuf(stdout, NULL, _IOLBF, 0); /* whole lines outlive a crash */
    relink_board();
}

const vksim_board *vksim_guest_board(void) {
    return &channel->board;
}

static void take_turns_until(vksim_ps time) {
    while (time >= channel->pause_at || channel->count == VKSIM_JOURNAL) {
        channel->now = vksim_earlier(time, channel->horizon);
        fflush(stdout);
        if (!pass_token(SYS_write) || !pass_token(SYS_read))
            leave();
        relink_board();
    }
}

/* Waits for the guest's time, and returns it as the board's. */
static inline vksim_ps reach(vksim_ps guest_time) {
    vksim_ps time =
        guest_time + channel->epoch < guest_time ? VKSIM_NEVER : guest_time + channel->epoch;
    if (time >= channel->pause_at || channel->count == VKSIM_JOURNAL)
        take_turns_until(time);
    channel->now = time;
    return time;
}

static inline void apply(vksim_input input) {
    vksim_input *entry = &channel->journal[channel->count];
    *entry = input;
    channel->count++;
    channel->last_site = input.site;
    vksim_board_apply(&channel->board, entry, 1);
}

void vksim_guest_advance(vksim_ps time) {
    time = reach(time);
    if (time >= channel->board.deadline)
        vksim_board_advance(&channel->board, time);
}

void vksim_guest_drive(vksim_ps time, vksim_drive drive, uint32_t site) {
    apply((vksim_input){reach(time), .drive = drive, .site = site, .kind = VKSIM_INPUT_DRIVE});
}

/* After a reset the chips are already running, and see the edges. */
void vksim_guest_begin(vksim_ps time, vksim_drive drive) {
    apply((vksim_input){reach(time), .drive = drive,
                        .kind = channel->epoch ? VKSIM_INPUT_DRIVE : VKSIM_INPUT_LEVELS});
}

uint16_t vksim_guest_sample(vksim_ps time, uint16_t nets, uint32_t site) {
    apply((vksim_input){reach(time), .sampled = nets, .site = site, .kind = VKSIM_INPUT_SAMPLE});
    return channel->board.nets.levels;
}

vksim_ps vksim_guest_due(void) {
    vksim_ps due = vksim_earlier(channel->board.deadline, channel->horizon);
    return vksim_earlier(due, channel->now + LONGEST_SILENCE) - channel->epoch;
}

void vksim_guest_end(vksim_ps time, const char *failure) {
    reach(time);
    snprintf(channel->failure, sizeof channel->failure, "%s", failure ? failure : "");
    channel->ended = true;
    leave();
}
