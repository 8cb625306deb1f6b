// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <map>
#include <string>

namespace ignis {

/// Numbers pathways from 1, by their names such as "O2 -> OH -> H2O". A number never changes.
class PathwayNumbers {
public:
    PathwayNumbers() = default;

    /// From what text() gave; `file` names it in messages. Throws InputError.
    PathwayNumbers(const std::string& text, const std::string& file);

    /// A new name takes the next number.
    std::size_t number(const std::string& name);

    std::string text() const;

private:
    std::map<std::string, std::size_t> numbers_;
};

} // namespace ignis
