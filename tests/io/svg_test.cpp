#include "core/io/formats.h"
#include "core/io/svg/svg_reader.h"
#include "tests/support/fixtures.h"

#include <QTest>

using namespace nestwright;
using namespace nestwright::test;

namespace {

Reading readContent(const std::string& content,
                    const std::string& page = "width='200mm' height='200mm' viewBox='0 0 200 200'",
                    const DrawingOptions& options = {}) {
    return readSvg("<svg stroke='black' fill='none' " + page + ">\n" + content + "</svg>", "x.svg", options);
}

double outlineArea(const std::string& content) {
    return signedArea(readContent(content).job.parts.at(0).drawing.cuts.at(0).contour);
}

const std::string kSquare = "<rect width='10' height='10'/>";

} // namespace

class SvgTest : public QObject {
    Q_OBJECT

private slots:
    void shapesHaveTheirTrueArea_data() {
        QTest::addColumn<QString>("content");
        QTest::addColumn<double>("expected");
        const auto row = [](const char* content, double expected) {
            QTest::newRow(content) << content << expected;
        };
        row("<path d='m10,10 20-0 0,.1e2-20,0z'/>", 200);
        row("<path d='M0 0H20V10h-20v-10'/>", 200);
        row("<path d='M0 0Q15 20 30 0Z'/>", 200);
        row("<path d='M0 0q15 20 30 0t30 0V-50H0z'/>", 3000);
        row("<path d='M0 0C0 10 10 10 10 0S20-10 20 0V-30H0Z'/>", 600);
        row("<path d='M10 0a10 10 0 11-10-10V0z'/>", 75 * kPi);
        row("<path d='M0 0A1 1 0 0 0 20 0z'/>", 50 * kPi);
        row("<path d='M0 0A20 10 90 0 0 0 40z'/>", 100 * kPi);
        row("<path d='M0 0H10V10' stroke='none' fill='red'/>", 50);
        row("<rect width='10%' height='1in' rx='99' ry='5'/>", 20 * 86 + 50 * kPi);
        row("<ellipse rx='20' ry='5'/>", 100 * kPi);
        row("<circle r='10' transform='scale(2,-1) skewX(30) rotate(9 1 1)'/>", 200 * kPi);
        row("<polyline points='0,0 10,0 10,10'/><line x1='10' y1='10'/>", 50);
        row("<polygon points='0 0 10 0 0 10' style='transform: matrix(2,0,0,2,0,0) translate(1px)'/>", 200);
        row("<svg width='20' height='40' viewBox='0 0 1 1'><rect width='1' height='1'/></svg>", 400);
        row("<symbol id='a' viewBox='0 0 1 1' preserveAspectRatio='none'><rect width='1' "
            "height='1'/></symbol><use href='#a' width='20' height='40'/>",
            800);
    }

    void shapesHaveTheirTrueArea() {
        QFETCH(QString, content);
        QFETCH(double, expected);
        VERIFY_NEAR(outlineArea(content.toStdString()), expected, 1e-3);
    }

    void partsAreNotTurnedOver() {
        const Polygon shape = readContent("<polygon points='0,0 20,0 0,10'/>").job.parts.at(0).shape;
        QVERIFY(contains(shape, {15, 9}) && !contains(shape, {15, 1}));
    }

    void thePageGivesTheScale() {
        const auto sideOn = [](const std::string& page, const DrawingOptions& options = {}) {
            return bounds(readContent(kSquare, page, options).job.parts.at(0).shape.outer).width();
        };
        VERIFY_NEAR(sideOn("width='2in' viewBox='5 5 20 20'"), 25.4, 1e-9);
        VERIFY_NEAR(sideOn("width='72pt' height='144pt' viewBox='0,0,10,10'"), 25.4, 1e-9);
        VERIFY_NEAR(sideOn("width='100%' viewBox='0 0 50 50'"), 254.0 / 96, 1e-9);
        VERIFY_NEAR(sideOn("width='10cm' height='10cm'"), 254.0 / 96, 1e-9);
        VERIFY_NEAR(sideOn("width='1in' viewBox='0 0 50 50'", {10}), 100, 1e-9);
        QVERIFY(mentions(readContent(kSquare, "").warnings, "96 pixels to the inch"));
        QVERIFY(readContent(kSquare).warnings.empty());
    }

    void hiddenElementsAreNotRead() {
        const std::string hole = "<circle cx='5' cy='5' r='1'/>";
        for (const char* group : {"g display='none'", "g style='visibility: hidden'", "g opacity='0'",
                                  "g class='a b'", "defs", "clipPath", "g stroke='none'"}) {
            const std::string content =
                QString("<style>svg .b{display:none} .a{display:inline}</style>%1<%2>%3</%4>")
                    .arg(kSquare.c_str(), group, hole.c_str(), QString(group).section(' ', 0, 0))
                    .toStdString();
            QVERIFY2(readContent(content).job.parts.at(0).shape.holes.empty(), group);
        }
        QCOMPARE(readContent(kSquare + "<g visibility='hidden'><g visibility='visible'>" + hole + "</g></g>")
                     .job.parts.at(0)
                     .shape.holes.size(),
                 1U);
    }

    void stylesLayersAndTextAreKept() {
        const Job job = readInput(sourcePath("tests/io/cases/styled.svg")).job;
        QCOMPARE(job.parts.size(), 2U);
        const Drawing& drawing = job.parts[0].drawing;
        QCOMPARE(drawing.cuts.size(), 3U);
        QCOMPARE(drawing.cuts[0].colour.rgb, 0xff0000);
        QCOMPARE(drawing.cuts[0].layer, "Outline");
        QCOMPARE(drawing.marks.size(), 2U);
        QCOMPARE(drawing.texts.at(0).text + drawing.texts[0].layer, "A1Engrave");
        QVERIFY(!drawing.texts[0].mirrored);
    }

    void faultsNameThePlace() {
        const auto refusalOf = [](const std::string& content) {
            return refusal([&] { readContent(content); });
        };
        VERIFY_CONTAINS(refusalOf("<path d='M0 0L5 x'/>"),
                        "x.svg: line 2: in <path>: expected a number, found \"x\"");
        VERIFY_CONTAINS(refusalOf("\n<rect width='3 furlongs'/>"), "line 3: in <rect>: expected a length");
        VERIFY_CONTAINS(refusalOf("<g transform='spin(3)'/>"), "there is no transform \"spin\"");
        VERIFY_CONTAINS(refusalOf("<g id='a'><use href='#a'/></g>"), "contains itself");
        VERIFY_CONTAINS(refusalOf("<g>"), "line 2: not valid XML");
        VERIFY_CONTAINS(refusalOf("<image/>"), "skipped an image");
    }
};

QTEST_GUILESS_MAIN(SvgTest)
#include "svg_test.moc"
