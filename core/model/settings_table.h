#pragma once

#include "core/model/input_error.h"
#include "core/model/settings.h"

#include <functional>
#include <string_view>
#include <vector>

namespace nestwright {

/// One field of Settings, as the command line, YAML files and the window present it.
struct SettingDescription {
    enum class Kind { Integer, Number, Choice };

    /// The flag without its dashes, and the YAML key.
    std::string key;
    std::string label;
    std::string group;
    std::string help;
    /// What the value 0 stands for, such as "no limit"; empty if it is just 0.
    std::string zeroMeans;
    Kind kind = Kind::Number;
    double min = 0;
    double max = 0;
    std::vector<std::string> choices;
    /// A choice is read and written as its index. Writing does not check the range.
    std::function<double(const Settings&)> read;
    std::function<void(Settings&, double)> write;

    /// The help, with the choices or the meaning of 0.
    std::string fullHelp() const;
    std::string text(const Settings& settings) const;
    /// Throws InputError at `source` if the text is not an allowed value.
    void assign(Settings& settings, std::string_view text, const Source& source = {}) const;
};

/// Every setting, with the members of a group together and the everyday group first.
const std::vector<SettingDescription>& settingsTable();
/// Null for an unknown key.
const SettingDescription* findSetting(std::string_view key);
/// Throws InputError if a field is out of range.
void checkSettings(const Settings& settings);

} // namespace nestwright
