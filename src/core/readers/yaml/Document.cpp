// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/readers/yaml/Document.hpp"

#include "core/readers/common/Limits.hpp"
#include "core/support/Text.hpp"

#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <map>
#include <sstream>

namespace ignis::reading::yaml {
namespace {

std::string tooDeep() {
    return "the nesting is deeper than the limit of " + std::to_string(limits::yamlDepth);
}

class TreeBuilder : public YAML::EventHandler {
public:
    TreeBuilder(const Source& source, std::deque<Node>& nodes) : source_(source), nodes_(nodes) {}

    void OnDocumentStart(const YAML::Mark&) override {}
    void OnDocumentEnd() override {}
    void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
        OnScalar(mark, "", anchor, "");
    }
    void OnScalar(const YAML::Mark& mark, const std::string&, YAML::anchor_t anchor,
                  const std::string& value) override {
        open(Node::Kind::scalar, mark, anchor).scalar = value;
        constexpr std::size_t bytesOfNode = 64; // a long text counts as several values
        count(mark, value.size() / bytesOfNode);
        close();
    }
    void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
        const auto found = anchors_.find(anchor);
        if (found == anchors_.end() || open_.empty()) {
            source_.fail(mark.line + 1, "an alias refers to a value that contains it");
        }
        count(mark, found->second.size);
        open_.back().node->children.push_back(found->second.node);
    }
    void OnSequenceStart(const YAML::Mark& mark, const std::string&, YAML::anchor_t anchor,
                         YAML::EmitterStyle::value) override {
        open(Node::Kind::list, mark, anchor);
    }
    void OnMapStart(const YAML::Mark& mark, const std::string&, YAML::anchor_t anchor,
                    YAML::EmitterStyle::value) override {
        open(Node::Kind::map, mark, anchor);
    }
    void OnSequenceEnd() override { close(); }
    void OnMapEnd() override {
        rejectDecimalCommas(*open_.back().node);
        rejectRepeatedKeys(*open_.back().node);
        close();
    }

private:
    struct Open {
        Node* node;
        YAML::anchor_t anchor;
        std::size_t countBefore;
    };
    struct Anchored {
        const Node* node;
        std::size_t size;
    };

    void count(const YAML::Mark& mark, std::size_t values) {
        if ((count_ += values) > limits::yamlNodes) {
            source_.fail(mark.line + 1,
                         "with its aliases expanded, the file has more than the limit of " +
                             std::to_string(limits::yamlNodes) + " values");
        }
    }

    Node& open(Node::Kind kind, const YAML::Mark& mark, YAML::anchor_t anchor) {
        const auto line = static_cast<std::size_t>(mark.line) + 1;
        if (open_.size() > limits::yamlDepth) {
            source_.fail(line, tooDeep());
        }
        Node& node = nodes_.emplace_back(Node{kind, &source_, line});
        if (!open_.empty()) {
            open_.back().node->children.push_back(&node);
        }
        open_.push_back({&node, anchor, count_});
        count(mark, 1);
        return node;
    }

    void close() {
        const Open& last = open_.back();
        if (last.anchor != YAML::NullAnchor) {
            anchors_[last.anchor] = {last.node, count_ - last.countBefore};
        }
        open_.pop_back();
    }

    /// To YAML, {A: 1,5e13} is A: 1 and a key 5e13 without a value.
    static void rejectDecimalCommas(const Node& map) {
        for (std::size_t i = 2; i + 1 < map.children.size(); i += 2) {
            const Node& key = *map.children[i];
            const Node& value = *map.children[i + 1];
            const std::string_view digits = firstWord(key.scalar);
            if (!value.isScalar() || !value.scalar.empty() || !parseNumber(digits)) {
                continue;
            }
            const std::string advice =
                decimalCommaAdvice(map.children[i - 1]->scalar + "," + std::string(digits));
            if (!advice.empty()) {
                key.fail("a comma splits a number in two" + advice);
            }
        }
    }

