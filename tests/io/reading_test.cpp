#include "core/io/dxf/dxf_reader.h"
#include "core/io/files.h"
#include "core/io/formats.h"
#include "core/io/jagua_reader.h"
#include "core/io/job_loader.h"
#include "core/io/settings_yaml.h"
#include "core/io/thesis_reader.h"
#include "tests/support/fixtures.h"

#include <QTest>

using namespace nestwright;
using namespace nestwright::test;

namespace {

std::string casePath(const std::string& name) {
    return sourcePath("tests/io/cases/" + name);
}

/// A DXF in mm from entities written on one line, such as "0 CIRCLE 10 0 20 0 40 5".
Reading readEntities(const std::string& entities, const std::string& tables = "") {
    std::string text = "0 SECTION 2 HEADER 9 $INSUNITS 70 4 0 ENDSEC 0 SECTION 2 TABLES " + tables +
                       "0 ENDSEC 0 SECTION 2 ENTITIES " + entities + " 0 ENDSEC 0 EOF";
    std::replace(text.begin(), text.end(), ' ', '\n');
    return readDxf(text, "x.dxf", {});
}

Reading readItems(const std::string& items) {
    return readJagua(JsonNode::parse("{\"strip_height\": 9, \"items\": [" + items + "]}", "x.json"));
}

const std::string kDisc = "0 CIRCLE 10 0 20 0 40 50 ";
const std::string kTriangle = "PART\nVERTEX 0 0\nVERTEX 2.5 0\nVERTEX 0 4\nPARTEND\n";

} // namespace

class ReadingTest : public QObject {
    Q_OBJECT

private slots:
    void filesGiveTheirPartsHolesAndArea_data() {
        QTest::addColumn<QString>("file");
        QTest::addColumn<int>("parts");
        QTest::addColumn<int>("holes");
        QTest::addColumn<double>("netArea");
        const auto row = [](const QString& file, int parts, int holes, double netArea) {
            QTest::newRow(qPrintable(file)) << file << parts << holes << netArea;
        };
        for (const QString name : {"loose-lines-arcs", "gap-small", "doubled", "marks"})
            row("tests/io/cases/" + name + ".dxf", 1, 2, 6712.04);
        row("tests/io/cases/inches.dxf", 1, 1, 4654.57);
        row("tests/io/cases/flipped-arcs.dxf", 1, 1, 1749.78);
        row("tests/io/cases/part-in-hole.dxf", 2, 1, 4000);
        row("tests/io/cases/notepad.txt", 2, 0, 210);
        row("samples/thesis/problem1.txt", 13, 0, 11112);
        row("samples/thesis/problem2.txt", 25, 0, 392);
        row("samples/thesis/problem3.txt", 10, 0, 10000);
        row("samples/thesis/problem4.txt", 28, 0, 3748.75);
        row("samples/thesis/problem5.txt", 56, 0, 7497.5);
    }

    void filesGiveTheirPartsHolesAndArea() {
        QFETCH(QString, file);
        QFETCH(double, netArea);
        const Job job = readInput(sourcePath(file.toStdString())).job;
        int holes = 0;
        double total = 0;
        for (const Part& part : job.parts) {
            holes += int(part.shape.holes.size());
            total += area(part.shape);
        }
        QTEST(int(job.parts.size()), "parts");
        QTEST(holes, "holes");
        VERIFY_NEAR(total, netArea, netArea * 5e-4);
    }

    void badFilesAreRefusedWithFilePlaceAndCause() {
        const auto refusalOf = [](const std::string& name) {
            return refusal([&] { readInput(casePath(name)); });
        };
        VERIFY_CONTAINS(refusalOf("bow-tie.txt"),
                        "bow-tie.txt: line 7: the outline of part \"part 1\" crosses itself at (5, 5)");
        VERIFY_CONTAINS(refusalOf("no-vertices.txt"), "no-vertices.txt: line 13: ");
        VERIFY_CONTAINS(refusalOf("gap-large.dxf"), "a gap of 4 mm between");
        VERIFY_CONTAINS(refusalOf("empty.dxf"), "empty.dxf: there are no parts");
        VERIFY_CONTAINS(refusalOf("missing.dxf"), "missing.dxf: cannot be read: No such file");
        VERIFY_CONTAINS(refusalOf("blocks.dxf"), "this INSERT cannot be read");
        VERIFY_CONTAINS(refusalOf("spline-ellipse.dxf"), "cannot be read; explode it");
        VERIFY_CONTAINS(refusalOf("binary.dxf"), "save the drawing as text");
    }

