#pragma once

#include "core/io/project/stock_library.h"

// The user's stock library, a file in the data folder. These throw if it cannot be read or written.
namespace nestwright::gui {

std::vector<LibraryEntry> storedStock();
/// Reads the file afresh, so that two windows do not lose each other's entries.
void storeStock(const LibraryEntry& entry);
void forgetStock(const LibraryEntry& entry);

} // namespace nestwright::gui
