#pragma once

class QMenu;

namespace nestwright::gui {

/// Adds the choices of unit and colours, which are remembered, and applies those that were.
void addViewPreferences(QMenu* menu);

} // namespace nestwright::gui
