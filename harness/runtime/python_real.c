/* The Python module _tridinv_real: a simulated number, and a run on such numbers. It keeps to the
 * stable ABI, so one build serves every CPython from 3.8 on, and it knows nothing of NumPy.
 * scripts/hosts/tridinv_numbers.py adds the arrays, and the methods that need no speed. */
#define Py_LIMITED_API 0x03080000
#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include <fenv.h>

#include "harness/runtime/answer.h"

typedef struct {
    PyObject head;
    traced number;
    uint64_t run; /* that made it */
} real_object;

static PyTypeObject *real_type;

/* What configure() was given. */
static PyObject *truths[2], *locate, *text_of, *on_exception;

/* Of the call of answer() that is under way. Other threads have no run: the arithmetic is not set.
 */
static _Thread_local uint64_t current_run;
static PyObject *current_method;
static bool is_recorded;

static PyObject *new_reference(PyObject *object)
{
    Py_INCREF(object);
    return object;
}

/* ---- Numbers ---- */

static PyObject *new_real(traced number)
{
    /* NumPy would take the exceptions of the simulation's own operations for the method's. */
    enum { NOTICED = FE_DIVBYZERO | FE_INVALID | FE_OVERFLOW | FE_UNDERFLOW };
    if (fetestexcept(NOTICED))
        feclearexcept(NOTICED);
    real_object *real = PyObject_New(real_object, real_type);
    if (real) {
        real->number = number;
        real->run = current_run;
    }
    return (PyObject *)real;
}

static bool is_real(PyObject *object)
{
    return Py_TYPE(object) == real_type;
}

static bool is_operand(PyObject *object)
{
    return is_real(object) || PyLong_Check(object) || PyFloat_Check(object);
}

static double value_of(PyObject *real)
{
    return unbounded_to_double(((real_object *)real)->number.value);
}

static bool refuse(const char *message)
{
    PyErr_SetString(PyExc_TypeError, message);
    return false;
}

/* A Real's own number, or the constant that another object stands for. */
static bool number_of(PyObject *object, traced *number)
{
    if (!current_run)
        return refuse("simulated numbers work only in the thread that was called");
    const real_object *real = (real_object *)object;
    if (is_real(object) && real->run == current_run) {
        *number = real->number;
        return true;
    }
    const double value = is_real(object) ? value_of(object) : PyFloat_AsDouble(object);
    if (value == -1 && PyErr_Occurred())
        return false;
    /* It may be of another format. Zeros and ones, as in a cached identity, are the same in all. */
    if (is_real(object) && value != 0 && fabs(value) != 1)
        return refuse("a simulated number was kept from an earlier call");
    *number = tape_constant(value);
    return true;
}

/* The user's line that is running. locate() keeps the file's name alive. */
static bool find_place(source_line *place)
{
    *place = (source_line){0};
    if (!is_recorded)
        return true;
    PyObject *found = PyObject_CallObject(locate, NULL);
    const bool ok = found && PyArg_ParseTuple(found, "yi", &place->file, &place->line);
    Py_XDECREF(found);
    return ok;
}

/* NumPy's errstate may turn an exception of IEEE 754 into one of Python. */
static bool report(unsigned signals)
{
    static const struct {
        unsigned signal;
        const char *name;
    } kinds[] = {{SIGNAL_DIVISION_BY_ZERO, "divide"},
                 {SIGNAL_OVERFLOW, "over"},
                 {SIGNAL_UNDERFLOW, "under"},
                 {SIGNAL_INVALID, "invalid"}};
    for (size_t k = 0; k < sizeof kinds / sizeof *kinds; k++) {
        if (!(signals & kinds[k].signal))
            continue;
        PyObject *nothing = PyObject_CallFunction(on_exception, "s", kinds[k].name);
        if (!nothing)
            return false;
        Py_DECREF(nothing);
    }
    return true;
}

static PyObject *operate(arithmetic_op op, PyObject *left, PyObject *right)
{
    if (!is_operand(left) || !is_operand(right))
        return new_reference(Py_NotImplemented);
    traced a, b;
    source_line place;
    if (!number_of(left, &a) || !number_of(right, &b) || !find_place(&place))
        return NULL;
    const unsigned earlier = simulated.signals;
    simulated.signals = 0;
    const traced result = tape_operation(op, a, b, place);
    const unsigned raised = simulated.signals;
    simulated.signals |= earlier;
    return report(raised) ? new_real(result) : NULL;
}

