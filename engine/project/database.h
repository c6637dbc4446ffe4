#pragma once

#include "engine/core/files.h"

#include <cstdint>
#include <variant>

#include <functional>
#include <memory>

struct sqlite3;
struct sqlite3_stmt;

namespace wayfold {

/// An SQLite file. Every failure throws InputError with SQLite's reason.
class Database {
public:
    enum class Access : std::uint8_t { Read, Write };
    struct Bytes {
        std::string_view data;
    };
    using Argument = std::variant<std::int64_t, double, std::string, Bytes>;

    /// One row of a query, which is valid during the call that receives it.
    class Row {
    public:
        explicit Row(sqlite3_stmt* statement) : statement_(statement) {}
        std::int64_t integer(int column) const;
        double number(int column) const;
        std::string bytes(int column) const;

    private:
        sqlite3_stmt* statement_;
    };

    Database(const Path& file, Access access);

    /// One statement. Users' text goes in `arguments`, never in `sql`.
    void run(const char* sql, const std::vector<Argument>& arguments = {},
             const std::function<void(const Row&)>& take = {}) const;
    /// The first cell that a query gives; -1 for none.
    std::int64_t integerOf(const char* sql) const;
    std::int64_t lastRowId() const;

private:
    [[noreturn]] void fail() const;

    std::shared_ptr<sqlite3> handle_;
};

/// Thrown when another connection holds the file.
struct DatabaseBusy : std::exception {};

} // namespace wayfold
