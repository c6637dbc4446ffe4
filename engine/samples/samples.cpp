#include "engine/samples/samples.h"

#include "engine/samples/choice_sample.h"
#include "engine/samples/delay_sample.h"
#include "engine/studies/recipe.h"
#include "engine/studies/study_file.h"
#include "engine/table/csv_writer.h"

#include <map>

namespace wayfold {

SampleStudy makeSample(const std::string& kind) {
    const std::map<std::string, std::function<SampleStudy()>> generators = {
        {"choice", [] { return choiceSample(); }},
        {"delay", [] { return delaySample(); }},
    };
    return generators.at(findRecipe(kind).id())();
}

Path writeSample(const std::string& kind, const Path& folder) {
    const SampleStudy sample = makeSample(kind);
    makeFolder(folder);
    writeFile(folder / sample.file, toCsv(sample.table));
    Path file = folder / (kind + "-sample.toml");
    writeFile(file, toToml(sample.study));
    return file;
}

} // namespace wayfold
