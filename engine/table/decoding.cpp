#include "engine/table/decoding.h"

#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/table/size_check.h"

#include <iconv.h>
#include <uchardet/uchardet.h>
#include <zlib.h>

#include <QByteArrayView>
#include <algorithm>
#include <cctype>
#include <cerrno>
#include <memory>

namespace wayfold {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t blockBytes = std::size_t{1} << 18;
constexpr std::string_view gzipMark = "\x1F\x8B";

/// Stops when `take` returns false.
void inflateBlocks(std::string& packed, const Progress& progress, const std::function<bool(std::string_view)>& take) {
    z_stream stream{};
    if (inflateInit2(&stream, 16 + MAX_WBITS) != Z_OK)
        throw std::bad_alloc();
    const std::unique_ptr<z_stream, decltype(&inflateEnd)> closer(&stream, inflateEnd);
    std::string block(blockBytes, '\0');
    for (std::size_t consumed = 0;;) {
        progress.check();
        const auto offered = static_cast<uInt>(std::min(packed.size() - consumed, blockBytes));
        stream.next_in = reinterpret_cast<Bytef*>(packed.data() + consumed);
        stream.avail_in = offered;
        stream.next_out = reinterpret_cast<Bytef*>(block.data());
        stream.avail_out = blockBytes;
        const int status = inflate(&stream, Z_NO_FLUSH);
        if (status != Z_OK && status != Z_STREAM_END)
            throw InputError(tr("The gzip file is cut short or damaged. Copy or download it again."));
        consumed += offered - stream.avail_in;
        if (!take({block.data(), blockBytes - stream.avail_out}))
            return;
        if (status == Z_STREAM_END) {
            if (!std::string_view(packed).substr(consumed).starts_with(gzipMark))
                return;
            inflateReset(&stream); // Files joined with `cat` hold several streams.
        }
    }
}

std::string gunzip(std::string& packed, const Progress& progress) {
    std::string text;
    inflateBlocks(packed, progress,
                  [&](std::string_view block) { return text.append(block).size() <= SizeCheck::worthwhileBytes; });
    if (text.size() <= SizeCheck::worthwhileBytes)
        return text;
    SizeCheck check;
    inflateBlocks(packed, progress, [&](std::string_view block) {
        check.add(block);
        return true;
    });
    text.clear();
    text.reserve(check.bytes());
    inflateBlocks(packed, progress, [&](std::string_view block) {
        text.append(block);
        return true;
    });
    return text;
}

/// Returns how many bytes were converted: all of them, unless they are not valid in `encoding`.
std::size_t convert(std::string& bytes, const std::string& encoding, std::string& utf8) {
    iconv_t converter = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(converter) == -1)
        throw InputError(tr("“%1” is not a known encoding. Try UTF-8 or windows-1252.").arg(encoding), "data.encoding");
    const std::unique_ptr<void, decltype(&iconv_close)> closer(converter, iconv_close);
    utf8.clear();
    char* input = bytes.data();
    std::size_t inputLeft = bytes.size();
    std::string block(blockBytes, '\0');
    for (bool stuck = false; inputLeft > 0 && !stuck;) {
        char* output = block.data();
        std::size_t outputLeft = block.size();
        stuck = iconv(converter, &input, &inputLeft, &output, &outputLeft) == std::size_t(-1) && errno != E2BIG;
        utf8.append(block.data(), output);
    }
    return bytes.size() - inputLeft;
}

/// What a byte-order mark says, or the zero bytes of UTF-16 without one.
std::string markedEncoding(std::string_view bytes) {
    for (const auto& [mark, name] : {std::pair{"\xEF\xBB\xBF"sv, "UTF-8"},
                                     {"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                     {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                     {"\xFF\xFE"sv, "UTF-16LE"},
                                     {"\xFE\xFF"sv, "UTF-16BE"}})
        if (bytes.starts_with(mark))
            return name;
    const std::size_t pairs = std::min<std::size_t>(bytes.size() / 2, 1000);
    std::size_t little = 0;
    std::size_t big = 0;
    for (std::size_t i = 0; i < pairs; ++i) {
        little += bytes[2 * i] != 0 && bytes[2 * i + 1] == 0;
        big += bytes[2 * i] == 0 && bytes[2 * i + 1] != 0;
    }
    if (3 * std::max(little, big) <= 2 * pairs)
        return {};
    return little > big ? "UTF-16LE" : "UTF-16BE";
}

/// The distinct bytes above 127 that stand inside words. In “£10” or “m³” they are no letters.
std::string accentedBytesOf(std::string_view text) {
    const auto isLetter = [&](std::size_t i) {
        return i < text.size() && ((text[i] & 0x80) != 0 || std::isalpha(static_cast<unsigned char>(text[i])) != 0);
    };
    std::string found;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const auto byte = static_cast<unsigned char>(text[i]);
        const bool isPunctuation = byte == 0xA0 || (byte >= 0x91 && byte <= 0x97) || byte == 0x99 || byte <= 0x85;
        const bool inWord = isLetter(i + 1) || ((byte >= 0xC0 || byte < 0xA0) && isLetter(i - 1));
        if (byte >= 0x80 && !isPunctuation && inWord && found.find(text[i]) == std::string::npos)
            found += text[i];
    }
    return found;
}

