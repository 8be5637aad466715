#include "core/collision/neighbour_index.h"

namespace nestwright {
namespace {

/// Up to this many pieces in a bay, one scan of them all is faster.
constexpr double kCrowd = 200;
/// This share of the pieces fits a cell; the largest covers at most so many cells each way.
constexpr double kCommonShare = 0.95;
constexpr double kLargestInCells = 16;
constexpr double kMostRows = 256;

} // namespace

NeighbourIndex::NeighbourIndex(const Problem& problem) : m_entries(problem.pieces.size()) {
    std::vector<double> diameters;
    double area = 0;
    for (int piece = 0; piece < std::ssize(problem.pieces); ++piece) {
        diameters.push_back(problem.formOf(piece).diameter);
        area += problem.formOf(piece).hullArea;
    }
    double roomiest = 0;
    for (const Ground& ground : problem.grounds)
        roomiest = std::max(roomiest, ground.area);
    if (double(diameters.size()) * std::min(1.0, roomiest / area) <= kCrowd)
        return;
    std::sort(diameters.begin(), diameters.end());
    m_cellSize =
        static_cast<float>(std::max({1.01 * diameters[size_t(kCommonShare * double(diameters.size()))],
                                     diameters.back() / kLargestInCells, problem.width / kMostRows}));
    m_rows = 1 + static_cast<int>(problem.width / m_cellSize);
}

void NeighbourIndex::insertInto(int piece, int bay, size_t cell, const kernels::FloatBox& box) {
    if (cell >= m_bays[bay].size())
        m_bays[bay].resize(cell + 1);
    Bucket& bucket = m_bays[bay][cell];
    if (bucket.freeSlots.empty()) {
        bucket.freeSlots.push_back(static_cast<int>(bucket.pieces.size()));
        bucket.pieces.push_back(piece);
        bucket.boxes.resize(static_cast<int>(bucket.pieces.size()));
    }
    const int slot = bucket.freeSlots.back();
    bucket.freeSlots.pop_back();
    bucket.pieces[slot] = piece;
    bucket.boxes.set(slot, box);
    m_entries[piece].push_back({bay, cell, slot});
}

void NeighbourIndex::insert(int piece, int bay, const kernels::FloatBox& box) {
    if (bay >= std::ssize(m_bays))
        m_bays.resize(bay + 1);
    insertInto(piece, bay, 0, box);
    if (m_rows == 0)
        return;
    const float reach = 1.001F * m_cellSize;
    for (int column = columnOf(box.minX - reach); column <= columnOf(box.maxX); ++column)
        for (int row = rowOf(box.minY - reach); row <= rowOf(box.maxY); ++row)
            insertInto(piece, bay, cellAt(column, row), box);
}

void NeighbourIndex::remove(int piece) {
    for (const auto& [bay, cell, slot] : m_entries[piece]) {
        Bucket& bucket = m_bays[bay][cell];
        bucket.boxes.minX[slot] = std::numeric_limits<float>::max();
        bucket.freeSlots.push_back(slot);
    }
    m_entries[piece].clear();
}

} // namespace nestwright
