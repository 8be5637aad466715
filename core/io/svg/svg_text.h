#pragma once

#include "core/io/svg/svg_style.h"
#include "core/model/drawing.h"

namespace nestwright {

/// The height of a capital letter, as a share of the font size.
inline constexpr double kCapitalHeight = 0.72;

/// The lines of a <text> in its own coordinates: a span that is given a y starts a new one.
std::vector<Lettering> letteringOf(pugi::xml_node text, const SvgStyle& style, const SvgStyleSheet& sheet);

} // namespace nestwright
