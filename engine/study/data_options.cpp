#include "engine/study/data_options.h"

#include "engine/core/error.h"
#include "engine/table/expression.h"

#include <cmath>

namespace wayfold {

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
    reading.describe(binder);
}

Table withDerivedColumns(Table table, const DataOptions& options) {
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
