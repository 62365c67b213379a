// The rules that fold a Block with another built-in. They cost no fuel, so each is linear in the Block.
#pragma once

#include "engines/burlesque/vm/value.h"

namespace burdiff::burlesque::vm::folds {

void sum(Budget& budget, Value& a);
void product(Budget& budget, Value& a);
void average(Budget& budget, Value& a);
void greatest(Budget& budget, Value& a);
void least(Budget& budget, Value& a);
void concatenate(Budget& budget, Value& a);
void unlines(Budget& budget, Value& a);
void unwords(Budget& budget, Value& a);

}  // namespace burdiff::burlesque::vm::folds
