// Notices when a design comes back to a state that it has been in. While its inputs stay the same, such a design will
// go round that loop for ever, so the bench may skip any whole number of rounds.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace {

// This is Brent's algorithm: each state is compared with one snapshot, which is taken anew at doubling intervals.
class RepeatFinder {
public:
    void restart()
    {
        interval = 0;
    }

    // True if the design is as it was at snapshot_time(), and the lines have been still since before then.
    bool has_repeated(const Vm *top, int64_t now, int64_t still_since)
    {
        // Verilator keeps every variable of the design in this one object.
        const auto *state = reinterpret_cast<const uint64_t *>(top->rootp->vlSymsp);
        bool has_snapshot = interval > 0 && taken_at > still_since;
        if (has_snapshot && matches_snapshot(state)) {
            restart();
            return true;
        }

        looks++;
        if (looks >= interval)
            take_snapshot(state, now);
        return false;
    }

    int64_t snapshot_time() const
    {
        return taken_at;
    }

private:
    std::vector<uint64_t> snapshot = std::vector<uint64_t>(sizeof(Vm__Syms) / sizeof(uint64_t));
    int64_t taken_at = 0;
    uint64_t looks = 0;    // Since the snapshot was taken.
    uint64_t interval = 0; // How many looks it is kept for.
    size_t last_difference = 0;

    bool matches_snapshot(const uint64_t *state)
    {
        // The word that differed last time is most likely a counter that differs still, so it is tried first.
        if (state[last_difference] != snapshot[last_difference])
            return false;

        auto difference = std::mismatch(snapshot.begin(), snapshot.end(), state).first;
        bool is_same = difference == snapshot.end();
        last_difference = is_same ? 0 : difference - snapshot.begin();
        return is_same;
    }

    void take_snapshot(const uint64_t *state, int64_t now)
    {
        std::copy_n(state, snapshot.size(), snapshot.begin());
        taken_at = now;
        looks = 0;
        interval = 2 * interval + 1;
    }
};

} // namespace
