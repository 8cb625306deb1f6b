// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/mesh/Cutters.hpp"

#include <algorithm>
#include <map>

namespace Foam::ignisFoam {

namespace {

/// The two ends of a cell are joined by edges, here called rails, along which it is cut.
class RowCutter {
public:
    explicit RowCutter(MeshEdit& edit)
        : edit_(edit), mesh_(edit.mesh), axis_(meshedAxes(mesh_).front()) {}

    void cut() {
        for (const std::vector<label>& family : edit_.plan.merges()) {
            merge(family.front(), family.back());
        }
        for (label cell = 0; cell < mesh_.nCells(); ++cell) {
            if (edit_.plan.splits(cell)) {
                split(cell);
            }
        }
        for (const auto& [source, cells] : ends_) {
            edit_.setFace(mesh_.faces()[source], cells.first, cells.second,
                          mesh_.faceOwner()[source], source);
        }
    }

private:
    static constexpr label none = MeshEdit::none;

    /// Hands a face at the end of an old cell to a new one.
    void handOver(label source, label from, label to) {
        const label owner = mesh_.faceOwner()[source];
        const label neighbour = mesh_.isInternalFace(source) ? mesh_.faceNeighbour()[source] : none;
        auto& cells = ends_.try_emplace(source, owner, neighbour).first->second;
        (from == owner ? cells.first : cells.second) = to;
    }

    void split(label cell) {
        const scalar middle = mesh_.cellCentres()[cell][axis_];
        const auto isHigh = [&](label point) { return mesh_.points()[point][axis_] > middle; };
        const std::array children{edit_.addChild(cell, 0), edit_.addChild(cell, 1)};
        std::map<std::pair<label, label>, label> middles;
        std::map<label, label> cutEdges; // around the new face, as the low child sees it

        for (const label source : mesh_.cells()[cell]) {
            const face& old = mesh_.faces()[source];
            if (!isLateral(mesh_, source)) {
                handOver(source, cell, children[isHigh(old.first())]);
                continue;
            }
            std::array<DynamicList<label>, 2> halves;
            std::array<label, 2> crossings{none, none}; // rising, and falling
            forAll(old, i) {
                const label start = old[i];
                const label end = old.nextLabel(i);
                halves[isHigh(start)].append(start);
                if (isHigh(start) != isHigh(end)) {
                    const auto [rail, isNew] = middles.try_emplace(std::minmax(start, end));
                    if (isNew) {
                        rail->second = edit_.addPoint(
                            0.5 * (mesh_.points()[start] + mesh_.points()[end]), start);
                    }
                    crossings[isHigh(start)] = rail->second;
                    halves[0].append(rail->second);
                    halves[1].append(rail->second);
                }
            }
            if (crossings[0] == none) {
                refuseCell(mesh_, cell, "one of its ends is on an empty or wedge patch");
            }
            cutEdges[crossings[1]] = crossings[0];
            edit_.setFace(face(halves[0]), children[0], none, cell, source);
            edit_.setFace(face(halves[1]), children[1], none, cell, source);
        }
        face between(cutEdges.size());
        forAll(between, i) {
            between[i] = i == 0 ? cutEdges.begin()->first : cutEdges.at(between[i - 1]);
        }
        edit_.setFace(between, children[0], children[1], cell, none);
    }

    void merge(label first, label second) {
        const cell& ofSecond = mesh_.cells()[second];
        const cell& ofFirst = mesh_.cells()[first];
        const label between = *std::find_if(ofFirst.begin(), ofFirst.end(),
                                            [&](label face) { return ofSecond.found(face); });
        const face& cut = mesh_.faces()[between];
        edit_.dropFace(between);
        for (const label point : cut) {
            edit_.removePoint(point);
        }
        for (const label source : ofSecond) {
            if (source != between && !isLateral(mesh_, source)) {
                handOver(source, second, first);
            }
        }
        for (const label source : ofFirst) {
            if (isLateral(mesh_, source)) {
                join(source, ofSecond, cut);
            }
        }
    }

    /// The points of a lateral face that are not in the cut, in order from there. They follow the
    /// point that is returned first.
    std::pair<label, labelList> beyondCut(label source, const face& cut) const {
        const face& points = mesh_.faces()[source];
        label i = 0;
        while (!cut.found(points[i]) || cut.found(points.nextLabel(i))) {
            ++i;
        }
        std::pair<label, labelList> result{points[i], {}};
        for (i = points.fcIndex(i); !cut.found(points[i]); i = points.fcIndex(i)) {
            result.second.append(points[i]);
        }
        return result;
    }

    /// Joins a lateral face to the one of the other cell that goes on where it ends.
    void join(label source, const cell& others, const face& cut) {
        const face& old = mesh_.faces()[source];
        labelList points = beyondCut(source, cut).second;
        const label end = old.nextLabel(old.find(points.last()));
        for (const label other : others) {
            if (isLateral(mesh_, other) && beyondCut(other, cut).first == end) {
                points.append(beyondCut(other, cut).second);
                edit_.dropFace(other, source);
            }
        }
        const label owner = mesh_.faceOwner()[source];
        edit_.setFace(face(points), owner, none, owner, source);
    }

    MeshEdit& edit_;
    const polyMesh& mesh_;
    const direction axis_;
    std::map<label, std::pair<label, label>> ends_; ///< their new owners and neighbours
};

} // namespace

void cutRow(MeshEdit& edit) {
    RowCutter(edit).cut();
}

} // namespace Foam::ignisFoam
