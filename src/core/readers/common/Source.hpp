// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/support/Error.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace ignis::reading {

/// What is wrong, from code that does not know where. Source::at adds the place.
class Fault : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// The lines of a text file, whatever its encoding and line ends. Lines count from 1.
class Source {
public:
    Source(std::string name, std::string_view bytes);

    /// `role` says what the file is for, such as "thermo".
    static Source fromFile(const std::string& path, const std::string& role);

    const std::string& name() const { return name_; }
    const std::string& text() const { return text_; }
    std::size_t lineCount() const { return starts_.size() - 1; }

    /// Empty if there is no such line.
    std::string_view line(std::size_t number) const;

    /// "file:line: cause", followed by the text of the line. Line 0 stands for the whole file.
    std::string message(std::size_t number, const std::string& cause) const;

    /// Throws InputError. A decimal comma causes many faults, so one on the line is pointed out.
    [[noreturn]] void fail(std::size_t number, const std::string& cause) const;

    /// Runs an action, and blames this line for any Fault.
    template <class Action>
    auto at(std::size_t number, const Action& action) const {
        try {
            return action();
        } catch (const Fault& fault) {
            fail(number, fault.what());
        }
    }

private:
    std::string name_;
    std::string text_;
    std::vector<std::size_t> starts_;
};

/// Keeps the first few warnings of each kind, and counts the rest.
class Warnings {
public:
    /// `kind` completes "and 12 more ...".
    void add(const std::string& kind, const Source& source, std::size_t line,
             const std::string& cause);
    std::vector<std::string> list() const;

private:
    struct Group {
        std::string kind;
        std::vector<std::string> messages;
        std::size_t count = 0;
    };
    std::vector<Group> groups_;
};

} // namespace ignis::reading
