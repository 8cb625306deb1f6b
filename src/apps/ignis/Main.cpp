// SPDX-License-Identifier: GPL-3.0-or-later
// The only unit that includes CLI11, which is slow to compile.
#include "apps/ignis/Command.hpp"
#include "core/support/Text.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include <algorithm>
#include <cmath>
#include <iostream>
#include <limits>

namespace ignis::app {
namespace {

double checkedNumber(const Option& option, const std::string& text) {
    const auto value = reading::parseNumber(text);
    if (!value || (option.isPositive && *value <= 0)) {
        throw CLI::ValidationError(option.names, reading::quote(text) + " is not a " +
                                                     (option.isPositive ? "positive " : "") +
                                                     "number");
    }
    return *value;
}

/// Binds an option to its variable, by the type of the variable.
struct Binder {
    CLI::App& app;
    const Option& option;

    CLI::Option* single(const std::function<void(const std::string&)>& store) const {
        const auto callback = [store](const CLI::results_t& words) {
            store(words.at(0));
            return true;
        };
        return app.add_option(option.names, CLI::callback_t(callback), option.help);
    }
    CLI::Option* withDefault(CLI::Option* added, double value) const {
        return option.isRequired || value == 0 ? added : added->default_str(reading::brief(value));
    }

    CLI::Option* operator()(bool* flag) const {
        return app.add_flag_callback(
            option.names, [flag] { *flag = true; }, option.help);
    }
    CLI::Option* operator()(int* count) const {
        const auto store = [count, option = option](const std::string& text) {
            const double value = checkedNumber(option, text);
            if (value != std::floor(value) || std::abs(value) > std::numeric_limits<int>::max()) {
                throw CLI::ValidationError(option.names, text + " is not a whole number in range");
            }
            *count = static_cast<int>(value);
        };
        return withDefault(single(store)->type_name("N"), *count);
    }
    template <class Number>
    CLI::Option* number(Number* target) const {
        return single([target, option = option](const std::string& text) {
                   *target = checkedNumber(option, text);
               })
            ->type_name("NUMBER");
    }
    CLI::Option* operator()(double* value) const { return withDefault(number(value), *value); }
    CLI::Option* operator()(std::optional<double>* value) const { return number(value); }
    CLI::Option* operator()(std::string* word) const {
        std::string choices;
        for (const std::string& choice : option.allowed) {
            choices += (choices.empty() ? "" : "|") + choice;
        }
        const auto store = [word, choices, option = option](const std::string& text) {
            if (!choices.empty() &&
                std::count(option.allowed.begin(), option.allowed.end(), text) == 0) {
                throw CLI::ValidationError(option.names,
                                           reading::quote(text) + " is not one of " + choices);
            }
            if (text.empty()) {
                throw CLI::ValidationError(option.names, "the value is empty");
            }
            *word = text;
        };
        return single(store)->type_name(choices.empty() ? "TEXT" : choices)->default_str(*word);
    }
    CLI::Option* operator()(std::vector<std::string>* words) const {
        const auto callback = [words](const CLI::results_t& given) {
            *words = given;
            return true;
        };
        return app.add_option(option.names, CLI::callback_t(callback), option.help)
            ->type_name("TEXT")
            ->take_all();
    }
};

std::string indented(const std::string& lines) {
    std::string text;
    for (const std::string_view line : reading::splitWords(lines, "\n")) {
        text.append("\n  ").append(line);
    }
    return text;
}

int runProgram(int argc, char** argv) {
    CLI::App app("Checks a CHEMKIN or Cantera YAML mechanism and computes with it, without a case.",
                 "ignis");
    app.set_version_flag("--version", std::string("ignis ") + IGNIS_VERSION);
    app.require_subcommand(0, 1);

    std::sort(commands().begin(), commands().end(),
              [](const CommandEntry& a, const CommandEntry& b) { return a.name < b.name; });
    std::vector<std::pair<CLI::App*, std::unique_ptr<Command>>> known;
    std::string examples = "Examples (ignis COMMAND --help has more):";
    for (const CommandEntry& entry : commands()) {
        CLI::App* parser = app.add_subcommand(entry.name, entry.summary);
        parser->footer("Examples:" + indented(entry.examples));
        examples += indented(entry.examples.substr(0, entry.examples.find('\n')));
        Options options;
        known.emplace_back(parser, entry.make()).second->declare(options);
        for (const Option& option : options.list()) {
            std::visit(Binder{*parser, option}, option.target)->required(option.isRequired);
        }
    }
    app.footer(examples);

    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? 0 : 2;
    }
    for (const auto& [parser, command] : known) {
        if (parser->parsed()) {
            command->run();
            if (!std::cout.flush()) {
                throw std::runtime_error("could not write the results to standard output");
            }
            return 0;
        }
    }
    std::cerr << app.help();
    return 2;
}

} // namespace
} // namespace ignis::app

int main(int argc, char** argv) {
    try {
        return ignis::app::runProgram(argc, argv);
    } catch (const std::exception& error) {
        std::cout.flush();
        std::cerr << "error: " << error.what() << '\n';
        return 1;
    }
}
