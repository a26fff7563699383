// Pseudo-costs: how much branching on each set has raised the bound so far, for its cost.
#pragma once

#include <array>
#include <vector>

#include "covering/problem.hpp"

namespace allotter::covering {

struct Lesson {
  int name;  // the set's index in the caller's problem
  bool taken;
  float gain;
};

class History {
 public:
  void learn(const Lesson& lesson) {
    if (lesson.name >= count(by_set_)) by_set_.resize(lesson.name + 1);
    for (Mean* mean : {&by_set_[lesson.name][lesson.taken], &overall_[lesson.taken]}) {
      mean->sum += lesson.gain;
      mean->count += 1;
    }
  }

  // A set with few lessons of its own leans on the mean of all.
  double gain(int name, bool taken) const {
    const double prior = (overall_[taken].sum + 0.1) / (overall_[taken].count + 1);
    const Mean own = name < count(by_set_) ? by_set_[name][taken] : Mean{};
    return (own.sum + kPriorLessons * prior) / (own.count + kPriorLessons);
  }

 private:
  static constexpr double kPriorLessons = 2;

  struct Mean {
    double sum = 0, count = 0;
  };

  std::vector<std::array<Mean, 2>> by_set_;
  std::array<Mean, 2> overall_;
};

}  // namespace allotter::covering
