/*
 * FMI 2.0 co-simulation around the filter in model.c, exported by switchid.
 *
 * Row k lies at the start time plus k times UNIT_STEP. A step from t to t + h takes every row from t up to, but not
 * including, t + h, with the inputs as they were set at t. The outputs are those of the last row taken.
 *
 * The standard's types are spelled as the plain C types that they stand for, so no FMI header is needed.
 */
#include <float.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "model.h"
#include "unit.h"

/*
 * As the standard asks, the functions of a unit that is linked statically begin with its identifier, and those of a
 * shared library do not. FMI2_OVERRIDE_FUNCTION_PREFIX leaves the choice to the compiler's command line.
 */
#if !defined(FMI2_FUNCTION_PREFIX) && !defined(FMI2_OVERRIDE_FUNCTION_PREFIX) && !defined(_WINDLL) && \
    !(defined(__PIC__) && !defined(__PIE__))
#define FMI2_FUNCTION_PREFIX model_
#endif
#define JOIN(a, b) a##b
#define EXPAND(a, b) JOIN(a, b)
#if defined(FMI2_FUNCTION_PREFIX)
#define FMI(type, name) type EXPAND(FMI2_FUNCTION_PREFIX, name)
#elif defined(_WIN32) || defined(__CYGWIN__)
#define FMI(type, name) __declspec(dllexport) type name
#elif defined(__GNUC__)
#define FMI(type, name) __attribute__((visibility("default"))) type name
#else
#define FMI(type, name) type name
#endif

typedef enum { FMI_OK, FMI_WARNING, FMI_DISCARD, FMI_ERROR, FMI_FATAL, FMI_PENDING } fmi_status;
enum { FMI_CO_SIMULATION = 1 };
typedef void (*fmi_logger)(void *environment, const char *instance, fmi_status status, const char *category,
                           const char *format, ...);
typedef struct {
    fmi_logger log;
    void *(*allocate)(size_t count, size_t size);
    void (*release)(void *memory);
    void (*step_finished)(void *environment, fmi_status status);
    void *environment;
} fmi_callbacks;

/* The value references of each type, as in modelDescription.xml. Those that can be set come first. */
enum {
    REAL_INPUTS = 0,
    REAL_MEASURED = REAL_INPUTS + MODEL_INPUTS,
    REAL_FALSE_ALARMS = REAL_MEASURED + MODEL_OUTPUTS,
    REAL_CLOCK_OFFSET, /* only in a model with seasons */
    REAL_OUTPUTS = REAL_CLOCK_OFFSET + (MODEL_SEASONS > 0),
    REAL_STD = REAL_OUTPUTS + MODEL_OUTPUTS,
    REAL_PROBABILITIES = REAL_STD + MODEL_OUTPUTS,
    REAL_NOVELTY = REAL_PROBABILITIES + MODEL_MODES,
    REALS
};
enum { INTEGER_MODE, INTEGER_BLAME, INTEGER_ROW, INTEGERS };
enum { BOOLEAN_IS_MEASURED = 0, BOOLEAN_ALARM = BOOLEAN_IS_MEASURED + MODEL_OUTPUTS, BOOLEANS };

/* All that changes. It holds no pointer, so a copy is a snapshot. */
typedef struct {
    char guid[sizeof UNIT_GUID];
    model_filter filter;
    double reals[REALS];
    int integers[INTEGERS];
    int booleans[BOOLEANS];
    double start_time;
    double stop_time;
    double next_row;
    int running;
} unit_state;

typedef struct {
    unit_state now;
    fmi_callbacks callbacks;
    char name[];
} unit;

static fmi_status say(const fmi_callbacks *callbacks, const char *name, fmi_status status, const char *message) {
    if (callbacks && callbacks->log) {
        callbacks->log(callbacks->environment, name, status,
                       status == FMI_WARNING ? "logStatusWarning" : "logStatusError", "%s", message);
    }
    return status;
}

static fmi_status fail(const unit *self, const char *message) {
    return self ? say(&self->callbacks, self->name, FMI_ERROR, message) : FMI_ERROR;
}

static void start(unit_state *now) {
    static const double start_values[] = UNIT_START_VALUES;
    memset(now, 0, sizeof *now);
    memcpy(now->guid, UNIT_GUID, sizeof now->guid);
    memcpy(now->reals, start_values, sizeof start_values);
    now->stop_time = HUGE_VAL;
    model_init(&now->filter);
}

