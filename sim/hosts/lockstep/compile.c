#include "sim/hosts/lockstep/compile.h"

#include <dirent.h>
#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "sim/hosts/link/tools.h"
#include "waveforms/support/output_file.h"

typedef struct {
    const vksim_verilog *design;
    const char *wrapper;
    char *include_folder; /* Verilator's */
    char *harness;
    vksim_cache_entry runtime, entry;
} build;

static void add_all(vksim_strings *list, const char *const *texts) {
    for (; *texts; texts++)
        vksim_strings_add(list, *texts);
}

#define ADD(list, ...) add_all(list, (const char *const[]){__VA_ARGS__, NULL})

/* $display goes to standard error, which leaves standard output to the report. */
static vksim_strings compiler_command(const build *b) {
    vksim_strings command = {0};
    ADD(&command, "c++", "-w", "-fPIC", "-DVL_USER_FINISH", "-DVL_USER_STOP", "-DVL_USER_FATAL",
        "-DVL_TIME_CONTEXT", "-DVL_PRINTF(...)=fprintf(stderr,__VA_ARGS__)");
    vksim_strings_addf(&command, "-I%s", b->include_folder);
    vksim_strings_addf(&command, "-I%s/vltstd", b->include_folder);
    return command;
}

/* Frees the command. */
static bool run_compiler(vksim_strings *command, const char *folder, vksim_error *error) {
    char *output = NULL;
    bool done = vksim_run_tool(command, folder, &output, error);
    if (!done && output)
        vksim_error_append(error, "\n%s", output);
    free(output);
    vksim_strings_free(command);
    return done;
}

/* Verilator's library takes longer to compile than most designs, so all of them share it. */
static bool build_runtime(build *b, vksim_error *error) {
    vksim_cache_key key = {0};
    vksim_cache_key_add(&key, b->include_folder);
    if (!vksim_cache_open(&b->runtime, "lockstep-runtime", key, error))
        return false;
    if (vksim_cache_is_fresh(&b->runtime))
        return true;
    vksim_strings sources = {0};
    vksim_strings_addf(&sources, "%s/verilated.cpp", b->include_folder);
    vksim_strings_addf(&sources, "%s/verilated_threads.cpp", b->include_folder);
    vksim_strings command = compiler_command(b);
    ADD(&command, "-c", sources.items[0], "-include", sources.items[1], "-o", "runtime.o");
    vksim_strings_addf(&sources, "%s/verilated_config.h", b->include_folder);
    bool built = run_compiler(&command, b->runtime.folder, error) &&
                 vksim_cache_seal(&b->runtime, &sources, error);
    vksim_strings_free(&sources);
    return built;
}

static vksim_strings generated_sources(const char *folder) {
    vksim_strings paths = {0};
    DIR *listing = opendir(folder);
    for (const struct dirent *file; listing && (file = readdir(listing));) {
        const char *ending = strrchr(file->d_name, '.');
        if (ending && strcmp(ending, ".cpp") == 0)
            vksim_strings_addf(&paths, "%s/%s", folder, file->d_name);
    }
    if (listing)
        closedir(listing);
    return paths;
}

static bool write_text(const char *path, const char *text, vksim_error *error) {
    vksim_output output;
    if (!vksim_output_open(&output, path, error))
        return false;
    fputs(text, output.stream);
    return vksim_output_commit(&output, error);
}

static bool verilate(const build *b, vksim_error *error) {
    vksim_strings stale = generated_sources(b->entry.folder);
    for (size_t i = 0; i < stale.count; i++)
        unlink(stale.items[i]);
    vksim_strings_free(&stale);

    char *path = vksim_format("%s/vksim_lockstep.v", b->entry.folder);
    vksim_strings arguments = {0};
    ADD(&arguments, "--cc", "--assert", "--prefix", "Vdesign", "--top-module", "vksim_lockstep",
        "--timescale-override", "/1ps", "--Mdir", b->entry.folder, path);
    bool done = write_text(path, b->wrapper, error) && vksim_verilate(b->design, &arguments, error);
    vksim_strings_free(&arguments);
    free(path);
    return done;
}

