#include "engine/sources/parquet/column_reader.h"

#include "engine/sources/parquet/cells.h"
#include "engine/sources/parquet/thrift_value.h"

#include <algorithm>
#include <zlib.h>

namespace wayfold::parquet {
namespace {

/// The numbers in brackets are the ids of fields in parquet.thrift.
class ChunkReader {
public:
    ChunkReader(const Field& field, const Chunk& chunk, CellConverter& converter, PageUnpacker& unpacker)
        : field_(field), codec_(chunk.codec), converter_(converter), unpacker_(unpacker), pages_(chunk.pages),
          rowsLeft_(chunk.rows) {}

    void read(const Progress& progress) {
        while (rowsLeft_ > 0) {
            progress.check();
            const ThriftValue header = readStruct(pages_);
            const std::string_view stored = pages_.take(header[3].number);
            const std::int64_t size = header[2].number;
            expect(!header[4].exists() || static_cast<std::uint32_t>(header[4].number) ==
                                              crc32_z(0, reinterpret_cast<const Bytef*>(stored.data()), stored.size()));
            if (header[7].exists())
                readDictionary(header[7], unpacker_.unpack(codec_, stored, size));
            else if (header[5].exists())
                readFirstVersion(header[5], unpacker_.unpack(codec_, stored, size));
            else if (header[8].exists())
                readSecondVersion(header[8], stored, size);
        }
    }

private:
    static Encoding encodingOf(const ThriftValue& value) {
        expect(value.number >= 0 && value.number <= static_cast<int>(Encoding::SplitStreams));
        return static_cast<Encoding>(value.number);
    }

    void readDictionary(const ThriftValue& header, std::string_view bytes) {
        const std::int64_t count = header[1].number;
        expect(count >= 0 && count <= (field_.physical == Physical::Boolean ? 2 : std::ssize(bytes)));
        dictionary_.resize(count);
        converter_.decode(Encoding::Plain, bytes, dictionary_);
    }

    void startPage(const ThriftValue& header) {
        const std::int64_t rows = header[1].number;
        expect(rows >= 0 && rows <= rowsLeft_);
        rowsLeft_ -= rows;
        cells_.resize(rows);
        levels_.resize(field_.isOptional ? rows : 0);
    }

    void readFirstVersion(const ThriftValue& header, std::string_view bytes) {
        startPage(header);
        ByteReader page(bytes);
        if (field_.isOptional && encodingOf(header[3]) == Encoding::BitPacked) {
            const std::string_view bits = page.take((levels_.size() + 7) / 8);
            for (std::size_t i = 0; i < levels_.size(); ++i) // The first is the highest bit.
                levels_[i] = static_cast<unsigned char>(bits[i / 8]) >> (7 - i % 8) & 1;
        } else if (field_.isOptional) {
            decodeRuns(page.take(page.fixed(4)), 1, levels_);
        }
        readValues(encodingOf(header[2]), page.rest());
    }

    /// Its levels are not compressed.
    void readSecondVersion(const ThriftValue& header, std::string_view stored, std::int64_t size) {
        startPage(header);
        ByteReader page(stored);
        page.take(header[6].number);
        decodeRuns(page.take(header[5].number), 1, levels_);
        const bool isCompressed = !header[7].exists() || header[7].number != 0;
        expect(size >= 0);
        const std::int64_t valueBytes = size - header[5].number - header[6].number;
        readValues(encodingOf(header[4]),
                   isCompressed ? unpacker_.unpack(codec_, page.rest(), valueBytes) : page.rest());
    }

    void readValues(Encoding encoding, std::string_view bytes) {
        const std::size_t present = cells_.size() - std::count(levels_.begin(), levels_.end(), 0);
        const std::span values = std::span(cells_).first(present);
        if (present > 0 && (encoding == Encoding::PlainDictionary || encoding == Encoding::RunsOfDictionary))
            lookUp(bytes, values);
        else if (present > 0)
            converter_.decode(encoding, bytes, values);
        // From the back, so that no value is overwritten before it has moved to its row.
        for (std::size_t row = cells_.size(), value = present; row > value; --row)
            cells_[row - 1] = levels_[row - 1] != 0 ? cells_[--value] : converter_.missingCell();
        converter_.append(cells_);
    }

    void lookUp(std::string_view bytes, std::span<std::uint64_t> values) const {
        ByteReader page(bytes);
        const auto bitWidth = static_cast<int>(page.fixed(1));
        decodeRuns(page.rest(), bitWidth, values);
        for (std::uint64_t& value : values) {
            expect(value < dictionary_.size());
            value = dictionary_[value];
        }
    }

    const Field& field_;
    int codec_;
    CellConverter& converter_;
    PageUnpacker& unpacker_;
    ByteReader pages_;
    std::int64_t rowsLeft_;
    std::vector<std::uint64_t> dictionary_;
    /// For each row of the page, 0 where it has no value. Empty for a column that always has one.
    std::vector<std::uint64_t> levels_;
    std::vector<std::uint64_t> cells_;
};

} // namespace

Column readColumn(const Field& field, PageUnpacker& unpacker, const Progress& progress) {
    CellConverter converter(field);
    std::size_t rows = 0;
    for (const Chunk& chunk : field.chunks)
        rows += chunk.rows;
    const auto readChunks = [&] {
        converter.reserve(rows);
        for (const Chunk& chunk : field.chunks)
            if (!converter.lostDigits())
                ChunkReader(field, chunk, converter, unpacker).read(progress);
    };
    readChunks();
    if (converter.lostDigits()) {
        converter.restartAsText();
        readChunks();
    }
    return converter.finish();
}

} // namespace wayfold::parquet
