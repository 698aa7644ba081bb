/* An AVR binary as the host. It runs in vksim-avr, the only program that links simavr. */
#pragma once

#include "sim/hosts/host.h"

vksim_host_opener vksim_open_avr_host;