static PyObject *real_add(PyObject *left, PyObject *right)
{
    return operate(OP_ADD, left, right);
}

static PyObject *real_subtract(PyObject *left, PyObject *right)
{
    return operate(OP_SUBTRACT, left, right);
}

static PyObject *real_multiply(PyObject *left, PyObject *right)
{
    return operate(OP_MULTIPLY, left, right);
}

static PyObject *real_divide(PyObject *left, PyObject *right)
{
    return operate(OP_DIVIDE, left, right);
}

static PyObject *real_sqrt(PyObject *self, PyObject *Py_UNUSED(nothing))
{
    return operate(OP_SQUARE_ROOT, self, self);
}

static PyObject *real_negative(PyObject *self)
{
    traced a;
    source_line place;
    if (!number_of(self, &a) || !find_place(&place))
        return NULL;
    return new_real(tape_negation(a, place));
}

static PyObject *real_absolute(PyObject *self)
{
    return signbit(value_of(self)) ? real_negative(self) : new_reference(self);
}

/* 1 or 0 for a relation such as Py_LT; -1 with an exception. */
static int relate(traced a, traced b, int relation)
{
    unbounded_number left = a.value, right = b.value;
    unbounded_align(&left, &right);
    const double x = left.significand, y = right.significand;
    if ((relation == Py_EQ || relation == Py_NE) && x == y) {
        source_line place;
        if (!find_place(&place))
            return -1;
        tape_equality(a, place);
    }
    const bool holds[] = {
        [Py_LT] = isless(x, y), [Py_LE] = islessequal(x, y), [Py_EQ] = x == y,
        [Py_NE] = x != y,       [Py_GT] = isgreater(x, y),   [Py_GE] = isgreaterequal(x, y)};
    return holds[relation];
}

static PyObject *real_compare(PyObject *left, PyObject *right, int relation)
{
    if (!is_operand(right))
        return new_reference(Py_NotImplemented);
    traced a, b;
    if (!number_of(left, &a) || !number_of(right, &b))
        return NULL;
    const int holds = relate(a, b, relation);
    return holds < 0 ? NULL : new_reference(truths[holds]);
}

static int real_bool(PyObject *self)
{
    traced a;
    return number_of(self, &a) ? relate(a, tape_constant(0), Py_NE) : -1;
}

static PyObject *real_nearest_float(PyObject *self, PyObject *Py_UNUSED(nothing))
{
    return PyFloat_FromDouble(value_of(self));
}

static PyObject *real_significand(PyObject *self, PyObject *Py_UNUSED(nothing))
{
    return PyFloat_FromDouble(((real_object *)self)->number.value.significand);
}

static PyMethodDef real_methods[] = {
    {"sqrt", real_sqrt, METH_NOARGS, NULL},
    {"_nearest_float", real_nearest_float, METH_NOARGS, NULL},
    {"_significand", real_significand, METH_NOARGS, "a float of the same sign and class"},
    {0},
};

static PyType_Slot real_slots[] = {
    {Py_nb_add, real_add},           {Py_nb_subtract, real_subtract},
    {Py_nb_multiply, real_multiply}, {Py_nb_true_divide, real_divide},
    {Py_nb_negative, real_negative}, {Py_nb_absolute, real_absolute},
    {Py_nb_bool, real_bool},         {Py_tp_richcompare, real_compare},
    {Py_tp_methods, real_methods},   {0},
};

static PyType_Spec real_spec = {"tridinv.Real", sizeof(real_object), 0, Py_TPFLAGS_DEFAULT,
                                real_slots};

/* ---- A run ---- */

enum { NO_OUTCOME = -1 }; /* there is an exception instead */

static bool fill_list(PyObject *list, size_t start, const traced *numbers, size_t count)
{
    for (size_t k = 0; k < count; k++) {
        PyObject *real = new_real(numbers[k]);
        if (!real || PyList_SetItem(list, (Py_ssize_t)(start + k), real) != 0)
            return false;
    }
    return true;
}

static int read_result(PyObject *result, size_t n, traced *x)
{
    if (PyLong_Check(result))
        return (int)PyLong_AsLong(result);
    for (size_t k = 0; k < n * n; k++) {
        PyObject *entry = PyList_GetItem(result, (Py_ssize_t)k);
        if (!entry || !number_of(entry, &x[k]))
            return NO_OUTCOME;
    }
    return TRIDINV_METHOD_OK;
}

