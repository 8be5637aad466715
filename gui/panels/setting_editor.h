#pragma once

#include "core/model/settings_table.h"
#include "gui/document/document.h"

class QFormLayout;

namespace nestwright::gui {

/// Adds a row that shows and edits one of the document's settings. The editor is named after the key.
void addSettingRow(QFormLayout& form, const SettingDescription& setting, Document& document);

} // namespace nestwright::gui
