add_library(vksim_trace_host STATIC host.c wiring.c)
vksim_compile(vksim_trace_host)
target_link_libraries(vksim_trace_host PUBLIC vksim_waveforms)
