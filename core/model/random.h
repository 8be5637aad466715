#pragma once

#include <cstdint>
#include <iterator>
#include <utility>

namespace nestwright {

/// SplitMix64 (Steele, Lea and Flood, 2014). Unlike the standard distributions, it gives the same numbers
/// with every standard library.
class Random {
public:
    explicit Random(std::uint64_t seed) : m_state(seed) {}

    std::uint64_t next() {
        std::uint64_t bits = m_state += 0x9e3779b97f4a7c15;
        bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
        bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
        return bits ^ (bits >> 31);
    }
    /// In [0, count).
    int below(std::int64_t count) { return static_cast<int>(((next() >> 32) * count) >> 32); }
    /// In [0, 1).
    double uniform() { return static_cast<double>(static_cast<std::int64_t>(next() >> 11)) * 0x1p-53; }
    double between(double low, double high) { return low + (high - low) * uniform(); }
    bool chance(double probability) { return uniform() < probability; }

    template <typename Container>
    const auto& pick(const Container& items) {
        return items[below(std::ssize(items))];
    }
    template <typename Container>
    void shuffle(Container& items) {
        for (auto i = std::ssize(items); i > 1; --i)
            std::swap(items[i - 1], items[below(i)]);
    }

private:
    std::uint64_t m_state;
};

} // namespace nestwright
