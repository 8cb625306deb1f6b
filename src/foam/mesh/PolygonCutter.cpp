// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/mesh/Cutters.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>

namespace Foam::ignisFoam {

namespace {

/// Works on the outlines of the cells in the front patch. Each cell that the change touches is
/// given its new outlines, and faces are then made from their edges.
class PolygonCutter {
public:
    explicit PolygonCutter(MeshEdit& edit)
        : edit_(edit), mesh_(edit.mesh), plan_(edit.plan), behind_(mesh_.nPoints(), none) {
        const std::vector<direction> axes = meshedAxes(mesh_);
        thinAxis_ = 3 - axes[0] - axes[1];
    }

    void cut() {
        const bitSet touched = touchedCells();
        for (const std::vector<label>& family : plan_.merges()) {
            merge(family);
        }
        for (const label cell : touched) {
            if (plan_.splits(cell)) {
                split(cell);
            } else if (plan_.level(cell) == plan_.lineages()[cell].level) {
                const Outline old = outlineOf(cell);
                place(cell, withoutSpareVertices(withMiddles(old.edges)), old);
            }
        }
        makeSides();
        for (const label cell : touched) {
            for (const label face : mesh_.cells()[cell]) {
                edit_.dropFace(face);
            }
        }
    }

private:
    static constexpr label none = MeshEdit::none;

    /// From a vertex to the next, anticlockwise as seen from the front.
    struct Edge {
        label start;
        label end;
        label level;  ///< of `start`: above the cell's if it lies within a side
        label from;   ///< the old cell
        label source; ///< the old face; none on the axis of a wedge, and between children
    };
    using Edges = std::vector<Edge>;

    struct Outline {
        Edges edges;
        label front = none;
        label back = none;
    };

    /// An edge of a new cell, and the new cell beyond it if that is known.
    struct Side {
        Edge edge;
        label inside;
        label outside;
    };

    label oldLevel(label face, label cell) const {
        return max(plan_.lineages()[cell].level, plan_.lineages().across(face, cell).level);
    }
    label oldLevel(const Edge& edge) const {
        return edge.source == none ? plan_.lineages()[edge.from].level
                                   : oldLevel(edge.source, edge.from);
    }
    label newLevel(const Edge& edge) const {
        return edge.source == none ? plan_.level(edge.from) : plan_.faceLevel(edge.source);
    }

    /// Those that change their level, or have a face that does.
    bitSet touchedCells() const {
        // A cell's front has the cell's own level.
        bitSet touched(mesh_.nCells());
        for (label face = 0; face < mesh_.nFaces(); ++face) {
            const label owner = mesh_.faceOwner()[face];
            if (plan_.faceLevel(face) != oldLevel(face, owner)) {
                touched.set(owner);
                if (mesh_.isInternalFace(face)) {
                    touched.set(mesh_.faceNeighbour()[face]);
                }
            }
        }
        return touched;
    }

    Outline outlineOf(label cell) {
        Outline outline;
        for (const label face : mesh_.cells()[cell]) {
            if (isLateral(mesh_, face)) {
                (mesh_.faceAreas()[face][thinAxis_] > 0 ? outline.front : outline.back) = face;
            }
        }
        if (outline.front == none || outline.back == none) {
            refuseCell(mesh_, cell, "it lacks a front or a back");
        }
        const face& front = mesh_.faces()[outline.front];
        forAll(front, i) {
            outline.edges.push_back(edgeOf(cell, outline, front[i], front.nextLabel(i)));
        }
        // A side that is already divided has siblings beyond its two halves.
        const Lineages& lineages = plan_.lineages();
        forAll(front, i) {
            Edge& edge = outline.edges[i];
            const label before = outline.edges[front.rcIndex(i)].source;
            if (edge.source != none && before != none && oldLevel(edge) > lineages[cell].level &&
                lineages.across(edge.source, cell).isSiblingOf(lineages.across(before, cell))) {
                edge.level = lineages[cell].level + 1;
            }
        }
        return outline;
    }

