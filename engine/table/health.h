#pragma once

#include "engine/core/error.h"
#include "engine/core/value.h"
#include "engine/table/table.h"

namespace wayfold {

enum class Severity : std::uint8_t {
    Note,
    Warning,
    /// The study cannot run until the user has decided.
    Error,
};

/// An edit of the study that settles an issue.
struct Remedy {
    std::string label;
    /// Such as "data.invalid_rows", or "attributes.0.log_offset" for the first attribute.
    std::string key;
    Value value;
};

/// Something that was dropped, repaired or looks wrong.
struct DataIssue {
    Severity severity = Severity::Note;
    std::string message;
    /// Of rows; 0 when the issue is not about rows.
    int count = 0;
    bool dropped = false;
    /// The first of the rows concerned.
    Table examples;
    std::vector<Remedy> remedies;
    /// The study key at fault, where there is one.
    std::string field;

    /// "12 dropped", or the bare count of rows that are kept; empty when the issue is not about rows.
    std::string countLabel() const;
    /// The message, with the count of dropped rows.
    std::string summary() const;
};

using Health = std::vector<DataIssue>;

/// An issue about `rows` of `table`. The message is completed with where they are.
DataIssue issueAbout(const Table& table, const Rows& rows, Severity severity, const std::string& message);
/// Adds a warning that `rows` were dropped, unless there are none.
void noteDropped(Health& health, const Table& table, const Rows& rows, const std::string& reason);
bool hasErrors(const Health& health);
/// One for each of the first few `answers`, which sets `key` to it.
std::vector<Remedy> remediesAmong(const Strings& answers, const std::string& key);
/// With a remedy for each answer that the error offers.
DataIssue issueOf(const InputError& error);
/// Throws one InputError that lists every error with its remedies.
void refuseErrors(const Health& health);

} // namespace wayfold