    static void rejectRepeatedKeys(const Node& map) {
        auto entries = map.entries();
        std::stable_sort(entries.begin(), entries.end(), [](const auto& a, const auto& b) {
            return a.first->scalar < b.first->scalar;
        });
        for (std::size_t i = 1; i < entries.size(); ++i) {
            const std::string& key = entries[i].first->text();
            const Node& a = *entries[i - 1].second;
            const Node& b = *entries[i].second;
            const bool harmless =
                key == "note" || (a.isScalar() && b.isScalar() && a.scalar == b.scalar);
            if (key == entries[i - 1].first->scalar && !harmless) {
                entries[i].first->fail("the key " + quote(key) + " is given twice. Remove one");
            }
        }
    }

    const Source& source_;
    std::deque<Node>& nodes_;
    std::vector<Open> open_;
    std::map<YAML::anchor_t, Anchored> anchors_;
    std::size_t count_ = 0;
};

/// yaml-cpp scans to the end of a bracket before it reports any of it. Brackets in notes need not
/// pair, hence the margin.
void rejectEndlessBrackets(const Source& source) {
    constexpr std::size_t margin = 100;
    std::size_t depth = 0;
    for (std::size_t line = 1; line <= source.lineCount(); ++line) {
        for (const char c : source.line(line)) {
            depth += c == '[' || c == '{' ? 1 : 0;
            depth -= (c == ']' || c == '}') && depth > 0 ? 1 : 0;
            if (depth > margin * limits::yamlDepth) {
                source.fail(line, tooDeep());
            }
        }
    }
}

} // namespace

Document::Document(Source source) : source_(std::move(source)) {
    rejectEndlessBrackets(source_);
    std::istringstream stream(source_.text());
    TreeBuilder builder(source_, nodes_);
    try {
        YAML::Parser(stream).HandleNextDocument(builder);
    } catch (const YAML::Exception& error) {
        const auto line =
            std::min<std::size_t>(std::max(error.mark.line + 1, 0), source_.lineCount());
        source_.fail(line, "this is not valid YAML: " + printable(error.msg));
    }
    if (nodes_.empty() || !root().isMap()) {
        source_.fail(0, "a YAML mechanism is a map with the keys phases, species and reactions");
    }
}

const std::string& Node::text() const {
    if (!isScalar()) {
        fail("expected a single value");
    }
    return scalar;
}

double Node::number() const {
    const auto value = parseNumber(text());
    if (!value) {
        fail("expected a number, not " + quote(scalar));
    }
    return *value;
}

bool Node::flag() const {
    if (!sameWord(text(), "true") && !sameWord(text(), "false")) {
        fail("expected true or false, not " + quote(scalar));
    }
    return sameWord(scalar, "true");
}

const std::vector<const Node*>& Node::items() const {
    if (!isList() && !(isScalar() && scalar.empty())) {
        fail("expected a list");
    }
    return children;
}

std::vector<double> Node::numbers() const {
    std::vector<double> values;
    for (const Node* item : items()) {
        values.push_back(item->number());
    }
    return values;
}

std::vector<std::pair<const Node*, const Node*>> Node::entries() const {
    if (!isMap()) {
        fail("expected a map of keys and values");
    }
    std::vector<std::pair<const Node*, const Node*>> result;
    for (std::size_t i = 0; i + 1 < children.size(); i += 2) {
        result.emplace_back(children[i], children[i + 1]);
    }
    return result;
}

const Node* Node::find(std::string_view key) const {
    if (!isMap()) {
        fail("expected a map of keys and values");
    }
    for (std::size_t i = 0; i + 1 < children.size(); i += 2) {
        if (children[i]->scalar == key) {
            return children[i + 1];
        }
    }
    return nullptr;
}

const Node& Node::at(std::string_view key) const {
    const Node* value = find(key);
    if (value == nullptr) {
        fail("the key " + quote(key) + " is missing");
    }
    return *value;
}

double Node::number(std::string_view key, double otherwise) const {
    return find(key) != nullptr ? at(key).number() : otherwise;
}

bool Node::flag(std::string_view key) const {
    return find(key) != nullptr && at(key).flag();
}

void Node::expectKeys(std::initializer_list<std::string_view> known, Warnings& warnings) const {
    for (const auto& [key, value] : entries()) {
        if (std::find(known.begin(), known.end(), key->text()) == known.end()) {
            warnings.add("unknown keys", *source, key->line,
                         "the key " + quote(key->scalar) + " is unknown here, and has no effect");
        }
    }
}

} // namespace ignis::reading::yaml
