#include "core/io/text.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace nestwright {
namespace {

constexpr char32_t kByteOrderMark = 0xfeff;
constexpr char32_t kReplacement = 0xfffd;

bool isSurrogate(char32_t code) {
    return code >= 0xd800 && code < 0xe000;
}

std::u32string wideCodePoints(std::string_view bytes, size_t width, bool bigEndian) {
    std::u32string codes;
    for (size_t i = 0; i + width <= bytes.size(); i += width) {
        char32_t code = 0;
        for (size_t k = 0; k < width; ++k)
            code = code << 8 | static_cast<unsigned char>(bytes[i + (bigEndian ? k : width - 1 - k)]);
        if (code >> 10 == 0x37 && !codes.empty() && codes.back() >> 10 == 0x36)
            codes.back() = 0x10000 + ((codes.back() & 0x3ff) << 10 | (code & 0x3ff));
        else
            codes.push_back(code);
    }
    return codes;
}

/// Without a byte-order mark, the zero bytes of the first character tell the encoding.
std::u32string detectedCodePoints(std::string_view bytes) {
    using namespace std::string_view_literals;
    if (bytes.size() < 4)
        return codePoints(bytes);
    if (bytes.starts_with("\0\0"sv) || bytes.substr(2, 2) == "\0\0"sv)
        return wideCodePoints(bytes, 4, bytes[0] == 0);
    if (bytes.starts_with("\xfe\xff") || bytes[0] == 0)
        return wideCodePoints(bytes, 2, true);
    if (bytes.starts_with("\xff\xfe") || bytes[1] == 0)
        return wideCodePoints(bytes, 2, false);
    return codePoints(bytes);
}

} // namespace

std::u32string codePoints(std::string_view utf8) {
    std::u32string codes;
    for (size_t i = 0; i < utf8.size();) {
        const auto lead = static_cast<unsigned char>(utf8[i]);
        const size_t extra = lead >= 0xf8 ? 0 : lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : lead >= 0xc2 ? 1 : 0;
        char32_t code = lead & (0x3f >> extra);
        size_t read = 0;
        while (read < extra && i + read + 1 < utf8.size() && (utf8[i + read + 1] & 0xc0) == 0x80)
            code = code << 6 | (utf8[i + ++read] & 0x3f);
        const bool valid = extra > 0 && read == extra;
        codes.push_back(valid ? code : lead);
        i += valid ? extra + 1 : 1;
    }
    return codes;
}

void appendUtf8(std::string& text, char32_t codePoint) {
    const char32_t code = isSurrogate(codePoint) || codePoint > 0x10ffff ? kReplacement : codePoint;
    const int extra = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    constexpr std::array<char32_t, 4> kLeads{0, 0xc0, 0xe0, 0xf0};
    text.push_back(static_cast<char>(kLeads[extra] | code >> (6 * extra)));
    for (int i = extra; i-- > 0;)
        text.push_back(static_cast<char>(0x80 | (code >> (6 * i) & 0x3f)));
}

std::string decodedText(std::string_view bytes) {
    constexpr char32_t kDosEndOfFile = 0x1a;
    std::string text;
    char32_t previous = 0;
    for (const char32_t code : detectedCodePoints(bytes)) {
        if (code != kByteOrderMark && code != kDosEndOfFile &&
            !(previous == '\r' && (code == '\n' || code == '\r')))
            appendUtf8(text, code == '\r' ? '\n' : code == 0xa0 ? ' ' : code);
        previous = code;
    }
    return text;
}

std::string printable(std::string_view text) {
    std::string clean;
    for (const char32_t code : codePoints(text))
        appendUtf8(clean,
                   code < 0x20 || (code >= 0x7f && code < 0xa0) || (code & 0xfffe) == 0xfffe ? ' ' : code);
    return clean;
}

std::string excerpt(std::string_view text) {
    constexpr size_t kLongest = 40;
    return '"' + printable(text.substr(0, kLongest)) + (text.size() > kLongest ? "...\"" : "\"");
}

std::string_view trimmed(std::string_view text) {
    const size_t first = text.find_first_not_of(" \t\n");
    return first == std::string_view::npos ? ""
                                           : text.substr(first, text.find_last_not_of(" \t\n") - first + 1);
}

std::string upperCased(std::string_view text) {
    std::string upper(text);
    for (char& letter : upper)
        letter = letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
    return upper;
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
    std::vector<std::string_view> fields;
    for (size_t end = 0; (end = text.find_first_of(separators)) != std::string_view::npos;
         text.remove_prefix(end + 1))
        fields.push_back(text.substr(0, end));
    fields.push_back(text);
    return fields;
}

std::optional<double> parsedNumber(std::string_view text) {
    std::string digits(text.starts_with('+') ? text.substr(1) : text);
    std::replace(digits.begin(), digits.end(), ',', '.');
    double value = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    if (error != std::errc() || end != digits.data() + digits.size() || !std::isfinite(value))
        return std::nullopt;
    return value;
}

std::string plainNumber(double value) {
    std::array<char, 400> digits{};
    const double clean = std::abs(value) < 1e-13 ? 0 : value;
    return {digits.data(), std::to_chars(digits.begin(), digits.end(), clean, std::chars_format::fixed).ptr};
}

} // namespace nestwright
