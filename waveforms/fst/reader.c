/* FST, read as the VCD that a child process makes of it. */
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "waveforms/fst/decoder.h"
#include "waveforms/trace_limits.h"
#include "waveforms/vcd/reader.h"

typedef struct {
    bool header;
    const uint32_t *handles;
    size_t count;
} request;

typedef struct {
    vksim_stream stream;
    pid_t child; /* 0 once it has been waited for */
    int pipe;
} decoder_stream;

static void leave_at_once(void) {
    _exit(1);
}

static void limit(int resource, uint64_t most) {
    setrlimit((__rlimit_resource_t)resource, &(struct rlimit){most, most});
}

/* A damaged file can make fstapi loop, or ask for any amount of memory and disk. */
static void confine(const vksim_file *file) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    for (int number = 1; number < SIGRTMIN; number++)
        signal(number, SIG_DFL);
    atexit(leave_at_once);
    limit(RLIMIT_CORE, 0);
    limit(RLIMIT_CPU, 5 + (file->size >> 16));
    limit(RLIMIT_FSIZE, VKSIM_MAX_UNPACKED_BYTES);
#ifndef VKSIM_SANITIZED /* ASan has reserved far more */
    limit(RLIMIT_DATA, (UINT64_C(2) << 30) + 16 * file->size);
#endif
}

static _Noreturn void decode(const vksim_file *file, int pipe, request wanted) {
    confine(file);
    int input = fcntl(file->descriptor, F_DUPFD, 3), output = fcntl(pipe, F_DUPFD, 3);
    dup2(input, STDIN_FILENO);
    dup2(output, STDOUT_FILENO);
    dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
    closefrom(3);
    /* By this name, fstapi cannot put its scratch files beside the user's. */
    const char *path = "/proc/self/fd/0";
    FILE *vcd = fdopen(dup(STDOUT_FILENO), "w");
    static char buffer[64 << 10];
    setvbuf(vcd, buffer, _IOFBF, sizeof buffer);
    bool whole = wanted.header ? vksim_fst_write_header(path, vcd)
                               : vksim_fst_write_changes(path, wanted.handles, wanted.count, vcd);
    _exit(whole && fflush(vcd) == 0 ? 0 : 1);
}

static bool wait_for(decoder_stream *decoder) {
    int status = 0;
    while (waitpid(decoder->child, &status, 0) < 0 && errno == EINTR)
        continue;
    decoder->child = 0;
    return status == 0;
}

static bool pull(vksim_stream *stream, char *bytes, size_t room, size_t *size, vksim_error *error) {
    decoder_stream *decoder = (decoder_stream *)stream;
    ssize_t count;
    do
        count = read(decoder->pipe, bytes, room);
    while (count < 0 && errno == EINTR);
    *size = count > 0 ? (size_t)count : 0;
    return count > 0 || wait_for(decoder) ||
           vksim_fail(error, "this FST file is damaged, cut off or without values; let the "
                             "simulator close it, or dump a VCD, which can be read up to a cut");
}

static void release(vksim_stream *stream) {
    decoder_stream *decoder = (decoder_stream *)stream;
    close(decoder->pipe);
    if (decoder->child > 0) {
        kill(decoder->child, SIGKILL);
        wait_for(decoder);
    }
}

static bool start_decoder(vksim_pass *pass, request wanted, vksim_error *error) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return vksim_fail(error, "cannot start the FST decoder: %s", strerror(errno));
    pid_t child = fork();
    if (child == 0)
        decode(pass->file, ends[1], wanted);
    if (child < 0)
        vksim_error_set(error, "cannot start the FST decoder: %s", strerror(errno));
    close(ends[1]);
    decoder_stream *decoder = vksim_alloc(1, sizeof *decoder);
    *decoder = (decoder_stream){{.pull = pull, .release = release}, child, ends[0]};
    vksim_stream_close(pass->stream);
    pass->stream = &decoder->stream;
    return child > 0;
}

static bool open_fst(vksim_pass *pass, vksim_error *error) {
    if (!start_decoder(pass, (request){.header = true}, error) ||
        !vksim_vcd_format.open(pass, error))
        return false;
    pass->info.format = "FST";
    return true;
}

static bool start_fst(vksim_pass *pass, vksim_error *error) {
    vksim_vcd *vcd = pass->reader;
    uint32_t handles[VKSIM_MAX_SELECTED];
    for (size_t i = 0; i < pass->wire_count; i++)
        handles[i] = (uint32_t)strtoul(vcd->codes.texts[pass->wires[i].code], NULL, 10);
    request wanted = {.handles = pass->listener.hear ? NULL : handles, .count = pass->wire_count};
    if (!start_decoder(pass, wanted, error))
        return false;
    vksim_lines_free(&vcd->lines);
    vcd->lines.stream = pass->stream;
    return vksim_vcd_format.start(pass, error);
}

static bool read_fst(vksim_pass *pass, vksim_error *error) {
    return vksim_vcd_format.read(pass, error);
}

static void close_fst(vksim_pass *pass) {
    vksim_vcd_format.close(pass);
}

const vksim_format_reader vksim_fst_format = {open_fst, start_fst, read_fst, close_fst};
