#include "core/io/layout_json.h"

#include "core/io/text.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace nestwright {
namespace {

using Json = nlohmann::ordered_json;

constexpr const char* kFormatName = "nestwright-layout";
constexpr int kFormatVersion = 1;
constexpr int kAnyInteger = std::numeric_limits<int>::max();

Json toJson(const Ring& ring) {
    Json points = Json::array();
    for (const Point point : ring)
        points.push_back({point.x, point.y});
    return points;
}

Json withShape(Json object, const Polygon& shape) {
    object["outer"] = toJson(shape.outer);
    object["holes"] = Json::array();
    for (const Ring& hole : shape.holes)
        object["holes"].push_back(toJson(hole));
    return object;
}

Json toJson(const Part& part) {
    Json object{{"name", part.name}, {"quantity", part.quantity}};
    if (!part.rotation.any())
        object["angles"] = part.rotation.angles;
    if (part.rotation.tolerance > 0)
        object["angle_tolerance"] = part.rotation.tolerance;
    object["mirror"] = part.mayMirror;
    if (part.minQuality)
        object["min_quality"] = *part.minQuality;
    return withShape(std::move(object), part.shape);
}

Json toJson(const Stock& stock) {
    Json object = stock.stripWidth ? Json{{"strip_width", *stock.stripWidth}} : withShape({}, stock.shape);
    if (stock.count)
        object["count"] = *stock.count;
    if (stock.cost != 0)
        object["cost"] = stock.cost;
    for (const Zone& zone : stock.zones)
        object["zones"].push_back(withShape({{"quality", zone.quality}}, zone.shape));
    return object;
}

Json toJson(const Sheet& sheet) {
    Json object = withShape({{"stock", sheet.stock}}, sheet.shape);
    object["placements"] = Json::array();
    for (const auto& [part, pose, pinned] : sheet.placements)
        object["placements"].push_back({{"part", part},
                                        {"x", pose.position.x},
                                        {"y", pose.position.y},
                                        {"angle", pose.angle},
                                        {"mirrored", pose.mirrored},
                                        {"pinned", pinned}});
    return object;
}

Json toJson(const Unplaced& unplaced) {
    return {{"part", unplaced.part}, {"count", unplaced.count}, {"reason", unplaced.reason}};
}

template <typename Item>
Json listOf(const std::vector<Item>& items) {
    Json list = Json::array();
    for (const Item& item : items)
        list.push_back(toJson(item));
    return list;
}

const char* nameOf(Units units) {
    return units == Units::Millimetres ? "mm" : "none";
}

/// One line for each member, and for each element of a member that is a list.
std::string spreadOut(const Json& object) {
    const auto compact = [](const Json& value) {
        return value.dump(-1, ' ', false, Json::error_handler_t::replace);
    };
    std::vector<std::string> members;
    for (const auto& [key, value] : object.items()) {
        std::vector<std::string> elements;
        if (value.is_array())
            std::transform(value.begin(), value.end(), std::back_inserter(elements), compact);
        members.push_back(elements.empty()
                              ? fmt::format(" \"{}\": {}", key, compact(value))
                              : fmt::format(" \"{}\": [\n  {}\n ]", key, fmt::join(elements, ",\n  ")));
    }
    return fmt::format("{{\n{}\n}}\n", fmt::join(members, ",\n"));
}

double numberOr(const JsonNode& node, const std::string& key, double otherwise) {
    const std::optional<JsonNode> member = node.find(key);
    return member ? member->number() : otherwise;
}

bool booleanOr(const JsonNode& node, const std::string& key, bool otherwise) {
    const std::optional<JsonNode> member = node.find(key);
    return member ? member->boolean() : otherwise;
}

Polygon checkedShape(const JsonNode& node, const std::string& subject) {
    Polygon shape = node.polygon("holes");
    checkShape(shape, subject, node.source());
    return shape;
}

Part partOf(const JsonNode& node) {
    Part part = polygonPart(node["name"].text(), node.polygon("holes"), node.source());
    part.quantity = node["quantity"].integer(0, kMostCopies);
    if (const std::optional<JsonNode> angles = node.find("angles"))
        part.rotation = {angles->numbers(), numberOr(node, "angle_tolerance", 0)};
    // A file that states no rule forbids nothing.
    part.mayMirror = booleanOr(node, "mirror", true);
    if (const std::optional<JsonNode> quality = node.find("min_quality"))
        part.minQuality = quality->integer(0, kAnyInteger);
    return part;
}

Stock stockOf(const JsonNode& node) {
    const std::optional<JsonNode> width = node.find("strip_width");
    Stock stock = width ? Stock::strip(width->number()) : Stock::sheet(checkedShape(node, "the stock"));
    if (const std::optional<JsonNode> count = node.find("count"))
        stock.count = count->integer(0, kAnyInteger);
    stock.cost = numberOr(node, "cost", 0);
    for (const JsonNode& zone : node.elementsOf("zones"))
        stock.zones.push_back({checkedShape(zone, "the zone"), zone["quality"].integer(0, kAnyInteger)});
    return stock;
}

Sheet sheetOf(const JsonNode& node, int lastPart) {
    Sheet sheet{node["stock"].integer(0, kAnyInteger), node.polygon("holes"), {}};
    for (const JsonNode& placement : node["placements"].elements()) {
        const Pose pose{{placement["x"].number(), placement["y"].number()},
                        placement["angle"].number(),
                        booleanOr(placement, "mirrored", false)};
        sheet.placements.push_back(
            {placement["part"].integer(0, lastPart), pose, booleanOr(placement, "pinned", false)});
    }
    return sheet;
}

} // namespace

