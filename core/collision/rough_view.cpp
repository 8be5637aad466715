#include "core/collision/rough_view.h"

namespace nestwright {

RoughView::RoughView(const DepthTables& tables, Scene& scene)
    : m_tables(tables), m_scene(scene), m_dips(tables.hasSilhouettes() ? scene.arrangement().size() : 0),
      m_dipped(m_dips.size()) {}

void RoughView::measure(const Spot& spot) {
    const Arrangement& pieces = m_scene.arrangement();
    const Silhouette& own = m_tables.silhouette(spot.stance.form);
    m_dipCount = 0;
    m_measuredExactly.clear();
    for (const int other : m_scene.neighbours(spot)) {
        if (other >= std::ssize(pieces)) {
            m_measuredExactly.push_back(other);
            continue;
        }
        // Indexed, because a branch on which is smaller would be mispredicted half the time.
        const std::array spots{&spot, &pieces[other]};
        const std::array silhouettes{&own, &m_tables.silhouette(pieces[other].stance.form)};
        const size_t larger = own.diameter <= silhouettes[1]->diameter ? 1 : 0;
        const size_t smaller = 1 - larger;
        if (!silhouettes[larger]->serves(*silhouettes[smaller])) {
            m_measuredExactly.push_back(other);
            continue;
        }
        kernels::Dip& dip = m_dips[m_dipCount];
        dip.discs = &silhouettes[smaller]->discs;
        dip.slopes = &silhouettes[larger]->slopes;
        dip.motion = kernels::Motion::between(spots[smaller]->stance.turn, spots[smaller]->position,
                                              spots[larger]->stance.turn, spots[larger]->position);
        m_dipped[m_dipCount++] = {other, smaller == 0};
    }
    kernels::measureDips({m_dips.data(), size_t(m_dipCount)});
}

} // namespace nestwright
