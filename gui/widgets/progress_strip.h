#pragma once

#include "gui/document/background.h"

#include <QWidget>

namespace nestwright::gui {

/// The title, progress and Cancel button of work in the background. Shown only once the work has taken a
/// moment.
class ProgressStrip : public QWidget {
public:
    explicit ProgressStrip(Background& work);
};

} // namespace nestwright::gui
