// SPDX-License-Identifier: GPL-3.0-or-later
// Vectors and tensors of two faces at once, with the operators of OpenFOAM's that the loops use.
#pragma once

#include "core/simd/Pair.hpp"

#include "tensor.H"

namespace Foam::ignisFoam::pimple::fused {

using ignis::Pair;
using ignis::unitStep;

struct VectorPair {
    Pair x;
    Pair y;
    Pair z;

    vector operator[](int i) const { return {x[i], y[i], z[i]}; }

    friend VectorPair operator+(const VectorPair& a, const VectorPair& b) {
        return {a.x + b.x, a.y + b.y, a.z + b.z};
    }
    friend VectorPair operator-(const VectorPair& a, const VectorPair& b) {
        return {a.x - b.x, a.y - b.y, a.z - b.z};
    }
    friend VectorPair operator*(Pair a, const VectorPair& b) { return {a * b.x, a * b.y, a * b.z}; }
    friend Pair operator&(const VectorPair& a, const VectorPair& b) {
        return a.x * b.x + a.y * b.y + a.z * b.z;
    }
    void operator+=(const VectorPair& other) { *this = *this + other; }
    void operator-=(const VectorPair& other) { *this = *this - other; }
};

/// By rows.
struct TensorPair {
    VectorPair x;
    VectorPair y;
    VectorPair z;

    friend VectorPair operator&(const TensorPair& t, const VectorPair& v) {
        return {t.x & v, t.y & v, t.z & v};
    }
    friend VectorPair operator&(const VectorPair& v, const TensorPair& t) {
        return v.x * t.x + v.y * t.y + v.z * t.z;
    }
    friend Pair tr(const TensorPair& t) { return t.x.x + t.y.y + t.z.z; }
};

inline Pair pairOf(scalar a, scalar b) {
    return {a, b};
}

inline VectorPair pairOf(const vector& a, const vector& b) {
    return {{a.x(), b.x()}, {a.y(), b.y()}, {a.z(), b.z()}};
}

inline TensorPair pairOf(const tensor& a, const tensor& b) {
    return {pairOf(a.x(), b.x()), pairOf(a.y(), b.y()), pairOf(a.z(), b.z())};
}

using Foam::mag;

inline Pair mag(Pair a) {
    return abs(a);
}

inline Pair mag(const VectorPair& a) {
    return sqrt(a.x * a.x + a.y * a.y + a.z * a.z);
}

} // namespace Foam::ignisFoam::pimple::fused
