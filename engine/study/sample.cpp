#include "engine/study/sample.h"

#include "engine/study/study_toml.h"
#include "engine/table/csv_writer.h"

namespace wayfold {

Path writeSample(const SampleStudy& sample, const Path& folder) {
    makeFolder(folder);
    for (const auto& [name, bytes] : sample.sideFiles)
        writeFile(folder / toPath(name), bytes);
    writeFile(folder / toPath(sample.file), toCsv(sample.table));
    Path file = folder / toPath((sample.name.empty() ? sample.study.kind() : sample.name) + "-sample.toml");
    writeFile(file, toToml(sample.study));
    return file;
}

} // namespace wayfold
