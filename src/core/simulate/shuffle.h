// The null model under which the places stay, and the values that they carry are shuffled within
// blocks. A free shuffle is the case of one block.
#ifndef NEARSTAT_CORE_SIMULATE_SHUFFLE_H
#define NEARSTAT_CORE_SIMULATE_SHUFFLE_H

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "process.h"

namespace nearstat {

struct Blocks {
  std::vector<std::uint32_t> block;    // Of each point.
  std::vector<std::uint32_t> members;  // The points, block after block.
  std::vector<std::size_t> start;      // Where each block begins in `members`; then the end.

  // `numbers` has each point's block, counted from 1, or is empty if there is only one.
  Blocks(View<int> numbers, std::size_t points)
      : block(points), members(points), start(largest(numbers) + 1) {
    for (std::size_t i = 0; i < points; ++i) {
      if (!numbers.empty()) block[i] = static_cast<std::uint32_t>(numbers[i] - 1);
      ++start[block[i]];
    }
    std::partial_sum(start.begin(), start.end(), start.begin());
    for (auto i = static_cast<std::uint32_t>(points); i-- > 0;) members[--start[block[i]]] = i;
  }

  std::size_t block_count() const { return start.size() - 1; }
  View<std::uint32_t> members_of(std::size_t index) const {
    return {members.data() + start[index], start[index + 1] - start[index]};
  }

  static std::size_t largest(View<int> numbers) {
    int most = 1;
    for (const int number : numbers) most = std::max(most, number);
    return static_cast<std::size_t>(most);
  }
};

// Its samples are the values alone, for statistics that have read the places once and for all.
template <class Value>
class Shuffle {
 public:
  using Sample = std::vector<Value>;

  // Starting from sorted values, a shuffle cannot depend on the order of coincident points.
  Shuffle(View<Value> values, Blocks blocks) : blocks_(std::move(blocks)) {
    for (const std::uint32_t point : blocks_.members) sorted_.push_back(values[point]);
    for (std::size_t block = 0; block < blocks_.block_count(); ++block) {
      std::sort(sorted_.data() + blocks_.start[block], sorted_.data() + blocks_.start[block + 1]);
    }
  }

  std::size_t size() const { return sorted_.size(); }
  Sample make_sample() const { return Sample(size()); }

  auto make_drawer() const {
    return [this, by_block = Sample(blocks_.block_count() > 1 ? size() : 0)](
               Replicate& replicate, Sample& sample) mutable {
      shuffle(replicate.random, (by_block.empty() ? sample : by_block).data());
      for (std::size_t i = 0; i < by_block.size(); ++i) sample[blocks_.members[i]] = by_block[i];
    };
  }

 private:
  // Fisher and Yates's shuffle, from the inside out.
  void shuffle(Random& stream, Value* shuffled) const {
    Random random = stream;  // A local copy stays in registers.
    const std::vector<std::size_t>& start = blocks_.start;
    for (std::size_t block = 0; block < blocks_.block_count(); ++block) {
      for (std::size_t i = start[block]; i < start[block + 1]; ++i) {
        const std::size_t other = start[block] + random.below(i + 1 - start[block]);
        shuffled[i] = shuffled[other];
        shuffled[other] = sorted_[i];
      }
    }
    stream = random;
  }

  Blocks blocks_;
  Sample sorted_;
};

// That shuffle beside the places, as a process under which any statistic runs.
template <class Space>
class ShuffledProcess final : public ProcessIn<Space> {
 public:
  ShuffledProcess(SampleIn<Space> data, View<int> blocks)
      : data_(std::move(data)), shuffle_(data_.values, {blocks, data_.size()}) {}

  std::size_t size() const override { return data_.size(); }

  typename ProcessIn<Space>::Drawer make_drawer() const override {
    return [this, shuffle = shuffle_.make_drawer()](Replicate& replicate,
                                                    SampleIn<Space>& sample) mutable {
      sample = data_;
      shuffle(replicate, sample.values);
    };
  }
  SampleIn<Space> make_sample() const override { return data_; }

 private:
  SampleIn<Space> data_;
  Shuffle<double> shuffle_;
};

// `count` of the values in random order: a subsample, or a permutation of all.
struct Resampling {
  using Sample = std::vector<double>;

  View<double> values;
  std::size_t count;

  std::size_t size() const { return values.size(); }
  Sample make_sample() const { return Sample(values.size()); }
  auto make_drawer() const {
    return [this](Replicate& replicate, Sample& sample) {
      sample.assign(values.begin(), values.end());
      replicate.random.shuffle(sample.data(), sample.size(), count);
      sample.resize(count);
    };
  }
};

}  // namespace nearstat

#endif
