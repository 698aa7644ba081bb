/* From an address in an AVR binary to its source line, through avr-addr2line. */
#pragma once

#include <stdint.h>

/* "driver.c:42", to be freed, or NULL. Inside an inlined wrapper, that is the line of its call. */
char *vksim_avr_locate(const char *elf, uint32_t address);