    /// Also notes the point behind its start.
    Edge edgeOf(label cell, const Outline& outline, label start, label end) {
        for (const label source : mesh_.cells()[cell]) {
            const face& side = mesh_.faces()[source];
            const label i = side.find(start);
            if (source == outline.front || source == outline.back || i < 0 || !side.found(end)) {
                continue;
            }
            if (side.size() > 4) {
                refuseCell(mesh_, cell, "a face between its front and back has over four points");
            }
            const bool onAxis = mesh_.faces()[outline.back].found(start);
            behind_[start] = onAxis                     ? start
                             : side.nextLabel(i) == end ? side.prevLabel(i)
                                                        : side.nextLabel(i);
            return {start, end, 0, cell, source};
        }
        behind_[start] = start;
        return {start, end, 0, cell, none};
    }

    static std::uint64_t keyOf(const Edge& edge) {
        const auto [low, high] = std::minmax(edge.start, edge.end);
        return std::uint64_t(low) << 32U | std::uint64_t(high);
    }

    /// A new point at the mean of some, with one behind it.
    label addVertex(const std::vector<label>& among) {
        point front(Zero);
        point back(Zero);
        bool onAxis = true;
        for (const label vertex : among) {
            front += edit_.position(vertex) / scalar(among.size());
            back += edit_.position(behind_[vertex]) / scalar(among.size());
            onAxis = onAxis && behind_[vertex] == vertex;
        }
        const label added = edit_.addPoint(front, among.front());
        const label behind = onAxis ? added : edit_.addPoint(back, behind_[among.front()]);
        behind_.resize(behind + 1, none);
        behind_[added] = behind;
        return added;
    }

    /// Halves the edges whose level rises.
    Edges withMiddles(const Edges& edges) {
        Edges result;
        for (const Edge& edge : edges) {
            result.push_back(edge);
            if (newLevel(edge) > oldLevel(edge)) {
                const auto [middle, isNew] = middles_.try_emplace(edge.source);
                if (isNew || edge.source == none) {
                    middle->second = addVertex({edge.start, edge.end});
                }
                result.back().end = middle->second;
                result.push_back(
                    {middle->second, edge.end, newLevel(edge), edge.from, edge.source});
            }
        }
        return result;
    }

    /// Joins the edges whose level falls.
    Edges withoutSpareVertices(Edges edges) {
        const auto needed = [&](const Edge& edge) { return edge.level <= newLevel(edge); };
        std::rotate(edges.begin(), std::find_if(edges.begin(), edges.end(), needed), edges.end());
        Edges result;
        for (const Edge& edge : edges) {
            if (needed(edge)) {
                result.push_back(edge);
                continue;
            }
            result.back().end = edge.end;
            removeVertex(edge.start);
            if (edge.source != none && !mesh_.isInternalFace(edge.source)) {
                edit_.dropFace(edge.source, result.back().source);
            }
        }
        return result;
    }

    void removeVertex(label vertex) {
        edit_.removePoint(vertex);
        edit_.removePoint(behind_[vertex]);
    }

    void split(label cell) {
        const Outline old = outlineOf(cell);
        const label level = plan_.level(cell);
        Edges edges = withMiddles(old.edges);
        const auto isMiddle = [&](const Edge& edge) { return edge.level == level; };
        std::rotate(edges.begin(), std::find_if(edges.begin(), edges.end(), isMiddle), edges.end());
        std::vector<label> corners;
        for (const Edge& edge : edges) {
            if (edge.level == 0) {
                corners.push_back(edge.start);
            }
        }
        if (std::count_if(edges.begin(), edges.end(), isMiddle) != std::ptrdiff_t(corners.size()) ||
            (level > 1 && corners.size() != 4)) {
            refuseCell(mesh_, cell, "its sides do not fit the levels of its neighbours");
        }

        const label centre = addVertex(corners);
        label index = 0;
        for (auto first = edges.begin(); first != edges.end();) {
            const auto last = std::find_if(first + 1, edges.end(), isMiddle);
            Edges child(first, last);
            child.push_back({child.back().end, centre, 0, cell, none});
            child.push_back({centre, first->start, 0, cell, none});
            place(edit_.addChild(cell, index++), child, old);
            first = last;
        }
    }

