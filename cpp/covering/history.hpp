// Pseudo-costs (Benichou and others, 1971): how much branching on each set has raised the bound so
// far. Unlike there, a gain is measured against the set's cost, so that sets can share a mean.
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
    const double prior = (overall_[taken].sum + kFirstGuess) / (overall_[taken].count + 1);
    const Mean own = name < count(by_set_) ? by_set_[name][taken] : Mean{};
    return (own.sum + kPriorLessons * prior) / (own.count + kPriorLessons);
  }

 private:
  // The mean of all counts as this many lessons. More steady the scores, and slow the learning.
  static constexpr double kPriorLessons = 2;
  // Keeps that mean above 0 before any lesson.
  static constexpr double kFirstGuess = 0.1;

  struct Mean {
    double sum = 0, count = 0;
  };

  std::vector<std::array<Mean, 2>> by_set_;
  std::array<Mean, 2> overall_;
};

}  // namespace allotter::covering
