#pragma once

#include <pugixml.hpp>

#include <map>
#include <string>
#include <vector>

namespace nestwright {

/// CSS properties by name, both in lower case.
using SvgStyle = std::map<std::string, std::string, std::less<>>;

/// Empty if the property is not set.
std::string_view propertyOf(const SvgStyle& style, std::string_view name);

/// The rules of a file's <style> elements. Selectors may use elements, classes, ids, and descendants or
/// children; a rule with anything else is skipped.
class SvgStyleSheet {
public:
    void add(std::string_view css);

    /// The properties that matter to a cutter: the parent's that are inherited, then the element's
    /// attributes, the rules, and its style attribute.
    SvgStyle styleOf(pugi::xml_node element, const SvgStyle& parent) const;

private:
    struct Step {
        /// Such as "path", ".cut" and "#part1".
        std::vector<std::string> tokens;
        bool childOfPrevious = false;
    };

    struct Rule {
        std::vector<Step> steps;
        /// Specificity, then the place in the file.
        std::pair<int, size_t> rank;
        size_t declarations = 0;
    };

    void addRule(std::string_view selector);
    static bool matches(const Rule& rule, pugi::xml_node element);

    /// By the last token of the selector.
    std::multimap<std::string, Rule> m_rules;
    std::vector<SvgStyle> m_declarations;
};

} // namespace nestwright
