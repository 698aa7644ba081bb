/* A user's Verilog design as a live host, under Verilator or Icarus Verilog. */
#pragma once

#include "sim/hosts/host.h"

vksim_host_opener vksim_open_rtl_host;
