#pragma once

#include "core/model/validator.h"

#include <QLabel>

namespace nestwright::gui {

/// The figures of the latest snapshot, for the status bar.
class StatusLine : public QLabel {
    Q_OBJECT

public:
    StatusLine();
    void showLayout(const ValidLayout& best, std::optional<double> seconds = std::nullopt);
};

} // namespace nestwright::gui
