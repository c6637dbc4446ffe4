#include "engine/sources/parquet/metadata.h"

#include "engine/core/error.h"
#include "engine/sources/parquet/arrow_schema.h"
#include "engine/sources/parquet/thrift_value.h"
#include "engine/table/decoding.h"
#include "engine/table/size_check.h"
#include "engine/table/time_parsing.h"

#include <array>
#include <cmath>

namespace wayfold::parquet {
namespace {

// The numbers in brackets are the ids of fields in parquet.thrift.

using Meaning = Field::Meaning;

ThriftValue readFooter(std::string_view file) {
    if (file.ends_with("PARE"))
        throw InputError(tr("This Parquet file is encrypted. Save it without encryption."));
    constexpr std::size_t frame = 12;
    expect(file.size() > frame && file.starts_with("PAR1") && file.ends_with("PAR1"));
    const std::size_t length = ByteReader(file.substr(file.size() - 8)).fixed(4);
    expect(length <= file.size() - frame);
    ByteReader footer(file.substr(file.size() - 8 - length, length));
    return readStruct(footer);
}

/// From the older ConvertedType.
void readConvertedType(const ThriftValue& element, Field& field) {
    const std::int64_t type = element[6].exists() ? element[6].number : -1;
    if (type == 5) {
        field.meaning = Meaning::Decimal;
    } else if (type == 6) {
        field.meaning = Meaning::Date;
    } else if (type >= 7 && type <= 10) {
        field.meaning = type <= 8 ? Meaning::Time : Meaning::Timestamp;
        field.ticksPerSecond = type % 2 == 1 ? 1'000 : 1'000'000;
        field.isUtc = true;
    } else if (type >= 11 && type <= 14) {
        field.meaning = Meaning::Unsigned;
    }
}

void readLogicalType(const ThriftValue& type, Field& field) {
    if (const ThriftValue& time = type[7].exists() ? type[7] : type[8]; time.exists()) {
        field.meaning = type[7].exists() ? Meaning::Time : Meaning::Timestamp;
        field.isUtc = time[1].number != 0;
        field.ticksPerSecond = time[2][1].exists() ? 1'000 : time[2][2].exists() ? 1'000'000 : 1'000'000'000;
    } else if (type[5].exists()) {
        field.meaning = Meaning::Decimal;
    } else if (type[6].exists()) {
        field.meaning = Meaning::Date;
    } else if (type[10].exists() && type[10][2].number == 0) {
        field.meaning = Meaning::Unsigned;
    } else if (type[15].exists()) {
        field.meaning = Meaning::HalfFloat;
    }
}

Field fieldOf(const ThriftValue& element) {
    const std::int64_t type = element[1].number;
    const std::array<std::int64_t, 8> bytes = {0, 4, 8, 12, 4, 8, 0, element[2].number};
    expect(type >= 0 && type < std::ssize(bytes));
    Field field{.name = element[4].text,
                .physical = static_cast<Physical>(type),
                .bytes = static_cast<std::size_t>(bytes[type]),
                .isOptional = element[3].number == 1};
    expect(field.physical != Physical::FixedBytes || (bytes[type] > 0 && bytes[type] < 1 << 20));
    readConvertedType(element, field);
    readLogicalType(element[10], field);
    if (field.meaning == Meaning::Decimal) {
        const std::int64_t scale = element[10][5].exists() ? element[10][5][1].number : element[7].number;
        expect(scale >= 0 && scale < 100);
        field.scale = static_cast<int>(scale);
    }
    return field;
}

/// Moves `next` past an element and its descendants, and returns how many of them hold values.
std::size_t passSubtree(const std::vector<ThriftValue>& schema, std::size_t& next) {
    std::size_t leaves = 0;
    for (std::int64_t pending = 1; pending > 0; ++next) {
        expect(next < schema.size());
        const std::int64_t children = schema[next][5].number;
        expect(children >= 0 && children < std::ssize(schema));
        leaves += children == 0 && schema[next][1].exists() ? 1 : 0;
        pending += children - 1;
    }
    return leaves;
}

Chunk chunkOf(const ThriftValue& column, std::string_view file, int rows) {
    if (!column[1].text.empty() || !column[3].exists())
        throw InputError(
            tr("This Parquet file keeps columns in other files, or encrypts them. Save it as one plain file."));
    const ThriftValue& details = column[3];
    const std::int64_t dictionary = details[11].number;
    const std::int64_t data = details[9].number;
    const std::int64_t start = dictionary > 0 && (dictionary < data || data == 0) ? dictionary : data;
    expect(start > 0 && start < std::ssize(file));
    // Some writers understate the chunk's length, so its pages are read until they have given all rows.
    return {file.substr(start), static_cast<int>(details[4].number), rows};
}

void setClock(Field& field, const std::string& zone, Strings& unknownZones) {
    field.isUtc = true;
    if (zone == "UTC")
        return;
    if (const double fixed = parseMoment("00:00" + zone, Expecting::Clock).value_or(Moment()).offset;
        !std::isnan(fixed)) {
        field.offsetAt = [fixed](double /*instant*/) { return fixed; };
        return;
    }
    try {
        field.offsetAt = [rules = TimeZone(zone)](double instant) { return rules.offsetAt(instant); };
    } catch (const InputError&) {
        unknownZones.push_back(zone);
    }
}

void applyArrowTime(const ArrowTime& time, Metadata& metadata) {
    for (Field& field : metadata.fields) {
        if (field.name != time.column)
            continue;
        if (time.isDuration && field.physical == Physical::Int64 && field.meaning == Meaning::Plain) {
            field.meaning = Meaning::Duration;
            field.scale = time.digits;
        } else if (!time.zone.empty()) {
            setClock(field, time.zone, metadata.unknownZones);
        }
    }
}

/// What the writer says about times, beside the schema.
void readWritersNotes(const ThriftValue& footer, Metadata& metadata) {
    // Spark and Hive store INT96 times in UTC. Impala and Arrow store the local clock.
    bool storesUtc = footer[6].text.starts_with("parquet-mr");
    for (const ThriftValue& entry : footer[5].items) {
        storesUtc = storesUtc || entry[1].text.starts_with("org.apache.spark.");
        if (entry[1].text == "ARROW:schema")
            for (const ArrowTime& time : timesInArrowSchema(entry[2].text))
                applyArrowTime(time, metadata);
    }
    for (Field& field : metadata.fields)
        if (field.physical == Physical::Int96 && storesUtc)
            field.isUtc = true;
}

} // namespace

Metadata readMetadata(std::string_view file) {
    const ThriftValue footer = readFooter(file);
    const std::vector<ThriftValue>& schema = footer[2].items;
    expect(!schema.empty() && footer[3].number >= 0);
    checkTableSize(footer[3].number);
    Metadata metadata{.rows = footer[3].number};
    std::vector<std::size_t> leafOfField;
    std::size_t leaves = 0;
    for (std::size_t next = 1; next < schema.size();) {
        const ThriftValue& element = schema[next];
        const std::string& name = element[4].text;
        expect(isUtf8(name));
        constexpr int repeated = 2;
        if (element[5].number > 0 || element[3].number == repeated || !element[1].exists()) {
            metadata.nested.push_back(name);
        } else {
            metadata.fields.push_back(fieldOf(element));
            leafOfField.push_back(leaves);
        }
        leaves += passSubtree(schema, next);
    }
    std::int64_t rows = 0;
    for (const ThriftValue& group : footer[4].items) {
        const std::int64_t ownRows = group[3].number;
        expect(group[1].items.size() == leaves && ownRows >= 0 && ownRows <= metadata.rows - rows);
        rows += ownRows;
        if (ownRows == 0)
            continue;
        for (std::size_t i = 0; i < metadata.fields.size(); ++i)
            metadata.fields[i].chunks.push_back(
                chunkOf(group[1].items[leafOfField[i]], file, static_cast<int>(ownRows)));
    }
    expect(rows == metadata.rows);
    readWritersNotes(footer, metadata);
    return metadata;
}

} // namespace wayfold::parquet
