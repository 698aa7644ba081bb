/* A recording as the host: its signals drive the board's nets. */
#pragma once

#include "sim/hosts/host.h"

vksim_host_opener vksim_open_trace_host;
