#include "engine/sources/workbook/xml_reader.h"

#include "engine/core/error.h"

#include <charconv>
#include <exception>
#include <expat.h>
#include <memory>

namespace wayfold {
namespace {

std::string_view withoutPrefix(std::string_view name) {
    return name.substr(name.find(':') + 1);
}

/// Exceptions must not unwind through Expat, so they wait here until it has returned.
struct XmlRelay {
    const XmlHandlers& handlers;
    XML_Parser parser;
    std::exception_ptr failure;

    template <class Handler, class Argument>
    static void pass(void* data, Handler XmlHandlers::* handler, const Argument& argument) {
        auto& relay = *static_cast<XmlRelay*>(data);
        try {
            if (relay.handlers.*handler && !relay.failure)
                (relay.handlers.*handler)(argument);
        } catch (...) {
            relay.failure = std::current_exception();
            XML_StopParser(relay.parser, XML_FALSE);
        }
    }
};

} // namespace

std::string_view XmlElement::operator[](std::string_view attribute) const {
    for (const char* const* pair = attributes; *pair; pair += 2)
        if (withoutPrefix(pair[0]) == attribute)
            return pair[1];
    return {};
}

long long XmlElement::count(std::string_view attribute, long long fallback) const {
    const std::string_view text = (*this)[attribute];
    int value = 0;
    const bool isRead = std::from_chars(text.data(), text.data() + text.size(), value).ec == std::errc();
    return isRead && value >= 0 ? value : fallback;
}

void readXml(const ZipArchive& zip, const Path& entry, const XmlHandlers& handlers, const Progress& progress) {
    const std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser(XML_ParserCreate(nullptr),
                                                                              XML_ParserFree);
    XmlRelay relay{handlers, parser.get()};
    XML_SetUserData(parser.get(), &relay);
    XML_SetStartElementHandler(parser.get(), [](void* data, const char* name, const char** attributes) {
        XmlRelay::pass(data, &XmlHandlers::start, XmlElement{withoutPrefix(name), attributes});
    });
    XML_SetEndElementHandler(parser.get(), [](void* data, const char* name) {
        XmlRelay::pass(data, &XmlHandlers::end, withoutPrefix(name));
    });
    XML_SetCharacterDataHandler(parser.get(), [](void* data, const char* text, int size) {
        XmlRelay::pass(data, &XmlHandlers::text, std::string_view(text, size));
    });
    // No workbook declares entities, and they could blow a small file up.
    XML_SetStartDoctypeDeclHandler(parser.get(), [](void* data, const char*, const char*, const char*, int) {
        XML_StopParser(static_cast<XmlRelay*>(data)->parser, XML_FALSE);
    });
    const auto feed = [&](std::string_view block, bool isLast) {
        if (XML_Parse(parser.get(), block.data(), static_cast<int>(block.size()), isLast ? 1 : 0) == XML_STATUS_OK)
            return;
        if (relay.failure)
            std::rethrow_exception(relay.failure);
        throw InputError(tr("%1 is cut short or damaged. Copy it again.").arg(zip.name()));
    };
    zip.stream(entry, progress, [&](std::string_view block) { feed(block, false); });
    feed({}, true);
}

} // namespace wayfold