static tridinv_outcome invert(size_t n, const void *dl, const void *d, const void *du, void *x,
                              size_t Py_UNUSED(ldx))
{
    PyObject *entries = PyList_New((Py_ssize_t)(3 * n - 2));
    const bool is_filled = entries && fill_list(entries, 0, dl, n - 1) &&
                           fill_list(entries, n - 1, d, n) &&
                           fill_list(entries, 2 * n - 1, du, n - 1);
    PyObject *result =
        is_filled ? PyObject_CallFunctionObjArgs(current_method, entries, NULL) : NULL;
    const int outcome = result ? read_result(result, n, x) : NO_OUTCOME;
    Py_XDECREF(result);
    Py_XDECREF(entries);
    return (tridinv_outcome)outcome;
}

/* text_of() keeps the text alive. */
static const char *find_text(const char *file)
{
    PyObject *found = PyObject_CallFunction(text_of, "y", file);
    const char *contents = found ? PyBytes_AsString(found) : NULL;
    Py_XDECREF(found);
    PyErr_Clear();
    return contents ? contents : "";
}

static PyObject *answer(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    static uint64_t run_count;
    simulation_request request = {.text_of = find_text};
    const char *entries;
    Py_ssize_t entry_bytes;
    if (!PyArg_ParseTuple(arguments, "yy#O", &request.line, &entries, &entry_bytes,
                          &current_method))
        return NULL;
    request.entries = (const double *)entries;
    char *reply = NULL;
    size_t length = 0;
    request.replies = open_memstream(&reply, &length);
    if (!request.replies)
        return PyErr_NoMemory();

    is_recorded = strncmp(request.line, "trace ", strlen("trace ")) == 0;
    current_run = ++run_count;
    const bool has_replied = answer_simulation(invert, &request);
    current_run = 0;

    const bool is_whole = !ferror(request.replies);
    PyObject *result = NULL;
    if (fclose(request.replies) != 0 || !is_whole)
        PyErr_NoMemory();
    else if (has_replied)
        result = PyBytes_FromStringAndSize(reply, (Py_ssize_t)length);
    free(reply);
    return result;
}

static PyObject *lift(PyObject *Py_UNUSED(module), PyObject *object)
{
    if (object == Py_None)
        return new_real((traced){.value.significand = NAN});
    if (is_real(object) || !PyNumber_Check(object) || PyComplex_Check(object))
        return new_reference(object);
    traced number;
    return number_of(object, &number) ? new_real(number) : NULL;
}

static PyObject *limits(PyObject *Py_UNUSED(module), PyObject *Py_UNUSED(nothing))
{
    const float_format *f = simulated.format;
    if (!current_run)
        return new_reference(Py_None);
    return Py_BuildValue("ddd", format_eps(f), format_smallest_normal(f), format_largest(f));
}

static PyObject *configure(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    if (!PyArg_ParseTuple(arguments, "OOOOO", &truths[0], &truths[1], &locate, &text_of,
                          &on_exception))
        return NULL;
    Py_INCREF(arguments); /* for good, which keeps them alive */
    return new_reference(Py_None);
}

static PyMethodDef functions[] = {
    {"configure", configure, METH_VARARGS,
     "configure(false, true, locate, text_of, on_exception): what comparisons return; and "
     "functions "
     "that give the running file and line, give a file's text, and take a key of numpy.geterr()."},
    {"answer", answer, METH_VARARGS,
     "answer(line, entries, method): the reply to a request. The method takes the list of dl, d "
     "and du, and returns the list of X by columns, or the number of another outcome."},
    {"lift", lift, METH_O,
     "A number as a Real, rounded to the format. None, as in an empty array, gives NaN."},
    {"limits", limits, METH_NOARGS, "eps, the smallest normal and the largest number of the run."},
    {0},
};

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "_tridinv_real", .m_size = -1,
                                 .m_methods = functions};

__attribute__((visibility("default"))) PyObject *PyInit__tridinv_real(void);

PyObject *PyInit__tridinv_real(void)
{
    real_type = (PyTypeObject *)PyType_FromSpec(&real_spec);
    PyObject *module = real_type ? PyModule_Create(&definition) : NULL;
    if (module && PyObject_SetAttrString(module, "Real", (PyObject *)real_type) != 0)
        Py_CLEAR(module);
    return module;
}