/* As one translation unit: most of a small file's time goes into Verilator's headers. */
static bool compile(const build *b, vksim_error *error) {
    vksim_strings command = compiler_command(b), sources = generated_sources(b->entry.folder);
    for (size_t i = 0; i < sources.count; i++)
        ADD(&command, "-include", sources.items[i]);
    vksim_strings_free(&sources);
    ADD(&command, "-O1", "-fvisibility-inlines-hidden", "-fno-semantic-interposition", "-I.",
        "-shared", "-pthread", "-o", "design.so", b->harness);
    vksim_strings_addf(&command, "%s/runtime.o", b->runtime.folder);
    return run_compiler(&command, b->entry.folder, error);
}

/* Verilator's own list of what it read: `S  SIZE INODE TIMES... "PATH"`. Unlike its .d file, this
 * one keeps a path with spaces in one piece. */
static bool seal(const build *b, vksim_error *error) {
    char *path = vksim_format("%s/Vdesign__verFiles.dat", b->entry.folder), *line = NULL;
    FILE *stream = fopen(path, "r");
    free(path);
    if (!stream)
        return true; /* unsealed, it is built again next time */
    vksim_strings files = {0};
    for (size_t size = 0; getline(&line, &size, stream) >= 0;) {
        char *opening = strchr(line, '"'), *closing = strrchr(line, '"');
        if (line[0] != 'S' || opening == closing)
            continue;
        *closing = '\0';
        if (access(opening + 1, R_OK) == 0 && !strstr(opening, "/verilator_bin") &&
            !strstr(opening, b->entry.folder))
            vksim_strings_add(&files, opening + 1);
    }
    free(line);
    fclose(stream);
    bool sealed = vksim_cache_seal(&b->entry, &files, error);
    vksim_strings_free(&files);
    return sealed;
}

static bool build_design(build *b, vksim_error *error) {
    vksim_cache_key key = {0};
    vksim_cache_key_add(&key, b->wrapper);
    for (size_t i = 0; i < b->design->arguments.count; i++)
        vksim_cache_key_add(&key, b->design->arguments.items[i]);
    char *version = vksim_format("%s/verilated_config.h", b->include_folder);
    char *pins = vksim_resource_path("lockstep/pins.h");
    vksim_cache_key_add_file(&key, version);
    vksim_cache_key_add_file(&key, pins);
    vksim_cache_key_add_file(&key, b->harness);
    free(version);
    free(pins);
    if (!vksim_cache_open(&b->entry, "lockstep", key, error))
        return false;
    if (vksim_cache_is_fresh(&b->entry))
        return true;
    bool built = vksim_require_tool("c++", "g++", error) && verilate(b, error) &&
                 build_runtime(b, error) && compile(b, error) && seal(b, error);
    if (b->runtime.folder)
        vksim_cache_close(&b->runtime);
    return built;
}

static vksim_design_step *load(const build *b, vksim_error *error) {
    char *path = vksim_format("%s/design.so", b->entry.folder);
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    free(path);
    void *symbol = library ? dlsym(library, "vksim_step_design") : NULL;
    if (!symbol)
        vksim_error_set(error, "cannot load the compiled design: %s; it must need no DPI functions",
                        dlerror());
    return (vksim_design_step *)symbol;
}

vksim_design_step *vksim_lockstep_compile(const vksim_verilog *design, const char *wrapper,
                                          vksim_error *error) {
    build b = {.design = design, .wrapper = wrapper};
    b.include_folder = vksim_verilator_include_folder(error);
    b.harness = vksim_resource_path("lockstep/harness.cpp");
    vksim_design_step *step = b.include_folder && build_design(&b, error) ? load(&b, error) : NULL;
    if (b.entry.folder)
        vksim_cache_close(&b.entry);
    free(b.include_folder);
    free(b.harness);
    return step;
}
