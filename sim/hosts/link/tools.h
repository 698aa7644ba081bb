/* Outside tools, such as compilers and simulators, and the files that they work on. No shell is
 * ever involved, and a tool's output never reaches our standard output. */
#pragma once

#include <stdint.h>

#include "waveforms/support/memory.h"

/* A new string: the path of one of the program's own files, under lib/vksim. */
char *vksim_resource_path(const char *relative);

/* Fails with "NAME is not installed; ... sudo apt install PACKAGE". */
bool vksim_require_tool(const char *name, const char *package, vksim_error *error);
/* Runs a tool to its end, in `folder` unless that is NULL; false unless it exits with 0.
 * If `output` is NULL it writes to our standard error as it likes; otherwise both its streams are
 * collected in a new string, whether it fails or not. */
bool vksim_run_tool(const vksim_strings *command, const char *folder, char **output,
                    vksim_error *error);
/* "file:line" of the call at this address in an ELF file, to be freed, or NULL. `tool` is
 * addr2line or avr-addr2line. */
char *vksim_locate_address(const char *tool, const char *elf, uint64_t address);
/* The same for one line that addr2line printed, which it cuts up. */
char *vksim_read_place(char *line);

/* The build cache: $XDG_CACHE_HOME/vksim, or ~/.cache/vksim, or else a private temporary folder. */
typedef struct {
    uint64_t hash; /* start from {0} */
    bool foreign;  /* the build links none of our code, and so outlives a new vksim */
} vksim_cache_key;

void vksim_cache_key_add(vksim_cache_key *key, const char *text);
/* Adds a file's content; false if it cannot be read. */
bool vksim_cache_key_add_file(vksim_cache_key *key, const char *path);

typedef struct {
    char *folder;
    int lock;
} vksim_cache_entry;

/* Makes or finds the key's folder, and holds it against other processes until it is closed. Unless
 * it is foreign, the key also covers libvksim_guest.a, so a new vksim builds anew. */
bool vksim_cache_open(vksim_cache_entry *entry, const char *kind, vksim_cache_key key,
                      vksim_error *error);
/* Whether the folder was sealed, and every file that it was built from is still the same. */
bool vksim_cache_is_fresh(const vksim_cache_entry *entry);
/* Marks the folder as built from these files: sources, and the headers that the tool read. */
bool vksim_cache_seal(const vksim_cache_entry *entry, const vksim_strings *built_from,
                      vksim_error *error);
void vksim_cache_close(vksim_cache_entry *entry);
/* Adds the prerequisites in a Makefile-style .d file to a list. */
bool vksim_read_dependencies(const char *path, vksim_strings *files);
