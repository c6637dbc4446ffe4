#include "engine/project/format2/fields.h"

#include "engine/project/chunks.h"

#include <bit>
#include <cstring>

namespace wayfold {
namespace {

static_assert(std::endian::native == std::endian::little && sizeof(int) == 4, "Numbers are stored as memory has them.");

std::string_view takeFront(std::string_view& bytes, std::size_t size) {
    requireIntact(size <= bytes.size());
    const std::string_view front = bytes.substr(0, size);
    bytes.remove_prefix(size);
    return front;
}

std::string_view takeWord(std::string_view& bytes) {
    const auto length = static_cast<unsigned char>(takeFront(bytes, 1).front());
    return takeFront(bytes, length);
}

} // namespace

void Fields::listLine(const std::string& path, const std::string& type) {
    shared_.written += path + " " + type + "\n";
}

std::size_t Fields::beginField(std::string_view name, const std::string& type) {
    for (const std::string_view word : {name, std::string_view(type)}) {
        shared_.written += static_cast<char>(word.size());
        shared_.written += word;
    }
    return beginPayload();
}

std::size_t Fields::beginPayload() {
    shared_.written.append(sizeof(std::uint64_t), '\0');
    return shared_.written.size();
}

void Fields::endPayload(std::size_t start) {
    const std::uint64_t length = shared_.written.size() - start;
    std::memcpy(&shared_.written[start - sizeof length], &length, sizeof length);
}

void Fields::putBytes(const void* data, std::size_t size) {
    if (size > 0)
        shared_.written.append(static_cast<const char*>(data), size);
}

void Fields::enter(std::string_view record) {
    constexpr int mostDepth = 100;
    requireIntact(++shared_.depth <= mostDepth);
    while (!record.empty()) {
        const std::string_view name = takeWord(record);
        const std::string_view type = takeWord(record);
        fields_[name] = {type, takePayload(record)};
    }
}

std::optional<std::string_view> Fields::find(std::string_view name, const std::string& type) const {
    const auto found = fields_.find(name);
    if (found == fields_.end() || found->second.type != type)
        return std::nullopt;
    return found->second.payload;
}

std::string_view Fields::takePayload(std::string_view& bytes) {
    std::uint64_t length = 0;
    getBytes(takeFront(bytes, sizeof length), &length, sizeof length);
    return takeFront(bytes, length);
}

void Fields::getBytes(std::string_view payload, void* data, std::size_t size) {
    requireIntact(payload.size() == size);
    if (size > 0)
        std::memcpy(data, payload.data(), size);
}

} // namespace wayfold
