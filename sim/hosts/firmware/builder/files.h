/* Paths and folders, as a firmware build sees them. Each char * is a new string. */
#pragma once

#include "waveforms/support/memory.h"

typedef enum {
    VKSIM_FILE_OTHER,
    VKSIM_FILE_HEADER,
    VKSIM_FILE_C,
    VKSIM_FILE_CXX,
    VKSIM_FILE_SKETCH
} vksim_file_kind;

vksim_file_kind vksim_kind_of_file(const char *path);
bool vksim_is_folder(const char *path);
/* Absolute and free of links if the file exists, else as given. */
char *vksim_real_path(const char *path);
char *vksim_folder_of(const char *path);
char *vksim_without_extension(const char *path);
const char *vksim_file_name(const char *path);
bool vksim_strings_hold(const vksim_strings *list, const char *text);

/* Adds the paths in a folder, in order of name, but not hidden ones; and those of its folders, this
 * many levels down. */
void vksim_list_folder(const char *folder, unsigned depth, vksim_strings *paths);

enum { VKSIM_MAX_SOURCE_BYTES = 16 << 20 };

/* Whether a source file's text matches an extended regular expression; ^ starts any line. */
bool vksim_source_matches(const char *path, const char *pattern);
