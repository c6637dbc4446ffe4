#include "engine/study/data_options.h"

#include "engine/core/error.h"
#include "engine/table/expression.h"
#include "engine/table/repeats.h"
#include "engine/table/totals.h"

#include <cmath>

namespace wayfold {

void JoinSpec::describe(Binder& binder) {
    binder.add("file", file, tr("File"), tr("A table with one row for each key, or an OMX file of skims."))
        .as(ParameterType::File);
    binder
        .add("on", on, tr("Keys"),
             tr("Columns of the data, each with the column of the file that must equal it. An OMX file has “origin” "
                "and “destination”."))
        .as(ParameterType::KeyPairs);
    binder.add("prefix", prefix, tr("Prefix"), tr("Goes before the names of the new columns, such as am_."))
        .whenEmpty(tr("No prefix"));
    reading.describe(binder);
}

void DataUpdate::describe(Binder& binder) {
    binder.add("files", files, tr("Files"), tr("Their rows replace the earlier rows that they revise."));
    binder.add("timetable", timetable, tr("Timetable"), tr("A newer GTFS timetable, for the days that it covers."))
        .as(ParameterType::File)
        .whenEmpty(tr("None"));
}

void DataOptions::describe(Binder& binder) {
    binder.add("files", files, tr("Files"), tr("Files, folders or patterns with *, relative to the study file."));
    binder.add("derive", derive, tr("New columns"), tr("Columns computed from others, such as kilometres from metres."))
        .as(ParameterType::NamedTexts);
    binder.add("keep", keep, tr("Use the rows where"), tr("Other rows are left out, and counted."))
        .as(ParameterType::Condition)
        .whenEmpty(tr("All rows"));
    binder
        .add("invalid_rows", invalidRows, tr("Invalid rows"),
             tr("What happens to rows that contradict the study, such as a division by zero."),
             {{"stop", tr("Stop and name them")}, {"drop", tr("Drop and count them")}})
        .advanced();
    binder
        .add("simulated", simulated, tr("Simulated data"),
             tr("Results and reports then say that the data are not real."))
        .advanced();
    binder
        .add("date_order", dateOrder, tr("Date order"), tr("Decides whether 01/02/2024 is in February or in January."),
             {{"detect", tr("Detect")}, {"day_first", tr("Day first")}, {"month_first", tr("Month first")}})
        .advanced();
    binder
        .add("time_zone", timeZone, tr("Time zone"),
             tr("The local clock, such as Europe/Oslo. Times in UTC are moved to it, and its changes are allowed for. "
                "Darwin and HSP files are in Europe/London unless you say otherwise."))
        .from("time_zones")
        .whenEmpty(tr("As the times stand"))
        .advanced();
    binder
        .add("missing", missingCodes, tr("Codes for missing"),
             tr("Values of a column that mean “unknown”, such as 99999. The name * stands for every column."))
        .as(ParameterType::ColumnValues)
        .advanced();
    const std::vector<Choice> fates = {{"drop", tr("Drop and count them")}, {"keep", tr("Keep them")}};
    binder
        .add("totals", totals, tr("Totals"), tr("Rows and columns that are called a total, or that sum others."), fates)
        .formerly("keep")
        .advanced();
    binder
        .add("repeats", repeats, tr("Repeated records"),
             tr("Counts, speeds or sales that are there twice, or that a later record updates."), fates)
        .formerly("keep")
        .advanced();
    binder.addTable("unpivot", unpivot, tr("Columns into rows"),
                    tr("For a table that has years or products across its top."));
    binder.addTables("join", joins, tr("Joins"),
                     tr("Each adds the columns of another file to the rows with the same keys."));
    binder
        .add("recode", recode, tr("Grouped labels"),
             tr("For each column, old labels with their new ones. Other labels stay."))
        .as(ParameterType::Recodings);
    binder.addTables("updates", updates, tr("Updates"), tr("Each update with new data adds an entry."));
    reading.describe(binder);
}

ReadOptions readOptionsOf(const Study& study) {
    ReadOptions options = study.section<DataOptions>("data").reading;
    options.matrix = study.get("demand.matrix").text();
    options.wantsPositions = folded(study.get(study.kind() + ".layout").text()) == "positions";
    if (const std::string ahead = folded(study.get("delay.ahead").text());
        ahead != "1" && study.get("delay.timetable").isSet())
        options.callsAhead = ahead;
    return options;
}

Table withDerivedColumns(Table table, const DataOptions& options) {
    table.setTimeReading(options.timeReading());
    for (const std::string& name : options.derive.keys())
        table.put(blaming("data.derive", [&] { return evaluate(options.derive[name].text(), table); }).renamed(name));
    return table;
}

Table keptRows(const Table& table, const DataOptions& options, Health& health) {
    if (options.keep.empty())
        return table;
    const Numbers keep = blaming("data.keep", [&] { return evaluateNumbers(options.keep, table); });
    const auto where = [&](auto test) { return rowsWhere(table.rowCount(), [&](int row) { return test(keep[row]); }); };
    if (const Rows unwanted = where([](double k) { return k == 0; }); !unwanted.empty())
        health
            .emplace_back(
                issueAbout(table, unwanted, Severity::Note, tr("Left out by the filter “%1”").arg(options.keep)))
            .dropped = true;
    noteDropped(health, table, where([](double k) { return std::isnan(k); }), tr("The filter meets a missing value"));
    for (const double invalid : {infinity, -infinity})
        noteInvalid(health, table, where([&](double k) { return k == invalid; }),
                    tr("“%1” %2").arg(options.keep, describeInvalid(invalid)), options.invalidRows, "data.keep");
    const Rows kept = where(isTrue);
    if (kept.empty())
        throw InputError(tr("No row meets the filter “%1”.").arg(options.keep), "data.keep");
    return table.select(kept);
}

void noteTotals(Health& health, const Table& table, const Rows& rows, const std::string& reason) {
    noteDropped(health, table, rows, reason);
    if (rows.empty())
        return;
    health.back().field = "data.totals";
    health.back().remedies = {{tr("Keep them"), "data.totals", "keep"}};
}

void noteTotalColumns(Health& health, const Strings& names) {
    if (!names.empty())
        health.push_back(
            {.severity = Severity::Warning,
             .message = tr("The columns %1 are totals of others, and are left out.").arg(quotedList(names)),
             .remedies = {{tr("Keep them"), "data.totals", "keep"}},
             .field = "data.totals"});
}

Table withoutTotalRows(const Table& table, const DataOptions& options, Health& health) {
    const Rows totals = options.totals == ExtraRows::Drop ? totalRowsOf(table) : Rows();
    if (std::ssize(totals) == table.rowCount())
        return table;
    noteTotals(health, table, totals, tr("Rows that are totals of others"));
    return table.without(totals);
}

Table currentRows(const Table& table, const Strings& keys, const std::string& value, const DataOptions& options,
                  Health& health) {
    return options.repeats == ExtraRows::Keep
               ? table
               : table.without(repeatedRows(table, keys, value, options.timeReading(), health));
}

Remedy narrowing(const std::string& label, const DataOptions& options, const std::string& condition) {
    return {label, "data.keep", options.keep.empty() ? condition : "(" + options.keep + ") and " + condition};
}

void noteInvalid(Health& health, const Table& table, const Rows& rows, const std::string& reason, InvalidRows policy,
                 const std::string& field, std::vector<Remedy> repairs) {
    if (rows.empty() || policy == InvalidRows::Drop) {
        noteDropped(health, table, rows, reason);
        return;
    }
    DataIssue& issue = health.emplace_back(issueAbout(table, rows, Severity::Error, reason));
    issue.field = field;
    issue.remedies = std::move(repairs);
    issue.remedies.push_back({tr("Drop such rows"), "data.invalid_rows", "drop"});
}

} // namespace wayfold
