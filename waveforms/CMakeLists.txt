add_subdirectory(support)

find_package(ZLIB REQUIRED)

add_library(vksim_waveforms STATIC
  decimal.c sampler.c signals.c text_file.c trace.c vcd_writer.c
  input/encoding.c input/file.c input/gzip.c input/lines.c input/stream.c
  vcd/changes.c vcd/codes.c vcd/header.c vcd/reader.c)
vksim_compile(vksim_waveforms)
target_link_libraries(vksim_waveforms PUBLIC vksim_support PRIVATE ZLIB::ZLIB)
