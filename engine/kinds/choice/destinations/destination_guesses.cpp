#include "engine/kinds/choice/destinations/destination_guesses.h"

#include "engine/kinds/choice/destinations/destination_values.h"
#include "engine/kinds/choice/kind.h"
#include "engine/study/column_hints.h"
#include "engine/study/edits.h"
#include "engine/study/schema.h"
#include "engine/study/trip_zones.h"
#include "engine/table/expression_syntax.h"
#include "engine/table/key_matching.h"

#include <algorithm>

namespace wayfold {
namespace {

const Strings sizeWords = {"emp",        "employment", "jobs", "employees", "workplaces", "attractions",
                           "floorspace", "population", "pop",  "banen",     "size"};

/// The column of the trips that a join matches with this end of its pairs; empty for none.
std::string keyForEnd(const Value& join, const std::string& end) {
    const Strings& columns = join["on"].keys();
    const auto found =
        std::ranges::find_if(columns, [&](const std::string& column) { return join["on"][column].text() == end; });
    return found == columns.end() ? "" : *found;
}

void guessEnds(Study& study, const Table& table) {
    auto [origin, destination] = guessPairColumns(table);
    for (const Value& join : study.get("data.join").items()) {
        if (!keyForEnd(join, "origin").empty()) {
            origin = keyForEnd(join, "origin");
            destination = keyForEnd(join, "destination");
        }
    }
    fillIn(study, "choice.origin", origin);
    fillIn(study, "choice.destination", destination);
    study.set("choice.chosen", study.get("choice.destination"));
}

/// A file that is joined by both ends holds skims. One that is joined by one of them, or by nothing, is the land use.
void moveJoinsToDestinations(Study& study) {
    const Strings ends = {study.get("choice.origin").text(), study.get("choice.chosen").text()};
    Value kept;
    for (const Value& join : std::vector(study.get("data.join").items())) {
        const Strings& keys = join["on"].keys();
        const bool isByZone =
            std::ranges::all_of(keys, [&](const std::string& key) { return findName(ends, key) >= 0; });
        if (toPath(join["file"].text()).extension() == ".omx" || (isByZone && keys.size() == 2)) {
            Value skims = Value::map({{"file", join["file"]}, {"lookup", join["lookup"]}});
            if (keys.size() == 2 && keyForEnd(join, "origin").empty()) {
                skims.set("origin", join["on"][ends.front()]);
                skims.set("destination", join["on"][ends.back()]);
            }
            study.set(keyOfSkims(study.get("destinations.skims").items().size()), skims);
        } else if (isByZone && !study.get("destinations.file").isSet()) {
            study.set("destinations.file", join["file"]);
        } else {
            kept.append(join);
        }
    }
    study.set("data.join", kept);
}

void moveSkimsToJoins(Study& study, const Study& before) {
    const std::string origin = before.get("choice.origin").text();
    const std::string destination = before.get("choice.chosen").text();
    for (const Value& skims : before.get("destinations.skims").items()) {
        const auto endOf = [&](const char* end) { return skims[end].isSet() ? skims[end] : Value(end); };
        study.set("data.join." + std::to_string(study.get("data.join").items().size()),
                  Value::map({{"file", skims["file"]},
                              {"on", Value::map({{origin, endOf("origin")}, {destination, endOf("destination")}})},
                              {"lookup", skims["lookup"]}}));
    }
    study.set("choice.destination", before.get("choice.chosen"));
}

std::string likeliestSize(const Table& landUse, const std::string& id) {
    const auto isAmount = [&](const Column& column) { return column.isNumber() && column.name() != id; };
    const std::string total = columnNamed(landUse, sizeWords, [&](const Column& column) {
        return isAmount(column) && hasAnyWord(column.name(), {"total", "tot", "all"});
    });
    return total.empty() ? columnNamed(landUse, sizeWords, isAmount) : total;
}

/// Empty where the skims have neither a distance nor a time.
Value likeliestAttribute(const Study& study, const StudyData& data) {
    Strings skims;
    for (std::size_t i = 0; const DestinationSkims& file : study.section<DestinationSpec>("destinations").skims)
        if (const auto found = data.spared.find(keyOfSkims(i++) + ".file"); found != data.spared.end())
            std::ranges::copy(ZoneMatrix::skimsIn(*found->second, file.source), std::back_inserter(skims));
    if (data.sideTable("zones"))
        skims.emplace_back(straightDistance);
    for (const auto& [name, words] :
         {std::pair{"distance", Strings{"dist", "distance", "km", "miles"}}, {"time", Strings{"time", "minutes"}}})
        for (const std::string& skim : skims)
            if (hasAnyWord(skim, words))
                return Value::map({{"name", name}, {"values", columnReference(skim)}});
    return {};
}

} // namespace

void followDestinationLayout(Study& study, const Study& before, const Table& table) {
    if (choosesDestinations(study)) {
        guessEnds(study, table);
        moveJoinsToDestinations(study);
        for (const char* key : {"choice.destination", "choice.distance", "choice.reference", "alternatives", "traits",
                                "scenarios", "region", "calibration", "bands", "service", "modes", "verdict"})
            study.set(key, {});
    } else {
        moveSkimsToJoins(study, before);
        study.set("destinations", {});
        study.set("choice.chosen", {});
    }
    study.set("attributes", {});
    applyPreset(choiceDescription(), study, Preset::Quick);
    study = withAllModels(choiceDescription(), study);
}

void suggestDestinationKeys(Study& study, const StudyData& data) {
    const Column* chosen = data.table.find(study.get("choice.chosen").text());
    const Table* landUse = data.sideTable("destinations");
    if (!chosen || !landUse)
        return;
    const Strings zones = chosen->categories().levels;
    suggestZoneKeys(study, zones, data);
    if (const Table* table = data.sideTable("destinations.productions");
        table && !study.get("destinations.productions.zone").isSet()) {
        fillIn(study, "destinations.productions.zone", columnMatching(*table, zones));
        fillIn(study, "destinations.productions.value",
               columnNamed(*table, {"productions", "trips", "tours"}, isNumber));
    }
    if (study.get("destinations.id").isSet())
        return;
    fillIn(study, "destinations.id", columnMatching(*landUse, zones));
    if (const std::string size = likeliestSize(*landUse, study.get("destinations.id").text());
        !size.empty() && study.get("destinations.size").items().empty())
        study.set("destinations.size.0", Value::map({{"name", size}, {"value", columnReference(size)}}));
    if (const Value attribute = likeliestAttribute(study, data);
        attribute.isSet() && study.get("attributes").items().empty())
        study.set("attributes.0", attribute);
}

void offerDestinationColumns(const Study& study, const StudyData& data, Offers& offers) {
    offers.names["sources"] = offers.names["effects"] = namesIn(study, "attributes");
    try {
        Health unheard;
        const ZoneCells cells(study, data, unheard, Progress());
        // As an example, the first trip with every zone.
        const Table first = data.table.select({0});
        const int origin = matchIds(first.column(study.get("choice.origin").text()), cells.zones).positions.front();
        Table example = withDestinationColumns(data.table.select(Rows(cells.size(), 0)), cells, data.linked != nullptr);
        const Table fromThere = cells.from(std::max(origin, 0), 1, cells.skimNames(), Progress()).front();
        Table table = fromThere;
        for (const Column& column : example.columns())
            if (!table.find(column.name()))
                table.put(column);
        offers.tables["formulas"] = table;
    } catch (const InputError&) {
        return; // The check says what is missing.
    }
}

} // namespace wayfold
