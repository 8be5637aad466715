#pragma once

#include "core/geometry/contour.h"

#include <pugixml.hpp>

#include <string_view>

// Faults are thrown as InputError without a source.
namespace nestwright {

/// A contour for each subpath.
std::vector<Contour> parsedPath(std::string_view data);

/// Of a path, rect, circle, ellipse, line, polyline or polygon; none for another element. Percentages refer
/// to `viewport`.
std::vector<Contour> contoursOf(pugi::xml_node element, Point viewport);

} // namespace nestwright
