add_library(vksim_trace_host STATIC fitting.c host.c lanes.c names.c pins.c search.c traffic.c wiring.c)
vksim_compile(vksim_trace_host)
target_link_libraries(vksim_trace_host PUBLIC vksim_waveforms)
