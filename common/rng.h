/* Seeded random numbers: SplitMix64. Stored generator specs depend on these exact bits. */
#ifndef COMMON_RNG_H
#define COMMON_RNG_H

#include <stdint.h>

typedef struct {
    uint64_t state;
} rng;

static inline uint64_t rng_next(rng *r)
{
    uint64_t z = r->state += 0x9e3779b97f4a7c15;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
    z = (z ^ z >> 27) * 0x94d049bb133111eb;
    return z ^ z >> 31;
}

/* Different streams of one seed, and neighbouring seeds, start at unrelated states. */
static inline rng rng_seeded(uint64_t seed, uint64_t stream)
{
    rng r = {seed};
    r.state = rng_next(&r) ^ stream;
    r.state = rng_next(&r);
    return r;
}

/* Uniform on [0, 1). */
static inline double rng_uniform(rng *r)
{
    return (double)(rng_next(r) >> 11) * 0x1p-53;
}

/* Uniform on 0..count-1, with a bias below count/2^64. */
static inline uint64_t rng_below(rng *r, uint64_t count)
{
    return rng_next(r) % count;
}

#endif
