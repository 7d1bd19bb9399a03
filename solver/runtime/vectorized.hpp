#pragma once

namespace dikin {

#ifdef __x86_64__

/// Holds a copy of `body`, and of all that it calls inline, compiled for AVX2.
template <class Body, class... Arguments>
[[gnu::target("avx2"), gnu::flatten]] auto call_with_avx2(const Body& body,
                                                          Arguments... arguments) {
  return body(arguments...);
}

/// The same function, on wider vectors where the processor has them. No operations are fused or
/// reordered, so it gives the same bits unless it holds an "omp simd" reduction.
template <class Body>
auto vectorized(Body body) {
  return [body](auto... arguments) {
    return __builtin_cpu_supports("avx2") ? call_with_avx2(body, arguments...) : body(arguments...);
  };
}

#else

template <class Body>
Body vectorized(Body body) {
  return body;
}

#endif

}  // namespace dikin
