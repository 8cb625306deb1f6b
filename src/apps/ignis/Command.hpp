// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

/// A subcommand of `ignis` is one file in this folder, such as Rates.cpp: a class derived from
/// Command, and a Registration of it.
namespace ignis::app {

/// One option of a command, bound to a variable that holds its default.
struct Option {
    using Target = std::variant<bool*, int*, double*, std::optional<double>*, std::string*,
                                std::vector<std::string>*>;
    std::string names; ///< such as "-T,--temperature"; without a dash, a positional argument
    Target target;     ///< a bool makes a flag. Numbers must be finite.
    std::string help;
    bool isRequired = false;
    bool isPositive = false;
    std::vector<std::string> allowed{};

    Option& required() {
        isRequired = true;
        return *this;
    }
    Option& positive() {
        isPositive = true;
        return *this;
    }
    Option& oneOf(std::vector<std::string> words) {
        allowed = std::move(words);
        return *this;
    }
};

/// The options of a command. They are plain data so that one unit alone compiles the parser.
class Options {
public:
    /// The reference holds until the next call.
    template <class T>
    Option& add(std::string names, T& variable, std::string help) {
        return list_.emplace_back(Option{std::move(names), &variable, std::move(help)});
    }
    const std::vector<Option>& list() const { return list_; }

private:
    std::vector<Option> list_;
};

class Command {
public:
    virtual ~Command() = default;
    virtual void declare(Options& options) = 0;

    /// Writes results to std::cout and messages to std::cerr. A failure is an exception.
    virtual void run() = 0;
};

struct CommandEntry {
    std::string name;
    std::string summary;
    std::string examples; ///< whole command lines, one on each line
    std::function<std::unique_ptr<Command>()> make;
};

inline std::vector<CommandEntry>& commands() {
    static std::vector<CommandEntry> entries;
    return entries;
}

template <class Derived>
struct Registration {
    Registration(const char* name, const char* summary, const char* examples) {
        commands().push_back({name, summary, examples, [] { return std::make_unique<Derived>(); }});
    }
};

} // namespace ignis::app
