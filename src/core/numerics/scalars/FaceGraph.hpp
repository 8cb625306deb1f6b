// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/simd/Rows.hpp"

#include <array>
#include <vector>

namespace ignis {

/// Which cells the faces of a mesh join, seen from the faces and from the cells.
///
/// Inner faces come first, and join a first cell to a second of higher index. Coupled faces follow,
/// which lead to another process or round a periodic mesh, and then the open faces of the boundary.
/// What lies beyond these two kinds has a row after those of the cells, in the order of the faces.
class FaceGraph {
public:
    struct Link {
        int row;
        int face;
    };

    /// Where each kind of a cell's links begins. They end where those of the next cell begin.
    struct Span {
        int below; ///< to cells of lower index
        int above;
        int coupled;
        int open;
    };

    /// `second` is as long as there are inner faces.
    FaceGraph(std::size_t cells, const std::vector<int>& first, const std::vector<int>& second,
              std::size_t coupledFaces);

    std::size_t cells() const { return spans_.size() - 1; }
    std::size_t faces() const { return innerFaces_ + first_.size(); }
    std::size_t innerFaces() const { return innerFaces_; }
    std::size_t coupledFaces() const { return coupledFaces_; }
    std::size_t rows() const { return rowBeyond(faces()); }

    int first(std::size_t outerFace) const { return first_[outerFace - innerFaces_]; }
    std::size_t rowBeyond(std::size_t outerFace) const { return cells() + outerFace - innerFaces_; }

    const Span* spans() const { return spans_.data(); }
    const Link* links() const { return links_.data(); }

private:
    std::vector<int> first_; ///< of the outer faces
    std::size_t innerFaces_;
    std::size_t coupledFaces_;
    std::vector<Span> spans_;
    std::vector<Link> links_;
};

/// The other parts of a mesh that is periodic or divided among processes. All processes make each
/// call together.
class Surroundings {
public:
    virtual ~Surroundings() = default;

    /// Sends a row from each coupled face to the face that it meets. Other work may go on until
    /// finishExchange(), after which `received` has as many rows as `sent`.
    virtual void beginExchange(const Rows& sent, double* received) = 0;
    virtual void finishExchange() = 0;

    /// Replaces the values by their sums over all processes.
    virtual void sum(double* values, std::size_t count) = 0;
};

} // namespace ignis
