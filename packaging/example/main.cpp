// "example PARTS OUTPUT" nests drawings on a strip 1000 mm wide.
#include "core/io/formats.h"
#include "core/io/job_loader.h"
#include "core/search/solve.h"

#include <iostream>

int main(int argc, char** argv) try {
    if (argc != 3)
        throw std::runtime_error("usage: example PARTS OUTPUT");
    nestwright::JobOptions options;
    options.width = 1000;
    const auto job = std::make_shared<const nestwright::Job>(nestwright::loadJob({argv[1]}, options).job);
    nestwright::Settings settings;
    settings.steps = 100;
    nestwright::writeOutput(argv[2], nestwright::solve(job, settings).best);
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
