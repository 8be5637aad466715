#pragma once

#include <string>
#include <vector>

// How DXF spells text.
namespace nestwright {

/// A text DXF as UTF-8, from Unicode or the code page that its header names.
std::string decodedDxf(std::string_view bytes);
/// Undoes the \U+XXXX escapes of files before R2007.
std::string unescapedDxfName(std::string_view text);
/// Of a TEXT: also undoes the %% codes.
std::string unescapedDxfText(std::string_view text);
/// The lines of an MTEXT without their formatting.
std::vector<std::string> linesOfDxfParagraph(std::string_view text);

/// In ASCII, for a TEXT, with nothing that a CAD program would take as a code.
std::string escapedDxfText(std::string_view text);
/// In ASCII, without what AutoCAD forbids in the name of a layer or block. R12 allows much less.
std::string escapedDxfName(std::string_view name, bool forR12);

} // namespace nestwright
