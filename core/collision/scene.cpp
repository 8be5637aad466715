#include "core/collision/scene.h"

namespace nestwright {
namespace {

/// Takes the frame of `from` to the frame of `to`.
kernels::Motion motionBetween(const Spot& from, const Spot& to) {
    const Point turn = unturned(from.stance.turn, to.stance.turn);
    const Point shift = unturned(from.position - to.position, to.stance.turn);
    return {static_cast<float>(turn.x), static_cast<float>(turn.y), static_cast<float>(shift.x),
            static_cast<float>(shift.y)};
}

} // namespace

ShapeTable DepthTables::buildShape(int form) const {
    // Coarser grids for many shapes keep the tables to about 100 MB and a second or two.
    const size_t count = m_shapes.size();
    return {m_problem.forms[form].outline, m_problem.slack, count <= 400 ? 64 : count <= 2000 ? 32 : 16};
}

bool DepthTables::prepare(const Interrupt& interrupt) const {
    for (int form = 0; !m_pairs && form < std::ssize(m_shapes); ++form) {
        if (interrupt && interrupt())
            return false;
        shape(form);
    }
    return true;
}

Scene::Scene(const DepthTables& tables)
    : m_tables(tables), m_pairs(tables.pairs()), m_spots(tables.problem().pieces.size()),
      m_boxes(static_cast<int>(m_spots.size())), m_found(m_boxes.minX.size()) {
    for (const Form& form : tables.problem().forms)
        m_paddings.push_back(form.padding);
}

void Scene::place(int piece, const Spot& spot) {
    m_spots[piece] = spot;
    m_boxes.set(piece, boxOf(spot));
}

void Scene::lift(int piece) {
    m_boxes.minX[piece] = std::numeric_limits<float>::max();
}

Contact Scene::probe(const Spot& moving, const Spot& fixed, float enough) {
    const ShapeTable& movingTable = m_tables.shape(moving.stance.form);
    const ShapeTable& fixedTable = m_tables.shape(fixed.stance.form);
    ShapeTable::Hit hit = movingTable.deepestIn(fixedTable, motionBetween(moving, fixed), m_scratch);
    const Spot* frame = &fixed;
    if (hit.penetration.depth <= enough) {
        const ShapeTable::Hit reverse =
            fixedTable.deepestIn(movingTable, motionBetween(fixed, moving), m_scratch);
        if (reverse.penetration.depth > hit.penetration.depth) {
            hit = reverse;
            frame = &moving;
        }
    }
    if (hit.penetration.depth <= 0)
        return {};
    const Point out = turned({hit.penetration.x, hit.penetration.y}, frame->stance.turn);
    const Point way = frame == &fixed ? out : -out;
    const Point arm = turned({hit.x, hit.y}, frame->stance.turn) + frame->position - moving.position;
    return {hit.penetration.depth, static_cast<float>(way.x), static_cast<float>(way.y),
            static_cast<float>(cross(arm, way))};
}

bool Scene::crosses(const Spot& spot, int other) const {
    const Spot& fixed = m_spots[other];
    return m_pairs == nullptr && m_tables.shape(spot.stance.form)
                                     .crosses(m_tables.shape(fixed.stance.form), motionBetween(spot, fixed));
}

} // namespace nestwright
