target_sources(vksim_frontend PRIVATE
  case.c contrast.c diff.c difference.c discovery.c files.c junit.c record.c test.c workers.c)
