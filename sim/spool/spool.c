#include "sim/spool/spool.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "sim/spool/packing.h"

static vksim_chunk *newest_chunk(vksim_spool *spool) {
    return &spool->chunks[spool->newest % VKSIM_MAX_CHUNKS];
}

static uint8_t *reserve(vksim_chunk_buffer *buffer, size_t size) {
    if (size > buffer->capacity) {
        buffer->capacity = size + size / 2;
        buffer->bytes = vksim_resize(buffer->bytes, buffer->capacity, 1);
    }
    return buffer->bytes;
}

static void begin_chunk(vksim_spool *spool, const vksim_board *board, uint64_t offset) {
    vksim_chunk *chunk = newest_chunk(spool);
    *chunk = (vksim_chunk){.start = board->now, .inputs_before = spool->inputs, .offset = offset};
    for (unsigned i = 0; i < board->circuit.chip_count; i++)
        chunk->transactions_before[i] = board->chips[i].transactions;
    uint8_t *bytes = reserve(&spool->filling, VKSIM_PACKED_BOARD_MAX);
    chunk->size = (size_t)(vksim_pack_board(bytes, &spool->origin, board) - bytes);
    memset(&spool->last, 0, sizeof spool->last);
}

/* Forgets the chunks of the ring's last lap that begin within [from, to). */
static void make_room(vksim_spool *spool, uint64_t from, uint64_t to) {
    for (; spool->oldest < spool->newest; spool->oldest++) {
        uint64_t offset = vksim_spool_chunk(spool, spool->oldest)->offset;
        if (offset < from || offset >= to)
            break;
    }
}

/* Returns where the next chunk goes. A full disk costs the past, and not the run. */
static uint64_t store_chunk(vksim_spool *spool) {
    vksim_chunk *chunk = newest_chunk(spool);
    if (chunk->offset + chunk->size > spool->budget) {
        make_room(spool, chunk->offset, UINT64_MAX);
        chunk->offset = 0;
    }
    make_room(spool, chunk->offset, chunk->offset + chunk->size);
    ssize_t written = pwrite(spool->file, spool->filling.bytes, chunk->size, (off_t)chunk->offset);
    bool stored = written == (ssize_t)chunk->size;
    spool->newest++;
    if (!stored)
        spool->oldest = spool->newest;
    else if (spool->newest - spool->oldest == VKSIM_MAX_CHUNKS)
        spool->oldest++;
    return stored ? chunk->offset + chunk->size : 0;
}

static void take_inputs(void *context, const vksim_board *board, const vksim_input *inputs,
                        size_t count) {
    vksim_spool *spool = context;
    if (spool->inputs - newest_chunk(spool)->inputs_before >= VKSIM_CHUNK_INPUTS) {
        begin_chunk(spool, board, store_chunk(spool));
        spool->marks.start = vksim_spool_start(spool);
    }
    vksim_chunk *chunk = newest_chunk(spool);
    uint8_t *bytes = reserve(&spool->filling, chunk->size + count * VKSIM_PACKED_INPUT_MAX);
    uint8_t *end = bytes + chunk->size;
    for (size_t i = 0; i < count; i++) {
        vksim_input input = inputs[i];
        input.time = vksim_later(input.time, vksim_later(board->now, spool->last.time));
        end = vksim_pack_input(end, &spool->last, &input);
    }
    chunk->size = (size_t)(end - bytes);
    spool->inputs += count;
}

static void take_event(void *context, const vksim_board *board, const vksim_event *event) {
    (void)board;
    vksim_marks_add(&((vksim_spool *)context)->marks, event);
}

vksim_listener vksim_spool_listener(vksim_spool *spool) {
    return (vksim_listener){.context = spool, .event = take_event, .inputs = take_inputs};
}

vksim_spool *vksim_spool_open(const vksim_board *board, uint64_t budget, vksim_error *error) {
    const char *folder = getenv("TMPDIR");
    if (!folder || !*folder)
        folder = "/tmp";
    char *name = vksim_format("%s/vksim-spool-XXXXXX", folder);
    int file = mkostemp(name, O_CLOEXEC);
    if (file < 0)
        vksim_error_set(error,
                        "cannot make a temporary file in %s: %s; set TMPDIR to a folder "
                        "that you can write to",
                        folder, strerror(errno));
    else
        unlink(name);
    free(name);
    if (file < 0)
        return NULL;

    vksim_spool *spool = vksim_alloc(1, sizeof *spool);
    spool->file = file;
    spool->budget = budget;
    memcpy(&spool->origin, board, sizeof *board);
    spool->marks.levels = board->nets.levels;
    begin_chunk(spool, board, 0);
    return spool;
}

void vksim_spool_close(vksim_spool *spool) {
    if (!spool)
        return;
    close(spool->file);
    free(spool->filling.bytes);
    free(spool);
}

vksim_ps vksim_spool_start(const vksim_spool *spool) {
    return vksim_spool_chunk(spool, spool->oldest)->start;
}

uint64_t vksim_spool_chunk_at(const vksim_spool *spool, vksim_ps time) {
    uint64_t low = spool->oldest, high = spool->newest;
    while (low < high) {
        uint64_t middle = high - (high - low) / 2;
        if (vksim_spool_chunk(spool, middle)->start <= time)
            low = middle;
        else
            high = middle - 1;
    }
    return low;
}

uint64_t vksim_spool_cost(const vksim_spool *spool, vksim_ps from, vksim_ps to) {
    uint64_t last = vksim_spool_chunk_at(spool, to);
    uint64_t end =
        last == spool->newest ? spool->inputs : vksim_spool_chunk(spool, last + 1)->inputs_before;
    return end - vksim_spool_chunk(spool, vksim_spool_chunk_at(spool, from))->inputs_before;
}

const uint8_t *vksim_spool_read(const vksim_spool *spool, uint64_t number,
                                vksim_chunk_buffer *buffer) {
    if (number == spool->newest)
        return spool->filling.bytes;
    const vksim_chunk *chunk = vksim_spool_chunk(spool, number);
    uint8_t *bytes = reserve(buffer, chunk->size);
    ssize_t got = pread(spool->file, bytes, chunk->size, (off_t)chunk->offset);
    return got == (ssize_t)chunk->size ? bytes : NULL;
}
