#include "waveforms/support/output_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "waveforms/support/memory.h"

typedef struct {
    dev_t device;
    ino_t inode;
} file_identity;

static file_identity *inputs;
static size_t input_count;

static bool is_input(const struct stat *file) {
    for (size_t i = 0; i < input_count; i++)
        if (inputs[i].device == file->st_dev && inputs[i].inode == file->st_ino)
            return true;
    return false;
}

void vksim_output_protect(const char *input_path) {
    struct stat file;
    int status =
        strcmp(input_path, "-") == 0 ? fstat(STDIN_FILENO, &file) : stat(input_path, &file);
    if (status != 0 || !S_ISREG(file.st_mode) || is_input(&file))
        return;
    inputs = vksim_grow(inputs, input_count, sizeof *inputs);
    inputs[input_count++] = (file_identity){file.st_dev, file.st_ino};
}

static bool give_up(vksim_output *output, vksim_error *error) {
    vksim_error_set(error, "cannot write %s: %s", output->path, strerror(errno ? errno : EIO));
    vksim_output_discard(output);
    return false;
}

static mode_t default_mode(void) {
    mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

/* The temporary file sits beside the target, because rename() is atomic only on one disk. */
static FILE *open_temporary(vksim_output *output, mode_t mode) {
    char *name = vksim_format("%s.part-XXXXXX", output->path);
    int descriptor = mkostemp(name, O_CLOEXEC);
    if (descriptor < 0) {
        free(name);
        return NULL;
    }
    output->temporary = name;
    fchmod(descriptor, mode);
    return fdopen(descriptor, "wb");
}

bool vksim_output_open_update(vksim_output *output, const char *path, vksim_error *error) {
    if (strcmp(path, "-") == 0) {
        *output = (vksim_output){stdout, vksim_copy_text("standard output"), NULL};
        return true;
    }
    struct stat file;
    bool exists = stat(path, &file) == 0;
    bool replaceable = !exists || S_ISREG(file.st_mode);
    char *link_target = exists && replaceable ? realpath(path, NULL) : NULL;
    *output = (vksim_output){.path = link_target ? link_target : vksim_copy_text(path)};
    output->stream = replaceable
                         ? open_temporary(output, exists ? file.st_mode & 0777 : default_mode())
                         : fopen(path, "wbe");
    return output->stream || give_up(output, error);
}

static bool spares_inputs(const char *path, vksim_error *error) {
    struct stat file;
    if (stat(path, &file) == 0 && is_input(&file))
        return vksim_fail(error, "%s is an input of this run; choose another name for the output",
                          path);
    return true;
}

bool vksim_output_open(vksim_output *output, const char *path, vksim_error *error) {
    *output = (vksim_output){0};
    return spares_inputs(path, error) && vksim_output_open_update(output, path, error);
}

bool vksim_output_commit(vksim_output *output, vksim_error *error) {
    if (fflush(output->stream) != 0 || ferror(output->stream))
        return give_up(output, error);
    if (output->temporary) {
        FILE *stream = output->stream;
        output->stream = NULL;
        if (fclose(stream) != 0 || rename(output->temporary, output->path) != 0)
            return give_up(output, error);
        free(output->temporary);
        output->temporary = NULL;
    }
    vksim_output_discard(output);
    return true;
}

void vksim_output_discard(vksim_output *output) {
    if (output->stream && output->stream != stdout)
        fclose(output->stream);
    if (output->temporary)
        unlink(output->temporary);
    free(output->temporary);
    free(output->path);
    *output = (vksim_output){0};
}
