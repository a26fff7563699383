// Splits text at white space, and reads its words as numbers.
#pragma once

#include <cstdint>
#include <limits>
#include <string_view>
#include <vector>

#include "runtime/interrupt.hpp"

namespace allotter::text {

// Stands for a word that is not an integer of magnitude under 2**63.
constexpr int64_t kNoInteger = std::numeric_limits<int64_t>::min();

// The lines that hold a word. CR and LF each end a line.
struct Lines {
  std::vector<int32_t> first_word;  // one entry more than there are lines: the count of words
  std::vector<int32_t> offset;      // of the line's first word in the text
  std::vector<int32_t> indent;      // of that word, with a tab stop every 8 columns
};

// Each of these needs a text of under 2**31 bytes, and takes time in proportion to it.
int64_t count_words(std::string_view text);
Lines index_lines(std::string_view text, Interrupt& interrupt);
std::vector<int64_t> read_integers(std::string_view text, Interrupt& interrupt);

// NaN stands for a word that is not a finite decimal number.
std::vector<double> read_reals(std::string_view text, Interrupt& interrupt);

// The word that stands `skipped` words after `offset`; empty if the text ends before it.
std::string_view word_after(std::string_view text, size_t offset, int64_t skipped);

}  // namespace allotter::text
