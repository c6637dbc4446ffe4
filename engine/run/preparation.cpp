#include "engine/run/preparation.h"

#include "engine/gps/skims.h"
#include "engine/gps/survey_service.h"
#include "engine/gps/trace_guess.h"
#include "engine/gps/traces.h"
#include "engine/run/label_checks.h"
#include "engine/run/study_data.h"
#include "engine/study/missing_codes.h"
#include "engine/table/expression.h"
#include "engine/table/recode.h"
#include "engine/table/value_labels.h"

#include "engine/core/hash.h"
#include "engine/run/kinds.h"
#include "engine/run/recipe.h"
#include "engine/run/run.h"
#include "engine/run/studies.h"
#include "engine/study/linked_study.h"
#include "engine/study/trip_zones.h"
#include "engine/surroundings/locations.h"
#include "engine/table/formula_text.h"
#include "engine/table/revisions.h"
#include "engine/table/time_step.h"
#include "engine/transit/link_speeds.h"
#include <algorithm>

namespace wayfold {
namespace {

/// A reader asks for a key of [data]. A joined file has its own.
std::string keyOfJoin(const std::string& dataKey, const std::string& join) {
    return join + dataKey.substr(dataKey.find('.'));
}

template <class Reading>
JoinedFile readingFor(const std::string& join, const std::string& blamed, const Reading& read) {
    try {
        return read();
    } catch (const InputError& error) {
        if (error.answers().empty() || !error.field().starts_with("data."))
            throw InputError(error.what(), blamed);
        throw InputError(error.what(), keyOfJoin(error.field(), join), error.answers());
    }
}

Value settingsUpToJoin(const Study& study, int position) {
    Value data = study.get("data");
    const std::vector<Value>& joins = study.get("data.join").items();
    const auto hasComputedKey = [&](const Value& join) {
        const auto isComputed = [&](const std::string& key) { return findName(data["derive"].keys(), key) >= 0; };
        return std::ranges::any_of(join["on"].keys(), isComputed);
    };
    if (std::ranges::none_of(joins, hasComputedKey))
        for (const char* later : {"recode", "derive"})
            data.set(later, {});
    data.set("keep", {});
    data.set("join", Value::list({joins.begin(), joins.begin() + position + 1}));
    return Value::map(
        {{"data", data}, {"gps", study.get("gps")}, {"modes", usesTraces(study) ? study.get("modes") : Value()}});
}

/// `table` with those keys of a join that are new columns. They get the values that they will have after the joins.
Table withComputedKeys(Table table, const Strings& keys, const DataOptions& options) {
    Strings computed = keys;
    std::erase_if(computed,
                  [&](const std::string& key) { return table.find(key) || findName(options.derive.keys(), key) < 0; });
    if (computed.empty())
        return table;
    Table later = table;
    later.setTimeReading(options.timeReading());
    for (const std::string& name : options.recode.keys())
        if (const Column* column = later.find(name))
            later.put(recoded(*column, options.recode[name]).column);
    for (const std::string& name : options.derive.keys()) {
        const bool isKey = findName(computed, name) >= 0;
        try {
            later.put(evaluate(options.derive[name].text(), later).renamed(name));
        } catch (const InputError& error) {
            if (isKey)
                throw InputError(error.what(), "data.derive");
            continue; // It may need the columns of a later join.
        }
        if (isKey)
            table.put(later.column(name));
    }
    return table;
}

/// New data with the codes and labels that the columns of the run's own data had.
Table codedLikeRun(Table table, const StudyData& known) {
    const Table& own = known.steps.empty() ? known.table : known.steps.front().before;
    for (const Column& column : own.columns())
        if (const Column* fresh = table.find(column.name()))
            table.put(codedLike(*fresh, column));
    return table;
}

} // namespace

Preparation::Preparation(const Study& study, const RunContext& context, std::vector<SourceFile>& sources,
                         Health& health, JoinMemo* memo)
    : suggested(study), study_(study), context_(context), sources_(sources), health_(health), memo_(memo),
      options_(study.section<DataOptions>("data")), spared_(findRecipe(study.kind()).sparedFiles(study)),
      keepsJoinedFiles_(!spared_.empty()) {}

void Preparation::repeat(const StudyData& known) {
    known_ = &known;
    data = known;
    data.steps.clear();
    data.joins.clear();
    spared_.clear();
    keepsJoinedFiles_ = false;
}

void Preparation::record(std::string key, std::string description, std::string outcome, Table after) {
    data.steps.push_back({std::move(key), std::move(description), std::move(outcome), allRows, after});
    allRows = std::move(after);
}

Strings Preparation::knownColumnsBefore(const std::string& key) const {
    if (known_)
        for (const PreparedStep& step : known_->steps)
            if (step.key == key)
                return step.before.names();
    return {};
}

void Preparation::combine(const Table& read) {
    allRows = read;
    options_.timeReading(); // Refuses an unknown zone in every kind of study.
    offers.tables["gps"] = offers.tables["data.unpivot"] = read;
    if (!known_)
        readSideTables(study_, context_, data, sources_, health_);
    offers.tables.insert(data.sides.begin(), data.sides.end());
    if (const Table* skims = data.sideTable("gps.skims"))
        offers.names["skims"] = Skims::namesIn(*skims);
    guessTraceJoins(suggested, data);

    allRows = withCodesMissing(known_ ? codedLikeRun(read, *known_) : read, options_, health_);
    blaming("data.unpivot", [&] { unpivot(); });
    cutTrips();
    followTimetable();
    for (int position = 0; position < std::ssize(options_.joins); ++position)
        join(position);
    offers.tables["data.recode"] = allRows;
    if (!known_)
        checkColumnsWithCodes(read);
    openSparedFiles();
    if (!known_ && study_.get(linkedStudyKey).isSet())
        openLinkedStudy();
}

void Preparation::openLinkedStudy() {
    const std::string name = study_.get(linkedStudyKey).text();
    try {
        const Path file = filesOf(study_, {name}, context_.copies).front();
        const Study study = loadStudy(file);
        checkSchema(study);
        if (study.kind() != "choice" || study.get("destinations").isSet())
            throw InputError(tr("It is not a mode-choice study."));
        const RunContext context = context_.part(0, 0);
        LoadedTable read = loadData(study, context);
        Preparation preparation(study, context, read.sources, read.health);
        preparation.keepsJoinedFiles_ = true;
        preparation.combine(read.table);
        preparation.finish();
        data.linked = std::make_shared<const LinkedStudy>(LinkedStudy{study, preparation.data});
        sources_.push_back(
            {.name = fileNameOf(file), .hash = contentHash(readFile(file)), .path = file, .format = "TOML"});
        for (const SourceFile& source : read.sources)
            if (std::ranges::find(sources_, source.hash, &SourceFile::hash) == sources_.end())
                sources_.push_back(source);
    } catch (const InputError& error) {
        throw InputError(tr("%1: %2").arg(fileNameOf(toPath(name)), error.what()), linkedStudyKey);
    }
}

void Preparation::unpivot() {
    Unpivot spec = options_.unpivot;
    if (known_ && !spec.columns.empty()) {
        if (allRows.find(spec.name)) // The new data are in rows already.
            return;
        // They may have other headings, such as later years.
        const Strings own = knownColumnsBefore("data.unpivot");
        spec.columns = allRows.names();
        std::erase_if(spec.columns, [&](const std::string& name) {
            return findName(own, name) >= 0 && findName(options_.unpivot.columns, name) < 0;
        });
    }
    if (!spec.columns.empty())
        record("data.unpivot", tr("Turn the columns %1 into rows").arg(quotedList(spec.columns, 4)),
               tr("Their headings are in “%1”.").arg(spec.name), unpivoted(allRows, spec));
}

void Preparation::cutTrips() {
    if (usesTraces(study_)) {
        data.traces = std::make_shared<const Traces>(study_, allRows, data, health_, context_.progress);
        allRows = data.traces->table;
        offers.names["labels"] = allRows.column("label").categories().levels;
    } else if (study_.get("gps.lat").isSet() || study_.get("gps.labels.file").isSet() ||
               (study_.get("modes").isSet() && !usesSurveyService(study_))) {
        throw InputError(tr("Say which column holds the time of each fix."), "gps.time");
    }
}

std::shared_ptr<const Schedule> Preparation::readSchedule() {
    const std::string key = study_.kind() + ".timetable";
    const Strings names = timetableNamesOf(study_);
    if (names.empty())
        throw InputError(tr("These records need their timetable: the agency's GTFS file of the same dates."), key);
    const std::string keyOfStops = study_.kind() + ".locations";
    const Value settings = Value::list({Value::listOf(names), study_.get(keyOfStops)});
    std::optional<JoinMemo::Entry> entry = memo_ ? memo_->find(key, settings) : std::nullopt;
    if (!entry) {
        entry = {.settings = settings};
        blaming(key, [&] {
            const auto read = [&](const Path& file) { return readTimetableTables(file, context_.progress.part(0, 0)); };
            const auto timetables = transformed(filesOfTimetables(study_, context_.copies), read);
            const std::optional<Table> stops =
                stopsOfStudy(study_.section<LocationFile>(keyOfStops), data.sideTable(keyOfStops));
            entry->schedule = std::make_shared<const Schedule>(
                Schedule::of(timetables, stops ? &*stops : nullptr, entry->added.health));
            entry->sources = transformed(timetables, &TimetableTables::source);
        });
        if (memo_)
            memo_->keep(key, *entry);
    }
    sources_.insert(sources_.end(), entry->sources.begin(), entry->sources.end());
    health_.insert(health_.end(), entry->added.health.begin(), entry->added.health.end());
    return entry->schedule;
}

void Preparation::followTimetable() {
    if (!usesFeed(study_))
        return;
    offers.tables[study_.kind()] = allRows;
    data.feed = std::make_shared<const Feed>(study_, allRows, readSchedule(), health_, context_.progress);
    allRows = data.feed->calls;
    if (study_.kind() == "speed")
        allRows =
            LinkSpeeds(*data.feed, allRows).series(secondsOfStep(stepOfLinkSpeeds(study_), "speed.step"), health_);
}

void Preparation::dropRevisedRows() {
    if (options_.updates.empty() || known_ || data.feed || data.traces) // Those two merge their records themselves.
        return;
    const auto keysOf = findKind(study_.kind()).routine.recordKeys;
    const Strings keys = keysOf ? keysOf(study_, allRows) : Strings();
    if (std::ranges::any_of(keys, [&](const std::string& key) { return !key.empty() && !allRows.find(key); }))
        return; // The study's own check names the column.
    const Rows revised = revisedRows(allRows, keys, options_.timeReading());
    record("data.updates", tr("Add the updates"), tr("They replace %1 earlier rows.").arg(revised.size()),
           allRows.without(revised));
}

JoinMemo::Entry Preparation::readJoin(const JoinSpec& spec, const std::string& key) {
    if (spec.file.empty())
        throw InputError(tr("Choose the file to join."));
    const Progress progress = context_.progress.part(0, 0);
    JoinedFile file = readingFor(
        key, key, [&] { return JoinedFile(filesOf(study_, {spec.file}, context_.copies), spec.reading, progress); });
    JoinMemo::Entry entry{.sources = file.loaded.sources, .layout = file.loaded.table.select({})};
    offers.tables[key] = entry.layout;
    if (!spec.on.isSet())
        suggested.set(key + ".on", file.proposeKeysFor(allRows));
    Health noticed = file.loaded.health;
    for (DataIssue& issue : noticed)
        for (Remedy& remedy : issue.remedies)
            remedy.key = keyOfJoin(remedy.key, key);
    file.loaded.table = withCodesMissing(file.loaded.table, options_, noticed);
    entry.added = file.columnsFor(withComputedKeys(allRows, spec.on.keys(), options_), spec.on, progress);
    for (DataIssue& issue : entry.added.health)
        issue.field = key;
    entry.added.health.insert(entry.added.health.begin(), noticed.begin(), noticed.end());
    if (keepsJoinedFiles_)
        entry.file = std::make_shared<const JoinedFile>(std::move(file));
    return entry;
}

void Preparation::openSparedFiles() {
    for (const SparedFile& spared : spared_) {
        Value reading;
        for (const Parameter& parameter : parametersOf<ReadOptions>())
            reading.set(parameter.id, study_.get(spared.readingKey)[parameter.id]);
        const Value settings =
            Value::list({spared.name, Value::map({{"reading", reading}, {"codes", options_.missingCodes}})});
        std::optional<JoinMemo::Entry> entry = memo_ ? memo_->find(spared.key, settings) : std::nullopt;
        if (!entry) {
            JoinedFile file = readingFor(spared.readingKey, spared.key, [&] {
                return JoinedFile(filesOf(study_, {spared.name}, context_.copies), optionsFrom<ReadOptions>(reading),
                                  context_.progress.part(0, 0));
            });
            Health unheard;
            file.loaded.table = withCodesMissing(file.loaded.table, options_, unheard);
            entry = {.settings = settings, .file = std::make_shared<const JoinedFile>(std::move(file))};
            if (memo_)
                memo_->keep(spared.key, *entry);
        }
        data.spared[spared.key] = entry->file;
        for (const SourceFile& source : entry->file->loaded.sources)
            if (std::ranges::find(sources_, source.path, &SourceFile::path) == sources_.end())
                sources_.push_back(source);
        if (!offers.tables.contains(spared.readingKey))
            offers.tables[spared.readingKey] = Table(transformed(
                entry->file->contents(), [](const std::string& name) { return Column::ofNumbers(name, {}); }));
    }
}

/// Once the table has the zones of both ends, which may be new columns.
void Preparation::measureDistances() {
    const TripZones ends = TripZones::of(study_);
    if (!ends.areIn(allRows) || allRows.find(straightDistance) || usesTraces(study_))
        return;
    if (!data.zones) {
        suggestZoneKeys(suggested, allRows.column(ends.origin).categories().levels, data);
        std::optional<ZoneSystem> zones =
            zonesOfFile(study_.section<ZoneSpec>("zones"), data, health_, context_.progress);
        if (!zones)
            return;
        data.zones = std::make_shared<const ZoneSystem>(std::move(*zones));
    }
    record("zones", tr("Measure “%1” between the zones").arg(straightDistance), {},
           ends.withDistances(allRows, *data.zones, health_));
}

void Preparation::join(int position) {
    const JoinSpec& spec = options_.joins[position];
    const std::string key = "data.join." + std::to_string(position);
    offers.names[key] = allRows.names();
    for (const std::string& name : options_.derive.keys())
        if (!allRows.find(name))
            offers.names[key].push_back(name);
    const Value settings = settingsUpToJoin(study_, position);
    std::optional<JoinMemo::Entry> entry = memo_ ? memo_->find(key, settings) : std::nullopt;
    if (!entry || (keepsJoinedFiles_ && !entry->file)) {
        entry = blaming(key, [&] { return readJoin(spec, key); });
        entry->settings = settings;
        if (memo_)
            memo_->keep(key, *entry);
    }
    offers.tables[key] = entry->layout;
    sources_.insert(sources_.end(), entry->sources.begin(), entry->sources.end());
    health_.insert(health_.end(), entry->added.health.begin(), entry->added.health.end());

    // New data get the names that the run's own data got.
    Strings taken = known_ ? knownColumnsBefore(key) : allRows.names();
    Table added = allRows;
    for (const Column& column : entry->added.columns)
        added.put(column.renamed(taken.emplace_back(nameAfterJoin(column.name(), spec, taken))));
    data.joins.push_back({.name = spec.file,
                          .keys = spec.on.keys(),
                          .keysInFile = transformed(spec.on.items(), &Value::text),
                          .columns = {taken.end() - std::ssize(entry->added.columns), taken.end()},
                          .columnsInFile = transformed(entry->added.columns, &Column::name),
                          .file = entry->file});
    DataOptions ofAdded;
    for (const std::string& name : std::span(taken).last(entry->added.columns.size()))
        ofAdded.missingCodes.set(name, Value::listOf(missingCodesOf(options_.missingCodes, name)));
    record(key, tr("Join %1 on %2").arg(fileNameOf(toPath(spec.file)), quotedList(spec.on.keys())),
           entry->added.outcome, withCodesMissing(added, ofAdded, health_));
}

void Preparation::checkColumnsWithCodes(const Table& read) const {
    for (const std::string& name : options_.missingCodes.keys()) {
        const auto hasIt = [&](const auto& offered) { return offered.second.find(name) != nullptr; };
        // The new columns of the reshaping come after the codes.
        const bool isReshaped = !options_.unpivot.columns.empty() && name == options_.unpivot.value;
        if (name != "*" && (isReshaped || std::none_of(offers.tables.begin(), offers.tables.end(), hasIt)))
            blaming("data.missing", [&] { read.column(name); });
    }
}

void Preparation::finish() {
    allRows.setTimeReading(options_.timeReading());
    for (const std::string& name : options_.recode.keys())
        if (!known_ || allRows.find(name))
            blaming("data.recode", [&] { recode(name); });
    measureDistances();
    for (const std::string& name : options_.derive.keys()) {
        blaming("data.derive", [&] { derive(name); });
        measureDistances();
    }
    dropRevisedRows();
    if (usesSurveyService(study_))
        record("service", tr("Work out each mode's time and cost from the distance"), {},
               withSurveyService(allRows, study_));
    filter();
    data.table = withoutTotalRows(data.table, options_, health_);
    warnOfDoubtfulLabels(study_, data.table, health_);
    matchSidesByLabel(study_, data);
}

void Preparation::recode(const std::string& name) {
    const Recoded result = recoded(allRows.column(name), options_.recode[name]);
    if (!result.unused.empty() && !known_)
        health_.push_back({.severity = Severity::Warning,
                           .message = tr("Column “%1” does not hold %2, so there is nothing to recode.")
                                          .arg(name, quotedList(result.unused))});
    Table after = allRows;
    after.put(result.column);
    record("data.recode." + name, tr("Group the labels of “%1”").arg(name),
           tr("%1 rows got a new label.").arg(result.changedRows), after);
}

bool Preparation::applies(const std::string& formula) {
    try {
        if (known_)
            evaluate(formula, allRows.select({0}));
        return true;
    } catch (const InputError& error) {
        health_.push_back({.message = tr("“%1” does not apply to the new data. %2").arg(formula, error.what())});
        return false;
    }
}

void Preparation::derive(const std::string& name) {
    const std::string formula = options_.derive[name].text();
    if (!applies(formula))
        return;
    Table after = allRows;
    const Column column = evaluate(formula, allRows).renamed(name);
    after.put(column);
    const std::size_t lacking = rowsWhere(column.size(), [&](int row) { return column.isMissing(row); }).size();
    record("data.derive." + name, tr("Compute “%1” as %2").arg(name, withoutBackticks(formula)),
           lacking == 0 ? std::string() : tr("It is missing in %1 rows.").arg(lacking), after);
}

void Preparation::filter() {
    data.table = allRows;
    if (options_.keep.empty() || !applies(options_.keep))
        return;
    data.table = keptRows(allRows, options_, health_);
    data.steps.push_back({"data.keep", tr("Use the rows where %1").arg(options_.keep), {}, allRows, data.table});
}

StudyData studyDataOf(const Study& study, const Table& read, const RunContext& context,
                      std::vector<SourceFile>& sources, Health& health) {
    Preparation preparation(study, context, sources, health);
    preparation.combine(read);
    preparation.finish();
    return preparation.data;
}

Table combinedRows(const Study& study, const Table& read, const RunContext& context) {
    if (usesFeed(study) || (!study.get("data.join").isSet() && !study.get("data.unpivot").isSet()))
        return read;
    std::vector<SourceFile> sources;
    Health unheard;
    Preparation preparation(study, context, sources, unheard);
    try {
        preparation.combine(read);
    } catch (const InputError&) {
        return preparation.allRows; // The check names the fault.
    }
    return preparation.allRows;
}

} // namespace wayfold
