// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/readers/common/Source.hpp"

#include "core/readers/common/Limits.hpp"
#include "core/support/Text.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

#include <sys/stat.h>

namespace ignis::reading {
namespace {

std::string utf16ToUtf8(std::string_view bytes, bool bigEndian) {
    std::string text;
    const auto put = [&](unsigned byte) { text += static_cast<char>(byte); };
    for (std::size_t i = 0; i + 1 < bytes.size(); i += 2) {
        const unsigned first = static_cast<unsigned char>(bytes[i]);
        const unsigned second = static_cast<unsigned char>(bytes[i + 1]);
        const unsigned code = bigEndian ? first << 8 | second : second << 8 | first;
        if (code < 0x80) {
            put(code);
            continue;
        }
        if (code < 0x800) {
            put(0xC0 | code >> 6);
        } else {
            put(0xE0 | code >> 12);
            put(0x80 | (code >> 6 & 0x3F));
        }
        put(0x80 | (code & 0x3F));
    }
    return text;
}

/// Makes every line end a line feed, and undoes what word processors do to blanks and signs.
std::string plainText(std::string_view bytes) {
    static constexpr std::pair<std::string_view, std::string_view> replacements[] = {
        {"\r\r\n", "\n"},      {"\r\n", "\n"},
        {"\r", "\n"},          {"\xEF\xBB\xBF", ""}, // byte-order mark
        {"\xC2\xA0", " "},                           // no-break space
        {"\xE2\x88\x92", "-"},                       // minus sign
        {"\xE2\x80\x93", "-"},                       // en dash
    };
    std::string text;
    text.reserve(bytes.size() + 1);
    for (std::size_t i = 0; i < bytes.size();) {
        const auto byte = static_cast<unsigned char>(bytes[i]);
        if ((byte >= ' ' && byte < 0x7F) || byte == '\n' || byte == '\t') {
            text += bytes[i++];
            continue;
        }
        const auto* match =
            std::find_if(std::begin(replacements), std::end(replacements),
                         [&](const auto& pair) { return startsWith(bytes.substr(i), pair.first); });
        if (match != std::end(replacements)) {
            text += match->second;
            i += match->first.size();
            continue;
        }
        const bool latin1Space =
            byte == 0xA0 && (text.empty() || static_cast<unsigned char>(text.back()) < 0x80);
        text += byte < 0x80 || latin1Space ? ' ' : bytes[i];
        ++i;
    }
    if (!text.empty() && text.back() != '\n') {
        text += '\n';
    }
    return text;
}

std::string decode(std::string_view bytes) {
    if (startsWith(bytes, "\x1F\x8B") || startsWith(bytes, "PK\x03\x04")) {
        throw Fault("this is a compressed file. Unpack it, or save it as plain text");
    }
    const auto isZero = [&](std::size_t i) { return i < bytes.size() && bytes[i] == 0; };
    const bool little = startsWith(bytes, "\xFF\xFE") || (!isZero(0) && isZero(1) && isZero(3));
    const bool big = startsWith(bytes, "\xFE\xFF") || (isZero(0) && !isZero(1) && isZero(2));
    const std::string converted = little || big ? utf16ToUtf8(bytes, big) : std::string();
    const std::string_view utf8 = little || big ? converted : bytes;

    constexpr std::size_t sample = 64; // some old files are padded with zeros further on
    if (utf8.substr(0, sample).find('\0') != nowhere || startsWith(utf8, "%PDF")) {
        throw Fault("this is not a text file. Save it as plain text");
    }
    return plainText(utf8);
}

std::string tooLarge() {
    return "the file is larger than the limit of " + std::to_string(limits::fileBytes >> 20) +
           " MB";
}

} // namespace

Source::Source(std::string name, std::string_view bytes) : name_(std::move(name)), starts_{0} {
    if (bytes.size() > limits::fileBytes) {
        fail(0, tooLarge());
    }
    text_ = at(0, [&] { return decode(bytes); });
    for (std::size_t end = text_.find('\n'); end != nowhere; end = text_.find('\n', end + 1)) {
        if (starts_.size() > limits::lines) {
            fail(0,
                 "the file has more than the limit of " + std::to_string(limits::lines) + " lines");
        }
        starts_.push_back(end + 1);
    }
}

Source Source::fromFile(const std::string& path, const std::string& role) {
    const auto unreadable = [&] {
        return InputError(path + ": cannot read the " + role + " file: " + std::strerror(errno));
    };
    const auto close = [](std::FILE* file) { std::fclose(file); };
    const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "rb"), close);
    struct stat status {};
    if (!file || fstat(fileno(file.get()), &status) != 0) {
        throw unreadable();
    }
    if (static_cast<std::size_t>(status.st_size) > limits::fileBytes) {
        throw InputError(path + ": " + tooLarge());
    }
    // A pipe has no size, so the limit is also checked on the way.
    std::string bytes;
    std::vector<char> block(std::size_t{1} << 16);
    while (bytes.size() <= limits::fileBytes && std::feof(file.get()) == 0) {
        bytes.append(block.data(), std::fread(block.data(), 1, block.size(), file.get()));
        if (std::ferror(file.get()) != 0) {
            throw unreadable();
        }
    }
    return {path, bytes};
}

std::string_view Source::line(std::size_t number) const {
    if (number == 0 || number > lineCount()) {
        return {};
    }
    const std::size_t start = starts_[number - 1];
    return std::string_view(text_).substr(start, starts_[number] - start - 1);
}

std::string Source::message(std::size_t number, const std::string& cause) const {
    if (number == 0) {
        return name_ + ": " + cause;
    }
    return name_ + ":" + std::to_string(number) + ": " + cause + "\n    " +
           printable(trim(line(number)));
}

void Source::fail(std::size_t number, const std::string& cause) const {
    constexpr std::size_t searched = 1000;
    const std::string_view text = line(number).substr(0, searched);
    const std::string_view code = text.substr(0, std::min(text.find('!'), text.find(" #")));
    throw InputError(message(
        number, contains(cause, "decimal comma") ? cause : cause + decimalCommaAdvice(code)));
}

void Warnings::add(const std::string& kind, const Source& source, std::size_t line,
                   const std::string& cause) {
    constexpr std::size_t shown = 5;
    auto group = std::find_if(groups_.begin(), groups_.end(),
                              [&](const Group& known) { return known.kind == kind; });
    if (group == groups_.end()) {
        group = groups_.insert(group, {kind, {}, 0});
    }
    if (++group->count <= shown) {
        group->messages.push_back(source.message(line, cause));
    }
}

std::vector<std::string> Warnings::list() const {
    std::vector<std::string> result;
    for (const Group& group : groups_) {
        result.insert(result.end(), group.messages.begin(), group.messages.end());
        if (group.count > group.messages.size()) {
            result.push_back("and " + std::to_string(group.count - group.messages.size()) +
                             " more " + group.kind);
        }
    }
    return result;
}

} // namespace ignis::reading
