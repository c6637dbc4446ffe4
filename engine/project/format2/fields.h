#pragma once

#include "engine/core/numbers.h"
#include "engine/core/text.h"
#include "engine/result/sentence.h"

#include <any>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <typeindex>

namespace wayfold {

/// A record of named, typed fields. A reader skips the fields that it does not know, or knows with another type, and
/// leaves the default where one is absent.
///
/// A type lists its fields once, in `void describe(Fields& fields, T& value) { fields("name", value.member); }`, for
/// writing and reading alike. Besides such types, a field can be a bool, int, double or string, or a vector.
///
/// A field is its name's length (1 byte), its name, its type's length (1 byte), its type, and its payload's length
/// (8 bytes) and payload. Numbers are little-endian. Ints and doubles in a list follow one another; other items each
/// start with their length (8 bytes).
class Fields {
public:
    /// `context` is passed on to every describe().
    template <class T>
    static std::string write(const T& value, std::any context = {}) {
        Shared shared{Mode::Writing, std::move(context)};
        Fields(shared).put(const_cast<T&>(value)); // Writing changes nothing.
        return std::move(shared.written);
    }

    /// Throws InputError for damaged bytes.
    template <class T>
    static void read(std::string_view bytes, T& value, std::any context = {}) {
        Shared shared{Mode::Reading, std::move(context)};
        Fields(shared).get(bytes, value);
    }

    /// One line for each field, with its path and type, so that a test can tell when they change.
    template <class T>
    static std::string layout(const std::string& name, T value, std::any context = {}) {
        Shared shared{Mode::Describing, std::move(context)};
        Fields(shared).list(name, value);
        return std::move(shared.written);
    }

    bool reading() const { return shared_.mode == Mode::Reading; }
    const std::any& context() const { return shared_.context; }

    template <class T>
    void operator()(std::string_view name, T& value) {
        if (shared_.mode == Mode::Describing) {
            list(path_ + "." + std::string(name), value);
        } else if (!reading()) {
            const std::size_t start = beginField(name, typeOf<T>());
            put(value);
            endPayload(start);
        } else if (const std::optional<std::string_view> payload = find(name, typeOf<T>())) {
            get(*payload, value);
        }
    }

    /// Their texts are stored as any others, and their parts under NAME_parts.
    void operator()(std::string_view name, Sentence& sentence);
    void operator()(std::string_view name, Sentences& sentences);

    /// An enum is stored by name. `names` are in the order of the enumerators.
    template <class Enum>
    void operator()(std::string_view name, Enum& value, const Strings& names) {
        std::string spelled = names.at(static_cast<std::size_t>(value));
        (*this)(shared_.mode == Mode::Describing ? std::string(name) + "(" + joined(names, "|") + ")" : name, spelled);
        if (const int position = reading() ? findName(names, spelled) : -1; position >= 0)
            value = static_cast<Enum>(position);
    }

    /// Null is stored as no field.
    template <class T>
    void operator()(std::string_view name, std::shared_ptr<const T>& pointer) {
        if (pointer && shared_.mode == Mode::Writing) {
            (*this)(name, const_cast<T&>(*pointer));
        } else if (shared_.mode == Mode::Describing || find(name, typeOf<T>())) {
            const auto object = std::make_shared<T>();
            (*this)(name, *object);
            pointer = object;
        }
    }

private:
    enum class Mode : std::uint8_t { Writing, Reading, Describing };
    struct Shared {
        Mode mode;
        std::any context;
        std::string written;
        std::set<std::type_index> listed;
        int depth = 0;
    };
    struct Field {
        std::string_view type;
        std::string_view payload;
    };
    /// Stands for any member in counting those of an aggregate.
    struct AnyMember {
        template <class T>
        operator T() const;
    };

    template <class T>
    static constexpr bool isList = requires(T& value) { value.emplace_back(); };

    template <class T>
    static std::string typeOf() {
        if constexpr (std::is_same_v<T, bool>)
            return "flag";
        else if constexpr (std::is_same_v<T, int>)
            return "int";
        else if constexpr (std::is_same_v<T, double>)
            return "number";
        else if constexpr (std::is_same_v<T, std::string>)
            return "text";
        else if constexpr (isList<T>)
            return typeOf<typename T::value_type>() + "[]";
        else
            return "record";
    }

    template <class T, class... Members>
    static constexpr int memberCount() {
        if constexpr (requires { T{Members{}..., AnyMember{}}; })
            return memberCount<T, Members..., AnyMember>();
        else
            return sizeof...(Members);
    }

    explicit Fields(Shared& shared) : shared_(shared) {}

    template <class T>
    void put(T& value) {
        if constexpr (std::is_arithmetic_v<T>) {
            putBytes(&value, sizeof value);
        } else if constexpr (std::is_same_v<T, std::string>) {
            shared_.written += value;
        } else if constexpr (!isList<T>) {
            describe(*this, value);
        } else if constexpr (std::is_arithmetic_v<typename T::value_type>) {
            putBytes(value.data(), value.size() * sizeof(typename T::value_type));
        } else {
            for (auto& item : value) {
                const std::size_t start = beginPayload();
                put(item);
                endPayload(start);
            }
        }
    }

    template <class T>
    void get(std::string_view payload, T& value) {
        if constexpr (std::is_same_v<T, bool>) {
            value = payload != std::string_view("\0", 1);
        } else if constexpr (std::is_arithmetic_v<T>) {
            getBytes(payload, &value, sizeof value);
        } else if constexpr (std::is_same_v<T, std::string>) {
            value = payload;
        } else if constexpr (!isList<T>) {
            Fields record(shared_);
            record.enter(payload);
            describe(record, value);
            --shared_.depth;
        } else if constexpr (std::is_arithmetic_v<typename T::value_type>) {
            value.resize(payload.size() / sizeof(typename T::value_type));
            getBytes(payload, value.data(), value.size() * sizeof(typename T::value_type));
        } else {
            for (value.clear(); !payload.empty();)
                get(takePayload(payload), value.emplace_back());
        }
    }

    /// The count of members shows one that was added to a type and not to its fields.
    template <class T>
    void list(const std::string& path, T& value) {
        if constexpr (isList<T>) {
            typename T::value_type item{};
            list(path + "[]", item);
        } else if constexpr (std::is_arithmetic_v<T> || std::is_same_v<T, std::string>) {
            listLine(path, typeOf<T>());
        } else {
            std::string type = typeOf<T>();
            if constexpr (std::is_aggregate_v<T>)
                type += " of " + std::to_string(memberCount<T>());
            listLine(path, type);
            Fields record(shared_);
            record.path_ = path;
            if (shared_.listed.emplace(typeid(T)).second)
                describe(record, value);
        }
    }

    void listLine(const std::string& path, const std::string& type);

    /// These return where the payload starts.
    std::size_t beginField(std::string_view name, const std::string& type);
    std::size_t beginPayload();
    void endPayload(std::size_t start);
    void putBytes(const void* data, std::size_t size);

    /// Indexes the fields of a record.
    void enter(std::string_view record);
    std::optional<std::string_view> find(std::string_view name, const std::string& type) const;
    static std::string_view takePayload(std::string_view& bytes);
    static void getBytes(std::string_view payload, void* data, std::size_t size);

    Shared& shared_;
    std::map<std::string_view, Field> fields_;
    std::string path_;
};

} // namespace wayfold
