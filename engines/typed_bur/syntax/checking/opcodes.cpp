#include "engines/typed_bur/syntax/checking/opcodes.h"

namespace burdiff::typed_bur {
namespace {

constexpr Opcode kOpcodes[] = {
    {"brk", 0x00, Operation::brk, "", ""},        {"inc", 0x01, Operation::inc, "a", "a"},
    {"pop", 0x02, Operation::pop, "a", ""},       {"nip", 0x03, Operation::nip, "ab", "b"},
    {"swp", 0x04, Operation::swp, "ab", "ba"},    {"rot", 0x05, Operation::rot, "abc", "bca"},
    {"dup", 0x06, Operation::dup, "a", "aa"},     {"ovr", 0x07, Operation::ovr, "ab", "aba"},
    {"equ", 0x08, Operation::equ, "ab", "?"},     {"neq", 0x09, Operation::neq, "ab", "?"},
    {"gth", 0x0A, Operation::gth, "ab", "?"},     {"lth", 0x0B, Operation::lth, "ab", "?"},
    {"jmp", 0x0C, std::nullopt, "", ""},          {"jcn", 0x0D, std::nullopt, "", ""},
    {"jsr", 0x0E, Operation::jsr, "a", ""},       {"sth", 0x0F, Operation::sth, "a", ""},
    {"ldz", 0x10, Operation::ldz, "y", "m"},      {"stz", 0x11, Operation::stz, "ay", ""},
    {"ldr", 0x12, std::nullopt, "", ""},          {"str", 0x13, std::nullopt, "", ""},
    {"lda", 0x14, Operation::lda, "p", "m"},      {"sta", 0x15, Operation::sta, "ap", ""},
    {"dei", 0x16, Operation::dei, "y", "m"},      {"deo", 0x17, Operation::deo, "ay", ""},
    {"add", 0x18, Operation::add, "ab", "b"},     {"sub", 0x19, Operation::sub, "ab", "b"},
    {"mul", 0x1A, Operation::mul, "ab", "b"},     {"div", 0x1B, Operation::div, "ab", "b"},
    {"and", 0x1C, Operation::bit_and, "ab", "b"}, {"ora", 0x1D, Operation::ora, "ab", "b"},
    {"eor", 0x1E, Operation::eor, "ab", "b"},     {"sft", 0x1F, Operation::sft, "ay", "m"},
    {"lit", 0x80, std::nullopt, "", ""},          {"raw", 0xFF, std::nullopt, "", ""},
};

}  // namespace

const Opcode& opcode_named(const Form& form) {
  constexpr std::string_view kPrefix = ".Op/O";
  for (const Opcode& opcode : kOpcodes) {
    if (form.text.starts_with(kPrefix) && std::string_view(form.text).substr(kPrefix.size()) == opcode.name)
      return opcode;
  }
  fault(form, quoted_name(form.text) + " is no opcode; they are written like .Op/Oadd");
}

std::string_view name_of(Operation operation) {
  for (const Opcode& opcode : kOpcodes) {
    if (opcode.operation == operation) return opcode.name;
  }
  return "";
}

}  // namespace burdiff::typed_bur
