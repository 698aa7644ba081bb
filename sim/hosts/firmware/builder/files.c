#include "sim/hosts/firmware/builder/files.h"

#include <dirent.h>
#include <regex.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "waveforms/text_file.h"

vksim_file_kind vksim_kind_of_file(const char *path) {
    static const struct {
        const char *extension;
        vksim_file_kind kind;
    } kinds[] = {
        {".h", VKSIM_FILE_HEADER}, {".hpp", VKSIM_FILE_HEADER}, {".hh", VKSIM_FILE_HEADER},
        {".c", VKSIM_FILE_C},      {".cpp", VKSIM_FILE_CXX},    {".cc", VKSIM_FILE_CXX},
        {".cxx", VKSIM_FILE_CXX},  {".ino", VKSIM_FILE_SKETCH}, {".pde", VKSIM_FILE_SKETCH}};
    const char *extension = strrchr(vksim_file_name(path), '.');
    for (size_t i = 0; extension && i < VKSIM_COUNT(kinds); i++)
        if (strcasecmp(extension, kinds[i].extension) == 0)
            return kinds[i].kind;
    return VKSIM_FILE_OTHER;
}

bool vksim_is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

char *vksim_real_path(const char *path) {
    char *real = realpath(path, NULL);
    return real ? real : vksim_copy_text(path);
}

const char *vksim_file_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

char *vksim_folder_of(const char *path) {
    int length = (int)(vksim_file_name(path) - path);
    return length ? vksim_format("%.*s", length > 1 ? length - 1 : 1, path) : vksim_copy_text(".");
}

char *vksim_without_extension(const char *path) {
    const char *dot = strrchr(vksim_file_name(path), '.');
    return dot ? vksim_format("%.*s", (int)(dot - path), path) : vksim_copy_text(path);
}

bool vksim_strings_hold(const vksim_strings *list, const char *text) {
    for (size_t i = 0; i < list->count; i++)
        if (strcmp(list->items[i], text) == 0)
            return true;
    return false;
}

void vksim_list_folder(const char *folder, unsigned depth, vksim_strings *paths) {
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, NULL, alphasort);
    for (int i = 0; i < count; i++) {
        if (entries[i]->d_name[0] != '.') {
            vksim_strings_addf(paths, "%s/%s", folder, entries[i]->d_name);
            if (depth > 0)
                vksim_list_folder(paths->items[paths->count - 1], depth - 1, paths);
        }
        free(entries[i]);
    }
    free(entries);
}

bool vksim_source_matches(const char *path, const char *pattern) {
    vksim_error ignored; /* whoever compiles the file will say what is wrong with it */
    char *text = vksim_read_text_file(path, VKSIM_MAX_SOURCE_BYTES, &ignored);
    regex_t expression;
    bool matches = false;
    if (text && regcomp(&expression, pattern, REG_EXTENDED | REG_NEWLINE | REG_NOSUB) == 0) {
        matches = regexec(&expression, text, 0, NULL, 0) == 0;
        regfree(&expression);
    }
    free(text);
    return matches;
}
