/* Shares the columns of a block among OpenMP threads, where that pays. */
#ifndef LIB_THREADS_H
#define LIB_THREADS_H

#include "lib/kernel.h"

/* As the kernel's write_columns. */
void tridinv_write_in_parallel(const tridinv_factors *f, const block *b, bool stream);

#endif
