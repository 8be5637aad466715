#include "gui/document/ready_shapes.h"

#include <QObject>

namespace nestwright::gui {

const std::vector<ReadyShape>& readyShapes() {
    using Sizes = const std::vector<double>&;
    static const std::vector<ReadyShape> shapes{
        {QObject::tr("Rectangle"),
         {{QObject::tr("Length"), 200}, {QObject::tr("Width"), 120}},
         [](Sizes sizes) {
             return std::vector{contourOf(rectangle({{0, 0}, {sizes[0], sizes[1]}}))};
         }},
        {QObject::tr("Disc"),
         {{QObject::tr("Diameter"), 120}},
         [](Sizes sizes) {
             return std::vector{circle(Point{0.5, 0.5} * sizes[0], sizes[0] / 2)};
         }},
        {QObject::tr("Ring"),
         {{QObject::tr("Diameter"), 160}, {QObject::tr("Bore"), 90}},
         [](Sizes sizes) {
             const Point centre = Point{0.5, 0.5} * sizes[0];
             return std::vector{circle(centre, sizes[0] / 2), circle(centre, sizes[1] / 2)};
         }},
        {QObject::tr("L"),
         {{QObject::tr("Length"), 200}, {QObject::tr("Height"), 150}, {QObject::tr("Leg"), 40}},
         [](Sizes sizes) {
             const double leg = sizes[2];
             return std::vector{contourOf(
                 Ring{{0, 0}, {sizes[0], 0}, {sizes[0], leg}, {leg, leg}, {leg, sizes[1]}, {0, sizes[1]}})};
         }},
        {QObject::tr("Gusset"),
         {{QObject::tr("Length"), 150}, {QObject::tr("Height"), 150}, {QObject::tr("Nose"), 20}},
         [](Sizes sizes) {
             const double nose = sizes[2];
             return std::vector{
                 contourOf(Ring{{0, 0}, {sizes[0], 0}, {sizes[0], nose}, {nose, sizes[1]}, {0, sizes[1]}})};
         }}};
    return shapes;
}

} // namespace nestwright::gui
