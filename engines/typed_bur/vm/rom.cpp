#include "engines/typed_bur/vm/rom.h"

#include <algorithm>
#include <stdexcept>

namespace burdiff::typed_bur::vm {
namespace {

class RomWriter {
 public:
  explicit RomWriter(Label label_count) { rom_.labels.resize(label_count); }

  void write_start(const Program& program, Label vector_end) {
    const auto start = static_cast<Label>(rom_.labels.size());
    rom_.labels.emplace_back();
    write({{Op::jmi}, start});
    for (Label index = 0; index < program.functions.size(); ++index) {
      if (program.functions[index].address == 0) continue;
      if (program.functions[index].address != here()) throw std::logic_error("a quote is out of its place");
      write({{Op::jmi}, index});
      ++rom_.guard.quotes;
    }
    write(Step::label(start));
    write({{Op::jsi}, 0});
    write(Step::label(vector_end));
    rom_.guard.vector_end = rom_.labels[vector_end];
    write({{.op = Op::lit, .wide = true, .returns = true}, rom_.guard.vector_end});
    write({{Op::brk}});
  }

  void write(const Step& step) {
    if (step.is_label) {
      rom_.labels[step.operand] = static_cast<std::uint16_t>(here());
      return;
    }
    rom_.bytes += static_cast<char>(step.opcode.encode());
    if (step.opcode.operand_bytes() == 2) rom_.bytes += static_cast<char>(step.operand >> 8);
    if (step.opcode.operand_bytes() != 0) rom_.bytes += static_cast<char>(step.operand);
    if (step.opcode.is_immediate_jump()) jumps_.push_back({here(), step.operand});
  }

  Rom finish(const Program& program) && {
    if (here() > program.code_end) throw std::logic_error("the code passes its budget");
    rom_.code_used = here();
    rom_.guard.code_end = program.code_end;
    for (const Jump& jump : jumps_) {
      const std::size_t distance = rom_.labels[jump.target] - jump.end;
      rom_.bytes[jump.end - kResetVector - 2] = static_cast<char>(distance >> 8);
      rom_.bytes[jump.end - kResetVector - 1] = static_cast<char>(distance);
    }
    for (const Datum& datum : program.data) {
      if (datum.initial.empty()) continue;
      rom_.bytes.resize(datum.address - kResetVector);
      rom_.bytes.append(datum.initial.begin(), datum.initial.end());
    }
    rom_.bytes.resize(rom_.bytes.find_last_not_of('\0') + 1);
    return std::move(rom_);
  }

 private:
  struct Jump {
    std::size_t end = 0;
    Label target = 0;
  };

  [[nodiscard]] std::size_t here() const { return kResetVector + rom_.bytes.size(); }

  Rom rom_;
  std::vector<Jump> jumps_;
};

}  // namespace

Rom link_rom(const Program& program, const Assembly& assembly) {
  RomWriter writer(assembly.label_count);
  writer.write_start(program, assembly.vector_end);
  for (const Routine& routine : assembly.routines) {
    writer.write(Step::label(routine.function));
    for (const Step& step : routine.steps) writer.write(step);
  }
  return std::move(writer).finish(program);
}

}  // namespace burdiff::typed_bur::vm
