#include "core/compaction/descent.h"

namespace nestwright {
namespace {

constexpr int kMostJumps = 3;
/// Neighbours met in one jump before it is given up.
constexpr int kMostContacts = 2;
constexpr float kLeastGain = 0.999F;
/// Turning is weighed against moving as if the piece's mass lay at this share of its diameter.
constexpr double kGyration = 0.3;
constexpr double kLargestTurn = 0.3;

/// A change of pose: a shift, and a turn as a distance at the radius of gyration.
struct Move {
    Point shift;
    double turn = 0;

    friend Move operator*(Move a, double factor) { return {a.shift * factor, a.turn * factor}; }
    friend Move operator-(Move a, Move b) { return {a.shift - b.shift, a.turn - b.turn}; }
    friend double dot(Move a, Move b) { return dot(a.shift, b.shift) + a.turn * b.turn; }
};

/// The contacts that a jump keeps while it makes the next.
class Contacts {
public:
    explicit Contacts(int freedoms) : m_freedoms(freedoms) {}

    /// The least move that gains `depth` along `way` and keeps the contacts, which `way` then joins. Nothing
    /// if the contacts block that way.
    std::optional<Move> make(Move way, double depth) {
        m_count = std::min(m_count, m_freedoms - 1);
        for (int i = 0; i < m_count; ++i)
            way = way - m_kept[i] * (dot(way, m_kept[i]) * m_inverseSquares[i]);
        const double squared = dot(way, way);
        if (squared < 1e-4)
            return std::nullopt;
        m_kept[m_count] = way;
        m_inverseSquares[m_count] = 1 / squared;
        return way * (depth * m_inverseSquares[m_count++]);
    }
    void dropLast() { --m_count; }

private:
    int m_freedoms;
    int m_count = 0;
    std::array<Move, 3> m_kept;
    std::array<double, 3> m_inverseSquares{};
};

} // namespace

bool Descent::escape(Trial& best, Trial::Hit hit, bool turning) {
    Spot& spot = m_trial.spot = best.spot;
    const Form& form = m_problem.forms[spot.stance.form];
    const double radius = kGyration * form.diameter;
    Contacts contacts(turning ? 3 : 2);
    const auto touch = [&](Point way, double turn, double depth) {
        const std::optional<Move> move = contacts.make({way, turning ? turn / radius : 0}, depth);
        if (!move || dot(*move, *move) > form.diameter * form.diameter)
            return false;
        spot.position = spot.position + move->shift;
        if (turning) {
            const double radians = std::clamp(move->turn / radius, -kLargestTurn, kLargestTurn);
            spot.stance = m_problem.stanceAt(spot.stance.form, spot.stance.angle + toDegrees(radians));
        }
        return true;
    };

    for (int count = 0; count < kMostContacts + int(turning); ++count) {
        if (!touch({hit.contact.x, hit.contact.y}, hit.contact.turn, hit.contact.depth))
            return false;
        Box room = m_bay.roomFor(spot.stance);
        if (const Point back = room.nearestTo(spot.position) - spot.position; back != Point()) {
            const Point way = std::abs(back.x) > std::abs(back.y) ? Point{std::copysign(1, back.x), 0}
                                                                  : Point{0, std::copysign(1, back.y)};
            touch(way, turning ? cross(form.tipAt(spot.stance.angle, spot.stance.turn, -way), way) : 0,
                  dot(back, way));
            room = m_bay.roomFor(spot.stance);
            spot.position = room.nearestTo(spot.position);
        }
        if (turning ? room.empty() : spot.position == best.spot.position)
            return false;
        m_pricer.price(m_trial, best.cost, m_measure);
        if (m_trial.cost < best.cost) {
            best = m_trial;
            return true;
        }
        const std::span<Trial::Hit> hits = m_trial.listedHits();
        const Trial::Hit& worst = *std::max_element(
            hits.begin(), hits.end(), [](const auto& a, const auto& b) { return a.cost < b.cost; });
        // The same neighbour again means that its plane was only an estimate.
        if (worst.other == hit.other &&
            dot(Point{worst.contact.x, worst.contact.y}, Point{hit.contact.x, hit.contact.y}) > 0.9)
            contacts.dropLast();
        hit = worst;
    }
    return false;
}

Trial Descent::from(const Spot& spot, const Bay& bay, bool mayTurn, Measure measure) {
    Trial trial;
    trial.spot = spot;
    m_pricer.price(trial, Pricer::kNoBound, measure);
    improve(trial, bay, mayTurn, measure);
    return trial;
}

void Descent::improve(Trial& best, const Bay& bay, bool mayTurn, Measure measure) {
    m_measure = measure;
    m_bay = bay;
    for (int jump = 0; jump < kMostJumps && best.cost > 0; ++jump) {
        const std::span<Trial::Hit> hits = best.listedHits();
        std::sort(hits.begin(), hits.end(), [](const auto& a, const auto& b) { return a.cost > b.cost; });
        const float before = best.cost;
        for (const Trial::Hit& hit : hits)
            if (escape(best, hit, false) || (mayTurn && escape(best, hit, true)))
                break;
        if (best.cost > kLeastGain * before)
            return;
    }
}

} // namespace nestwright