static void publish(unit_state *now) {
    const model_filter *filter = &now->filter;
    for (int o = 0; o < MODEL_OUTPUTS; o++) {
        now->reals[REAL_OUTPUTS + o] = filter->output[o];
        now->reals[REAL_STD + o] = filter->std[o];
    }
    for (int k = 0; k < MODEL_MODES; k++) {
        now->reals[REAL_PROBABILITIES + k] = filter->probability[k];
    }
    now->reals[REAL_NOVELTY] = model_novelty(filter, &now->integers[INTEGER_BLAME]);
    now->booleans[BOOLEAN_ALARM] = model_alarm(filter, (model_real)now->reals[REAL_FALSE_ALARMS]);
    now->integers[INTEGER_MODE] = filter->mode;
    now->integers[INTEGER_ROW] = (int)fmod(now->next_row, INT_MAX + 1.0);
}

static model_status take_row(unit_state *now, int with_measurements) {
    model_real inputs[MODEL_INPUT_ROOM] = {0};
    model_real outputs[MODEL_OUTPUTS];
    model_status status;
    for (int i = 0; i < MODEL_INPUTS; i++) {
        inputs[i] = (model_real)now->reals[REAL_INPUTS + i];
    }
    for (int o = 0; o < MODEL_OUTPUTS; o++) {
        int measured = with_measurements && now->booleans[BOOLEAN_IS_MEASURED + o];
        outputs[o] = measured ? (model_real)now->reals[REAL_MEASURED + o] : (model_real)NAN;
    }
    if (MODEL_SEASONS > 0) {
        const double seconds = now->reals[REAL_CLOCK_OFFSET] + now->start_time + now->next_row * UNIT_STEP;
        model_at(&now->filter, seconds / UNIT_SECONDS);
    }
    status = model_update(&now->filter, inputs, outputs);
    if (status == MODEL_OK) {
        publish(now);
    }
    return status;
}

/* Before the first step the outputs show row 0 as the inputs stand. That step takes the row anew. */
static void preview(unit_state *now) {
    if (!now->running) {
        take_row(now, 1);
        model_init(&now->filter);
    }
}

static fmi_status check(const unit *self, const unsigned references[], size_t count, unsigned limit) {
    for (size_t i = 0; i < count; i++) {
        if (references[i] >= limit) {
            return fail(self, "a value reference is unknown, or its variable cannot be set");
        }
    }
    return self ? FMI_OK : FMI_ERROR;
}

/* Life cycle. */

FMI(const char *, fmi2GetTypesPlatform)(void) {
    return "default";
}

FMI(const char *, fmi2GetVersion)(void) {
    return "2.0";
}

FMI(void *, fmi2Instantiate)(const char *name, int type, const char *guid, const char *resources,
                             const fmi_callbacks *callbacks, int visible, int logging) {
    unit *self;
    (void)resources, (void)visible, (void)logging;
    name = name ? name : "";
    if (type != FMI_CO_SIMULATION || !guid || strcmp(guid, UNIT_GUID) != 0) {
        say(callbacks, name, FMI_ERROR, "the unit is for co-simulation, with the GUID " UNIT_GUID);
        return NULL;
    }
    self = calloc(1, sizeof *self + strlen(name) + 1);
    if (!self) {
        say(callbacks, name, FMI_ERROR, "out of memory");
        return NULL;
    }
    memcpy(self->name, name, strlen(name));
    if (callbacks) {
        self->callbacks = *callbacks;
    }
    start(&self->now);
    return self;
}

FMI(void, fmi2FreeInstance)(void *instance) {
    free(instance);
}

FMI(fmi_status, fmi2SetDebugLogging)(void *instance, int on, size_t count, const char *const categories[]) {
    (void)on, (void)count, (void)categories;
    return instance ? FMI_OK : FMI_ERROR;
}

FMI(fmi_status, fmi2SetupExperiment)(void *instance, int has_tolerance, double tolerance, double start_time,
                                     int has_stop_time, double stop_time) {
    unit *self = instance;
    (void)has_tolerance, (void)tolerance;
    if (!self || !isfinite(start_time)) {
        return fail(self, "the start time must be finite");
    }
    self->now.start_time = start_time;
    self->now.stop_time = has_stop_time ? stop_time : HUGE_VAL;
    return FMI_OK;
}

FMI(fmi_status, fmi2EnterInitializationMode)(void *instance) {
    return instance ? FMI_OK : FMI_ERROR;
}

