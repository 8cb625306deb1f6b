// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <Eigen/LU>

#include <vector>

namespace ignis::flame {

/// A matrix of dense blocks that couple each node to its two neighbours.
class BlockTridiagonal {
public:
    struct Row {
        Eigen::MatrixXd before, own, after;
    };
    std::vector<Row> rows;

    void setZero(Eigen::Index blockSize, Eigen::Index nodes) {
        const Eigen::MatrixXd zero = Eigen::MatrixXd::Zero(blockSize, blockSize);
        rows.assign(nodes, {zero, zero, zero});
    }

    /// In place, with pivoting inside the blocks.
    void factorise() {
        factors_.resize(rows.size());
        for (std::size_t i = 0; i < rows.size(); ++i) {
            if (i > 0) {
                rows[i].own.noalias() -= rows[i].before * rows[i - 1].after;
            }
            factors_[i].compute(rows[i].own);
            rows[i].after = factors_[i].solve(rows[i].after).eval();
        }
    }

    /// Overwrites the right side, which has a column for each node.
    void solve(Eigen::MatrixXd& x) const {
        Eigen::VectorXd column;
        for (Eigen::Index i = 0; i < x.cols(); ++i) {
            column = x.col(i);
            if (i > 0) {
                column.noalias() -= rows[i].before * x.col(i - 1);
            }
            x.col(i) = factors_[i].solve(column);
        }
        for (Eigen::Index i = x.cols() - 1; i-- > 0;) {
            x.col(i).noalias() -= rows[i].after * x.col(i + 1);
        }
    }

private:
    std::vector<Eigen::PartialPivLU<Eigen::MatrixXd>> factors_;
};

} // namespace ignis::flame
