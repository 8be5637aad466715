#include "app/cli/progress_line.h"

#include "core/io/text.h"

#include <fmt/format.h>

#include <unistd.h>

#include <set>

namespace nestwright::cli {

ProgressLine::ProgressLine() : m_onTerminal(::isatty(STDERR_FILENO) != 0) {}

void ProgressLine::show(const Snapshot& snapshot) {
    const bool last = snapshot.stopReason != StopReason::Running;
    const std::string line = fmt::format("{:6.1f} s  {}", snapshot.seconds, figuresOf(snapshot.best));
    // fputs, unlike fmt::print, does not throw when nobody reads the stream any more.
    if (m_onTerminal) {
        std::fputs((last ? "\r\033[K" : "\r" + line + "\033[K").c_str(), stderr);
    } else if (snapshot.improvements != m_shownImprovements && (last || snapshot.seconds >= m_nextLineAt)) {
        std::fputs((line + "\n").c_str(), stderr);
        m_shownImprovements = snapshot.improvements;
        m_nextLineAt = snapshot.seconds + 1;
    }
}

void ProgressLine::showNotices(const Snapshot& snapshot) {
    for (; m_shownNotices < snapshot.notices.size(); ++m_shownNotices)
        std::fputs(fmt::format("{}cluster: {}\n", m_onTerminal ? "\r\033[K" : "",
                               printable(snapshot.notices[m_shownNotices]))
                       .c_str(),
                   stderr);
}

std::string figuresOf(const ValidLayout& valid) {
    const std::vector<Sheet>& sheets = valid.layout().sheets;
    size_t placed = 0;
    for (const Sheet& sheet : sheets)
        placed += sheet.placements.size();
    if (!valid.job().stock.front().stripWidth)
        return fmt::format("{:.2f}% utilisation, {} parts on {} sheet{}, the last used to {:.0f}%",
                           100 * valid.utilisation(), placed, sheets.size(), sheets.size() == 1 ? "" : "s",
                           100 * usedShareOfLastSheet(valid.job(), valid.layout()));
    return fmt::format("{:.2f}% utilisation, length {:.6g}{}", 100 * valid.utilisation(), valid.length(),
                       valid.job().units == Units::Millimetres ? " mm" : "");
}

void printWarnings(const std::vector<std::string>& warnings) {
    constexpr size_t kMostShown = 20;
    static std::set<std::string> shown;
    for (size_t i = 0; i < std::min(warnings.size(), kMostShown); ++i)
        if (shown.insert(warnings[i]).second)
            fmt::print(stderr, "warning: {}\n", printable(warnings[i]));
    if (warnings.size() > kMostShown)
        fmt::print(stderr, "warning: {} more; inspect --json lists them all\n", warnings.size() - kMostShown);
}

} // namespace nestwright::cli
