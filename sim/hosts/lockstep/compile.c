#include "sim/hosts/lockstep/compile.h"

#include <dlfcn.h>
#include <stdlib.h>

#include "sim/hosts/verilog/verilated.h"

vksim_design_step *vksim_lockstep_compile(const vksim_verilog *design, const char *wrapper,
                                          vksim_error *error) {
    vksim_verilated_plan plan = {.top = "vksim_lockstep",
                                 .wrapper = wrapper,
                                 .options = (const char *const[]){NULL},
                                 .harness = "lockstep/harness.cpp",
                                 .header = "lockstep/pins.h"};
    char *path = vksim_build_verilated(design, &plan, error);
    if (!path)
        return NULL;
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    free(path);
    void *symbol = library ? dlsym(library, "vksim_step_design") : NULL;
    if (!symbol)
        vksim_error_set(error, "cannot load the compiled design: %s; it must need no DPI functions",
                        dlerror());
    return (vksim_design_step *)symbol;
}
