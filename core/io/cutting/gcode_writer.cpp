#include "core/io/cutting/gcode_writer.h"

#include "core/cutting/tool_path.h"
#include "core/io/text.h"

#include <fmt/format.h>

#include <utility>

namespace nestwright {
namespace {

/// In mm. An arc with a shorter chord could round to a full circle, and one with less bend needs no G2.
constexpr double kShortestArc = 0.004;
constexpr double kLeastBend = 3e-4;
/// GRBL takes lines of 80 characters.
constexpr size_t kLongestComment = 70;

class GcodeWriter {
public:
    explicit GcodeWriter(const Machine& machine) : m_machine(machine) {}

    /// Only letters that no controller acts on. The label keeps LinuxCNC from finding a command such as MSG.
    void comment(std::string_view label, std::string_view text) {
        std::string safe;
        for (const char32_t letter : codePoints(text)) {
            const bool plain =
                letter < 127 && (std::isalnum(int(letter)) != 0 ||
                                 std::u32string_view(U" .-_+/").find(letter) != std::u32string_view::npos);
            if (plain || std::u32string_view(U",;:\"").find(letter) == std::u32string_view::npos)
                safe += plain ? char(letter) : '_';
        }
        const size_t room = kLongestComment - label.size();
        for (std::string_view rest = safe; !rest.empty();) {
            const size_t length =
                rest.size() <= room ? rest.size() : std::min(rest.rfind(' ', room - 1), room - 1) + 1;
            m_text += fmt::format("({}: {})\n", label, trimmed(rest.substr(0, length)));
            rest.remove_prefix(length);
        }
    }

    void lines(const std::vector<std::string>& profileLines) {
        for (const std::string& line : profileLines)
            m_text.append(expandedLine(line, m_machine)).append("\n");
        m_feed = 0;
    }

    void begin() {
        m_text += fmt::format("{} G17 G40 G90 G91.1 G94\n", m_machine.inches ? "G20" : "G21");
        if (m_machine.isRouter())
            retract();
        lines(m_machine.start);
    }

    void run(const Run& run) {
        if (m_machine.isRouter() && run.isMark())
            return route(run, 1, m_machine.markDepth, m_machine.markFeed);
        if (m_machine.isRouter())
            return route(run, m_machine.passes(), m_machine.depth, m_machine.feed);
        goTo(run.start());
        lines(run.isMark() ? m_machine.markOn : m_machine.cutOn);
        for (const Move& move : run.moves)
            follow(move.stretch, run.isMark() ? m_machine.markFeed : m_machine.feed);
        lines(run.isMark() ? m_machine.markOff : m_machine.cutOff);
    }

    std::string text() && { return std::move(m_text); }

private:
    std::string number(double value) const { return gcodeNumber(value, m_machine); }
    std::string xy(Point point) const { return fmt::format("X{} Y{}", number(point.x), number(point.y)); }
    std::string feedWord(double feed) {
        return std::exchange(m_feed, feed) == feed ? "" : " F" + number(feed);
    }
    void goTo(Point point) { m_text += fmt::format("G0 {}\n", xy(m_here = point)); }
    void retract() { m_text += fmt::format("G0 Z{}\n", number(m_z = m_machine.safeHeight)); }

    void moveZ(double z) {
        if (std::exchange(m_z, z) != z)
            m_text += fmt::format("G1 Z{}{}\n", number(z), feedWord(m_machine.plungeFeed));
    }

    void follow(const Stretch& stretch, double feed) {
        if (std::abs(stretch.bulge) > 1.001) {
            follow(stretch.between(0, 0.5), feed);
            return follow(stretch.between(0.5, 1), feed);
        }
        if (xy(stretch.to) == xy(m_here))
            return;
        const Stretch own{std::exchange(m_here, stretch.to), stretch.to, stretch.bulge};
        const double chord = distance(own.from, own.to);
        if (chord < kShortestArc || std::abs(own.bulge) * chord / 2 < kLeastBend) {
            m_text += fmt::format("G1 {}{}\n", xy(own.to), feedWord(feed));
            return;
        }
        const Point centre = own.arc().centre - own.from;
        m_text += fmt::format("G{} {} I{} J{}{}\n", own.bulge > 0 ? 3 : 2, xy(own.to), number(centre.x),
                              number(centre.y), feedWord(feed));
    }

    void route(const Run& run, int passes, double depth, double feed) {
        goTo(run.start());
        lines(run.isMark() ? m_machine.markOn : m_machine.cutOn);
        for (int pass = 1; pass <= passes; ++pass) {
            if (distance(m_here, run.start()) > kShortestArc) {
                retract();
                goTo(run.start());
            }
            const double z = -depth * pass / passes;
            for (const Move& move : run.moves) {
                moveZ(move.kind == Move::Kind::Tab ? std::max(z, m_machine.tabHeight - depth) : z);
                follow(move.stretch, feed);
            }
        }
        retract();
        lines(run.isMark() ? m_machine.markOff : m_machine.cutOff);
    }

    const Machine& m_machine;
    std::string m_text;
    Point m_here;
    double m_z = 0;
    double m_feed = 0;
};

} // namespace

std::string sheetGcode(const ValidLayout& valid, size_t sheet, const ExportOptions& options) {
    constexpr size_t kLongestName = 50;
    const Machine& machine = options.machine;
    const ToolPath path = planToolPath(valid, sheet, machine);
    const Sheet& own = valid.layout().sheets.at(sheet);
    const Box box = bounds(own.shape.outer);
    GcodeWriter writer(machine);
    writer.comment("Nestwright", fmt::format("sheet {} of {} - {:g} x {:g} mm", sheet + 1,
                                             valid.layout().sheets.size(), box.width(), box.height()));
    writer.comment("machine", fmt::format("{} - kerf {:g} mm", machine.name, machine.kerf));
    for (const std::string& warning : path.warnings) {
        writer.comment("warning", warning);
        if (options.warn)
            options.warn(warning);
    }
    writer.begin();
    for (const Run& run : path.runs) {
        constexpr std::array kLabels{"mark", "hole", "outline"};
        const std::string& name = valid.job().parts[own.placements[run.cut.placement].part].name;
        writer.comment(kLabels.at(size_t(run.cut.kind)),
                       fmt::format("{} {}", run.cut.placement + 1, name.substr(0, kLongestName)));
        writer.run(run);
    }
    writer.lines(machine.end);
    return std::move(writer).text();
}

} // namespace nestwright
