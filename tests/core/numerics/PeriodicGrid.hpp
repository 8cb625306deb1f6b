// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/numerics/scalars/ScalarConvection.hpp"

#include <algorithm>
#include <random>

namespace ignis::test {

/// Unit squares that are periodic in x and closed in y, in one process, which counts its messages.
struct PeriodicGrid : Surroundings {
    static constexpr int width = 9;
    static constexpr int height = 7;
    static constexpr int cells = width * height;

    std::vector<int> first;
    std::vector<int> second; ///< of the coupled faces too
    FaceGraph graph = makeGraph();
    std::vector<Point> centres; ///< and then those beyond the coupled faces
    std::vector<Point> areas;
    std::vector<double> volumes = std::vector<double>(cells, 1);
    std::vector<double> halves = std::vector<double>(graph.faces(), 0.5);
    CellGeometry geometry = makeGeometry();
    Arena arena;
    std::mt19937 engine;
    int exchanges = 0;
    int sums = 0;

    explicit PeriodicGrid(unsigned seed) : engine(seed) {}

    double random() { return std::uniform_real_distribution<>()(engine); }

    /// Coupled faces come in pairs, the left one first.
    bool isMirror(std::size_t face) const {
        return face >= graph.innerFaces() && (face - graph.innerFaces()) % 2 == 1;
    }

    /// Of either sign, and the same from both sides of a coupled face.
    std::vector<double> randomFluxes(double largest) {
        std::vector<double> flux(graph.faces());
        for (std::size_t f = 0; f < flux.size(); ++f) {
            flux[f] = isMirror(f) ? -flux[f - 1] : largest * (2 * random() - 1);
        }
        return flux;
    }

    template <class Value>
    OnFaces<Value> onFaces(Value* values) const {
        return {values, values + graph.innerFaces()};
    }

    void beginExchange(const Rows& sent, double* received) override {
        ++exchanges;
        for (std::size_t f = 0; f < sent.size(); ++f) {
            std::copy_n(sent[f ^ 1U], sent.width(), received + f * sent.width());
        }
    }
    void finishExchange() override {}
    void sum(double*, std::size_t) override { ++sums; }

private:
    CellGeometry makeGeometry() {
        for (int row = 0; row < height; ++row) {
            for (int column = 0; column < width; ++column) {
                centres.push_back({1.0 * column, 1.0 * row, 0});
            }
        }
        for (std::size_t f = 0; f < graph.faces(); ++f) {
            const bool inner = f < graph.innerFaces();
            const double x = inner ? (second[f] == first[f] + 1 ? 1 : 0) : isMirror(f) ? 1 : -1;
            areas.push_back({x, 1 - x * x, 0});
            if (!inner) {
                centres.push_back(centres[first[f]]);
                centres.back()[0] += x;
            }
        }
        return {centres.data(), centres.data() + cells, volumes.data(),
                onFaces<const Point>(areas.data()), onFaces<const double>(halves.data())};
    }

    FaceGraph makeGraph() {
        for (int i = 0; i < cells; ++i) {
            for (const int j : {i % width + 1 < width ? i + 1 : cells, i + width}) {
                if (j < cells) {
                    first.push_back(i);
                    second.push_back(j);
                }
            }
        }
        const std::vector<int> inner(second);
        for (int left = 0; left < cells; left += width) {
            first.insert(first.end(), {left, left + width - 1});
            second.insert(second.end(), {left + width - 1, left});
        }
        return {cells, first, inner, first.size() - inner.size()};
    }
};

} // namespace ignis::test
