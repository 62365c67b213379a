#include "tools/burdiff/command.h"

int main(int count, char** arguments) {
  return burdiff::burdiff_main(burdiff::builtin_registry(), count, arguments);
}
