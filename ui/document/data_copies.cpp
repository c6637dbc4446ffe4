#include "ui/document/data_copies.h"

#include "engine/project/autosave.h"
#include "engine/run/study_data.h"
#include "engine/sources/find_files.h"

#include <algorithm>
#include <utility>

namespace wayfold::ui {
namespace {

std::string stampOfSources(const Imports& imports) {
    std::string stamp;
    for (const ImportedName& name : imports) {
        stamp += name.place + '\n';
        if (isThere(name))
            for (const Path& file : findFiles({name.place}, {}))
                stamp += toText(file) + stampOf(file) + '\n';
    }
    return stamp;
}

} // namespace

DataCopies::DataCopies(std::shared_ptr<const FileStore> store, Imports imports)
    : store_(std::move(store)), imports_(std::move(imports)) {}

void DataCopies::keep(const Imports& imports) {
    for (const ImportedName& name : imports)
        if (std::none_of(imports_.begin(), imports_.end(),
                         [&](const ImportedName& old) { return old.place == name.place; }))
            imports_.push_back(name);
}

void DataCopies::replace(const Imports& imports) {
    std::erase_if(imports_, [&](const ImportedName& old) {
        return std::ranges::find(imports, old.place, &ImportedName::place) != imports.end();
    });
    keep(imports);
}

void DataCopies::forgetThoseWithSources() {
    comparing_.cancel();
    stamp_.clear();
    std::erase_if(imports_, [](const ImportedName& name) { return isThere(name); });
    std::erase_if(notices_, [](const DataIssue& notice) { return notice.severity == Severity::Warning; });
}

void DataCopies::setNotices(const Health& notices) {
    if (transformed(notices, &DataIssue::message) == transformed(notices_, &DataIssue::message))
        return;
    notices_ = notices;
    emit noticesChanged();
}

void DataCopies::compareWithSources(const Study& study) {
    comparing_.start(
        [this, study, all = imports_, before = stamp_](const Progress& /*progress*/) -> BackgroundTask::Finish {
            Imports named = importsNamedBy(study, all);
            const std::string stamp = stampOfSources(named);
            if (stamp == before)
                return nullptr;
            return [this, stamp, notices = keepStandIns(named)] {
                stamp_ = stamp;
                setNotices(notices);
            };
        });
}

Imports importsNamedBy(const Study& study, Imports imports) {
    const Strings places =
        transformed(fileNamesOf(study), [&](const std::string& name) { return placeOf(study, name); });
    std::erase_if(imports, [&](const ImportedName& name) { return findName(places, name.place) < 0; });
    return imports;
}

} // namespace wayfold::ui
