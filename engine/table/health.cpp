#include "engine/table/health.h"

#include "engine/core/error.h"

#include <algorithm>

namespace wayfold {

std::string DataIssue::countLabel() const {
    if (dropped)
        return tr("%1 dropped").arg(count);
    return count > 0 ? formatCount(count) : std::string();
}

std::string DataIssue::summary() const {
    return dropped ? tr("%1: %2").arg(countLabel(), message) : message;
}

DataIssue issueAbout(const Table& table, const Rows& rows, Severity severity, const std::string& message) {
    constexpr std::ptrdiff_t mostExamples = 1000;
    return {.severity = severity,
            .message = tr("%1 (%2).").arg(message, table.where(rows)),
            .count = static_cast<int>(rows.size()),
            .examples = table.select(Rows(rows.begin(), rows.begin() + std::min(std::ssize(rows), mostExamples)))};
}

void noteDropped(Health& health, const Table& table, const Rows& rows, const std::string& reason) {
    if (!rows.empty())
        health.emplace_back(issueAbout(table, rows, Severity::Warning, reason)).dropped = true;
}

bool hasErrors(const Health& health) {
    return std::any_of(health.begin(), health.end(), [](const auto& i) { return i.severity == Severity::Error; });
}

DataIssue issueOf(const InputError& error) {
    DataIssue issue{.severity = Severity::Error, .message = error.what(), .field = error.field()};
    if (issue.field == "data.decimal")
        issue.remedies = {{tr("Decimal point"), issue.field, "point"}, {tr("Decimal comma"), issue.field, "comma"}};
    if (issue.field == "data.date_order")
        issue.remedies = {{tr("Day first"), issue.field, "day_first"}, {tr("Month first"), issue.field, "month_first"}};
    for (Remedy& remedy : remediesAmong(error.answers(), issue.field))
        issue.remedies.push_back(std::move(remedy));
    return issue;
}

std::vector<Remedy> remediesAmong(const Strings& answers, const std::string& key) {
    constexpr std::size_t mostButtons = 8;
    std::vector<Remedy> remedies;
    for (std::size_t i = 0; i < std::min(answers.size(), mostButtons); ++i)
        remedies.push_back({tr("Use “%1”").arg(answers[i]), key, answers[i]});
    return remedies;
}

void refuseErrors(const Health& health) {
    Strings lines;
    std::string field;
    for (const DataIssue& issue : health) {
        if (issue.severity != Severity::Error)
            continue;
        if (lines.empty())
            field = issue.field;
        lines.push_back(issue.message);
        for (const Remedy& remedy : issue.remedies) {
            const std::string value = remedy.value.text();
            lines.push_back("  " + tr("%1: set %2 = %3")
                                       .arg(remedy.label, remedy.key,
                                            remedy.value.is(Value::Type::Text) ? '"' + value + '"' : value));
        }
    }
    if (!lines.empty())
        throw InputError(joined(lines, "\n"), field);
}

} // namespace wayfold
