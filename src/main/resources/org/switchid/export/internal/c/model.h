/*
 * The filter of a switching state-space model, exported by switchid. C99, with no heap and no global state.
 *
 *     model_filter filter;
 *     model_init(&filter);
 *     for each row:
 *         if (model_update(&filter, inputs, outputs) == MODEL_OK) use filter.mode, filter.output[0], ...
 *
 * Inputs and outputs are in the units of the training data, in the order of model_input_name and model_output_name.
 * Define MODEL_FLOAT, for every file that includes this one, to compute in float. Do not compile with -ffast-math:
 * NaN stands for an output that was not measured.
 */
#ifndef MODEL_H
#define MODEL_H

#include "sizes.inc"

#ifdef __cplusplus
extern "C" {
#endif

#ifdef MODEL_FLOAT
typedef float model_real;
#else
typedef double model_real;
#endif

/* The length of an array of inputs, since C has no empty arrays. */
#define MODEL_INPUT_ROOM (MODEL_INPUTS > 0 ? MODEL_INPUTS : 1)

/* The same for the ages of a mode, which count only in a model with durations. */
#define MODEL_AGE_ROOM (MODEL_AGES > 0 ? MODEL_AGES : 1)

/* The rows that the alarm looks back. */
#define MODEL_WINDOW 15

/* The usual share of normal rows that may raise an alarm. */
#define MODEL_FALSE_ALARMS ((model_real)0.001)

typedef enum {
    MODEL_OK = 0,
    /* An input is not finite, or an output is infinite. The filter is as it was. */
    MODEL_BAD_ROW = 1,
    /* The prediction is no longer finite. Call model_init before the next row. */
    MODEL_DIVERGED = 2,
    /* A mode, an output or a probability is out of range, or the filter has had no row. */
    MODEL_BAD_ARGUMENT = 3,
    /* The model has seasons, and model_at has not given the row's time. The filter is as it was. */
    MODEL_NO_TIME = 4
} model_status;

/* A Gaussian belief about the state, and what the outputs so far say of outliers. */
typedef struct {
    model_real mean[MODEL_STATES];
    model_real covariance[MODEL_STATES][MODEL_STATES];
    model_real proven, smallest;
    int burst;
} model_belief;

/* One output's last standardised innovations. */
typedef struct {
    model_real values[MODEL_WINDOW];
    int count, next, measured;
} model_window;

/* The slow tests' means of the inputs, their channels, and their spans. */
#define MODEL_RATES 5
#define MODEL_CHANNELS 5
#define MODEL_SPANS 3

/* What the slow tests have gathered. Only a model with MODEL_TRENDS has them. */
typedef struct {
    model_real rows;
    model_real inputs[MODEL_RATES * MODEL_INPUT_ROOM];
    model_real first_means[MODEL_OUTPUTS], first_counts[MODEL_OUTPUTS];
    model_real means[MODEL_CHANNELS * MODEL_SPANS][MODEL_OUTPUTS];
    model_real runs[2][MODEL_OUTPUTS], readings[MODEL_OUTPUTS], ordinary[MODEL_OUTPUTS];
    int seen[MODEL_OUTPUTS];
} model_trends;

/* All that a filter knows. It holds no pointer, so a copy is a snapshot. */
typedef struct {
    /* To read, of the last row. */
    int mode;                            /* the likeliest */
    model_real probability[MODEL_MODES]; /* given the outputs up to this row */
    model_real output[MODEL_OUTPUTS];    /* predicted from this row's inputs and the outputs before it */
    model_real std[MODEL_OUTPUTS];       /* that prediction's standard deviation */
    int outlier[MODEL_OUTPUTS];          /* 1 if the measured value was passed over */
    model_real state[MODEL_STATES];      /* the mean, given the outputs up to this row */
    model_real log_likelihood;           /* of all outputs since model_init */

    /* The filter's own, in scaled units. */
    int started;
    model_real weights[MODEL_BELIEFS];
    model_belief priors[MODEL_BELIEFS];
    struct {
        model_real weights[MODEL_BELIEFS];
        model_real means[MODEL_OUTPUTS][MODEL_BELIEFS];
        model_real variances[MODEL_OUTPUTS][MODEL_BELIEFS];
    } prediction;
    model_window windows[MODEL_OUTPUTS];
    model_trends trends;
    model_real signals[MODEL_INPUTS + MODEL_OUTPUTS];
    model_real ages[MODEL_BELIEFS][MODEL_AGE_ROOM]; /* each mode's share of each age */
    model_real held[MODEL_INPUT_ROOM];              /* the last inputs that were believed */
    int wild[MODEL_INPUT_ROOM];                     /* the last rows in a row in which each was wild */
    model_real season[MODEL_OUTPUTS];               /* of the last row, in the user's units */
    double time;                                    /* of the row to come */

    /* Work space, which is here to keep the stack small. */
    model_belief pairs[MODEL_BELIEFS][MODEL_BELIEFS];
    model_belief posterior, product;
    model_real slopes[MODEL_STATES * MODEL_STATES];
} model_filter;

/* Goes to the start of a recording. */
void model_init(model_filter *filter);

/*
 * Gives the time of the row to come. A model with seasons (MODEL_SEASONS > 0) needs that before its first row, and after a
 * gap or a change of the clock. A stamp counts in seconds from the start of 1970, as the log's own clock showed it.
 */
void model_at(model_filter *filter, double time);

/* Takes a row. An output is NAN where it was not measured. With no inputs, inputs may be a null pointer. */
model_status model_update(model_filter *filter, const model_real *inputs, const model_real *outputs);

/* Takes a row in which no output was measured: one step of a free run. */
model_status model_step(model_filter *filter, const model_real *inputs);

/* The central interval that holds an output of the last row with this probability, such as 0.95. */
model_status model_interval(const model_filter *filter, int output, model_real probability, model_real *lower,
                            model_real *upper);

/*
 * How strange the last row is: one usual row in ten exceeds 1, one in a hundred 2, and so on.
 * Unless it is a null pointer, blame receives the index of the output that is most to blame.
 */
model_real model_novelty(const model_filter *filter, int *blame);

/* 1 if the last row is stranger than this share of usual rows, such as MODEL_FALSE_ALARMS, and else 0. */
int model_alarm(const model_filter *filter, model_real false_alarms);

/* The mean state of the row to come, from which a controller plans. */
void model_next_state(const model_filter *filter, model_real *state);

/*
 * One mode's maps alone: next = f(state, inputs) and outputs = g(state, inputs). Where the modes are blended, the mode
 * MODEL_BLEND gives the blend. Each Jacobian is stored row by row, with one row for each entry of the result and a
 * column for each state or input. Pass a null pointer for one that is not needed. The array next may be state.
 */
#define MODEL_BLEND (-1)
model_status model_state_map(int mode, const model_real *state, const model_real *inputs, model_real *next,
                             model_real *by_state, model_real *by_input);
model_status model_output_map(int mode, const model_real *state, const model_real *inputs, model_real *outputs,
                              model_real *by_state, model_real *by_input);

/* Names in UTF-8; a null pointer for an index out of range. */
const char *model_input_name(int input);
const char *model_output_name(int output);

#ifdef __cplusplus
}
#endif

#endif
