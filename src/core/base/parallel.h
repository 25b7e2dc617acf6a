// Threads that are joined before each call returns, and can be stopped.
#ifndef NEARSTAT_CORE_BASE_PARALLEL_H
#define NEARSTAT_CORE_BASE_PARALLEL_H

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

namespace nearstat {

// The link between a computation and the thread that asked for it. `poll` runs
// on that thread alone, with the share of work done; it throws to cancel.
class Monitor {
 public:
  static constexpr std::chrono::milliseconds kPollInterval{100};

  explicit Monitor(std::function<void(double)> poll) : poll_(std::move(poll)) {}

  // Any thread may call this. It throws once the work is cancelled.
  void checkpoint() {
    if (failed_.load(std::memory_order_relaxed)) throw Cancelled();
    if (std::this_thread::get_id() != owner_) return;
    if (Clock::now() - last_poll_ < kPollInterval) return;
    poll_(progress_.load(std::memory_order_relaxed));
    last_poll_ = Clock::now();
  }

  void report(double share) { progress_.store(share, std::memory_order_relaxed); }

  // Runs `work`; the first exception of any thread is kept and cancels the rest.
  template <class Work>
  void guard(const Work& work) noexcept {
    try {
      work();
    } catch (...) {
      const std::lock_guard<std::mutex> lock(mutex_);
      if (!failure_) failure_ = std::current_exception();
      failed_ = true;
    }
  }

  void rethrow_failure() {
    const std::lock_guard<std::mutex> lock(mutex_);
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  using Clock = std::chrono::steady_clock;
  struct Cancelled : std::exception {};

  std::function<void(double)> poll_;
  std::thread::id owner_ = std::this_thread::get_id();
  Clock::time_point last_poll_ = Clock::now();
  std::atomic<double> progress_{0};
  std::atomic<bool> failed_{false};
  std::mutex mutex_;
  std::exception_ptr failure_;
};

// How a piece of work may run.
struct Execution {
  Monitor* monitor;
  std::size_t threads;
  bool reports_progress = true;

  void checkpoint() const { monitor->checkpoint(); }
  void report(std::size_t done, std::size_t count) const {
    if (reports_progress) monitor->report(static_cast<double>(done) / static_cast<double>(count));
  }
  // For work inside a task that is already one of several.
  Execution nested(std::size_t share = 1) const { return {monitor, share, false}; }
};

// Runs `work` once on each of `count` threads, the caller's among them.
inline void run_on_threads(std::size_t count, Monitor& monitor, const std::function<void()>& work) {
  std::mutex mutex;
  std::condition_variable finished;
  std::size_t done = 0;
  std::vector<std::thread> helpers;
  helpers.reserve(count);
  for (std::size_t i = 1; i < count; ++i) {
    try {
      helpers.emplace_back([&] {
        monitor.guard(work);
        const std::lock_guard<std::mutex> lock(mutex);
        ++done;
        finished.notify_one();
      });
    } catch (const std::exception&) {
      break;  // The system has no more threads; those we have share the work.
    }
  }
  monitor.guard(work);
  std::unique_lock<std::mutex> lock(mutex);
  while (!finished.wait_for(lock, Monitor::kPollInterval, [&] { return done == helpers.size(); })) {
    lock.unlock();
    monitor.guard([&] { monitor.checkpoint(); });
    lock.lock();
  }
  for (std::thread& helper : helpers) helper.join();
  monitor.rethrow_failure();
}

// Covers [0, count) in chunks of `grain`. Each thread calls `make_worker()`
// once, so a worker can own scratch space, and then `worker(begin, end)`.
template <class MakeWorker>
void parallel_chunks(std::size_t count, std::size_t grain, const Execution& execution,
                     const MakeWorker& make_worker) {
  std::atomic<std::size_t> next{0};
  const auto work = [&] {
    auto worker = make_worker();
    for (std::size_t begin = next.fetch_add(grain); begin < count; begin = next.fetch_add(grain)) {
      execution.report(begin, count);
      if (begin > 0) execution.checkpoint();
      worker(begin, std::min(count, begin + grain));
    }
  };
  const std::size_t threads = std::min(execution.threads, (count + grain - 1) / grain);
  if (threads > 1) {
    run_on_threads(threads, *execution.monitor, std::cref(work));
  } else {
    work();
  }
}

// Calls `body(i)` for each i in [0, count).
template <class Body>
void parallel_for(std::size_t count, std::size_t grain, const Execution& execution,
                  const Body& body) {
  parallel_chunks(count, grain, execution, [&] {
    return [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i) body(i);
    };
  });
}

// A comparison that reaches a checkpoint now and then. `count` is its own.
template <class Less>
auto watched(const Less& less, std::size_t& count, const Execution& execution) {
  return [&](const auto& a, const auto& b) {
    if (++count % 65536 == 0) execution.checkpoint();
    return less(a, b);
  };
}

// std::sort, for ranges that may take long.
template <class Iterator, class Less = std::less<>>
void sort_watched(Iterator begin, Iterator end, const Execution& execution, const Less& less = {}) {
  if (end - begin < 1 << 20) return std::sort(begin, end, less);
  std::size_t count = 0;
  std::sort(begin, end, watched(less, count, execution));
}

}  // namespace nearstat

#endif
