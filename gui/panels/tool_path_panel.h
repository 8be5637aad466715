#pragma once

#include "gui/document/background.h"
#include "gui/document/document.h"

#include <QTimer>
#include <QWidget>

class QComboBox;
class QLabel;
class QPushButton;
class QSlider;

namespace nestwright::gui {

class ToolPathView;

/// Plans the tool path of a sheet while it is shown, and plays the cut.
class ToolPathPanel : public QWidget {
    Q_OBJECT

public:
    explicit ToolPathPanel(const Document& document);

    ToolPathView* view() const { return m_view; }

signals:
    void machineWanted();

protected:
    void showEvent(QShowEvent*) override { plan(); }
    void hideEvent(QHideEvent*) override { setPlaying(false); }

private:
    void plan();
    void setPlaying(bool playing);

    const Document& m_document;
    Background m_planning;
    ToolPathView* m_view;
    QComboBox* m_sheet;
    QPushButton* m_play;
    QSlider* m_slider;
    QLabel* m_figures;
    QLabel* m_warnings;
    QTimer m_player;
};

} // namespace nestwright::gui
