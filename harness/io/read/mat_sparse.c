/* libmatio cannot tell how many entries a sparse variable of version 7.3 has without reading them,
 * so the HDF5 library beneath it is asked. */
#include "harness/io/read/formats.h"

#if defined MATIO_LIBRARY && defined HAS_HDF5_HEADER

#include <hdf5.h>

#include "harness/io/read/late_library.h"

// clang-format off
#define FUNCTIONS(F) \
    F(H5Dclose) F(H5Dget_space) F(H5Dopen2) F(H5Fclose) F(H5Fopen) F(H5Lexists) F(H5Sclose) \
    F(H5Sget_simple_extent_npoints)
// clang-format on

static struct {
    FUNCTIONS(LATE_MEMBER)
} library;

/* Zero for a dataset that is absent, as the entries of a zero matrix are; negative on failure. */
static double count_numbers(hid_t file, const char *name)
{
    if (library.H5Lexists(file, name, H5P_DEFAULT) == 0)
        return 0;
    hid_t dataset = library.H5Dopen2(file, name, H5P_DEFAULT);
    hid_t space = library.H5Dget_space(dataset);
    double count = (double)library.H5Sget_simple_extent_npoints(space);
    library.H5Sclose(space);
    library.H5Dclose(dataset);
    return count;
}

bool mat_measure_sparse(const char *path, const char *group, const char *name, double *bytes,
                        problem *why)
{
    static const late_function functions[] = {FUNCTIONS(LATE_FUNCTION){0}};
    static const char *const parts[] = {"data", "ir", "jc"};
    static bool loaded;
    if (!late_library_load(MATIO_LIBRARY, functions, &loaded, why))
        return false;
    hid_t file = library.H5Fopen(path, 0 /* read only */, H5P_DEFAULT);
    double count = 0;
    *bytes = 0;
    for (size_t k = 0; k < sizeof parts / sizeof *parts && count >= 0; k++) {
        text dataset = {0};
        text_printf(&dataset, "%s/%s/%s", group, name, parts[k]);
        count = count_numbers(file, text_string(&dataset));
        *bytes += count * (double)(k == 0 ? sizeof(double) : sizeof(uint32_t));
        text_free(&dataset);
    }
    library.H5Fclose(file);
    if (count < 0)
        return mat_refuse_damage(why, "HDF5 cannot measure it");
    return true;
}

#else

bool mat_measure_sparse(const char *path, const char *group, const char *name, double *bytes,
                        problem *why)
{
    (void)path, (void)group, (void)name, (void)bytes;
    return fail_input(why, "it is sparse in version 7.3, and tridinv was built without HDF5's "
                           "headers; write it with save -v7");
}

#endif
