// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/readers/common/Builder.hpp"
#include "core/support/Text.hpp"

/// The parts of the CHEMKIN reader.
namespace ignis::reading::chemkin {

/// The lines from `first` up to, but without, `end`.
struct Block {
    const Source* source = nullptr;
    std::size_t first = 0;
    std::size_t end = 0;

    static Block whole(const Source& source) { return {&source, 1, source.lineCount() + 1}; }

    /// A line without its comment and its outer blanks.
    std::string_view code(std::size_t line) const {
        const std::string_view text = source->line(line);
        return trim(text.substr(0, text.find('!')));
    }

    /// The first line after this one that is not blank or a comment, or else `end`.
    std::size_t next(std::size_t line) const {
        while (++line < end && code(line).empty()) {
        }
        return line < end ? line : end;
    }
};

/// Whether a word is the keyword, or its first four letters or more, in any case.
inline bool abbreviates(std::string_view word, std::string_view keyword) {
    return word.size() >= 4 && sameWord(word, keyword.substr(0, word.size()));
}

/// Reads a mechanism; either database may be null.
void read(const Source& mechanism, const Source* thermo, const Source* transport, Builder& builder);

/// Describes each species from the first block that has it. Those in none keep an empty fit.
void readThermo(const std::vector<Block>& blocks, Builder& builder);

/// Gives data to the species that have none yet, likewise.
void readTransport(const std::vector<Block>& blocks, Builder& builder);
TransportTable readTransportTable(const Source& source);

/// The first line of the block is that of the REACTIONS keyword.
void readReactions(const Block& block, Builder& builder);

/// Whether the text is an equation followed by three numbers.
bool looksLikeReaction(std::string_view code);

} // namespace ignis::reading::chemkin
