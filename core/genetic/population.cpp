#include "core/genetic/population.h"

#include "core/genetic/selection.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace nestwright {
namespace {

void sortBestFirst(std::vector<Individual>& individuals) {
    std::stable_sort(individuals.begin(), individuals.end(),
                     [](const Individual& a, const Individual& b) { return a.cost < b.cost; });
}

std::vector<int> countUp(size_t count) {
    std::vector<int> numbers(count);
    std::iota(numbers.begin(), numbers.end(), 0);
    return numbers;
}

} // namespace

Population::Population(const Settings& settings, std::vector<int> classes, std::uint64_t seed,
                       std::vector<Order> seeds)
    : m_settings(settings), m_classes(std::move(classes)), m_random(seed) {
    while (std::ssize(seeds) < m_settings.population)
        m_random.shuffle(seeds.emplace_back(countUp(m_classes.size())));
    for (int i = 0; i < m_settings.population; ++i)
        m_children.push_back({canonical(std::move(seeds[i]))});
}

Order Population::canonical(Order order) const {
    std::vector<int> nextGene(m_classes.back() + 1);
    for (int gene = static_cast<int>(m_classes.size()); gene-- > 0;)
        nextGene[m_classes[gene]] = gene;
    for (int& gene : order)
        gene = nextGene[m_classes[gene]]++;
    return order;
}

int Population::difference(const Order& a, const Order& b) const {
    int count = 0;
    for (size_t i = 0; i < a.size(); ++i)
        count += int(m_classes[a[i]] != m_classes[b[i]]);
    return count;
}

int Population::eliteCount() const {
    return std::min(m_settings.elites, m_settings.population - 1);
}

void Population::report(double cost) {
    m_children[m_evaluated++].cost = cost;
    if (m_evaluated < m_children.size())
        return;
    replaceMembers();
    breed();
}

std::vector<int> Population::selectParents(int count) {
    std::vector<double> values;
    values.reserve(m_members.size());
    for (const Individual& member : m_members)
        values.push_back(member.cost);
    if (m_settings.selection == Selection::Tournament)
        return tournamentWinners(values, count, m_settings.tournamentSize, m_random);
    for (double& value : values)
        value = 1 / value;
    std::vector<int> parents =
        universalSample(linearlyScaled(values, m_settings.scaling), count, m_random.uniform());
    m_random.shuffle(parents);
    return parents;
}

void Population::breed() {
    const int count = m_settings.population + m_settings.population % 2;
    std::vector<int> parents = selectParents(count);
    m_children.clear();
    m_evaluated = 0;
    for (int i = 0; i < count; i += 2) {
        const Order& first = m_members[parents[i]].order;
        // Incest reduction (Goodman, 1994): mate with the least similar of the next few in the pool.
        const auto pool = parents.begin() + i + 1;
        const auto poolEnd = pool + std::clamp(m_settings.incestReduction, 1, count - i - 1);
        std::iter_swap(pool, std::max_element(pool, poolEnd, [&](int a, int b) {
                           return difference(first, m_members[a].order) <
                                  difference(first, m_members[b].order);
                       }));
        const Order& second = m_members[*pool].order;
        auto [one, another] = m_random.chance(m_settings.crossoverRate)
                                  ? crossed(m_settings.crossover, first, second, m_random)
                                  : std::pair(first, second);
        for (Order* child : {&one, &another}) {
            if (m_random.chance(m_settings.mutationRate))
                mutate(m_settings.mutation, *child, m_classes, m_random);
            m_children.push_back({canonical(std::move(*child))});
        }
    }
    m_children.resize(m_settings.population);
}

// De Jong crowding: the child takes the place of the most similar of a few random members.
void Population::crowdIn(Individual child, std::vector<Individual>& into) {
    int closest = 0;
    int least = std::numeric_limits<int>::max();
    for (int i = 0; i < m_settings.crowding; ++i) {
        const int member = m_random.below(std::ssize(into));
        if (const int apart = difference(child.order, into[member].order); apart < least) {
            least = apart;
            closest = member;
        }
    }
    into[closest] = std::move(child);
}

void Population::replaceMembers() {
    std::vector<Individual> elites = m_members;
    elites.insert(elites.end(), m_children.begin(), m_children.end());
    sortBestFirst(elites);
    elites.resize(eliteCount());

    if (m_settings.crowding == 0 || m_members.empty()) {
        m_members = std::move(m_children);
    } else {
        for (Individual& child : m_children)
            crowdIn(std::move(child), m_members);
    }
    sortBestFirst(m_members);
    for (size_t rank = 0; rank < elites.size(); ++rank) {
        if (elites[rank].cost < m_members[rank].cost) {
            m_members.pop_back();
            m_members.insert(m_members.begin() + static_cast<std::ptrdiff_t>(rank), std::move(elites[rank]));
        }
    }
}

std::vector<Individual> Population::emigrants() {
    std::vector<int> chosen = countUp(m_members.size());
    if (m_settings.migration == MigrationPolicy::RandomForRandom ||
        m_settings.migration == MigrationPolicy::RandomForBest)
        m_random.shuffle(chosen);
    chosen.resize(static_cast<size_t>(std::ceil(m_settings.migrationShare * double(chosen.size()) - 1e-9)));
    std::vector<Individual> leaving;
    leaving.reserve(chosen.size());
    for (const int member : chosen)
        leaving.push_back(m_members[member]);
    return leaving;
}

void Population::receive(const std::vector<Individual>& immigrants) {
    std::vector<int> places = countUp(m_members.size());
    if (m_settings.migration == MigrationPolicy::RandomForRandom ||
        m_settings.migration == MigrationPolicy::BestForRandom)
        m_random.shuffle(places);
    auto immigrant = immigrants.begin();
    for (auto place = places.begin(); place != places.end() && immigrant != immigrants.end(); ++place)
        if (*place >= eliteCount() || immigrant->cost <= m_members[*place].cost)
            m_members[*place] = *immigrant++;
    sortBestFirst(m_members);
}

} // namespace nestwright
