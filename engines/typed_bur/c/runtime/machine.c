#include "machine.h"

static unsigned short_at(const unsigned char* bytes) { return bytes[0] << 8 | bytes[1]; }

// They index the arrays themselves, so that a compiler knows that no other field changes.
TB_API unsigned tb_get_wst(tb_machine* m, tb_depth at) { return m->wst[at] << 8 | m->wst[at + 1]; }
TB_API unsigned tb_get_rst(tb_machine* m, tb_depth at) { return m->rst[at] << 8 | m->rst[at + 1]; }

TB_API void tb_set_wst(tb_machine* m, tb_depth at, unsigned value) {
  m->wst[at] = (unsigned char)(value >> 8);
  m->wst[at + 1] = (unsigned char)value;
}

TB_API void tb_set_rst(tb_machine* m, tb_depth at, unsigned value) {
  m->rst[at] = (unsigned char)(value >> 8);
  m->rst[at + 1] = (unsigned char)value;
}

TB_API tb_depth tb_stop(tb_machine* m, int end) {
  m->end = end;
  return TB_ENDED;
}

TB_API tb_depth tb_halt(tb_machine* m, tb_depth w) {
  m->depth = w;
  return TB_ENDED;
}

TB_API unsigned tb_quotient(unsigned a, unsigned b) { return b ? a / b : 0; }

TB_API void tb_place(tb_machine* m, unsigned address, const unsigned char* bytes, unsigned count) {
  while (count--) m->ram[address++] = *bytes++;
}

TB_API int tb_deo(tb_machine* m, unsigned port, unsigned byte) {
  m->ports[port] = (unsigned char)byte;
  if (port == 0x0f && byte) m->system_state = byte;
  if ((port >= 0x03 && port <= 0x05) || (port == 0x0e && byte)) m->system_calls |= 1u << port;
  if (port == 0x19) m->write_error(m->console, byte);
  return port != 0x18 || m->write(m->console, byte);
}

// Null for a cell that holds code.
static unsigned char* cell(tb_machine* m, unsigned bank, unsigned address) {
  bank &= 15, address &= 0xffff;
  if (!bank) return address >= 0x100 && address < m->code_end ? 0 : m->ram + address;
  for (unsigned i = 0; !(m->banks_in_use >> bank & 1) && i < 65536; ++i) m->banks[bank][i] = 0;
  m->banks_in_use |= 1u << bank;
  return m->banks[bank] + address;
}

// The command of System/expansion. 0 if it touches code.
static int expand(tb_machine* m) {
  unsigned char c[11], *from, *to;
  for (unsigned i = 0; i == 0 || i < (c[0] == 0 ? 8u : c[0] <= 2 ? 11u : 1u); c[i++] = *from) {
    if (!(from = cell(m, 0, short_at(m->ports + 0x02) + i))) return 0;
  }
  for (unsigned n = c[0] <= 2 ? c[1] << 8 | c[2] : 0, k = 0; k < n; ++k) {
    unsigned i = c[0] == 2 ? n - 1 - k : k;
    from = cell(m, c[4], (c[5] << 8 | c[6]) + i);
    to = c[0] ? cell(m, c[8], (c[9] << 8 | c[10]) + i) : from;
    if (!from || !to) return 0;
    *to = c[0] ? *from : c[7];
  }
  return 1;
}

static void show_stack(tb_machine* m, char initial, const unsigned char* bytes, tb_depth count) {
  for (const char* c = initial == 'W' ? "WST" : "RST"; *c; ++c) m->write_error(m->console, *c);
  for (tb_depth i = 0; i < 3 * count; ++i)
    m->write_error(m->console, i % 3 ? "0123456789abcdef"[bytes[i / 3] >> (i % 3 == 1 ? 4 : 0) & 15] : ' ');
  m->write_error(m->console, '\n');
}

TB_API tb_depth tb_call_system(tb_machine* m, tb_depth w, tb_depth r) {
  unsigned calls = m->system_calls;
  m->system_calls = 0;
  if (calls & 1u << 0x03 && !expand(m)) return tb_stop(m, TB_ADDRESS_LIMIT);
  if (calls & 1u << 0x0e) show_stack(m, 'W', m->wst, w), show_stack(m, 'R', m->rst, r);
  if (calls & 1u << 0x05 || (calls & 1u << 0x04 && m->ports[0x04] > w)) return tb_stop(m, TB_STACK_LIMIT);
  return calls & 1u << 0x04 ? m->ports[0x04] : w;
}

TB_API void tb_run_vectors(tb_machine* m, tb_depth w, tb_quote_caller* call_quote) {
  for (int byte = 0;;) {
    unsigned vector = short_at(m->ports + 0x10);
    if (w != TB_ENDED) m->depth = w;
    if (m->end != TB_HALTED || m->system_state || !vector || byte < 0) return;
    byte = m->read(m->console);
    m->ports[0x12] = (unsigned char)(byte < 0 ? 0 : byte);
    m->ports[0x17] = byte < 0 ? 4 : 1;
    w = call_quote(m, m->depth, 0, vector);
  }
}
