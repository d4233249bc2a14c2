/* The filter that model.h declares, exported by switchid. Inside, signals are scaled: (value - centre) / spread. */
#include "model.h"

#include <math.h>

typedef model_real real;

/* R makes a constant, and MATH names a function, of that precision. */
#define R(value) ((real)(value))
#if defined(MODEL_FLOAT) || defined(__AVR__)
#define MATH(function) function##f
#define ROUNDING R(2e-7)
#define QUANTILE_TOLERANCE R(1e-5)
#define LARGEST R(1e15) /* Its square is finite. */
#else
#define MATH(function) function
#define ROUNDING R(1e-15)
#define QUANTILE_TOLERANCE R(1e-9)
#define LARGEST R(1e100)
#endif
#define NEVER R(-INFINITY) /* The logarithm of the probability 0. */

#define ARGUMENTS (MODEL_STATES + MODEL_INPUTS)
#define SIGNALS (MODEL_INPUTS + MODEL_OUTPUTS)

typedef enum { DENSE, POINTWISE, SUM, PRODUCT, MAXIMUM } operation_kind;
typedef enum { IDENTITY, TANH, ARCTAN, SIGMOID, RELU, LEAKY_RELU, ELU, SWISH, SOFTPLUS, SOFTSIGN, EXP, POWER } activation_kind;

/*
 * One step of a network. It writes size values from target on, and reads those from left and right on.
 *   DENSE      activation(W left + b), where left has width values, and W and b begin at the index right of WEIGHTS
 *   POINTWISE  activation(scale * left + shift)
 *   SUM        left + scale * right
 */
typedef struct {
    operation_kind kind;
    int target, size, left, right, width;
    real scale, shift;
    activation_kind activation;
    real a, b;
} operation;

/* A run of OPERATIONS over values that begin with the state and the inputs, and where its result lies. */
typedef struct {
    int first, end, result;
} network;

#include "numbers.inc"

#include "avr.c"

#include "vectors.c"

#include "maps.c"

#include "outliers.c"

#include "seasons.c"

#include "durations.c"

#include "trends.c"

#include "alarm.c"

#include "filter.c"

#include "interval.c"

const char *model_input_name(int input)
{
    return input >= 0 && input < MODEL_INPUTS ? NAMES[input] : 0;
}

const char *model_output_name(int output)
{
    return output >= 0 && output < MODEL_OUTPUTS ? NAMES[MODEL_INPUTS + output] : 0;
}
