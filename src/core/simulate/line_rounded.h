// The events of any process, as they would be recorded.
#ifndef NEARSTAT_CORE_SIMULATE_LINE_ROUNDED_H
#define NEARSTAT_CORE_SIMULATE_LINE_ROUNDED_H

#include <cstddef>
#include <memory>
#include <utility>

#include "line_process.h"

namespace nearstat {

class RoundedEvents final : public LineProcess {
 public:
  RoundedEvents(std::unique_ptr<LineProcess> exact, const Bins& bins)
      : exact_(std::move(exact)), bins_(bins) {}

  std::size_t size() const override { return exact_->size(); }

  Drawer make_drawer() const override {
    return [this, draw = exact_->make_drawer(), exact = exact_->make_sample()](
               Replicate& replicate, Events& events) mutable {
      draw(replicate, exact);
      events.clear();
      for (std::size_t i = 0; i < exact.x.size(); ++i) {
        events.add({bins_.value(bins_.holding(exact.x[i]))}, exact.count(i));
      }
    };
  }

 private:
  std::unique_ptr<LineProcess> exact_;
  const Bins& bins_;
};

}  // namespace nearstat

#endif
