#include "core/compaction/mover.h"
#include "core/model/knob.h"

namespace nestwright {
namespace {

const int kFarSamples = knob("FAR", 20);
const int kNearSamples = knob("NEAR", 10);
const size_t kShortlist = knob("SHORT", 3);
const double kToll = knob("TOLL", 0.003);
const double kSizePower = knob("SIZEP", 0.25);
const int kDescent = knob("CD", 0);
const int kSnap = knob("SNAP", 3);
const int kChain = knob("CHAIN", 3);
const double kNearRadius = knob("NEARR", 0.5);
const double kTurnShare = knob("TURNS", 0.25);
constexpr float kNoBound = std::numeric_limits<float>::max();

Point clamped(Point point, const Box& box) {
    return {std::max(std::min(point.x, box.max.x), box.min.x), std::max(std::min(point.y, box.max.y), box.min.y)};
}

} // namespace

Mover::Mover(const Problem& problem, Scene& scene, const OverlapLedger& ledger, Random& random)
    : m_problem(problem), m_scene(scene), m_ledger(ledger), m_random(random), m_weights(problem.pieces.size(), 1),
      m_thin(problem.pieces.size()) {
    for (const Piece& piece : problem.pieces) {
        const Form& form = problem.forms[problem.kinds[piece.kind].forms.front()];
        m_sizes.push_back(static_cast<float>(std::pow(form.hullArea / (problem.scale * problem.scale), kSizePower)));
        m_tolls.push_back(static_cast<float>(kToll * form.diameter));
    }
}

bool Mover::fits(const Stance& stance) const {
    return stance.id >= 0 ? stance.body.width() <= m_length
                          : stance.body.width() <= m_length && stance.body.height() <= m_problem.width;
}

Box Mover::roomFor(const Stance& stance) const {
    return {-stance.body.min, Point{m_length, m_problem.width} - stance.body.max};
}

void Mover::evaluate(Trial& trial, float bound) {
    const auto slack = static_cast<float>(m_problem.slack);
    float cost = 0;
    int hits = 0;
    for (const int other : m_scene.neighbours(trial.spot)) {
        const float factor = m_weights[other] * m_sizes[other];
        Contact contact = m_scene.contact(trial.spot, other, (bound - cost) / factor);
        if (contact.depth <= slack) {
            if (!m_thin[other] || !m_scene.crosses(trial.spot, other))
                continue;
            contact = {slack, 0, 0, 0};
        }
        const float share = factor * (contact.depth + std::max(m_tolls[m_piece], m_tolls[other]));
        cost += share;
        trial.hits[std::min(hits++, kMostHits - 1)] = {contact, share, other};
        if (cost >= bound)
            break;
    }
    trial.cost = cost;
    trial.hitCount = std::min(hits, kMostHits);
}

bool Mover::improve(Trial& best, Trial& trial) {
    evaluate(trial, best.cost);
    if (trial.cost >= best.cost)
        return false;
    best = trial;
    return true;
}

void Mover::sample(const Stance& stance, Point position) {
    m_trial.spot = {stance, position};
    const float bound = m_shortlist.size() < kShortlist ? kNoBound : m_shortlist.back().cost;
    evaluate(m_trial, bound);
    if (m_trial.cost >= bound)
        return;
    const auto twin = std::find_if(m_shortlist.begin(), m_shortlist.end(), [&](const Trial& other) {
        const Point apart = other.spot.position - position;
        return std::max(std::abs(apart.x), std::abs(apart.y)) < 0.1 * m_side && other.spot.stance.form == stance.form &&
               dot(other.spot.stance.turn, stance.turn) > 0.999;
    });
    if (twin != m_shortlist.end()) {
        if (twin->cost <= m_trial.cost)
            return;
        m_shortlist.erase(twin);
    } else if (m_shortlist.size() == kShortlist) {
        m_shortlist.pop_back();
    }
    m_shortlist.insert(std::find_if(m_shortlist.begin(), m_shortlist.end(),
                                    [&](const Trial& other) { return other.cost > m_trial.cost; }),
                       m_trial);
}

Stance Mover::randomStance(const Stance& current) {
    if (!m_kind->anyAngle || m_random.chance(0.4))
        return m_random.pick(m_kind->stances);
    if (m_random.chance(0.3))
        return m_problem.stanceAt(current.form, current.angle + 180 * m_random.below(2));
    const int form = m_random.pick(m_kind->forms);
    return m_problem.stanceAt(form, m_random.between(0, 360));
}

void Mover::descend(Trial& best, double firstStep, double lastStep) {
    Point steps{firstStep * m_side, firstStep * m_side};
    const double least = lastStep * m_side;
    const double radius = m_problem.forms[best.spot.stance.form].diameter / 2;
    double swing = m_kind->anyAngle ? firstStep * m_side * 0.5 : 0;
    Box room = roomFor(best.spot.stance);
    int axis = m_random.below(4);
    m_trial.spot = best.spot;
    while (best.cost > 0 && (steps.x > least || steps.y > least || swing > least * 0.5)) {
        bool better = false;
        const double first = m_random.below(2) * 2 - 1;
        for (int side = 0; side < 2 && !better; ++side) {
            const double sign = side == 0 ? first : -first;
            if (axis == 4) {
                m_trial.spot.stance = m_problem.stanceAt(best.spot.stance.form, best.spot.stance.angle + toDegrees(sign * swing / radius));
                m_trial.spot.position = clamped(best.spot.position, roomFor(m_trial.spot.stance));
                better = fits(m_trial.spot.stance) && improve(best, m_trial);
                m_trial.spot.stance = best.spot.stance;
                room = roomFor(best.spot.stance);
                continue;
            }
            const Point step{axis == 1 ? 0 : steps.x, axis == 0 ? 0 : axis == 3 ? -steps.y : steps.y};
            m_trial.spot.position = clamped(best.spot.position + step * sign, room);
            better = m_trial.spot.position != best.spot.position && improve(best, m_trial);
        }
        const double factor = better ? 1.1 : 0.5;
        if (axis == 4)
            swing *= factor;
        else if (axis >= 2)
            steps = steps * std::sqrt(factor);
        else
            (axis == 0 ? steps.x : steps.y) *= factor;
        if (!better)
            axis = swing > least * 0.5 && m_random.chance(kTurnShare) ? 4 : m_random.below(4);
    }
}

// Leaves one neighbour by the shortest way, then slides along it out of whatever that runs into.
bool Mover::snapOut(Trial& best, const Hit& hit) {
    const Point normal{hit.contact.x, hit.contact.y};
    const Point along = leftOf(normal);
    const Box room = roomFor(best.spot.stance);
    const int left = hit.other;
    Point target = best.spot.position + normal * hit.contact.depth;
    m_trial.spot.stance = best.spot.stance;
    double lastSlide = 0;
    for (int link = 0; link < kChain; ++link) {
        if (const Point inside = clamped(target, room); inside != target) {
            const Point push = inside - target;
            const double rate = dot(along, push);
            target = clamped(std::abs(rate) > 0.05 * norm(push) ? target + along * (dot(push, push) / rate) : target, room);
        }
        if (target == best.spot.position)
            return false;
        m_trial.spot.position = target;
        if (improve(best, m_trial))
            return true;
        const Hit* worst = &m_trial.hits[0];
        for (int i = 1; i < m_trial.hitCount; ++i)
            worst = m_trial.hits[i].cost > worst->cost ? &m_trial.hits[i] : worst;
        const Point push{worst->contact.x, worst->contact.y};
        if (worst->other == left) {
            target = target + push * worst->contact.depth;
            continue;
        }
        const double slide = worst->contact.depth / dot(along, push);
        if (!(std::abs(slide) < m_side) || slide * lastSlide < 0)
            return false;
        lastSlide = slide;
        target = target + along * slide;
    }
    return false;
}

void Mover::snap(Trial& best) {
    for (int round = 0; round < 10 && best.cost > 0; ++round) {
        std::sort(best.hits.begin(), best.hits.begin() + best.hitCount,
                  [](const Hit& a, const Hit& b) { return a.cost > b.cost; });
        int i = 0;
        const int count = best.hitCount;
        const float before = best.cost;
        while (i < count && !snapOut(best, best.hits[i]))
            ++i;
        if (i == count || best.cost > 0.999F * before)
            return;
    }
}

Spot Mover::betterSpot(int piece, double length) {
    m_piece = piece;
    m_kind = &m_problem.kindOf(piece);
    m_length = length;
    for (const OverlapLedger::Entry& entry : m_ledger.entriesOf(piece)) {
        m_weights[entry.other] = entry.weight;
        m_thin[entry.other] = static_cast<char>(entry.crossesThinly);
    }
    const Spot current = m_scene.arrangement()[piece];
    const Box& body = current.stance.body;
    m_side = std::min(body.width(), body.height()) + m_problem.spacing;

    m_shortlist.clear();
    sample(current.stance, current.position);
    const auto sampleIn = [&](const Stance& stance, const Box& box) {
        const double x = m_random.between(box.min.x, box.max.x);
        sample(stance, clamped({x, m_random.between(box.min.y, box.max.y)}, roomFor(stance)));
    };
    const Point near = (body.max - body.min) * kNearRadius;
    for (int i = 0; i < kNearSamples && m_shortlist.front().cost > 0; ++i)
        if (const Stance stance = randomStance(current.stance); fits(stance))
            sampleIn(stance, {current.position - near, current.position + near});
    for (int i = 0; i < kFarSamples && m_shortlist.front().cost > 0; ++i)
        if (const Stance stance = randomStance(current.stance); fits(stance))
            sampleIn(stance, roomFor(stance));

    Trial* best = &m_shortlist.front();
    for (Trial& trial : m_shortlist) {
        if (best->cost == 0)
            break;
        if (kDescent & 1)
            descend(trial, 0.25, 0.02);
        if (kSnap & 1)
            snap(trial);
        best = trial.cost < best->cost ? &trial : best;
    }
    if (kDescent & 2)
        descend(*best, 0.01, 0.001);
    if (kSnap & 2)
        snap(*best);

    for (const OverlapLedger::Entry& entry : m_ledger.entriesOf(piece)) {
        m_weights[entry.other] = 1;
        m_thin[entry.other] = 0;
    }
    return best->spot;
}

} // namespace nestwright
