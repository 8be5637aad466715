#include "core/cutting/tour.h"

#include "core/geometry/box_tree.h"

#include <array>
#include <stdexcept>
#include <tuple>

namespace nestwright {
namespace {

constexpr size_t kNeighbours = 9;
constexpr int kMostPasses = 16;
/// Bounds the work of a huge sheet: the stops looked at in all passes, and the length of a moved stretch.
constexpr int kMostLooks = 120'000;
constexpr int kLongestMove = 2000;

/// Starts from the nearest-neighbour tour, then exchanges stretches (Gambardella and Dorigo's SOP-3-exchange,
/// 2000), reverses them (2-opt) and moves single stops, always between near neighbours.
class TourSearch {
public:
    TourSearch(const std::vector<Stop>& stops, Point start)
        : m_stops(stops), m_count(static_cast<int>(stops.size())), m_start(start), m_before(m_count),
          m_place(m_count) {
        Box all{start, start};
        for (int stop = 0; stop < m_count; ++stop) {
            all.add(stops[stop].gates.front().in);
            for (const int earlier : stops[stop].after)
                m_before[earlier].push_back(stop);
        }
        m_step = std::max(all.diagonal() / std::sqrt(m_count + 1.0), 1e-9);
    }

    std::vector<Visit> run() && {
        goToNearest();
        for (int pass = 0, gains = 1;
             gains > 0 && pass < std::clamp(kMostLooks / (m_count + 1), 1, kMostPasses); ++pass) {
            chooseGates(m_stops, m_start, m_visits);
            findNeighbours();
            gains = 0;
            for (int stop = 0; stop < m_count; ++stop)
                gains += int(exchangeAt(stop)) + int(reverseAt(stop)) + int(relocate(stop));
        }
        chooseGates(m_stops, m_start, m_visits);
        return std::move(m_visits);
    }

private:
    const Gate& gateAt(int place) const { return m_stops[m_visits[place].stop].gates[m_visits[place].gate]; }
    /// Place -1 is the start, and after the last the way ends for free.
    Point exitOf(int place) const { return place < 0 ? m_start : gateAt(place).out; }
    double costTo(Point from, int place) const {
        return place < m_count ? distance(from, gateAt(place).in) : 0;
    }
    double cost(int from, int to) const { return costTo(exitOf(from), to); }
    bool isGain(double saved) const { return saved > 1e-7 * m_step; }

    void renumber(int first, int last) {
        for (int place = first; place <= last; ++place)
            m_place[m_visits[place].stop] = place;
    }

    void goToNearest() {
        const BoxTree tree = BoxTree::of(m_stops, [](const Stop& stop) {
            Box box;
            for (const Gate& gate : stop.gates)
                box.add(gate.in);
            return box;
        });
        std::vector<int> waiting(m_count);
        for (int stop = 0; stop < m_count; ++stop)
            waiting[stop] = static_cast<int>(m_stops[stop].after.size());
        while (std::ssize(m_visits) < m_count) {
            const Point here = exitOf(static_cast<int>(m_visits.size()) - 1);
            Visit next;
            double least = kInfinity;
            for (double reach = m_step / 4; least > reach / 2; reach *= 2) {
                if (!std::isfinite(reach))
                    throw std::logic_error("the order of cuts has a cycle");
                tree.forEach(Box{here, here}.grown(reach), [&](int stop) {
                    for (int gate = 0; waiting[stop] == 0 && gate < std::ssize(m_stops[stop].gates); ++gate) {
                        if (const double way = distance(here, m_stops[stop].gates[gate].in); way < least) {
                            least = way;
                            next = {stop, gate};
                        }
                    }
                });
            }
            m_visits.push_back(next);
            waiting[next.stop] = -1;
            for (const int later : m_before[next.stop])
                --waiting[later];
        }
        renumber(0, m_count - 1);
    }

    void findNeighbours() {
        std::vector<Box> boxes(m_count);
        for (int stop = 0; stop < m_count; ++stop)
            boxes[stop] = Box::around({gateAt(m_place[stop]).in, gateAt(m_place[stop]).out});
        const BoxTree tree(boxes);
        m_near.assign(m_count, {});
        std::vector<std::pair<double, int>> found;
        for (int stop = 0; stop < m_count; ++stop) {
            const Point here = gateAt(m_place[stop]).out;
            found.clear();
            for (double reach = m_step; found.size() < std::min<size_t>(2 * kNeighbours, m_count - 1);
                 reach *= 1.5) {
                found.clear();
                tree.forEach(Box{here, here}.grown(reach), [&](int other) {
                    if (other != stop)
                        found.emplace_back(distance(here, boxes[other].nearestTo(here)), other);
                });
            }
            std::sort(found.begin(), found.end());
            for (size_t rank = 0; rank < std::min(kNeighbours, found.size()); ++rank)
                m_near[stop].push_back(found[rank].second);
        }
    }

    /// Whether a stop from `first` to `last` must come before one from `laterFirst` to `laterLast`.
    bool binds(int first, int last, int laterFirst, int laterLast) const {
        for (int place = last; place >= first; --place)
            for (const int later : m_before[m_visits[place].stop])
                if (m_place[later] >= laterFirst && m_place[later] <= laterLast)
                    return true;
        return false;
    }

