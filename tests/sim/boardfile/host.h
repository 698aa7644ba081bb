/* A host that writes its traffic to a VCD as a test dictates it, for `vksim replay --board`. */
#pragma once

#include "tests/support/testing.h"

/* Lines are the words of `names`, and start released. Every change is followed by step_ns. */
void host_begin(const char *names, uint64_t step_ns, bool open_drain);
void host_wait(uint64_t ns);
/* A 3-wire frame: these bytes in hex ("C0 3F"), then this many key bytes read. */
void host_frame(const char *stb, const char *bytes, unsigned reads);
/* START, bytes with a ninth clock each, STOP. "--" is a byte that the host leaves to the chip. */
void host_two_wire(const char *bytes, bool msb_first);
/* The report of the trace on the board in this YAML. `presses` are words, or NULL. */
json_t *host_replay(const char *board, const char *presses);