    void merge(const std::vector<label>& family) {
        const auto inFamily = [&](label cell) { return edit_.heir(cell) == family.front(); };
        Outline first;
        std::map<label, Edge> outer;
        std::vector<label> inner;
        for (const label cell : family) {
            const Outline outline = outlineOf(cell);
            for (const Edge& edge : outline.edges) {
                if (edge.source != none && mesh_.isInternalFace(edge.source) &&
                    inFamily(mesh_.faceOwner()[edge.source]) &&
                    inFamily(mesh_.faceNeighbour()[edge.source])) {
                    inner.push_back(edge.start);
                } else {
                    outer.emplace(edge.start, edge);
                }
            }
            if (cell == family.front()) {
                first = outline;
            } else {
                edit_.dropFace(outline.front, first.front);
                edit_.dropFace(outline.back, first.back);
            }
        }
        for (const label vertex : inner) {
            if (const auto middle = outer.find(vertex); middle != outer.end()) {
                middle->second.level = plan_.lineages()[family.front()].level;
            } else {
                removeVertex(vertex);
            }
        }
        Edges edges{outer.begin()->second};
        while (edges.size() < outer.size()) {
            edges.push_back(outer.at(edges.back().end));
        }
        place(family.front(), withoutSpareVertices(edges), first);
    }

    /// Makes the front and back of a new cell, and notes its sides.
    void place(label cell, const Edges& edges, const Outline& old) {
        face front(edges.size());
        face back(edges.size());
        forAll(front, i) {
            const Edge& edge = edges[i];
            front[i] = edge.start;
            back[i] = behind_[edge.start];
            const auto [entry, isNew] = sideNumbers_.try_emplace(keyOf(edge), sides_.size());
            // The two sides of a baffle may have the same points.
            if (isNew || (edge.source != none && !mesh_.isInternalFace(edge.source))) {
                sides_.push_back({edge, cell, none});
            } else {
                sides_[entry->second].outside = cell;
            }
        }
        back.flip();
        const label from = mesh_.faceOwner()[old.front];
        edit_.setFace(front, cell, none, from, old.front);
        edit_.setFace(back, cell, none, from, old.back);
    }

    void makeSides() {
        for (auto [edge, inside, outside] : sides_) {
            if (outside == none && edge.source == none) {
                continue; // on the axis
            }
            if (outside == none && mesh_.isInternalFace(edge.source)) {
                const label owner = mesh_.faceOwner()[edge.source];
                outside = owner == edge.from ? mesh_.faceNeighbour()[edge.source] : owner;
            }
            face points(labelList{edge.end, edge.start, behind_[edge.start], behind_[edge.end]});
            if (points[0] == points[3]) {
                points.resize(3);
            } else if (points[1] == points[2]) {
                points = face(labelList{points[0], points[1], points[3]});
            }
            edit_.setFace(points, inside, outside, edge.from, edge.source);
        }
    }

    MeshEdit& edit_;
    const polyMesh& mesh_;
    const LevelPlan& plan_;
    direction thinAxis_;
    std::vector<label> behind_; ///< for a point of the front, that of the back; itself on the axis
    std::unordered_map<label, label> middles_; ///< of the old faces
    std::unordered_map<std::uint64_t, std::size_t> sideNumbers_;
    std::vector<Side> sides_;
};

} // namespace

void cutPolygons(MeshEdit& edit) {
    PolygonCutter(edit).cut();
}

} // namespace Foam::ignisFoam
