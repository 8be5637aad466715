#pragma once

#include "core/model/input_error.h"

#include <functional>
#include <vector>

namespace nestwright {

struct DxfGroup {
    int code = 0;
    std::string_view value;
};

/// A group 0, or a header variable's group 9, with the groups up to the next.
struct DxfRecord {
    /// In upper case, as is the section.
    std::string type;
    std::string section;
    int line = 0;
    std::vector<DxfGroup> groups;

    /// The first value with this code; empty if there is none.
    std::string_view text(int code) const;
    double number(int code, double otherwise) const;
};

/// Splits a text DXF into records. dxflib reports neither faults nor line numbers, so this checks the form of
/// every group first, and the numbers of the entities, and throws InputError at the line.
void forEachDxfRecord(std::string_view text, const std::string& file,
                      const std::function<void(const DxfRecord&)>& visit);

} // namespace nestwright