FMI(fmi_status, fmi2ExitInitializationMode)(void *instance) {
    unit *self = instance;
    if (!self) {
        return FMI_ERROR;
    }
    if (UNIT_NEEDS_DATES && self->now.start_time == 0 && self->now.reals[REAL_CLOCK_OFFSET] == 0) {
        say(&self->callbacks, self->name, FMI_WARNING,
            "the model has seasons, and takes time 0 for the midnight before a Thursday: set clock_offset");
    }
    preview(&self->now);
    self->now.running = 1;
    return FMI_OK;
}

FMI(fmi_status, fmi2Terminate)(void *instance) {
    return instance ? FMI_OK : FMI_ERROR;
}

FMI(fmi_status, fmi2Reset)(void *instance) {
    unit *self = instance;
    if (!self) {
        return FMI_ERROR;
    }
    start(&self->now);
    return FMI_OK;
}

/* Steps. */

/* The number of rows before this time. One that lies on it but for rounding is not among them. */
static double rows_before(const unit_state *now, double time) {
    double slack = 1e-6 + 4 * DBL_EPSILON * (fabs(time) + fabs(now->start_time)) / UNIT_STEP;
    return ceil((time - now->start_time) / UNIT_STEP - slack);
}

FMI(fmi_status, fmi2DoStep)(void *instance, double time, double size, int no_return) {
    unit *self = instance;
    fmi_status result = FMI_OK;
    double end, rows;
    (void)no_return;
    if (!self || !self->now.running) {
        return fail(self, "the unit must be initialised before a step");
    }
    end = rows_before(&self->now, time + size);
    if (!(size >= 0 && end < 1 / DBL_EPSILON)) {
        return fail(self, "a step must go forwards, to a finite time");
    }
    if (time + size > self->now.stop_time + 1e-6 * UNIT_STEP + 1e-9 * fabs(self->now.stop_time)) {
        return fail(self, "the step ends after the stop time");
    }
    /* Where a step is a whole number of rows but for its digits, these must not add up to a row too many or too few. */
    rows = floor(size / UNIT_STEP + 0.5);
    if (rows > 0 && fabs(size / UNIT_STEP - rows) < 1e-4 * rows && fabs(end - self->now.next_row - rows) <= 1) {
        end = self->now.next_row + rows;
    }
    /* A measurement that is held over several rows is still only one. */
    for (int first = 1; self->now.next_row < end; self->now.next_row++, first = 0) {
        model_status status = take_row(&self->now, first);
        if (status == MODEL_DIVERGED) {
            return fail(self, "the filter diverged");
        }
        if (status != MODEL_OK && result == FMI_OK) {
            result = say(&self->callbacks, self->name, FMI_WARNING,
                         "an input or the time is not finite, or a measurement is infinite; the row is left out");
        }
    }
    return result;
}

/* Variables. */

FMI(fmi_status, fmi2GetReal)(void *instance, const unsigned references[], size_t count, double values[]) {
    unit *self = instance;
    if (check(self, references, count, REALS) != FMI_OK) {
        return FMI_ERROR;
    }
    preview(&self->now);
    for (size_t i = 0; i < count; i++) {
        values[i] = self->now.reals[references[i]];
    }
    return FMI_OK;
}

FMI(fmi_status, fmi2GetInteger)(void *instance, const unsigned references[], size_t count, int values[]) {
    unit *self = instance;
    if (check(self, references, count, INTEGERS) != FMI_OK) {
        return FMI_ERROR;
    }
    preview(&self->now);
    for (size_t i = 0; i < count; i++) {
        values[i] = self->now.integers[references[i]];
    }
    return FMI_OK;
}

FMI(fmi_status, fmi2GetBoolean)(void *instance, const unsigned references[], size_t count, int values[]) {
    unit *self = instance;
    if (check(self, references, count, BOOLEANS) != FMI_OK) {
        return FMI_ERROR;
    }
    preview(&self->now);
    for (size_t i = 0; i < count; i++) {
        values[i] = self->now.booleans[references[i]];
    }
    return FMI_OK;
}

FMI(fmi_status, fmi2SetReal)(void *instance, const unsigned references[], size_t count, const double values[]) {
    unit *self = instance;
    if (check(self, references, count, REAL_OUTPUTS) != FMI_OK) {
        return FMI_ERROR;
    }
    for (size_t i = 0; i < count; i++) {
        if (references[i] == REAL_FALSE_ALARMS && !(values[i] > 0 && values[i] <= 0.1)) {
            return fail(self, "the rate of false alarms must lie above 0 and up to 0.1");
        }
        self->now.reals[references[i]] = values[i];
    }
    return FMI_OK;
}