/// The first Latin code page under which all accented letters belong to one language; empty for none. The bytes of
/// “költség fő” read as ö, é and õ in the Western one, and no language has those three.
std::string codePageOfOneLanguage(std::string_view text) {
    const Strings western = {"äöüßéšž",    "àâæçéèêëîïôœùûüÿ", "áéíñóúüªº¿¡", "áâãàçéêíóôõúªº", "àèéìíòóùú",
                             "àçèéíïòóúü", "åäæöøéëüšž",       "áéèëíïóöúü",  "õäöüšž",         "áðéíóúýþæöø"};
    const Strings central = {"áéíóöőúüű", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "ąćęłńóśźż", "čćđšž", "ăâîşţ"};
    for (const auto& [page, alphabets] :
         {std::pair{"windows-1252", &western}, {"windows-1250", &central}, {"iso-8859-2", &central}}) {
        Strings letters;
        for (const char byte : accentedBytesOf(text)) {
            std::string one(1, byte);
            std::string letter;
            letters.push_back(convert(one, page, letter) == 1 && byte != '\xDF' ? folded(letter) : letter);
        }
        const auto spells = [&](const std::string& alphabet) {
            return std::all_of(letters.begin(), letters.end(), [&](const std::string& letter) {
                return !letter.empty() && alphabet.find(letter) != std::string::npos;
            });
        };
        if (std::any_of(alphabets->begin(), alphabets->end(), spells))
            return page;
    }
    return {};
}

std::string guessCodePage(std::string_view bytes) {
    // Digits and separators would drown the few accented letters, so only the words that have some are shown.
    std::string sample;
    for (std::size_t start = 0; start < bytes.size() && sample.size() < blockBytes;) {
        const std::size_t end = std::min(bytes.find_first_of(",;\t\r\n", start), bytes.size());
        if (const std::string_view cell = bytes.substr(start, end - start); !isAscii(cell))
            sample.append(cell).append(" ");
        start = end + 1;
    }
    const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(), uchardet_delete);
    uchardet_handle_data(detector.get(), sample.data(), sample.size());
    uchardet_data_end(detector.get());
    const std::string name = folded(uchardet_get_charset(detector.get()));
    // Among the Latin code pages a few names cannot decide, and the Western one is by far the most common.
    const auto high = std::count_if(sample.begin(), sample.end(), [](char c) { return (c & 0x80) != 0; });
    const bool latin = 2 * high < std::ssize(sample);
    const bool mayBeLatin =
        latin || findName({"", "iso-8859-1", "iso-8859-2", "windows-1250", "windows-1252"}, name) >= 0;
    if (std::string page = mayBeLatin ? codePageOfOneLanguage(sample) : ""; !page.empty())
        return page;
    return name.empty() || (latin && name != "windows-1250") ? "windows-1252" : name;
}

void refuseBinary(std::string_view text) {
    if (text.starts_with("PK\x03\x04") || text.starts_with("\xD0\xCF\x11\xE0"))
        throw InputError(tr(
            "This is an old workbook, or one whose name does not end in .xlsx, .ods or .zip. Save it as XLSX or CSV."));
    if (text.find('\0') != std::string_view::npos)
        throw InputError(tr("This is a binary file, not a table of text. Save the table as CSV."));
}

} // namespace

bool isAscii(std::string_view bytes) {
    unsigned char bits = 0;
    for (const char byte : bytes)
        bits |= static_cast<unsigned char>(byte);
    return bits < 0x80;
}

DecodedText decodeText(std::string bytes, const std::string& encoding, const Progress& progress) {
    if (bytes.starts_with(gzipMark))
        bytes = gunzip(bytes, progress);
    DecodedText decoded{.encoding = encoding.empty() ? markedEncoding(bytes) : encoding};
    if (decoded.encoding.empty()) {
        refuseBinary(bytes);
        if (isAscii(bytes))
            return {std::move(bytes), "UTF-8"};
        if (convert(bytes, "UTF-8", decoded.text) == bytes.size())
            return {std::move(bytes), "UTF-8"};
        decoded.encoding = guessCodePage(bytes);
        decoded.guessed = true;
    }
    if (convert(bytes, decoded.encoding, decoded.text) != bytes.size()) {
        const auto line = 1 + std::count(decoded.text.begin(), decoded.text.end(), '\n');
        throw InputError(tr("Line %1 is not valid %2 text. Choose the encoding that the file was saved in.")
                             .arg(std::to_string(line), decoded.encoding),
                         "data.encoding");
    }
    refuseBinary(decoded.text);
    if (decoded.text.starts_with("\xEF\xBB\xBF"))
        decoded.text.erase(0, 3);
    return decoded;
}

bool isUtf8(std::string_view bytes) {
    return QByteArrayView(bytes).isValidUtf8();
}

} // namespace wayfold
