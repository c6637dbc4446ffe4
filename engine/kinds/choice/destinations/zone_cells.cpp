#include "engine/kinds/choice/destinations/zone_cells.h"

#include "engine/kinds/choice/keys.h"
#include "engine/study/trip_zones.h"
#include "engine/table/id_index.h"
#include "engine/table/key_matching.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

/// A matrix of this many takes 800 MB.
constexpr int mostZones = 10000;

Table endsOf(const Table& trips, const ChoiceRoles& roles) {
    if (roles.origin.empty())
        throw InputError(tr("Say which column holds the zone where each trip starts."), "choice.origin");
    if (roles.chosen.empty() || roles.chosen == roles.origin)
        throw InputError(tr("Say which column holds the zone where each trip ends."), "choice.chosen");
    return Table({blaming("choice.origin", [&] { return trips.column(roles.origin); }),
                  blaming("choice.chosen", [&] { return trips.column(roles.chosen); })});
}

Column idsOfLandUse(const Table& table, const std::string& name) {
    if (name.empty())
        throw InputError(tr("Say which column of the land use names the zones."), "destinations.id", table.names());
    const Column ids = blaming("destinations.id", [&] { return table.column(name); });
    const Rows codes = ids.categories().codes;
    std::vector<bool> isSeen(codes.size());
    for (int row = 0; row < ids.size(); ++row) {
        if (codes[row] >= 0 && isSeen[codes[row]])
            throw InputError(tr("The land use has the zone %1 twice (%2).").arg(ids.text(row), table.where(row)),
                             "destinations.id");
        if (codes[row] >= 0)
            isSeen[codes[row]] = true;
    }
    return ids;
}

/// Planning programs write infinity or a huge number where there is no path. A skim of 0 is a true one here.
Numbers withoutNoPath(Numbers skims) {
    std::ranges::replace_if(skims, [](double skim) { return std::abs(skim) >= 1e19; }, missing);
    return skims;
}

} // namespace

ZoneCells::ZoneCells(const Study& study, const StudyData& data, Health& health, const Progress& progress)
    : ends_(endsOf(data.table, study.section<ChoiceRoles>("choice"))) {
    const auto spec = study.section<DestinationSpec>("destinations");
    const Table* table = data.sideTable("destinations");
    if (!table)
        throw InputError(tr("Choose the land use: a table with a row for each zone that trips can go to."),
                         "destinations.file");
    const Column ids = idsOfLandUse(*table, spec.id);
    listSkims(spec, data);
    if (!skims_.empty()) {
        const ZoneMatrix first = open(skims_.front());
        addZones(first.origins());
        lookup = first.lookup().empty() ? lookup : first.lookup();
    }
    addZones(ids.categories().levels);
    if (std::optional<ZoneSystem> system = zonesOfFile(study.section<ZoneSpec>("zones"), data, health, progress)) {
        shapes = std::make_shared<const ZoneSystem>(std::move(*system));
        if (skims_.empty())
            addZones(shapes->ids);
        distances_.emplace(*shapes);
        shapeOfZone_ = transformed(zones, [&](const std::string& id) { return shapes->index.find(id); });
    }
    if (size() > mostZones)
        throw InputError(tr("A destination choice has at most %1 zones, and this one has %2.").arg(mostZones, size()),
                         "destinations.file");
    arrangeLandUse(*table, ids, ends_.names().back());
}

void ZoneCells::listSkims(const DestinationSpec& spec, const StudyData& data) {
    for (std::size_t i = 0; i < spec.skims.size(); ++i) {
        const std::string key = keyOfSkims(i);
        if (!data.spared.contains(key + ".file"))
            throw InputError(tr("Choose the file with the skims."), key + ".file");
        const std::shared_ptr<const JoinedFile>& file = data.spared.at(key + ".file");
        for (const std::string& name : ZoneMatrix::skimsIn(*file, spec.skims[i].source)) {
            if (findName(skimNames(), name) >= 0)
                throw InputError(tr("Two files of skims hold “%1”. Use one of them.").arg(name), key + ".file");
            skims_.push_back({name, key, file, spec.skims[i].source});
        }
    }
}

ZoneMatrix ZoneCells::open(const Skim& skim) const {
    if (!skim.file->matrices())
        return ZoneMatrix::ofSkim(skim.file, skim.spec, skim.name, skim.key);
    auto [origins, destinations] = skim.file->zonesFor(ends_, ends_.names());
    return {skim.file, skim.name, std::move(origins), std::move(destinations)};
}

void ZoneCells::addZones(const Strings& ids) {
    const IdIndex known(zones);
    std::ranges::copy_if(ids, std::back_inserter(zones), [&](const std::string& id) { return known.find(id) < 0; });
}

void ZoneCells::arrangeLandUse(const Table& table, const Column& ids, const std::string& chosen) {
    Rows rowOfZone(zones.size(), -1);
    for (int row = 0; const int zone : matchIds(ids, zones).positions) {
        if (zone >= 0)
            rowOfZone[zone] = row;
        ++row;
    }
    for (const int row : rowOfZone)
        isDestination.push_back(row >= 0);
    for (const Column& column : table.columns())
        landUse_.put(column.select(rowOfZone));
    landUse_.put(ids.select(rowOfZone).renamed(chosen));
}

Strings ZoneCells::skimNames() const {
    Strings names = transformed(skims_, &Skim::name);
    if (distances_ && findName(names, straightDistance) < 0)
        names.emplace_back(straightDistance);
    return names;
}

std::vector<Table> ZoneCells::from(int first, int count, const Strings& columns, const Progress& progress) const {
    std::vector<Table> tables(count, landUse_);
    for (int i = 0; i < count && distances_ && findName(columns, straightDistance) >= 0; ++i) {
        const auto toZone = [&](int shape) { return distances_->between(shapeOfZone_[first + i], shape); };
        tables[i].put(Column::ofNumbers(straightDistance, transformed(shapeOfZone_, toZone)));
    }
    for (const Skim& skim : skims_) {
        if (findName(columns, skim.name) < 0)
            continue;
        progress.check();
        if (!skim.matrix)
            skim.matrix.emplace(open(skim)).arrangeFor(zones, missing);
        std::vector<Numbers> rows = blaming(skim.key + ".file", [&] { return skim.matrix->rows(first, count); });
        for (int i = 0; i < count; ++i)
            tables[i].put(Column::ofNumbers(skim.name, withoutNoPath(std::move(rows[i]))));
    }
    return tables;
}

} // namespace wayfold
