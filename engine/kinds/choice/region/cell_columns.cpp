#include "engine/kinds/choice/region/cell_columns.h"

#include "engine/gps/survey_service.h"
#include "engine/study/trip_zones.h"
#include "engine/table/expression.h"
#include "engine/table/number_parsing.h"

#include <algorithm>

namespace wayfold {
namespace {

/// Numbers where the survey has numbers, so that a condition such as "zone <= 5" means the same.
Column zonesLike(const Table& survey, const std::string& name, const std::string& key, const Strings& zones) {
    if (name.empty())
        throw InputError(tr("A region needs the columns that hold each trip's origin and destination zone."), key);
    const Column own = blaming(key, [&] { return survey.column(name); });
    if (!own.isNumber() ||
        !std::ranges::all_of(zones, [](const std::string& id) { return parseNumber(id).has_value(); }))
        return Column::ofTexts(own.name(), zones);
    return Column::ofNumbers(
               own.name(), transformed(zones, [](const std::string& id) { return parseNumber(id).value_or(missing); }))
        .labelled(own.labels());
}

void refuseLackingZones(const ZoneMatrix& skim, const RegionDemand& demand) {
    const Rows lacking = rowsWhere(demand.size(), [&](int zone) {
        return (demand.departures[zone] > 0 && !skim.hasOrigin(zone)) ||
               (demand.arrivals[zone] > 0 && !skim.hasDestination(zone));
    });
    if (!lacking.empty())
        throw InputError(tr("The demand has trips in zones that %1 lacks: %2. Use skims and demand of one zone system.")
                             .arg(skim.fileName(), quotedList(pick(demand.zones, lacking))),
                         demand.segments.front().trips ? demand.segments.front().key + ".file" : "region.pivot.file");
}

} // namespace

CellColumns::CellColumns(const Study& study, const StudyData& data, const PlannedScenarios& scenarios,
                         const RegionDemand& demand, const Strings& formulas, const Progress& progress)
    : study_(study), options_(study.section<DataOptions>("data")), survey_(scenarios.table), joins_(scenarios.joins),
      origins_(zonesLike(survey_, TripZones::of(study).origin, "choice.origin", demand.zones)),
      destinations_(zonesLike(survey_, TripZones::of(study).destination, "choice.destination", demand.zones)) {
    for (const RegionDemand::Segment& segment : demand.segments)
        for (const std::string& name : segment.set.keys())
            fixed_.push_back(blaming(segment.key + ".set", [&] { return survey_.column(name).name(); }));
    if (const auto service = std::ranges::find(data.steps, "service", &PreparedStep::key);
        service != data.steps.end()) {
        for (const Column& column : service->after.columns())
            if (!service->before.find(column.name()))
                serviceColumns_.push_back(column.name());
        serviceSources_ = sourcesOfSurveyService(study);
    }
    if (data.zones) {
        distances_.emplace(*data.zones);
        shapes_ = transformed(demand.zones, [&](const std::string& id) { return data.zones->index.find(id); });
    }
    for (const ScenarioSteps& steps : scenarios.steps)
        for (const Assignment& replaced : steps.stages.front())
            originals_[replaced.formula] = replaced.column;

    for (const std::string& formula : formulas)
        for (const std::string& column : columnsIn(formula, survey_))
            require(column);
    if (!required_.contains(straightDistance))
        distances_.reset();
    openJoins(demand, progress);
}

bool CellColumns::isGiven(const std::string& column) const {
    return column == origins_.name() || column == destinations_.name() ||
           (column == straightDistance && !shapes_.empty());
}

int CellColumns::joinOf(const std::string& column) const {
    const auto found = std::ranges::find_if(
        joins_, [&](const MadeJoin& join) { return std::ranges::count(join.columns, column) > 0; });
    return found == joins_.end() ? -1 : static_cast<int>(found - joins_.begin());
}

bool CellColumns::isRepeated(int join) const {
    const auto keyVaries = [&](const std::string& key) {
        return joinOf(key) != join && varies(survey_.column(key).name());
    };
    return join >= 0 && std::ranges::any_of(joins_[join].keys, keyVaries);
}

Strings CellColumns::sourcesOf(const std::string& derived) const {
    if (findName(serviceColumns_, derived) >= 0)
        return serviceSources_;
    return options_.derive[derived].isSet() ? columnsIn(options_.derive[derived].text(), survey_) : Strings();
}

/// A `raw` column is as it was before the study derived it anew.
bool CellColumns::varies(const std::string& column, bool isRaw) const {
    if (isGiven(column) || findName(fixed_, column) >= 0)
        return true;
    const Strings sources = isRaw ? Strings() : sourcesOf(column);
    if (sources.empty())
        return isRepeated(joinOf(column));
    const int own = findName(options_.derive.keys(), column);
    return std::ranges::any_of(sources, [&](const std::string& source) {
        return varies(survey_.column(source).name(), own >= 0 && findName(options_.derive.keys(), source) >= own);
    });
}

bool CellColumns::followsCells(const std::string& formula) const {
    return std::ranges::any_of(columnsIn(formula, survey_),
                               [&](const std::string& name) { return varies(survey_.column(name).name()); });
}

/// Steps are added after those that they rest on.
void CellColumns::require(const std::string& name) {
    const std::string column = survey_.column(name).name();
    if (!required_.insert(column).second || isGiven(column))
        return;
    if (findName(fixed_, column) >= 0 || !varies(column)) {
        ofTravellers_.push_back(column);
        return;
    }
    const Strings sources = sourcesOf(column);
    if (sources.empty() || findName(sources, column) >= 0)
        requireRaw(column);
    for (const std::string& source : sources)
        require(source);
    if (findName(serviceColumns_, column) >= 0) {
        required_.insert(serviceColumns_.begin(), serviceColumns_.end());
        steps_.emplace_back();
    } else if (!sources.empty()) {
        steps_.push_back({Assignment{column, options_.derive[column].text()}});
    }
}

void CellColumns::requireRaw(const std::string& column) {
    const int join = joinOf(column);
    if (!isRepeated(join))
        throw InputError(tr("“%1” is computed from itself and from the zones, which a region cannot repeat. Give the "
                            "new column a name of its own.")
                             .arg(column),
                         "data.derive");
    for (const std::string& key : joins_[join].keys)
        require(key);
    if (!wanted_.contains(join))
        steps_.push_back({.join = join});
    wanted_[join].push_back(findName(joins_[join].columns, column));
}

void CellColumns::openJoins(const RegionDemand& demand, const Progress& progress) {
    for (const auto& [position, wanted] : wanted_) {
        const MadeJoin& join = joins_[position];
        const auto isKeyed = [&](const char* end, const Column& zones) {
            const int key = findName(join.keysInFile, end);
            return key >= 0 && survey_.column(join.keys[key]).name() == zones.name();
        };
        if (!join.file->matrices() || !isKeyed("origin", origins_) || !isKeyed("destination", destinations_)) {
            refuseLackingRows(join, demand);
            finders_.try_emplace(position, join, wanted, survey_, progress);
            continue;
        }
        const auto [origins, destinations] = join.file->zonesFor(survey_, join.keys);
        for (const int c : wanted) {
            skims_.push_back({join.columns[c], {join.file, join.columnsInFile[c], origins, destinations}});
            skims_.back().matrix.arrangeFor(demand.zones, missing);
            refuseLackingZones(skims_.back().matrix, demand);
        }
    }
}

/// Of a table that is joined by the zones.
void CellColumns::refuseLackingRows(const MadeJoin& join, const RegionDemand& demand) const {
    if (join.file->matrices())
        return;
    const auto idsOfKey = [&](const Column& zones) {
        const int key = findName(join.keys, zones.name());
        return key < 0 ? demand.zones : join.file->loaded.table.column(join.keysInFile[key]).categories().levels;
    };
    ZoneMatrix ends(join.file, {}, idsOfKey(origins_), idsOfKey(destinations_));
    ends.arrangeFor(demand.zones, missing);
    refuseLackingZones(ends, demand);
}

Column CellColumns::cleaned(const Column& column) const {
    const auto original = originals_.find(column.name());
    return original == originals_.end()
               ? cleanedAsJoined(column, options_)
               : cleanedAsJoined(column.renamed(original->second), options_).renamed(column.name());
}

std::vector<Table> CellColumns::cellsFrom(int first, int count, const Progress& progress) const {
    std::vector<Table> tables;
    for (int origin = first; origin < first + count; ++origin) {
        const Column own =
            origins_.isNumber() ? origins_.select({origin}) : Column::ofTexts(origins_.name(), {origins_.text(origin)});
        Table& cells = tables.emplace_back(std::vector{own.select(Rows(destinations_.size(), 0)), destinations_});
        cells.setTimeReading(survey_.timeReading());
        if (distances_)
            cells.put(Column::ofNumbers(straightDistance, transformed(shapes_, [&](int to) {
                                            return distances_->between(shapes_[origin], to);
                                        })));
    }
    for (const Skim& skim : skims_) {
        progress.check();
        for (int i = 0; Numbers & row : skim.matrix.rows(first, count))
            tables[i++].put(cleaned(Column::ofNumbers(skim.column, std::move(row))));
    }
    return tables;
}

Table CellColumns::completed(Table rows, FormulaMemo& memo) const {
    for (const Step& step : steps_) {
        if (step.derived) {
            rows = withStages(std::move(rows), {{*step.derived}}, memo);
        } else if (step.join < 0) {
            rows = withSurveyService(std::move(rows), study_);
        } else if (const auto finder = finders_.find(step.join); finder != finders_.end()) {
            for (const Column& column : finder->second.columnsFor(rows))
                rows.put(cleaned(column));
        }
    }
    return rows;
}

} // namespace wayfold
