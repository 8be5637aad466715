#pragma once

#include "core/io/drawing/roles.h"
#include "core/model/input_error.h"

namespace nestwright {

/// Limits on a drawing, with its blocks expanded; past them it is refused.
inline constexpr size_t kMostDrawnPieces = 2'000'000;
inline constexpr size_t kMostDrawnPoints = 10'000'000;
inline constexpr int kDeepestNesting = 100;

/// A stroke with the line of the file at which it begins.
struct DrawnStroke {
    Stroke stroke;
    int line = 0;
    Role role = Role::Cut;
};

struct DrawnText {
    Lettering text;
    int line = 0;
};

/// Names the places in a file.
struct Places {
    std::string file;
    /// What the numbers count: lines, or records in a binary file.
    const char* counted = "line";

    Source at(int line) const { return {file, counted + (" " + std::to_string(line))}; }
};

/// Counts faults of one kind, so that a drawing with thousands of them gets one warning.
class Tally {
public:
    explicit Tally(Places places) : m_places(std::move(places)) {}

    void add(int line, const std::string& text);
    /// In the order of first appearance.
    std::vector<std::string> warnings() const;
    std::map<std::string, std::vector<int>> linesByWarning() const;

private:
    struct Entry {
        size_t rank;
        std::vector<int> lines;
    };

    std::string warningOf(const std::string& text, const Entry& entry) const;

    Places m_places;
    std::map<std::string, Entry> m_entries;
};

/// What a reader found in a drawing, in mm, before clean-up.
class Sketch {
public:
    explicit Sketch(const Places& where) : places(where), tally(where) {}

    /// Drops what is ignored or has no length. Throws InputError past the limits.
    void add(DrawnStroke drawn);
    void add(DrawnText drawn);

    Places places;
    Tally tally;
    std::vector<DrawnStroke> strokes;
    std::vector<DrawnText> texts;
    /// Ignored ones too, with the role of the first thing on each.
    std::map<std::string, Role> layers;

private:
    void count(int line, size_t pieces, size_t points);

    size_t m_pieces = 0;
    size_t m_points = 0;
};

/// Such as ` on layer "BEND"`; empty for no layer.
std::string onLayer(const std::string& layer);
/// The warning for a line on a layer whose name says that it is not cut.
std::string ignoredByName(const std::string& layer);

} // namespace nestwright
