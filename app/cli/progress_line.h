#pragma once

#include "core/search/solve.h"

namespace nestwright::cli {

/// Shows time, utilisation and length on standard error: one live line on a terminal, and otherwise a line
/// for an improvement at most once a second.
class ProgressLine {
public:
    ProgressLine();
    void show(const Snapshot& snapshot);
    /// Those that are new, each on a line of its own.
    void showNotices(const Snapshot& snapshot);

private:
    bool m_onTerminal;
    int m_shownImprovements = 0;
    size_t m_shownNotices = 0;
    double m_nextLineAt = 0;
};

/// Such as "87.31% utilisation, length 1250.4 mm".
std::string figuresOf(const ValidLayout& valid);
/// Prints each on a line of standard error, unless it has been printed before; of very many, only the first.
void printWarnings(const std::vector<std::string>& warnings);

} // namespace nestwright::cli
