#include "core/cutting/machine.h"

#include <algorithm>
#include <cmath>

namespace nestwright {

int Machine::passes() const {
    return isRouter() ? std::max(1, static_cast<int>(std::ceil(depth / passDepth - 1e-9))) : 1;
}

const std::vector<MachineNumber>& machineNumbers() {
    using enum MachineNumber::Group;
    static const std::vector<MachineNumber> numbers{
        {"kerf", "Kerf (mm)", "Width of the cut, in mm", Cut, &Machine::kerf, 0, 100},
        {"lead-in", "Lead-in (mm)", "How far from its path a cut is pierced, in mm", Cut, &Machine::leadIn, 0,
         100},
        {"lead-out", "Lead-out (mm)", "How far from its path a cut ends, in mm", Cut, &Machine::leadOut, 0,
         100},
        {"tabs", "Tabs", "Uncut bridges that hold each part", Cut, &Machine::tabs, 0, 100},
        {"tab-length", "Tab length (mm)", "Material left in each tab, in mm", Cut, &Machine::tabLength, 0.01,
         1000},
        {"feed", "Feed (mm/min)", "Cutting speed, in mm/min", Cut, &Machine::feed, 1, 1e6},
        {"mark-feed", "Marking feed (mm/min)", "Marking speed, in mm/min", Cut, &Machine::markFeed, 1, 1e6},
        {"rapid-feed", "Rapid speed (mm/min)", "Speed between cuts, for the estimate, in mm/min", Cut,
         &Machine::rapidFeed, 1, 1e6},
        {"pierce-time", "Pierce time (s)", "Seconds for each pierce", Cut, &Machine::pierceSeconds, 0, 600},
        {"depth", "Depth (mm)", "How deep a router cuts, in mm; 0 for a torch or laser", Router,
         &Machine::depth, 0, 500},
        {"pass-depth", "Depth of a pass (mm)", "The most that a router cuts at once, in mm", Router,
         &Machine::passDepth, 0.05, 500},
        {"mark-depth", "Depth of marks (mm)", "How deep a router marks, in mm; 0 leaves marks out", Router,
         &Machine::markDepth, 0, 500},
        {"tab-height", "Tab height (mm)", "How far a router rises over a tab, in mm", Router,
         &Machine::tabHeight, 0, 500},
        {"safe-height", "Safe height (mm)", "A router's height between cuts, in mm", Router,
         &Machine::safeHeight, 0.1, 500},
        {"plunge-feed", "Plunge feed (mm/min)", "A router's speed downwards, in mm/min", Router,
         &Machine::plungeFeed, 1, 1e6},
        {"thickness", "Thickness (mm)", "Of the material, for the weight, in mm", Material,
         &Machine::thickness, 0, 1000},
        {"density", "Density (g/cm³)", "Of the material, in g/cm3", Material, &Machine::density, 0, 30},
        {"price-per-kg", "Price per kg", "Of stock that has no cost of its own", Material,
         &Machine::pricePerKilogram, 0, 1e9},
        {"hourly-rate", "Hourly rate", "Cost of an hour on the machine", Material, &Machine::hourlyRate, 0,
         1e9},
    };
    return numbers;
}

} // namespace nestwright