    void aThesisStockBecomesAStripWithAQuarterTurn() {
        const Job job = readInput(sourcePath("samples/thesis/problem1.txt")).job;
        QCOMPARE(job.stock.at(0).stripWidth, 80.0);
        QCOMPARE(job.units, Units::None);
        QCOMPARE(bounds(job.parts[0].shape.outer).max, (Point{16, 24}));
    }

    void thesisFilesAreReadAsEditorsSaveThem() {
        const Polygon expected = readThesis(kTriangle, "x").job.parts.at(0).shape;
        std::string utf16;
        for (const char letter : kTriangle)
            utf16 += {'\0', letter};
        for (const std::string& text :
             {"\xef\xbb\xbf" + kTriangle, utf16, "Part list 7\n\n" + kTriangle + "\x1a",
              std::string("part\rvertex 0,0\rvertex\t2,5\t0 # tip\rvertex 0, 4\rpartend"),
              std::string("PART;;\r\nVERTEX;0;0\r\nVERTEX;2,5;0\r\nVERTEX;0;4\r\nPARTEND;;\r\n")})
            QVERIFY(readThesis(text, "x").job.parts.at(0).shape == expected);
    }

    void thesisFaultsNameTheLine() {
        const auto refusalOf = [](const std::string& text) {
            return refusal([&] { readThesis(text, "x.txt"); });
        };
        VERIFY_CONTAINS(refusalOf("PART\nVERTEX 0 O\n"), "x.txt: line 2: VERTEX needs two numbers");
        VERIFY_CONTAINS(refusalOf("PART\nVERTEX 1 nan\n"), "line 2");
        VERIFY_CONTAINS(refusalOf("PART\nVERTEX 2,5\nVERTEXX 1 1\n"), "line 3: expected a vertex");
        VERIFY_CONTAINS(refusalOf(kTriangle + "PART\nVERTEX 0 0\n"),
                        "line 6: what begins here has no PARTEND");
        VERIFY_CONTAINS(refusalOf("VERTEX 0 0\n"), "line 1: VERTEX without PART");
        VERIFY_CONTAINS(refusalOf(""), "no parts");
    }

