#pragma once

#include "gui/document/document.h"

// What the user does to placed parts. Each is one step to undo, and leaves pinned parts where they are.
namespace nestwright::gui {

Box boxOf(const Job& job, const Placement& placement);
/// Of the selected parts on the sheet of the first.
Box selectionBox(const Document& document);
/// The selected parts that are not pinned.
Selection movableSelection(const Document& document);

Pose turnedAbout(Pose pose, Point centre, double degrees);
/// The angle nearest to this one at which the part may lie.
double nearestAllowedAngle(const RotationRule& rule, double angle);

void moveSelection(Document& document, Point by, Document::Merge merge = Document::Merge::Never);
void turnSelection(Document& document, double degrees);
/// By `step`, or if the parts' rules forbid that, by the next turn in that direction that they allow. False
/// if there is none.
bool stepSelection(Document& document, double step);
/// False if a part may not be turned over.
bool mirrorSelection(Document& document);
void pinSelection(Document& document, bool pinned);
void takeOffSelection(Document& document);
/// To the same places on another sheet; one past the last is a new one of this stock.
void moveSelectionToSheet(Document& document, int sheet, int stock);
/// Takes the parts at `lifted` off, and lays `placements` on a sheet as moveSelectionToSheet() does.
void lay(Document& document, const QString& name, const Selection& lifted,
         const std::vector<Placement>& placements, int sheet, int stock);

} // namespace nestwright::gui
