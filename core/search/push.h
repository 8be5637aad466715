#pragma once

#include "core/model/layout_edits.h"

#include <set>
#include <stop_token>

namespace nestwright {

/// Moves the neighbours of the parts at `pushing` until nothing on their sheets overlaps. Those parts and the
/// pinned ones stay, every part keeps its seat, and a strip may grow. Nothing if no way was found.
std::optional<Layout> pushedAside(const Job& job, Layout layout, const std::set<Seat>& pushing,
                                  const std::stop_token& stop = {});

} // namespace nestwright