    void jaguaJobsKeepDemandAnglesAndHoles() {
        const Job job = readItems(R"({"id": 4, "demand": 3, "allowed_orientations": [0, 180], "shape":
            {"type": "rectangle", "data": {"x_min": 1, "y_min": 1, "width": 2, "height": 3}}},
            {"demand": 1, "shape": {"type": "polygon", "data":
            {"outer": [[0,0],[0,9],[9,0],[0,0]], "inner": [[[1,1],[2,1],[1,3]]]}}})")
                            .job;
        QCOMPARE(job.stock.at(0).stripWidth, 9.0);
        QCOMPARE(job.parts[0].quantity, 3);
        QVERIFY(job.parts[0].rotation == RotationRule::steps(2) && job.parts[1].rotation.any());
        QCOMPARE(area(job.parts[1].shape), 39.5);
    }

    void jsonFaultsNameThePlace() {
        VERIFY_CONTAINS(refusal([] { readItems("\n{,"); }), "x.json: not valid JSON: parse error at line 2");
        VERIFY_CONTAINS(refusal([] { readItems(""); }), "items: there are no parts");
        VERIFY_CONTAINS(refusal([] { readItems("{}"); }), "items[0]: \"shape\" is missing");
        VERIFY_CONTAINS(
            refusal([] { readItems(R"({"shape": {"type": "simple_polygon", "data": [[0, "a"]]}})"); }),
            "items[0].shape.data[0][1]: expected a number");
    }

    void bothKindsOfPolylineKeepTheirBulges() {
        for (const char* entity :
             {"0 LWPOLYLINE 90 999999999 70 1 10 0 20 0 42 1 10 20 20 0",
              "0 POLYLINE 66 1 70 1 0 VERTEX 10 0 20 0 42 1 0 VERTEX 10 20 20 0 0 SEQEND",
              "0 ARC 10 0 20 0 40 10 50 270 51 90 0 LINE 10 0 20 10 11 0 21 -10"})
            VERIFY_NEAR(signedArea(readEntities(entity).job.parts.at(0).drawing.cuts.at(0).contour), 50 * kPi,
                        1e-9);
    }

    void onlyVisibleModelSpaceIsRead() {
        const Job job =
            readEntities(kDisc + "0 CIRCLE 8 off 10 0 20 0 40 1 0 CIRCLE 8 Frozen 10 9 20 0 40 1 "
                                 "0 CIRCLE 67 1 10 19 20 0 40 1 0 CIRCLE 8 Defpoints 10 29 20 0 40 1",
                         "0 LAYER 2 OFF 62 -7 0 LAYER 2 frozen 70 1 ")
                .job;
        QCOMPARE(job.parts.size(), 1U);
        QVERIFY(job.parts[0].shape.holes.empty());
    }

    void marksStayWithTheirPartButABrokenHoleIsRefused() {
        const Part part =
            readEntities(kDisc + "0 CIRCLE 8 Engraving 10 0 20 0 40 9 0 LINE 10 0 20 20 11 9 21 20")
                .job.parts.at(0);
        QCOMPARE(std::pair(part.drawing.marks.size(), part.shape.holes.size()),
                 std::pair(size_t(2), size_t(0)));
        VERIFY_CONTAINS(refusal([] { readEntities(kDisc + "0 ARC 10 0 20 0 40 10 50 0 51 350"); }),
                        "gap of 1.74 mm");
    }

    void dxfFaultsNameTheLine() {
        VERIFY_CONTAINS(refusal([] { readEntities("0 CIRCLE 10 zero"); }),
                        "x.dxf: line 24: group 10 of a CIRCLE needs a number");
        VERIFY_CONTAINS(refusal([] { readEntities("0 CIRCLE 10 1e300 20 0 40 1e299"); }), "beyond the limit");
        VERIFY_CONTAINS(refusal([] { readEntities(kDisc + "0 CIRCLE 10 45 20 0 40 9"); }), "crosses itself");
        VERIFY_CONTAINS(refusal([] { readDxf("hello\n", "x.dxf", {}); }), "line 1: not valid DXF");
        VERIFY_CONTAINS(refusal([] { readDxf("0\nSECTION\n2\nENTITIES\n0\nLINE\n", "x.dxf", {}); }),
                        "cut short");
    }

    void damagedFilesAreReadOrRefusedButNeverCrash() {
        for (const char* name : {"loose-lines-arcs.dxf", "exact-fit.txt"}) {
            const std::string bytes = readFile(casePath(name));
            int refused = 0;
            QVERIFY(holds(150, [&](Random& random) -> std::string {
                std::string damaged = bytes;
                const size_t start = bytes.find("ENTITIES") == std::string::npos ? 0 : bytes.find("ENTITIES");
                for (int i = 0; i < 3; ++i)
                    damaged[start + random.below(300)] = random.pick(std::string("0123456789-e.\n"));
                const std::string message = refusal([&] { formatOf(name)->read(damaged, name, {}); });
                refused += int(!message.empty());
                return message.empty() || message.starts_with(name) ? "" : message;
            }));
            QVERIFY(refused > 0);
        }
    }

    void optionsOverrideTheFiles() {
        JobOptions options;
        options.drawing = {10, 45};
        options.width = 700;
        options.quantity = 3;
        options.rotation = RotationRule::steps(2);
        const Job job = loadJob({casePath("gap-large.dxf"), casePath("exact-fit.txt")}, options).job;
        QCOMPARE(job.parts.size(), 7U);
        QCOMPARE(job.stock.at(0).stripWidth, 700.0);
        QCOMPARE(job.parts[6].quantity, 3);
        QVERIFY(job.parts[0].rotation == RotationRule::steps(2));
        VERIFY_NEAR(area(job.parts[0].shape), 671204, 300);
    }

    void rotationRulesAreParsed() {
        QVERIFY(parsedRotationRule("Any").any());
        QCOMPARE(parsedRotationRule("4").angles, (std::vector<double>{0, 90, 180, 270}));
        QCOMPARE(parsedRotationRule("0").angles, std::vector<double>{0});
        for (const char* text : {"any", "0", "90,", "0,22.5", "12"})
            QCOMPARE(rotationRuleText(parsedRotationRule(text)), text);
        for (const char* text : {"", "2.5", "-1", "9999", "0,x"})
            VERIFY_CONTAINS(refusal([&] { parsedRotationRule(text); }), "rotations must be");
    }

    void settingsSurviveYaml() {
        Settings settings;
        settings.crossover = Crossover::Cycle;
        settings.mutationRate = 0.125;
        settings.seed = 123456789012;
        QVERIFY(readSettingsYaml(settingsYaml(settings), "x.yaml") == settings);
        QCOMPARE(readSettingsYaml("settings:\r\n  Mutation_Rate: 1\r\n", "x.yaml").mutationRate, 1.0);
        VERIFY_CONTAINS(refusal([] { readSettingsYaml("seed: 1\nsede: 2\n", "x.yaml"); }),
                        "x.yaml: line 2: there is no setting");
        VERIFY_CONTAINS(refusal([] { readSettingsYaml("engine: fast\n", "x.yaml"); }),
                        "line 1: engine must be one of");
        VERIFY_CONTAINS(refusal([] { readSettingsYaml("seed: [\n", "x.yaml"); }), "not valid YAML");
    }
};

QTEST_GUILESS_MAIN(ReadingTest)
#include "reading_test.moc"
