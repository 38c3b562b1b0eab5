/* Shares the columns of a block among OpenMP threads, where that pays. */
#ifndef ALGORITHMS_MINORS_THREADS_H
#define ALGORITHMS_MINORS_THREADS_H

#include "algorithms/minors/kernel.h"

/* As the kernel's write_columns. */
void tridinv_write_in_parallel(const tridinv_factors *f, const block *b, bool stream);

#endif