std::string layoutJson(const ValidLayout& valid) {
    const Job& job = valid.job();
    return spreadOut({{"format", kFormatName},
                      {"version", kFormatVersion},
                      {"units", nameOf(job.units)},
                      {"utilization", valid.utilisation()},
                      {"length", valid.length()},
                      {"spacing", job.spacing},
                      {"margin", job.margin},
                      {"stock", listOf(job.stock)},
                      {"parts", listOf(job.parts)},
                      {"sheets", listOf(valid.layout().sheets)},
                      {"unplaced", listOf(valid.layout().unplaced)}});
}

std::string readingJson(const Reading& reading) {
    return spreadOut({{"units", nameOf(reading.job.units)},
                      {"stock", listOf(reading.job.stock)},
                      {"parts", listOf(reading.job.parts)},
                      {"warnings", reading.warnings}});
}

bool isLayoutJson(const JsonNode& root) {
    const std::optional<JsonNode> format = root.find("format");
    return format && format->text() == kFormatName;
}

StoredLayout readLayoutJson(const JsonNode& root) {
    if (!isLayoutJson(root))
        root.fail(fmt::format(R"(not a layout file: "format" is not "{}")", kFormatName));
    if (const int version = root["version"].integer(1, kAnyInteger); version > kFormatVersion)
        root["version"].fail(
            fmt::format("version {} needs a newer Nestwright; this one reads {}", version, kFormatVersion));

    StoredLayout stored;
    Job& job = stored.job;
    const std::string units = root["units"].text();
    if (units != "mm" && units != "none")
        root["units"].fail("expected mm or none, found " + excerpt(units));
    job.units = units == "mm" ? Units::Millimetres : Units::None;
    job.spacing = numberOr(root, "spacing", 0);
    job.margin = numberOr(root, "margin", 0);
    if (const std::optional<JsonNode> claimed = root.find("utilization"))
        stored.claimedUtilisation = claimed->number();
    for (const JsonNode& part : root["parts"].elements())
        job.parts.push_back(partOf(part));
    if (job.parts.empty())
        root["parts"].fail("there are no parts");
    for (const JsonNode& stock : root.elementsOf("stock"))
        job.stock.push_back(stockOf(stock));

    const int lastPart = static_cast<int>(job.parts.size()) - 1;
    const bool listsStock = !job.stock.empty();
    for (const JsonNode& node : root["sheets"].elements()) {
        Sheet& sheet = stored.layout.sheets.emplace_back(sheetOf(node, lastPart));
        // Without a list of stock, each sheet stands for itself.
        if (!listsStock) {
            sheet.stock = static_cast<int>(job.stock.size());
            job.stock.push_back(Stock::sheet(checkedShape(node, "the sheet")));
        }
    }
    for (const JsonNode& node : root.elementsOf("unplaced")) {
        const std::optional<JsonNode> reason = node.find("reason");
        stored.layout.unplaced.push_back({node["part"].integer(0, lastPart),
                                          node["count"].integer(0, kMostCopies),
                                          reason ? reason->text() : ""});
    }
    return stored;
}

} // namespace nestwright
