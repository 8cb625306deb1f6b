// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/acceleration/balancing/Communicator.hpp"

#include <condition_variable>
#include <deque>
#include <functional>
#include <map>
#include <mutex>
#include <set>
#include <thread>

/// Runs a function on so many ranks, each a thread. As in MPI, a send lasts until it is received.
class ThreadRanks {
public:
    ThreadRanks(int size, const std::function<void(ignis::Communicator&)>& work)
        : partners(size), numbersReceived(size), size_(size) {
        std::vector<std::thread> threads;
        threads.reserve(size);
        for (int rank = 0; rank < size; ++rank) {
            threads.emplace_back([this, rank, &work] {
                End end(*this, rank);
                work(end);
            });
        }
        for (std::thread& thread : threads) {
            thread.join();
        }
    }

    std::vector<std::set<int>> partners;
    std::vector<std::size_t> numbersReceived;

private:
    class End : public ignis::Communicator {
    public:
        End(ThreadRanks& all, int rank) : all_(all), rank_(rank) {}
        int rank() const override { return rank_; }
        int size() const override { return all_.size_; }

        std::vector<ignis::Message> exchange(const std::vector<ignis::Message>& outgoing,
                                             const std::vector<int>& sources) override {
            std::unique_lock lock(all_.mutex_);
            for (const ignis::Message& message : outgoing) {
                Channel& channel = all_.channels_[{rank_, message.rank}];
                channel.messages.push_back(message.data);
                channel.changed.notify_all();
                all_.partners[rank_].insert(message.rank);
            }
            std::vector<ignis::Message> incoming;
            for (const int source : sources) {
                Channel& channel = all_.channels_[{source, rank_}];
                channel.changed.wait(lock, [&] { return !channel.messages.empty(); });
                incoming.push_back({source, channel.messages.front()});
                channel.messages.pop_front();
                channel.changed.notify_all();
                all_.partners[rank_].insert(source);
                all_.numbersReceived[rank_] += incoming.back().data.size();
            }
            for (const ignis::Message& message : outgoing) {
                Channel& channel = all_.channels_[{rank_, message.rank}];
                channel.changed.wait(lock, [&] { return channel.messages.empty(); });
            }
            return incoming;
        }

    private:
        ThreadRanks& all_;
        int rank_;
    };

    struct Channel {
        std::deque<std::vector<double>> messages;
        std::condition_variable changed;
    };

    int size_;
    std::mutex mutex_;
    std::map<std::pair<int, int>, Channel> channels_;
};
