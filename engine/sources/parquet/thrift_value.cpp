#include "engine/sources/parquet/thrift_value.h"

#include <thrift/protocol/TCompactProtocol.h>
#include <thrift/transport/TBufferTransports.h>

namespace wayfold::parquet {
namespace {

namespace thrift = apache::thrift;
using Buffer = thrift::transport::TMemoryBuffer;
using Protocol = thrift::protocol::TCompactProtocolT<Buffer>;

template <class Number>
std::int64_t readNumber(Protocol& protocol, std::uint32_t (Protocol::*read)(Number&)) {
    Number number{};
    (protocol.*read)(number);
    return static_cast<std::int64_t>(number);
}

ThriftValue readValue(Protocol& protocol, thrift::protocol::TType type, int depth, int& valuesLeft) {
    using namespace thrift::protocol;
    constexpr int deepest = 16;
    expect(depth < deepest && --valuesLeft > 0);
    ThriftValue value;
    TType inner = T_STOP;
    if (type == T_STRUCT) {
        std::string name;
        std::int16_t id = 0;
        protocol.readStructBegin(name);
        for (protocol.readFieldBegin(name, inner, id); inner != T_STOP; protocol.readFieldBegin(name, inner, id))
            value.items.emplace_back(readValue(protocol, inner, depth + 1, valuesLeft)).id = id;
        protocol.readStructEnd();
    } else if (type == T_LIST) {
        std::uint32_t count = 0;
        protocol.readListBegin(inner, count);
        for (std::uint32_t i = 0; i < count; ++i)
            value.items.push_back(readValue(protocol, inner, depth + 1, valuesLeft));
    } else if (type == T_STRING) {
        protocol.readBinary(value.text);
    } else if (type == T_BOOL) {
        value.number = readNumber<bool>(protocol, &Protocol::readBool);
    } else if (type == T_BYTE) {
        value.number = readNumber(protocol, &Protocol::readByte);
    } else if (type == T_I16 || type == T_I32 || type == T_I64) {
        value.number = readNumber(protocol, &Protocol::readI64); // All three are zigzag varints.
    } else {
        expect(type == T_DOUBLE);
        protocol.skip(type);
    }
    return value;
}

} // namespace

const ThriftValue& ThriftValue::operator[](int field) const {
    static const ThriftValue absent;
    for (const ThriftValue& item : items)
        if (item.id == field)
            return item;
    return absent;
}

ThriftValue readStruct(ByteReader& bytes) {
    constexpr std::size_t mostBytes = 100'000'000;
    const auto size = static_cast<std::uint32_t>(std::min(bytes.rest().size(), mostBytes));
    expect(size > 0);
    try {
        // The buffer only observes the bytes.
        const auto buffer =
            std::make_shared<Buffer>(reinterpret_cast<std::uint8_t*>(const_cast<char*>(bytes.rest().data())), size);
        Protocol protocol(buffer, static_cast<int>(size), static_cast<int>(size));
        int valuesLeft = 20'000'000;
        ThriftValue value = readValue(protocol, thrift::protocol::T_STRUCT, 0, valuesLeft);
        bytes.take(size - buffer->available_read());
        return value;
    } catch (const thrift::TException&) {
        refuseDamaged();
    }
}

} // namespace wayfold::parquet
