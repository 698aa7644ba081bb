#include <errno.h>
#include <fts.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "frontend/regression/files.h"
#include "frontend/regression/suite.h"
#include "sim/scenario/scenario.h"
#include "waveforms/support/output_file.h"
#include "waveforms/support/quantity.h"

static bool parse_shard(const char *text, uint64_t *index, uint64_t *count, vksim_error *error) {
    char *first = vksim_copy_text(text), *second = strchr(first, '/');
    if (second)
        *second++ = '\0';
    bool ok = second && vksim_parse_integer(first, UINT32_MAX, index, error) &&
              vksim_parse_integer(second, UINT32_MAX, count, error) && *index >= 1 &&
              *index <= *count;
    free(first);
    return ok ||
           vksim_fail(error, "--shard: '%.60s' is not K/N with K from 1 to N, as in 1/4", text);
}

typedef struct {
    vksim_strings paths;
    vksim_suite_files files;
} finds;

static bool is_named_yaml(const char *path) {
    const char *ending = strrchr(path, '.');
    return ending && (strcasecmp(ending, ".yaml") == 0 || strcasecmp(ending, ".yml") == 0);
}

/* A file that cannot be read may well be a scenario, and is reported as a broken one. A pipe can
 * be read only once, so that is left to its run. */
static void consider(finds *found, const char *path, bool was_named) {
    vksim_error ignored;
    struct stat file;
    bool is_pipe = was_named && (stat(path, &file) != 0 || !S_ISREG(file.st_mode));
    vksim_yaml *root = is_pipe || strcmp(path, "-") == 0 ? NULL : vksim_yaml_read(path, &ignored);
    if (was_named || !root || vksim_is_scenario(root)) {
        vksim_strings_add(&found->paths, path);
        vksim_gather_files(&found->files, root);
    }
    vksim_yaml_free(root);
}

static int by_name(const FTSENT **a, const FTSENT **b) {
    return strcmp((*a)->fts_name, (*b)->fts_name);
}

static bool search_folder(char *folder, finds *found, vksim_error *error) {
    FTS *walk = fts_open((char *[]){folder, NULL}, FTS_LOGICAL | FTS_NOCHDIR, by_name);
    bool ok = walk || vksim_fail(error, "cannot read %s: %s", folder, strerror(errno));
    for (FTSENT *entry; ok && (entry = fts_read(walk));) {
        int kind = entry->fts_info;
        if (entry->fts_level > 0 && entry->fts_name[0] == '.')
            fts_set(walk, entry, FTS_SKIP);
        else if (kind == FTS_DNR || kind == FTS_ERR)
            ok = vksim_fail(error, "cannot read %s: %s", entry->fts_path,
                            strerror(entry->fts_errno));
        else if ((kind == FTS_F || kind == FTS_SLNONE) && is_named_yaml(entry->fts_path))
            consider(found, entry->fts_path, false);
    }
    if (walk)
        fts_close(walk);
    return ok;
}

static bool add_argument(char *argument, finds *found, vksim_error *error) {
    struct stat file;
    size_t before = found->paths.count;
    if (stat(argument, &file) == 0 && S_ISDIR(file.st_mode))
        return search_folder(argument, found, error) &&
               (found->paths.count > before ||
                vksim_fail(error, "%s holds no scenario (.yaml or .yml); 'vksim record' writes one",
                           argument));
    if (vksim_is_live_source(argument))
        return vksim_fail(error, "%s is not a scenario; put --source before each source file",
                          argument);
    vksim_output_protect(argument);
    consider(found, argument, true);
    return true;
}

bool vksim_find_cases(const vksim_settings *settings, vksim_strings *paths, vksim_error *error) {
    uint64_t shard = 1, shards = 1;
    finds all = {.files.updating = settings->update};
    bool ok = !settings->shard || parse_shard(settings->shard, &shard, &shards, error);
    for (size_t i = 0; ok && i < settings->sources.count; i++)
        ok = add_argument(settings->sources.items[i], &all, error);
    ok = ok && vksim_check_outputs_differ(&all.files, settings->junit, error);
    for (size_t i = shard - 1; ok && i < all.paths.count; i += shards)
        vksim_strings_add(paths, all.paths.items[i]);
    vksim_strings_free(&all.paths);
    vksim_suite_files_free(&all.files);
    return ok;
}
