#include "engine/sources/realtime/snapshot.h"

#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/table/decoding.h"
#include "engine/table/limits.h"

#include <protozero/pbf_reader.hpp>

#include <algorithm>

// The numbers of the fields are those of gtfs-realtime.proto. A field of another type than there is passed over.
namespace wayfold::realtime {
namespace {

using Message = protozero::pbf_reader;

constexpr std::uint32_t whole(std::uint32_t field) {
    return protozero::tag_and_type(field, protozero::pbf_wire_type::varint);
}

/// Text, or a message.
constexpr std::uint32_t nested(std::uint32_t field) {
    return protozero::tag_and_type(field, protozero::pbf_wire_type::length_delimited);
}

constexpr std::uint32_t real(std::uint32_t field) {
    return protozero::tag_and_type(field, protozero::pbf_wire_type::fixed32);
}

std::string_view textOf(Message& message) {
    constexpr std::size_t longestId = 1'000;
    const protozero::data_view view = message.get_view();
    const std::string_view text(view.data(), view.size());
    const bool isPlain = std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~'; });
    if (text.size() > longestId || !(isPlain || isUtf8(text)))
        throw InputError(tr("It is damaged: an id is not text."));
    return text;
}

/// Some feeds count in milliseconds. Years after 2100 are no times.
std::int64_t timeOf(Message& message) {
    constexpr std::int64_t latest = 4'102'444'800;
    std::int64_t time = message.get_int64();
    time /= time > latest ? 1000 : 1;
    return time > 0 && time <= latest ? time : 0;
}

TripDescriptor tripOf(Message message) {
    TripDescriptor trip;
    while (message.next()) {
        switch (message.tag_and_type()) {
        case nested(1):
            trip.id = textOf(message);
            break;
        case nested(2):
            trip.startTime = textOf(message);
            break;
        case nested(3):
            trip.startDate = textOf(message);
            break;
        case whole(4):
            trip.relationship = message.get_enum();
            break;
        case nested(5):
            trip.route = textOf(message);
            break;
        default:
            message.skip();
        }
    }
    return trip;
}

/// Its id, or else its label.
std::string_view vehicleOf(Message message) {
    std::string_view name;
    while (message.next()) {
        if (message.tag_and_type() == nested(1) || (message.tag_and_type() == nested(2) && name.empty()))
            name = textOf(message);
        else
            message.skip();
    }
    return name;
}

StopEvent eventOf(Message message) {
    StopEvent event;
    while (message.next()) {
        if (message.tag_and_type() == whole(1))
            event.delay = message.get_int32();
        else if (message.tag_and_type() == whole(2))
            event.time = timeOf(message);
        else
            message.skip();
    }
    return event;
}

void readStopUpdate(Message message, StopUpdate& update) {
    while (message.next()) {
        switch (message.tag_and_type()) {
        case whole(1):
            update.sequence = message.get_uint32();
            break;
        case nested(2):
            update.arrival = eventOf(message.get_message());
            break;
        case nested(3):
            update.departure = eventOf(message.get_message());
            break;
        case nested(4):
            update.stop = textOf(message);
            break;
        case whole(5):
            update.relationship = message.get_enum();
            break;
        default:
            message.skip();
        }
    }
}

/// `update` keeps its memory from trip to trip.
void readTripUpdate(Message message, TripUpdate& update) {
    update.trip = {};
    update.vehicle = {};
    update.timestamp = 0;
    update.stops.clear();
    while (message.next()) {
        switch (message.tag_and_type()) {
        case nested(1):
            update.trip = tripOf(message.get_message());
            break;
        case nested(2):
            if (update.stops.size() == limits::stopsOfTrip)
                throw InputError(tr("A trip has more than %1 stops.").arg(limits::stopsOfTrip));
            readStopUpdate(message.get_message(), update.stops.emplace_back());
            break;
        case nested(3):
            update.vehicle = vehicleOf(message.get_message());
            break;
        case whole(4):
            update.timestamp = timeOf(message);
            break;
        default:
            message.skip();
        }
    }
}

void readCoordinates(Message message, VehiclePosition& position) {
    while (message.next()) {
        if (message.tag_and_type() == real(1))
            position.latitude = message.get_float();
        else if (message.tag_and_type() == real(2))
            position.longitude = message.get_float();
        else
            message.skip();
    }
}

VehiclePosition positionOf(Message message) {
    VehiclePosition position;
    while (message.next()) {
        switch (message.tag_and_type()) {
        case nested(1):
            position.trip = tripOf(message.get_message());
            break;
        case nested(2):
            readCoordinates(message.get_message(), position);
            break;
        case whole(5):
            position.timestamp = timeOf(message);
            break;
        case nested(8):
            position.vehicle = vehicleOf(message.get_message());
            break;
        case whole(9):
            position.occupancy = message.get_enum();
            break;
        default:
            message.skip();
        }
    }
    return position;
}

struct Header {
    bool hasVersion = false;
    std::int64_t timestamp = 0;
};

Header headerOf(Message message) {
    Header header;
    while (message.next()) {
        header.hasVersion = header.hasVersion || message.tag_and_type() == nested(1);
        if (message.tag_and_type() == whole(3))
            header.timestamp = timeOf(message);
        else
            message.skip();
    }
    return header;
}

/// It also walks to the end of the snapshot, and so finds a cut before any entity is read.
Header headerOfWhole(Message feed) {
    Header header;
    while (feed.next()) {
        if (feed.tag_and_type() == nested(1))
            header = headerOf(feed.get_message());
        else
            feed.skip();
    }
    return header;
}

void refuseText(std::string_view bytes) {
    constexpr std::size_t quoted = 60;
    const std::string_view start = bytes.substr(0, 200);
    const auto isControl = [](unsigned char c) { return c < '\t' || (c > '\r' && c < ' '); };
    if (std::ranges::any_of(start, isControl))
        return;
    std::string words(trimmed(start).substr(0, quoted));
    std::ranges::replace_if(words, [](char c) { return c < ' ' || c > '~'; }, ' ');
    throw InputError(tr("It is text, such as an error page that the feed sent in its place: “%1”.").arg(words));
}

void readEntity(Message entity, std::int64_t now, const SnapshotListener& listener, TripUpdate& update) {
    const auto stamp = [now](std::int64_t& own) {
        own = own > 0 ? own : now;
        if (own == 0)
            throw InputError(tr("It has no timestamp."));
    };
    while (entity.next()) {
        if (entity.tag_and_type() == nested(3) && listener.onUpdate) {
            readTripUpdate(entity.get_message(), update);
            stamp(update.timestamp);
            listener.onUpdate(update);
        } else if (entity.tag_and_type() == nested(4) && listener.onPosition) {
            VehiclePosition position = positionOf(entity.get_message());
            stamp(position.timestamp);
            listener.onPosition(position);
        } else {
            entity.skip();
        }
    }
}

} // namespace

std::int64_t timeOfSnapshot(std::string_view start) {
    try {
        Message feed(start.data(), start.size());
        return feed.next() && feed.tag_and_type() == nested(1) ? headerOf(feed.get_message()).timestamp : 0;
    } catch (const protozero::exception&) {
        return 0;
    }
}

int readSnapshot(std::string_view bytes, const SnapshotListener& listener) {
    if (bytes.empty())
        throw InputError(tr("It is empty."));
    refuseText(bytes);
    try {
        Message feed(bytes.data(), bytes.size());
        const Header header = headerOfWhole(feed);
        if (!header.hasVersion)
            throw InputError(tr("It lacks the header of GTFS-Realtime."));
        int entities = 0;
        TripUpdate update;
        while (feed.next()) {
            if (feed.tag_and_type() != nested(2)) {
                feed.skip();
                continue;
            }
            readEntity(feed.get_message(), header.timestamp, listener, update);
            ++entities;
        }
        return entities;
    } catch (const protozero::exception&) {
        throw InputError(tr("It is cut short or damaged."));
    }
}

} // namespace wayfold::realtime
