#include "ui/pages/export_clashes.h"

#include "engine/result/pair_matrices.h"

#include "engine/result/csv_export.h"
#include <algorithm>

namespace wayfold::ui {
namespace {

bool mayBeExported(const Result& result, const Path& name) {
    std::string stem = toText(name.stem());
    if (name.extension() == ".omx")
        return findName(matrixFilesOf(result), toText(name)) >= 0 ||
               findName(transformed(result.files, exportedNameOf), toText(name)) >= 0;
    if (name.extension() != ".csv" && name.extension() != ".gpkg")
        return name == "study.toml";
    const auto isTaken = [&] {
        return stem == "figure" || stem.starts_with("figure_") ||
               findName({"answer", "contents", "facts", "cleaning", "findings", "figures", "timings"}, stem) >= 0 ||
               findName(transformed(result.tables, &ResultTable::id), stem) >= 0;
    };
    while (!isTaken() && stem.ends_with("_2")) // The export's way to tell equal names apart.
        stem.resize(stem.size() - 2);
    return isTaken();
}

} // namespace

Strings filesAtRiskFromExport(const Result& result, const Path& folder) {
    Strings names;
    std::error_code absent;
    for (const std::filesystem::directory_entry& entry : std::filesystem::directory_iterator(folder, absent))
        if (mayBeExported(result, entry.path().filename()))
            names.push_back(fileNameOf(entry.path()));
    std::sort(names.begin(), names.end());
    return names;
}

} // namespace wayfold::ui
