/* Finding and running outside tools, and finding our own files. */
#include "sim/hosts/link/tools.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* The files lie beside the program in a build tree, and beside its folder once installed. */
char *vksim_resource_path(const char *relative) {
    char folder[PATH_MAX] = {0};
    if (readlink("/proc/self/exe", folder, sizeof folder - 1) < 0)
        folder[0] = '\0';
    for (char *slash = strrchr(folder, '/'); slash; slash = strrchr(folder, '/')) {
        *slash = '\0';
        char *resources = vksim_format("%s/" VKSIM_RESOURCE_DIR, folder);
        bool found = access(resources, X_OK) == 0;
        free(resources);
        if (found)
            break;
    }
    return vksim_format("%s/" VKSIM_RESOURCE_DIR "%s%s", folder, *relative ? "/" : "", relative);
}

static bool is_on_path(const char *name) {
    if (strchr(name, '/'))
        return access(name, X_OK) == 0;
    const char *path = getenv("PATH");
    char *folders = vksim_copy_text(path ? path : "/usr/bin:/bin");
    bool found = false;
    for (char *rest = folders; rest && !found;) {
        const char *folder = strsep(&rest, ":");
        char *file = vksim_format("%s/%s", *folder ? folder : ".", name);
        found = access(file, X_OK) == 0;
        free(file);
    }
    free(folders);
    return found;
}

bool vksim_require_tool(const char *name, const char *package, vksim_error *error) {
    return is_on_path(name) ||
           vksim_fail(error, "%s is not installed; on Debian or Ubuntu: sudo apt install %s", name,
                      package);
}

static int spawn(const vksim_strings *command, const char *folder, int output, pid_t *process) {
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_adddup2(&files, output, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&files, output, STDERR_FILENO);
    if (folder)
        posix_spawn_file_actions_addchdir_np(&files, folder);
    int failure = posix_spawnp(process, command->items[0], &files, NULL, command->items, environ);
    posix_spawn_file_actions_destroy(&files);
    return failure;
}

static char *read_all(int descriptor) {
    char *text = NULL;
    size_t size = 0;
    FILE *collected = open_memstream(&text, &size);
    char block[4096];
    for (ssize_t got = 0; collected && (got = read(descriptor, block, sizeof block)) > 0;)
        fwrite(block, 1, (size_t)got, collected);
    if (collected)
        fclose(collected);
    return text ? text : vksim_copy_text("");
}

bool vksim_run_tool(const vksim_strings *command, const char *folder, char **output,
                    vksim_error *error) {
    const char *name = command->items[0];
    int ends[2] = {-1, STDERR_FILENO};
    pid_t process = 0;
    int failure =
        output && pipe2(ends, O_CLOEXEC) != 0 ? errno : spawn(command, folder, ends[1], &process);
    if (ends[0] >= 0)
        close(ends[1]);
    if (output)
        *output = read_all(ends[0]);
    if (ends[0] >= 0)
        close(ends[0]);
    if (failure)
        return vksim_fail(error, "cannot run %s: %s", name, strerror(failure));
    int status = 0;
    while (waitpid(process, &status, 0) < 0 && errno == EINTR)
        kill(process, SIGINT);
    if (WIFSIGNALED(status))
        return vksim_fail(error, "%s was stopped: %s", name, strsignal(WTERMSIG(status)));
    return status == 0 || vksim_fail(error, "%s failed with status %d", name, WEXITSTATUS(status));
}

/* As the user would name it: relative, if it lies under the working folder. */
static const char *shorten(const char *path) {
    char folder[PATH_MAX];
    size_t length = getcwd(folder, sizeof folder) ? strlen(folder) : 0;
    bool inside = length > 1 && strncmp(path, folder, length) == 0 && path[length] == '/';
    return inside ? path + length + 1 : path;
}

char *vksim_read_place(char *line) {
    line[strcspn(line, "\n")] = '\0';
    char *colon = strrchr(line, ':');
    if (!colon || line[0] == '?' || colon[1] < '1' || colon[1] > '9')
        return NULL;
    colon[strcspn(colon, " ")] = '\0'; /* " (discriminator 1)" */
    return vksim_copy_text(shorten(line));
}

char *vksim_locate_address(const char *tool, const char *elf, uint64_t address) {
    vksim_strings command = {0};
    vksim_strings_add(&command, tool);
    vksim_strings_addf(&command, "--exe=%s", elf);
    vksim_strings_addf(&command, "%" PRIx64, address);
    vksim_error error;
    char *output = NULL;
    char *place = vksim_run_tool(&command, NULL, &output, &error) ? vksim_read_place(output) : NULL;
    free(output);
    vksim_strings_free(&command);
    return place;
}