FMI(fmi_status, fmi2SetBoolean)(void *instance, const unsigned references[], size_t count, const int values[]) {
    unit *self = instance;
    if (check(self, references, count, BOOLEAN_ALARM) != FMI_OK) {
        return FMI_ERROR;
    }
    for (size_t i = 0; i < count; i++) {
        self->now.booleans[references[i]] = values[i] != 0;
    }
    return FMI_OK;
}

FMI(fmi_status, fmi2SetInteger)(void *instance, const unsigned references[], size_t count, const int values[]) {
    (void)values;
    return check(instance, references, count, 0);
}

FMI(fmi_status, fmi2GetString)(void *instance, const unsigned references[], size_t count, const char *values[]) {
    (void)values;
    return check(instance, references, count, 0);
}

FMI(fmi_status, fmi2SetString)(void *instance, const unsigned references[], size_t count, const char *const values[]) {
    (void)values;
    return check(instance, references, count, 0);
}

/* Snapshots. */

static fmi_status copy_state(const unit *self, const void *source, void **state) {
    if (!*state) {
        *state = malloc(sizeof(unit_state));
    }
    if (!*state) {
        return fail(self, "out of memory");
    }
    memcpy(*state, source, sizeof(unit_state));
    return FMI_OK;
}

FMI(fmi_status, fmi2GetFMUstate)(void *instance, void **state) {
    unit *self = instance;
    return self && state ? copy_state(self, &self->now, state) : FMI_ERROR;
}

FMI(fmi_status, fmi2SetFMUstate)(void *instance, void *state) {
    unit *self = instance;
    if (!self || !state) {
        return fail(self, "there is no state to set");
    }
    memcpy(&self->now, state, sizeof self->now);
    return FMI_OK;
}

FMI(fmi_status, fmi2FreeFMUstate)(void *instance, void **state) {
    (void)instance;
    if (state) {
        free(*state);
        *state = NULL;
    }
    return FMI_OK;
}

FMI(fmi_status, fmi2SerializedFMUstateSize)(void *instance, void *state, size_t *size) {
    (void)instance, (void)state;
    *size = sizeof(unit_state);
    return FMI_OK;
}

FMI(fmi_status, fmi2SerializeFMUstate)(void *instance, void *state, char bytes[], size_t size) {
    if (!state || size < sizeof(unit_state)) {
        return fail(instance, "there is no state, or no room for it");
    }
    memcpy(bytes, state, sizeof(unit_state));
    return FMI_OK;
}

FMI(fmi_status, fmi2DeSerializeFMUstate)(void *instance, const char bytes[], size_t size, void **state) {
    if (!state || size != sizeof(unit_state) || memcmp(bytes, UNIT_GUID, sizeof UNIT_GUID) != 0) {
        return fail(instance, "the bytes are no state of this unit");
    }
    *state = NULL;
    return copy_state(instance, bytes, state);
}

/* What the description does not offer, but importers look up. */

FMI(fmi_status, fmi2GetDirectionalDerivative)(void *instance, const unsigned unknowns[], size_t unknown_count,
                                              const unsigned knowns[], size_t known_count, const double seed[],
                                              double result[]) {
    (void)unknowns, (void)unknown_count, (void)knowns, (void)known_count, (void)seed, (void)result;
    return fail(instance, "the unit has no directional derivatives");
}

FMI(fmi_status, fmi2SetRealInputDerivatives)(void *instance, const unsigned references[], size_t count,
                                             const int orders[], const double values[]) {
    (void)references, (void)count, (void)orders, (void)values;
    return fail(instance, "the unit does not interpolate inputs");
}

FMI(fmi_status, fmi2GetRealOutputDerivatives)(void *instance, const unsigned references[], size_t count,
                                              const int orders[], double values[]) {
    (void)references, (void)count, (void)orders, (void)values;
    return fail(instance, "the outputs have no derivatives");
}

FMI(fmi_status, fmi2CancelStep)(void *instance) {
    return fail(instance, "no step is ever pending");
}

/* A step is never pending or discarded, so there is no status to ask for. */
#define NO_STATUS(name, type)                                      \
    FMI(fmi_status, name)(void *instance, int kind, type *value) { \
        (void)instance, (void)kind, (void)value;                   \
        return FMI_DISCARD;                                        \
    }
NO_STATUS(fmi2GetStatus, fmi_status)
NO_STATUS(fmi2GetRealStatus, double)
NO_STATUS(fmi2GetIntegerStatus, int)
NO_STATUS(fmi2GetBooleanStatus, int)
NO_STATUS(fmi2GetStringStatus, const char *)
