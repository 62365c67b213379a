burdiff_library(bur_c burdiff_bur_syntax burdiff_ccompiler)

# The run-time is used twice: as text in every emitted file, and compiled here for libtcc's code to call.
burdiff_embed(burdiff_bur_c runtime/machine.h runtime/machine.c runtime/loops.c runtime/credit.c
              runtime/numbers.c runtime/main.c)
target_sources(burdiff_bur_c PRIVATE runtime/machine.c runtime/loops.c runtime/credit.c runtime/numbers.c)
