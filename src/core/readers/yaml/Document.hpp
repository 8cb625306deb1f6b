// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/readers/common/Source.hpp"

#include <deque>
#include <initializer_list>

namespace ignis::reading::yaml {

/// A value in a YAML file. Asking it for what it is not throws InputError with its line.
struct Node {
    enum class Kind { scalar, list, map };
    Kind kind = Kind::scalar;
    const Source* source = nullptr;
    std::size_t line = 0;
    std::string scalar{};
    std::vector<const Node*> children{}; ///< of a map: keys and values in turn

    bool isScalar() const { return kind == Kind::scalar; }
    bool isList() const { return kind == Kind::list; }
    bool isMap() const { return kind == Kind::map; }

    const std::string& text() const;
    double number() const;
    bool flag() const;
    const std::vector<const Node*>& items() const;
    std::vector<double> numbers() const;
    std::vector<std::pair<const Node*, const Node*>> entries() const;

    /// The value of a key of a map, or null.
    const Node* find(std::string_view key) const;
    const Node& at(std::string_view key) const;
    double number(std::string_view key, double otherwise) const;
    bool flag(std::string_view key) const;

    [[noreturn]] void fail(const std::string& cause) const { source->fail(line, cause); }

    /// Warns of every key of a map that is not listed.
    void expectKeys(std::initializer_list<std::string_view> known, Warnings& warnings) const;
};

/// A parsed file. It is built from yaml-cpp's events, so that nesting and the expansion of aliases
/// are bounded before any memory is spent on them.
class Document {
public:
    explicit Document(Source source);
    Document(const Document&) = delete;
    Document& operator=(const Document&) = delete;

    const Node& root() const { return nodes_.front(); }

private:
    Source source_;
    std::deque<Node> nodes_;
};

} // namespace ignis::reading::yaml
