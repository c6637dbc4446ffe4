#include "engine/samples/samples.h"

#include "engine/samples/choice_sample.h"
#include "engine/samples/delay_sample.h"
#include "engine/samples/share_sample.h"
#include "engine/samples/speed_sample.h"
#include "engine/samples/zone_sample.h"
#include "engine/studies/recipe.h"
#include "engine/studies/study_file.h"
#include "engine/table/csv_writer.h"

#include <map>

namespace wayfold {

SampleStudy makeSample(const std::string& kind) {
    const std::map<std::string, std::function<SampleStudy()>> generators = {
        {"choice", [] { return choiceSample(); }}, {"delay", [] { return delaySample(); }},
        {"zones", [] { return zoneSample(); }},    {"speed", [] { return speedSample(); }},
        {"shares", [] { return shareSample(); }},
    };
    return generators.at(findRecipe(kind).id())();
}

Path writeSample(const std::string& kind, const Path& folder) {
    return writeSample(makeSample(kind), folder);
}

Path writeSample(const SampleStudy& sample, const Path& folder) {
    makeFolder(folder);
    for (const auto& [name, bytes] : sample.sideFiles)
        writeFile(folder / name, bytes);
    writeFile(folder / sample.file, toCsv(sample.table));
    Path file = folder / (sample.study.kind() + "-sample.toml");
    writeFile(file, toToml(sample.study));
    return file;
}

} // namespace wayfold
