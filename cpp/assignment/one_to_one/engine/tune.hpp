#pragma once
#include <cstdio>
#include <cstdlib>
#include <ctime>
#define TUNE(name, dflt)                                                  \
  ([] {                                                                   \
    static const double v = getenv(#name) ? atof(getenv(#name)) : (dflt); \
    return v;                                                             \
  }())
inline double now_ms() {
  timespec t;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &t);
  static double last;
  double x = t.tv_sec * 1e3 + t.tv_nsec * 1e-6, d = x - last;
  last = x;
  return d;
}
#define TRACE(...)                         \
  do {                                     \
    if (TUNE(V, 0)) {                      \
      fprintf(stderr, "%8.3f ", now_ms()); \
      fprintf(stderr, __VA_ARGS__);        \
      fputc(10, stderr);                   \
      now_ms();                            \
    }                                      \
  } while (0)
