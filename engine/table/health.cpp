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
