#include <avr_uart.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "sim/hosts/avr/locate.h"
#include "sim/hosts/avr/simulator/machine.h"
#include "waveforms/support/quantity.h"
#include "waveforms/support/text.h"

static FILE *serial;
static vksim_machine *running; /* simavr's logger takes no context */

void vksim_avr_fail(vksim_machine *machine, const char *format, ...) {
    char cause[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    uint32_t address = machine->avr->pc - (machine->avr->state == cpu_Done ? 2 : 0);
    char *place =
        address && machine->image->is_elf ? vksim_avr_locate(machine->path, address) : NULL;
    vksim_ps time = vksim_avr_reach(machine, 2 * machine->avr->cycle);
    vksim_error error;
    vksim_error_set(&error, "the firmware stopped after %s", vksim_show_time(time).text);
    if (place)
        vksim_error_append(&error, ", at %s", place);
    else if (address)
        vksim_error_append(&error, ", at address 0x%04X", address);
    vksim_error_append(&error, ": %s", cause);
    free(place);
    vksim_guest_end(time, error.text);
}

/* simavr tells of a crash through its logger alone, and then goes on with the bad access. */
static void hear_simavr(avr_t *avr, const int level, const char *format, va_list arguments) {
    (void)arguments;
    if (!running || level != LOG_ERROR)
        return;
    const char *mcu = running->mcu->names[0];
    bool is_read = strstr(format, "Invalid read address");
    if (is_read || strstr(format, "Invalid write address")) {
        vksim_avr_fail(running,
                       "it %s outside the RAM of the %s; look for a wild "
                       "pointer, a stack overflow or the wrong --mcu",
                       is_read ? "reads" : "writes", mcu);
    }
    if (strstr(format, "Invalid Opcode")) {
        vksim_avr_fail(running,
                       "0x%04X is not an instruction; look for a wild jump, or a binary "
                       "for another processor",
                       vksim_avr_opcode(avr, avr->pc));
    }
}

void vksim_avr_silence_simavr(void) {
    avr_global_logger_set(hear_simavr);
    serial = fdopen(dup(STDOUT_FILENO), "w");
    if (!serial || !freopen("/dev/null", "w", stdout)) {
        perror("vksim-avr: standard output");
        exit(2);
    }
}

static size_t character_length(unsigned char first) {
    return first >= 0xF0 ? 4 : first >= 0xE0 ? 3 : first >= 0xC0 ? 2 : 1;
}

/* Prints whole UTF-8 characters, and control characters as \xNN. */
static void print_byte(avr_irq_t *irq, uint32_t byte, void *context) {
    (void)irq, (void)context;
    static char character[5];
    static size_t length;
    if (byte == '\t' || byte == 0) {
        fputs(byte ? "\t" : "\\x00", serial);
    } else if (byte != '\r') {
        character[length++] = (char)byte;
        if (length < character_length((unsigned char)character[0]) && byte >= 0x80)
            return;
        character[length] = 0;
        length = 0;
        vksim_print_text(serial, character);
    }
    fflush(serial);
}

void vksim_avr_messages_init(vksim_machine *machine) {
    running = machine;
    for (avr_uart_t *uart = NULL;
         (uart = vksim_avr_find_io(machine->avr, "uart", (avr_io_t *)uart));) {
        uart->flags = 0; /* neither print by itself, nor wait in real time while it is polled */
        avr_irq_register_notify(uart->io.irq + UART_IRQ_OUTPUT, print_byte, NULL);
    }
}
