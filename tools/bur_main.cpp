#include "tools/bur/command.h"

int main(int count, char** arguments) {
  return burdiff::bur_main(burdiff::builtin_registry(), count, arguments);
}
