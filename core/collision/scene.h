#pragma once

#include "core/collision/depth_tables.h"
#include "core/collision/neighbour_index.h"

#include <span>

namespace nestwright {

/// How deep one piece lies in another.
struct Contact {
    float depth = -1;
    /// The depth lost per unit of movement along x and y, and per radian of turning.
    float x = 0;
    float y = 0;
    float turn = 0;
};

/// Pieces at their spots, ready to be asked what another spot would hit, and how deep. The obstacles of a
/// spot's ground are numbered on from the pieces.
class Scene {
public:
    explicit Scene(const DepthTables& tables);

    const Arrangement& arrangement() const { return m_spots; }
    void place(int piece, const Spot& spot);
    /// Hides the piece from neighbours() until it is placed again.
    void lift(int piece) { m_index.remove(piece); }

    /// The pieces and obstacles whose boxes meet the spot's; good until the next call.
    std::span<const int> neighbours(const Spot& spot) {
        int count = m_index.find(spot.bay, boxOf(spot), m_found.data());
        if (m_hasObstacles)
            count = addObstacles(spot, count);
        return {m_found.data(), size_t(count)};
    }

    /// A depth up to the problem's slack is no overlap. May stop looking once the depth exceeds `enough`.
    Contact contact(const Spot& spot, int other, float enough) {
        if (m_pairs == nullptr || other >= m_pieceCount)
            return probe(spot, other, enough);
        const Spot& fixed = m_spots[other];
        const Penetration found =
            m_pairs->depth(spot.stance.id, fixed.stance.id, spot.position - fixed.position);
        return {found.depth, found.x, found.y, 0};
    }

    /// Whether the two overlap in a way that contact() can miss.
    bool crosses(const Spot& spot, int other) const;

private:
    /// An outline's table, and where it lies.
    struct Body {
        const ShapeTable& table;
        Point turn;
        Point position;
    };

    kernels::FloatBox boxOf(const Spot& spot) const {
        const Box box = spot.stance.body.moved(spot.position);
        // The last term outweighs rounding to float, however far along the strip.
        const double padding = m_paddings[spot.stance.form] + 2e-7 * (box.max.x + box.max.y);
        return {static_cast<float>(box.min.x - padding), static_cast<float>(box.min.y - padding),
                static_cast<float>(box.max.x + padding), static_cast<float>(box.max.y + padding)};
    }
    int addObstacles(const Spot& spot, int count);
    std::pair<Body, Body> bodiesOf(const Spot& spot, int other) const;
    static kernels::Motion motionBetween(const Body& from, const Body& to);
    Contact probe(const Spot& spot, int other, float enough);

    const DepthTables& m_tables;
    const PairTables* m_pairs;
    int m_pieceCount;
    bool m_hasObstacles;
    std::vector<double> m_paddings;
    Arrangement m_spots;
    NeighbourIndex m_index;
    std::vector<int> m_found;
    ShapeTable::Scratch m_scratch;
};

} // namespace nestwright
