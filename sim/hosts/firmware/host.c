#include "sim/hosts/firmware/host.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "sim/hosts/firmware/builder/builder.h"
#include "sim/hosts/firmware/notes.h"
#include "sim/hosts/link/child.h"
#include "sim/hosts/link/tools.h"
#include "sim/hosts/pins/pins.h"

#define LEAST_GPIO_NS 0.001
#define MOST_GPIO_NS 1e9

typedef struct {
    vksim_host host;
    vksim_host *child;
    vksim_setup *setup;
    vksim_mcu_page *page;
    int page_file;
    vksim_firmware_notes notes;
} firmware_host;

static char *locate_site(const char *program, uint32_t site) {
    return vksim_locate_address("addr2line", program, site);
}

static char *locate(vksim_host *host, uint32_t site) {
    vksim_host *child = ((firmware_host *)host)->child;
    return child->locate(child, site);
}

/* Our Arduino core has no line table, so the first frame that has a line is the user's. */
static void say_where(firmware_host *self, vksim_error *error) {
    for (unsigned i = 0; i < VKSIM_STACK_SITES && self->page->stack[i]; i++) {
        char *place = locate(&self->host, self->page->stack[i]);
        if (place) {
            vksim_error_locate(error, "%s", place);
            free(place);
            return;
        }
    }
}

static vksim_host_status next(vksim_host *host, const vksim_board *board, vksim_ps until,
                              vksim_batch *batch, vksim_error *error) {
    firmware_host *self = (firmware_host *)host;
    vksim_host_status status = self->child->next(self->child, board, until, batch, error);
    vksim_update_firmware_notes(&self->notes, self->page, self->setup);
    if (status == VKSIM_HOST_CRASHED)
        say_where(self, error);
    return status;
}

static void restart(vksim_host *host) {
    firmware_host *self = (firmware_host *)host;
    self->child->restart(self->child);
    self->page->stack[0] = 0;
}

static void close_host(vksim_host *host) {
    firmware_host *self = (firmware_host *)host;
    self->child->close(self->child);
    munmap(self->page, sizeof *self->page);
    close(self->page_file);
    free(self);
}

static bool plan_mcu(const vksim_settings *settings, vksim_setup *setup, vksim_mcu_page *page,
                     vksim_error *error) {
    double gpio_ns = settings->gpio_ns.count ? settings->gpio_ns.values[0] : VKSIM_DEFAULT_GPIO_NS;
    if (!(gpio_ns >= LEAST_GPIO_NS && gpio_ns <= MOST_GPIO_NS))
        return vksim_fail(error, "--gpio-ns %g: give nanoseconds, from %g to %.0f", gpio_ns,
                          LEAST_GPIO_NS, MOST_GPIO_NS);
    *page = (vksim_mcu_page){.call_time = (vksim_ps)llround(gpio_ns * VKSIM_NS)};

    vksim_pinout pinout = vksim_uno_pinout;
    pinout.spare_numbers = VKSIM_MCU_PINS;
    vksim_mcu_pin pins[VKSIM_MAX_NETS];
    if (!vksim_wire_pins(&pinout, &settings->map, setup, pins, error))
        return false;
    for (unsigned net = 0; net < setup->circuit.net_count; net++) {
        if (pins[net].connected && pins[net].number < 0)
            return vksim_fail(error, "--map: P%c%u has no pin number on an Uno; give %s a number",
                              pins[net].port, pins[net].bit, setup->circuit.nets[net].name);
        if (pins[net].connected)
            page->net_bits[pins[net].number] = vksim_net_bit(net);
    }
    return true;
}

static vksim_host *start(const char *program, const vksim_mcu_page *planned,
                         const vksim_settings *settings, vksim_setup *setup, vksim_error *error) {
    int file = memfd_create("vksim-mcu", 0);
    void *page = MAP_FAILED;
    if (file >= 0 && write(file, planned, sizeof *planned) == (ssize_t)sizeof *planned)
        page = mmap(NULL, sizeof *planned, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    if (page == MAP_FAILED) {
        vksim_error_set(error, "cannot share memory with the firmware: %s", strerror(errno));
        if (file >= 0)
            close(file);
        return NULL;
    }
    vksim_child_plan plan = {.kind = VKSIM_HOST_FIRMWARE,
                             .what = "the firmware",
                             .quiet = settings->json,
                             .locate = locate_site,
                             .symbol_file = program};
    vksim_strings_add(&plan.command, program);
    vksim_strings_addf(&plan.command, "%d", file);

    firmware_host *self = vksim_alloc(1, sizeof *self);
    *self = (firmware_host){.host = {.kind = VKSIM_HOST_FIRMWARE,
                                     .next = next,
                                     .restart = restart,
                                     .locate = locate,
                                     .close = close_host},
                            .child = vksim_child_host(&plan),
                            .setup = setup,
                            .page = page,
                            .page_file = file};
    return &self->host;
}

vksim_host *vksim_open_firmware_program(const char *program, const vksim_settings *settings,
                                        vksim_setup *setup, vksim_error *error) {
    vksim_mcu_page page;
    if (!plan_mcu(settings, setup, &page, error))
        return NULL;
    return start(program, &page, settings, setup, error);
}

vksim_host *vksim_open_firmware_host(const vksim_settings *settings, vksim_setup *setup,
                                     vksim_error *error) {
    vksim_mcu_page page;
    if (!plan_mcu(settings, setup, &page, error))
        return NULL;
    char *program = vksim_build_firmware(settings, error);
    vksim_host *host = program ? start(program, &page, settings, setup, error) : NULL;
    free(program);
    return host;
}
