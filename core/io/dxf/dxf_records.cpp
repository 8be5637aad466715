#include "core/io/dxf/dxf_records.h"

#include "core/io/text.h"

#include <fmt/format.h>

#include <charconv>

namespace nestwright {
namespace {

constexpr int kComment = 999;

bool holdsNumber(int code) {
    return (code >= 10 && code <= 99) || (code >= 210 && code <= 239);
}

class Lines {
public:
    explicit Lines(std::string_view text) : m_rest(text) {}

    bool atEnd() const { return m_rest.empty(); }
    int number() const { return m_number; }
    std::string_view next() {
        const std::string_view line = m_rest.substr(0, m_rest.find('\n'));
        m_rest.remove_prefix(std::min(line.size() + 1, m_rest.size()));
        ++m_number;
        return trimmed(line);
    }

private:
    std::string_view m_rest;
    int m_number = 0;
};

} // namespace

std::string_view DxfRecord::text(int code) const {
    for (const DxfGroup& group : groups)
        if (group.code == code)
            return group.value;
    return {};
}

double DxfRecord::number(int code, double otherwise) const {
    return parsedNumber(text(code)).value_or(otherwise);
}

void forEachDxfRecord(std::string_view text, const std::string& file,
                      const std::function<void(const DxfRecord&)>& visit) {
    Lines lines(text);
    const auto here = [&] { return Source{file, fmt::format("line {}", lines.number())}; };
    DxfRecord record;
    while (!lines.atEnd() && record.type != "EOF") {
        const std::string_view codeText = lines.next();
        if (codeText.empty())
            continue;
        int code = 0;
        if (std::from_chars(codeText.begin(), codeText.end(), code).ptr != codeText.end())
            throw InputError(here(), "not valid DXF: expected a group code, found " + excerpt(codeText));
        const std::string_view value = lines.next();
        if (code == 0 || (code == 9 && record.section == "HEADER")) {
            if (!record.type.empty())
                visit(record);
            record.type = upperCased(value);
            record.line = lines.number();
            record.groups.clear();
            if (record.type == "ENDSEC")
                record.section.clear();
        } else if (code == 2 && record.type == "SECTION") {
            record.section = upperCased(value);
        } else if (code != kComment) {
            if (record.section == "ENTITIES" && holdsNumber(code) && !parsedNumber(value))
                throw InputError(here(), fmt::format("group {} of a {} needs a number, not {}", code,
                                                     printable(record.type), excerpt(value)));
            record.groups.push_back({code, value});
        }
    }
    // Reading on would lose the rest of the entities without a word.
    if (!record.section.empty() && record.type != "EOF")
        throw InputError(here(),
                         fmt::format("the file is cut short in its {} section", printable(record.section)));
}

} // namespace nestwright
