#pragma once

#include "core/model/job.h"

namespace nestwright {

struct Placement {
    /// Index into Job::parts.
    int part = 0;
    Pose pose;
    bool pinned = false;

    friend bool operator==(const Placement&, const Placement&) = default;
};

struct Sheet {
    /// Index into Job::stock.
    int stock = 0;
    /// The stock's outline; of a strip, the length used.
    Polygon shape;
    std::vector<Placement> placements;

    friend bool operator==(const Sheet&, const Sheet&) = default;
};

struct Unplaced {
    int part = 0;
    int count = 0;
    std::string reason;

    friend bool operator==(const Unplaced&, const Unplaced&) = default;
};

struct Layout {
    std::vector<Sheet> sheets;
    std::vector<Unplaced> unplaced;

    friend bool operator==(const Layout&, const Layout&) = default;
};

/// The piece of the strip `job.stock[stock]` that ends one margin after the last of these placements.
Sheet stripSheet(const Job& job, int stock, std::vector<Placement> placements);
/// The placed parts' net area over the area of the listed sheets, from 0 to 1.
double utilisation(const Job& job, const Layout& layout);
/// The listed sheets' extents along x, added up.
double usedLength(const Layout& layout);

} // namespace nestwright
