burdiff_library(typed_bur_c burdiff_typed_bur_syntax burdiff_ccompiler)
burdiff_embed(burdiff_typed_bur_c runtime/machine.h runtime/machine.c runtime/main.c)
