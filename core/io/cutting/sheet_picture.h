#pragma once

#include "core/model/validator.h"

namespace nestwright {

/// For people, not for cutters: an SVG element with the sheet's parts filled and labelled.
std::string sheetPictureSvg(const ValidLayout& valid, size_t sheet);

/// Each part's number in the job, and its name too where there is room to read it.
std::vector<Lettering> pictureLabels(const Job& job, const Sheet& sheet);

} // namespace nestwright
