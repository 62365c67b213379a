// The reference engine for Burlesque. Values are copied whole, and each call looks its signature up in a
// table.
#pragma once

#include "engines/burlesque/syntax/reference.h"
#include "engines/interface/engine.h"

namespace burdiff::burlesque::tree {

EngineKind kind();

class Watcher;
std::unique_ptr<Engine> watched_by(Watcher& watcher);

Reference reference();

}  // namespace burdiff::burlesque::tree