    /// Cuts the tour after three places and lets the two stretches between them change places.
    bool exchangeAt(int stop) {
        const int own = m_place[stop];
        if (own + 1 == m_count)
            return false;
        for (const int next : m_near[stop]) {
            for (const int previous : m_near[m_visits[own + 1].stop]) {
                std::array cuts{own, m_place[next] - 1, m_place[previous]};
                std::sort(cuts.begin(), cuts.end());
                const auto [a, b, c] = cuts;
                if (a == b || b == c || c - a > kLongestMove ||
                    !isGain(cost(a, a + 1) + cost(b, b + 1) + cost(c, c + 1) - cost(a, b + 1) -
                            cost(c, a + 1) - cost(b, c + 1)) ||
                    binds(a + 1, b, b + 1, c))
                    continue;
                std::rotate(m_visits.begin() + a + 1, m_visits.begin() + b + 1, m_visits.begin() + c + 1);
                renumber(a + 1, c);
                return true;
            }
        }
        return false;
    }

    bool reverseAt(int stop) {
        for (const int other : m_near[stop]) {
            for (const int shift : {0, 1}) {
                const int a = std::min(m_place[stop], m_place[other]) - shift;
                const int b = std::max(m_place[stop], m_place[other]) - shift;
                if (b - a > kLongestMove ||
                    !isGain(cost(a, a + 1) + cost(b, b + 1) - distance(exitOf(a), exitOf(b)) -
                            costTo(gateAt(a + 1).in, b + 1)) ||
                    binds(a + 1, b, a + 1, b))
                    continue;
                for (int place = a + 1; place <= b; ++place)
                    m_visits[place].gate ^= int(gateAt(place).in != gateAt(place).out);
                std::reverse(m_visits.begin() + a + 1, m_visits.begin() + b + 1);
                renumber(a + 1, b);
                return true;
            }
        }
        return false;
    }

    /// Moves one stop to where the tour passes nearest to any of its gates.
    bool relocate(int stop) {
        const int own = m_place[stop];
        int earliest = -1;
        int latest = m_count - 1;
        for (const int earlier : m_stops[stop].after)
            earliest = std::max(earliest, m_place[earlier]);
        for (const int later : m_before[stop])
            latest = std::min(latest, m_place[later] - 1);
        std::vector<int> places{earliest, latest};
        for (const int other : m_near[stop])
            places.insert(places.end(), {m_place[other] - 1, m_place[other]});
        // A large outline passes many cuts that are not near its present gate.
        for (int later = 1; !m_stops[stop].after.empty() && later <= std::ssize(m_near[stop]) * 3; ++later)
            places.push_back(earliest + later);

        const double freed = cost(own - 1, own) + cost(own, own + 1) - cost(own - 1, own + 1);
        std::tuple<double, int, int> best(freed, own, 0);
        for (const int place : places) {
            if (place < earliest || place > latest || place == own || place == own - 1)
                continue;
            const double broken = cost(place, place + 1);
            for (int index = 0; const Gate& gate : m_stops[stop].gates)
                best =
                    std::min(best, {distance(exitOf(place), gate.in) + costTo(gate.out, place + 1) - broken,
                                    place, index++});
        }
        const auto [added, place, gate] = best;
        if (!isGain(freed - added))
            return false;
        m_visits[own].gate = gate;
        const auto at = m_visits.begin();
        if (place > own)
            std::rotate(at + own, at + own + 1, at + place + 1);
        else
            std::rotate(at + place + 1, at + own, at + own + 1);
        renumber(std::min(own, place + 1), std::max(own, place));
        return true;
    }

    const std::vector<Stop>& m_stops;
    int m_count;
    Point m_start;
    /// About the distance between neighbouring stops.
    double m_step = 0;
    /// For each stop, those that it must come before.
    std::vector<std::vector<int>> m_before;
    std::vector<std::vector<int>> m_near;
    std::vector<Visit> m_visits;
    std::vector<int> m_place;
};

} // namespace

std::vector<Visit> shortTour(const std::vector<Stop>& stops, Point start) {
    return TourSearch(stops, start).run();
}

void chooseGates(const std::vector<Stop>& stops, Point start, std::vector<Visit>& visits) {
    const std::vector<Gate> home{{start, start}};
    const std::vector<Gate>* before = &home;
    std::vector<double> costs{0};
    std::vector<std::vector<int>> cameFrom;
    for (const Visit& visit : visits) {
        std::vector<double> next;
        cameFrom.emplace_back();
        for (const Gate& gate : stops[visit.stop].gates) {
            std::pair best(kInfinity, 0);
            for (int from = 0; from < std::ssize(costs); ++from)
                best = std::min(best, {costs[from] + distance((*before)[from].out, gate.in), from});
            next.push_back(best.first + gate.toll);
            cameFrom.back().push_back(best.second);
        }
        costs = std::move(next);
        before = &stops[visit.stop].gates;
    }
    auto gate = static_cast<int>(std::min_element(costs.begin(), costs.end()) - costs.begin());
    for (size_t place = visits.size(); place-- > 0; gate = cameFrom[place][gate])
        visits[place].gate = gate;
}

} // namespace nestwright
