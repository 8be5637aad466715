#include "core/io/dxf/dxf_reader.h"

#include "core/io/drawing/assemble.h"
#include "core/io/dxf/dxf_expansion.h"
#include "core/io/dxf/garment.h"

namespace nestwright {

void refuseDwg(std::string_view bytes, const std::string& file) {
    if (bytes.starts_with("AC10") || bytes.starts_with("AC1.") || bytes.starts_with("AC2."))
        throw InputError({file, {}}, "this is a DWG; save the drawing as DXF");
}

Reading readDxf(std::string_view bytes, const std::string& file, const DrawingOptions& options) {
    refuseDwg(bytes, file);
    const DxfDocument document = parsedDxf(bytes, file);
    if (isGarmentFile(document))
        return readGarment(document, options);
    const double unit = options.unit.value_or(document.unit.value_or(1));
    Reading reading = assembleParts(
        sketchOf(document, document.entities, Affine::scaling(unit, unit), options.roles), options);
    if (!options.unit && !document.unit)
        reading.warnings.push_back(
            Source{file, {}}.describe("the drawing names no unit and is taken as mm; see --units"));
    if (!options.unit)
        warnOfImplausibleSize(reading, file, unit);
    return reading;
}

} // namespace nestwright
