// Answers a plan's questions about a dense matrix.
#pragma once

#include <vector>

#include "assignment/one_to_one/dense/shortlists.hpp"
#include "assignment/one_to_one/engine/plan.hpp"

namespace allotter::one_to_one {

class DenseSurvey final : public Survey {
 public:
  DenseSurvey(Scanner& scanner, const Shortlists& lists, const Extent& extent);

  double highest_under(double cut) override;
  std::optional<Matching> match_at_hand(double& highest_at_hand) override;
  bool is_one_number(double cost) override;
  Matching match_under(double cut) override;
  std::vector<int> rank_under(double cut, const Matching& matching) override;

 private:
  Scanner& scanner_;
  const Shortlists& lists_;
  // From the last read of the matrix: a bit for each cost under `cut_`, and the highest of them.
  std::vector<uint64_t> bits_;
  double cut_ = -kInfinity;
  double highest_under_cut_ = -kInfinity;
};

}  // namespace allotter::one_to_one
