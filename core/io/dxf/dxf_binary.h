#pragma once

#include <string>

namespace nestwright {

bool isBinaryDxf(std::string_view bytes);
/// The same groups as a text DXF, in the same code page. Throws InputError.
std::string binaryDxfAsText(std::string_view bytes, const std::string& file);

} // namespace nestwright
