// The search state of a least-cost flow: who holds what, and at which potentials.
#pragma once

#include <memory>

#include "assignment/flow/network.hpp"
#include "runtime/interrupt.hpp"

namespace allotter::flow {

// The share of a value that a few roundings can change: 8 times that of one.
constexpr double kRounding = 0x1p-50;

struct Candidate {
  double cost;
  int32_t col;
  int32_t at;
};

// A row's used pairs, then a few of the unused ones of least value: cost plus column potential.
// Column potentials only rise, so `threshold` stays a lower bound on the value of each pair left
// out.
struct Shortlist {
  Candidate* candidates;
  double threshold = -kInfinity;
  int32_t used = 0;
  int32_t size = 0;
  int32_t capacity = 0;

  std::span<Candidate> taken() const { return {candidates, size_t(used)}; }
  std::span<Candidate> open() const { return {candidates + used, size_t(size - used)}; }
};

// A used pair, seen from its column. The row keeps it while the column's potential is at most
// `key`.
struct Hold {
  double key;
  int32_t row;
  int32_t at;
};

struct Holds {
  Hold* slots;
  int32_t size = 0;

  std::span<Hold> all() const { return {slots, size_t(size)}; }
};

// The units that can still go from a node to its parent, and the other way.
struct Room {
  int64_t up;
  int64_t down;
};

// Flow runs from the root through rows and columns back to the root. It is the cheapest one when
// it is balanced and potential[from] <= cost + potential[to] on every arc that has room.
class Ledger {
 public:
  // Each pair that is made earns `toll`.
  Ledger(const Network& network, double toll, Interrupt& interrupt);

  // Whether a unit that goes up from this node costs the toll.
  bool pays_toll(int32_t node) const {
    return network.on_row_side(node) && network.parent[node] == network.root();
  }
  double cost_up(int32_t node) const { return pays_toll(node) ? toll : 0; }

  double value(const Candidate& candidate) const {
    return candidate.cost + col_potential[candidate.col];
  }

  // Chooses the row's open candidates anew, at today's potentials.
  void refresh(int32_t row);

  // Goes back to earlier potentials.
  void restore(const std::vector<double>& earlier);

  // These two change the row's shortlist alone.
  void take(int32_t row, const Candidate& candidate);
  void release(int32_t row, int32_t at);

  const Network& network;
  const double toll;
  Interrupt& interrupt;
  const Children children;
  std::vector<double> potential;
  double* const col_potential;
  std::vector<Room> room;
  std::vector<Shortlist> shortlists;
  std::vector<Holds> holds;

 private:
  std::unique_ptr<Candidate[]> candidate_store_;
  std::unique_ptr<Hold[]> hold_store_;
  std::vector<double> values_;
  std::vector<int32_t> places_;
  std::vector<double> hidden_;
};

}  // namespace allotter::flow
