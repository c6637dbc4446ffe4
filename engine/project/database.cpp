#include "engine/project/database.h"

#include "engine/core/error.h"

#include <sqlite3.h>

#include <functional>
#include <memory>

namespace wayfold {

std::int64_t Database::Row::integer(int column) const {
    return sqlite3_column_int64(statement_, column);
}

double Database::Row::number(int column) const {
    return sqlite3_column_double(statement_, column);
}

std::string Database::Row::bytes(int column) const {
    const auto* data = static_cast<const char*>(sqlite3_column_blob(statement_, column));
    return data ? std::string(data, sqlite3_column_bytes(statement_, column)) : std::string();
}

Database::Database(const Path& file, Access access) {
    sqlite3* opened = nullptr;
    // An absolute name is never taken for a URI.
    const int status = sqlite3_open_v2(
        toText(std::filesystem::absolute(file)).c_str(), &opened,
        access == Access::Read ? SQLITE_OPEN_READONLY : SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE, nullptr);
    handle_.reset(opened, sqlite3_close);
    if (status != SQLITE_OK)
        fail();
    // A file from someone else must not bring queries of its own.
    for (const int feature :
         {SQLITE_DBCONFIG_TRUSTED_SCHEMA, SQLITE_DBCONFIG_ENABLE_VIEW, SQLITE_DBCONFIG_ENABLE_TRIGGER})
        sqlite3_db_config(opened, feature, 0, nullptr);
    sqlite3_drop_modules(opened, nullptr);
}

void Database::fail() const {
    if (sqlite3_errcode(handle_.get()) == SQLITE_BUSY)
        throw DatabaseBusy();
    const int cause = sqlite3_system_errno(handle_.get());
    throw InputError(cause != 0 && sqlite3_errcode(handle_.get()) == SQLITE_CANTOPEN
                         ? std::generic_category().message(cause)
                         : sqlite3_errmsg(handle_.get()));
}

void Database::run(const char* sql, const std::vector<Argument>& arguments,
                   const std::function<void(const Row&)>& take) const {
    sqlite3_stmt* statement = nullptr;
    if (sqlite3_prepare_v2(handle_.get(), sql, -1, &statement, nullptr) != SQLITE_OK)
        fail();
    const std::unique_ptr<sqlite3_stmt, decltype(&sqlite3_finalize)> finaliser(statement, sqlite3_finalize);
    for (int position = 0; const Argument& argument : arguments) {
        ++position;
        if (const auto* whole = std::get_if<std::int64_t>(&argument))
            sqlite3_bind_int64(statement, position, *whole);
        else if (const auto* number = std::get_if<double>(&argument))
            sqlite3_bind_double(statement, position, *number);
        else if (const auto* text = std::get_if<std::string>(&argument))
            sqlite3_bind_text64(statement, position, text->data(), text->size(), SQLITE_STATIC, SQLITE_UTF8);
        else
            sqlite3_bind_blob64(statement, position, std::get<Bytes>(argument).data.data(),
                                std::get<Bytes>(argument).data.size(), SQLITE_STATIC);
    }
    for (int status = sqlite3_step(statement); status != SQLITE_DONE; status = sqlite3_step(statement)) {
        if (status != SQLITE_ROW)
            fail();
        if (take)
            take(Row(statement));
    }
}

std::int64_t Database::lastRowId() const {
    return sqlite3_last_insert_rowid(handle_.get());
}

std::int64_t Database::integerOf(const char* sql) const {
    std::int64_t number = -1;
    run(sql, {}, [&](const Row& row) { number = row.integer(0); });
    return number;
}

} // namespace wayfold
