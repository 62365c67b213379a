// The state of one run. It is C, and the engine's C++ reads it too.
#ifndef TYPED_BUR_MACHINE_H
#define TYPED_BUR_MACHINE_H

enum { TB_HALTED, TB_OUT_OF_FUEL, TB_STACK_LIMIT, TB_ADDRESS_LIMIT, TB_OUTPUT_LIMIT };

// A run starts with all of it zeroed but the console and the fuel.
struct tb_machine {
  void* console;
  int (*write)(void* console, unsigned byte);  // 0 if the byte is refused.
  void (*write_error)(void* console, unsigned byte);
  int (*read)(void* console);  // Negative at the end of input.
  unsigned long long fuel;
  int end;
  unsigned system_state;
  unsigned set_depths;  // Bit 0 if System/wst has just been written, and bit 1 for System/rst.
  unsigned long depth;  // Of the working stack, between vectors.
  unsigned char wst[256], rst[256], ports[256], ram[65536];
};

#endif
