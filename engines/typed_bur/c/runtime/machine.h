// The state of one run, and the run-time that translated words call. It is C, and the engine's C++ reads it
// too. Code that libtcc compiles calls burdiff's own copy of the run-time. Any other file holds it, as static
// functions.
#ifndef TYPED_BUR_MACHINE_H
#define TYPED_BUR_MACHINE_H

#ifndef TB_API
#define TB_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

enum { TB_HALTED, TB_OUT_OF_FUEL, TB_STACK_LIMIT, TB_ADDRESS_LIMIT, TB_OUTPUT_LIMIT };

// A run starts with all of it zeroed but the console, the fuel and `banks`.
struct tb_machine {
  void* console;
  int (*write)(void* console, unsigned byte);  // 0 if the byte is refused.
  void (*write_error)(void* console, unsigned byte);
  int (*read)(void* console);  // Negative at the end of input.
  unsigned long long fuel;
  int end;
  unsigned system_state;
  unsigned system_calls;  // Bit n is set if port n of the System has just been written, and has work to do.
  unsigned code_end;      // Memory from 0x100 up to here is set aside for code.
  unsigned banks_in_use;  // Bit n is set once bank n has been zeroed.
  unsigned long depth;    // Of the working stack, between vectors.
  unsigned char wst[256], rst[256], ports[256], ram[65536];
  // Room for 16, which need not be zeroed. Bank 0 is `ram`, and not among them.
  unsigned char (*banks)[65536];
};

// A word takes the depths of the two stacks, and returns that of the working stack, or TB_ENDED if its vector
// is over.

// NOLINTBEGIN(modernize-use-using): it is C
typedef struct tb_machine tb_machine;
typedef unsigned long tb_depth;
typedef tb_depth tb_quote_caller(tb_machine* m, tb_depth w, tb_depth base, unsigned address);
// NOLINTEND(modernize-use-using)
#define TB_ENDED (~0UL)

// These read and write the short at a place in the working or the return stack.
TB_API unsigned tb_get_wst(tb_machine* m, tb_depth at);
TB_API unsigned tb_get_rst(tb_machine* m, tb_depth at);
TB_API void tb_set_wst(tb_machine* m, tb_depth at, unsigned value);
TB_API void tb_set_rst(tb_machine* m, tb_depth at, unsigned value);

TB_API tb_depth tb_stop(tb_machine* m, int end);
TB_API tb_depth tb_halt(tb_machine* m, tb_depth w);
TB_API unsigned tb_quotient(unsigned a, unsigned b);
TB_API void tb_place(tb_machine* m, unsigned address, const unsigned char* bytes, unsigned count);
// Writes a byte to a port. It gives 0 if the console refuses the byte.
TB_API int tb_deo(tb_machine* m, unsigned port, unsigned byte);
// Does what writes to the System's ports ask for, and gives the working stack's depth. Of the changes to a
// depth, only a cut of the working stack is the same on every engine.
TB_API tb_depth tb_call_system(tb_machine* m, tb_depth w, tb_depth r);
// Goes on from the end of `main`, which returned `w`: calls the console's vector for each byte of input.
TB_API void tb_run_vectors(tb_machine* m, tb_depth w, tb_quote_caller* call_quote);

#ifdef __cplusplus
}
#endif

#endif
