// Turns a nearly cheapest flow into the cheapest, with potentials that prove it: Bellman-Ford with
// Tarjan's subtree disassembly (see Cherkassky and Goldberg, 1999), which finds a negative cycle as
// soon as it closes. Unlike there, such a cycle is cancelled on the spot and the search goes on.
// Doubles only rule arcs out: the arithmetic is in 128-bit integers, and so exact.
#pragma once

#include "assignment/flow/ledger.hpp"

namespace allotter::flow {

using Wide = __int128;

// What is known of the numbers before solving.
struct WeightRange {
  double least;  // of the costs and the toll
  double most;
  bool integral = false;           // whole costs, and a toll that is a multiple of a half
  const int64_t* exact = nullptr;  // the costs themselves, if a double cannot hold them all
  double toll_rest = 0;            // what the toll's double leaves out
};

class Proof {
 public:
  Proof(Ledger& ledger, const WeightRange& range);

  // Needs a balanced flow. Whether it is proved the cheapest; if not, it is no dearer than before.
  // Gives up after `most_cycles` cycles, or after `most_work` steps if it has met any.
  bool attempt(int64_t most_cycles, int64_t most_work);

  // A node's potential, less the root's, is the sum of these two. Valid after a successful attempt.
  std::pair<double, double> potential(int32_t node) const;

 private:
  // How the search came to a node: `at` names the pair, and is -1 on an arc of the tree.
  struct Step {
    int32_t from;
    int32_t at;
  };
  // The search tree, as a ring in preorder. A node outside it has depth -1.
  struct Place {
    int32_t before;
    int32_t after;
    int32_t depth;
  };

  double largest_used_cost() const;
  void start(double magnitude);
  void round_potentials();
  bool start_row(int32_t row);
  Wide lowest_level(int32_t row) const;
  double to_potential(Wide level) const;
  double doubt() const;
  Wide to_units(double amount) const;
  Wide pair_cost(int32_t row, int32_t at, double cost) const;
  Wide cost_up(int32_t node) const { return ledger_.pays_toll(node) ? toll_ : 0; }
  void set_level(int32_t node, Wide level);
  bool search(int64_t most_cycles, int64_t most_work);
  bool scan(int32_t node);
  bool scan_row(int32_t row);
  bool relax(Step step, int32_t to, Wide cost);
  void attach(int32_t node, int32_t parent);
  void push_unit(Step step, int32_t to);

  Ledger& ledger_;
  const Network& network_;
  const WeightRange range_;
  double scale_ = 1;  // units in a cost of 1: a power of two
  Wide slack_ = 0;    // an arc may be off by this much, so that floats' rounding is no cycle
  double unit_ = 1;
  double grain_ = 1;  // starting potentials are multiples of its inverse
  Wide toll_ = 0;
  double largest_potential_ = 0;
  int64_t work_ = 0;
  int64_t cycles_ = 0;
  std::vector<Wide> level_;  // the potentials, in units
  std::vector<Step> came_by_;
  std::vector<Place> places_;
  std::vector<uint8_t> unscanned_;
  std::vector<uint8_t> in_use_;
  std::vector<int32_t> postponed_;
  NodeQueue queue_;
};

}  // namespace allotter::flow
