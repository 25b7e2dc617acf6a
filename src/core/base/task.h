// A callable of any type. Unlike std::function it is never copied, so it may own scratch space.
#ifndef NEARSTAT_CORE_BASE_TASK_H
#define NEARSTAT_CORE_BASE_TASK_H

#include <memory>
#include <utility>

namespace nearstat {

template <class... Arguments>
class Task {
 public:
  template <class Callable>
  Task(Callable callable)  // NOLINT(google-explicit-constructor)
      : held_(std::make_unique<Held<Callable>>(std::move(callable))) {}

  void operator()(Arguments... arguments) { held_->run(arguments...); }

 private:
  struct Base {
    virtual ~Base() = default;
    virtual void run(Arguments... arguments) = 0;
  };
  template <class Callable>
  struct Held final : Base {
    explicit Held(Callable own) : callable(std::move(own)) {}
    void run(Arguments... arguments) override { callable(arguments...); }
    Callable callable;
  };

  std::unique_ptr<Base> held_;
};

}  // namespace nearstat

#endif
