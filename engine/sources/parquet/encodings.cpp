#include "engine/sources/parquet/encodings.h"

#include <algorithm>

namespace wayfold::parquet {
namespace {

/// The first value is in the lowest bits.
void unpackBits(std::string_view bytes, int width, std::span<std::uint64_t> values) {
    expect(width <= 64 && (values.size() * width + 7) / 8 <= bytes.size());
    const std::uint64_t mask = width == 64 ? ~std::uint64_t{0} : (std::uint64_t{1} << width) - 1;
    for (std::size_t i = 0, bit = 0; i < values.size(); ++i, bit += width) {
        const std::size_t first = bit / 8;
        const int shift = static_cast<int>(bit % 8);
        std::uint64_t word = 0;
        if (first + 8 <= bytes.size())
            std::memcpy(&word, bytes.data() + first, 8);
        else
            word = ByteReader(bytes.substr(first)).fixed(bytes.size() - first);
        word >>= shift;
        if (shift + width > 64)
            word |= std::uint64_t{static_cast<unsigned char>(bytes[first + 8])} << (64 - shift);
        values[i] = word & mask;
    }
}

/// Blocks of differences from the block's least, in small blocks of one bit width each. The sums wrap around.
void decodeDeltas(ByteReader& bytes, std::span<std::uint64_t> values) {
    const std::uint64_t blockSize = bytes.varint();
    const std::uint64_t smallBlocks = bytes.varint();
    expect(bytes.varint() == values.size());
    expect(blockSize > 0 && blockSize < 1 << 24 && smallBlocks > 0 && smallBlocks <= blockSize &&
           blockSize % (8 * smallBlocks) == 0);
    const std::size_t smallSize = blockSize / smallBlocks;
    std::uint64_t last = bytes.zigzag();
    if (values.empty())
        return;
    values.front() = last;
    for (values = values.subspan(1); !values.empty();) {
        const std::uint64_t least = bytes.zigzag();
        for (const unsigned char width : bytes.take(smallBlocks)) {
            if (values.empty())
                break;
            const std::span part = values.first(std::min(values.size(), smallSize));
            unpackBits(bytes.take(std::min(smallSize / 8 * width, bytes.rest().size())), width, part);
            for (std::uint64_t& value : part)
                value = last += least + value;
            values = values.subspan(part.size());
        }
    }
}

/// From the first bytes of all values, then their second bytes and so on, to whole values.
std::string joinedStreams(std::string_view streams, std::size_t width, std::size_t count) {
    expect(width * count == streams.size());
    std::string bytes(streams.size(), '\0');
    for (std::size_t place = 0; place < width; ++place)
        for (std::size_t i = 0; i < count; ++i)
            bytes[i * width + place] = streams[place * count + i];
    return bytes;
}

} // namespace

void decodeRuns(std::string_view bytes, int bitWidth, std::span<std::uint64_t> values) {
    expect(bitWidth <= 32);
    for (ByteReader runs(bytes); !values.empty();) {
        const std::uint64_t header = runs.varint();
        const std::uint64_t length = header >> 1;
        expect(length < std::uint64_t{1} << 32);
        const bool isPacked = (header & 1) != 0;
        const std::span run = values.first(std::min<std::uint64_t>(values.size(), isPacked ? 8 * length : length));
        if (isPacked) // The last run may lack its padding.
            unpackBits(runs.take(std::min<std::size_t>(length * bitWidth, runs.rest().size())), bitWidth, run);
        else
            std::fill(run.begin(), run.end(), runs.fixed((bitWidth + 7) / 8));
        values = values.subspan(run.size());
    }
}

void decodeNumbers(Encoding encoding, const Field& field, std::string_view bytes, std::span<std::uint64_t> values) {
    ByteReader reader(bytes);
    const bool isBoolean = field.physical == Physical::Boolean;
    if (encoding == Encoding::Plain) {
        unpackBits(bytes, isBoolean ? 1 : static_cast<int>(8 * field.bytes), values);
    } else if (encoding == Encoding::Runs && isBoolean) {
        decodeRuns(reader.take(reader.fixed(4)), 1, values);
    } else if (encoding == Encoding::Deltas) {
        decodeDeltas(reader, values);
    } else {
        expect(encoding == Encoding::SplitStreams && !isBoolean);
        decodeNumbers(Encoding::Plain, field, joinedStreams(bytes, field.bytes, values.size()), values);
    }
}

void decodeBytes(Encoding encoding, const Field& field, std::string_view bytes, std::span<std::uint64_t> values,
                 const std::function<std::uint64_t(std::string_view)>& convert) {
    ByteReader reader(bytes);
    if (encoding == Encoding::Plain) {
        for (std::uint64_t& value : values)
            value = convert(reader.take(field.bytes > 0 ? field.bytes : reader.fixed(4)));
    } else if (encoding == Encoding::DeltaLengths) {
        decodeDeltas(reader, values);
        for (std::uint64_t& value : values)
            value = convert(reader.take(static_cast<std::uint32_t>(value)));
    } else if (encoding == Encoding::DeltaStrings) {
        std::vector<std::uint64_t> prefixes(values.size());
        decodeDeltas(reader, prefixes);
        decodeDeltas(reader, values);
        std::string text;
        for (std::size_t i = 0; i < values.size(); ++i) {
            const auto prefix = static_cast<std::uint32_t>(prefixes[i]);
            expect(prefix <= text.size());
            text.resize(prefix);
            values[i] = convert(text.append(reader.take(static_cast<std::uint32_t>(values[i]))));
        }
    } else {
        expect(encoding == Encoding::SplitStreams && field.bytes > 0);
        decodeBytes(Encoding::Plain, field, joinedStreams(bytes, field.bytes, values.size()), values, convert);
    }
}

} // namespace wayfold::parquet
