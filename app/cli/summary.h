#pragma once

#include "core/model/validator.h"

namespace nestwright::cli {

/// A line for each sheet that differs from those before it, and the cost; nothing for a strip.
std::string sheetSummary(const ValidLayout& valid);
/// Warns of the parts that fit nowhere, or else of those for which there was no room.
void printUnplaced(const ValidLayout& valid, bool forLackOfRoom);

} // namespace nestwright::cli
