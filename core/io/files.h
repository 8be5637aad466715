#pragma once

#include <filesystem>
#include <string>

namespace nestwright {

/// Throws InputError with the system's reason, or if the file is too large.
std::string readFile(const std::filesystem::path& path);
/// Replaces the file whole or not at all. Throws std::runtime_error with the system's reason.
void writeFileAtomically(const std::filesystem::path& path, std::string_view content);
/// Throws InputError if the file could not be written now; leaves nothing behind.
void checkWritable(const std::filesystem::path& path);

} // namespace nestwright
