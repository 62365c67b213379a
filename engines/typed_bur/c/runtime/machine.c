// What translated words need. Each takes the depths of the two stacks, and returns that of the working stack,
// or ENDED if its vector is over.
typedef struct tb_machine machine;
typedef unsigned long depth;
#define UNUSED __attribute__((unused))
#define ENDED ((depth)-1)

#define GET2(s, i) (m->s[i] << 8 | m->s[(i) + 1])
#define SET2(s, i, x) (m->s[i] = (x) >> 8, m->s[(i) + 1] = 0xff & (x))

static UNUSED depth stop(machine* m, int end) {
  m->end = end;
  return ENDED;
}

static UNUSED depth halt(machine* m, depth w) {
  m->depth = w;
  return ENDED;
}

static UNUSED unsigned quotient(unsigned a, unsigned b) { return b ? a / b : 0; }

static UNUSED void place(machine* m, unsigned address, const unsigned char* bytes, unsigned count) {
  while (count--) m->ram[address++] = *bytes++;
}

// 0 if the console refuses the byte.
static UNUSED int deo(machine* m, unsigned port, unsigned byte) {
  m->ports[port] = byte;
  if (port == 0x0f && byte) m->system_state = byte;
  if (port == 0x04 || port == 0x05) m->set_depths |= port - 3;
  if (port == 0x19) m->write_error(m->console, byte);
  return port != 0x18 || m->write(m->console, byte);
}

// The working stack's depth after a write to System/wst or rst. Only a cut is the same on every engine.
static UNUSED depth set_depth(machine* m, depth w) {
  if (m->set_depths != 1 || m->ports[0x04] > w) return stop(m, TB_STACK_LIMIT);
  m->set_depths = 0;
  return m->ports[0x04];
}

// Goes on from the end of `main`, which returned `w`: calls the console's vector for each byte of input.
static void run_vectors(machine* m, depth w, depth (*call_quote)(machine*, depth, depth, unsigned)) {
  for (int byte = 0;;) {
    unsigned vector = GET2(ports, 0x10);
    if (w != ENDED) m->depth = w;
    if (m->end != TB_HALTED || m->system_state || !vector || byte < 0) return;
    byte = m->read(m->console);
    m->ports[0x12] = byte < 0 ? 0 : byte;
    m->ports[0x17] = byte < 0 ? 4 : 1;
    w = call_quote(m, m->depth, 0, vector);
  }
}
