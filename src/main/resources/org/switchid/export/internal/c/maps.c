/* ---- The networks and their Jacobians ---- */

/* Where each kind of map begins in NETWORKS. */
enum { STATE_MAPS = 0, OUTPUT_MAPS = MODEL_MODES, GATE = 2 * MODEL_MODES };

#define MOST_RESULTS (MODEL_STATES > MODEL_OUTPUTS ? MODEL_STATES : MODEL_OUTPUTS)

/* A mode with a smaller share of a blend changes no digit that matters. */
#define NEGLIGIBLE R(1e-13)

typedef struct {
    real values[MOST_VALUES];
    real slopes[MOST_VALUES];
    real adjoints[MOST_VALUES];
} tape;

/* A map's value, and its Jacobians row by row. Either Jacobian may be a null pointer. */
typedef struct {
    int size;
    real *value, *by_state, *by_input;
} linearisation;

static real logistic(real z)
{
    return 1 / (1 + MATH(exp)(-z));
}

static inline real activate(const operation *step, real z, real *slope)
{
    real part;
    switch (step->activation) {
    case TANH:
        part = 1 - 2 / (MATH(exp)(2 * z) + 1);
        *slope = 1 - part * part;
        return part;
    case ARCTAN:
        *slope = 1 / (1 + z * z);
        return MATH(atan)(z);
    case SIGMOID:
        part = logistic(z);
        *slope = part * (1 - part);
        return part;
    case RELU:
        *slope = z > 0 ? 1 : 0;
        return at_least(z, 0);
    case LEAKY_RELU:
        *slope = z < 0 ? step->a : 1;
        return *slope * z;
    case ELU:
        *slope = z < 0 ? step->a * MATH(exp)(z) : step->b;
        return z < 0 ? *slope - step->a : step->b * z;
    case SWISH:
        part = logistic(z * (step->a + step->b * z * z));
        *slope = part + z * part * (1 - part) * (step->a + 3 * step->b * z * z);
        return z * part;
    case SOFTPLUS:
        part = MATH(exp)(-MATH(fabs)(z));
        *slope = (z < 0 ? part : 1) / (1 + part);
        return at_least(z, 0) + MATH(log)(1 + part);
    case EXP:
        *slope = MATH(exp)(z);
        return *slope;
    case POWER:
        if (z <= 0 && step->a != MATH(floor)(step->a)) {
            *slope = 0;
            return MATH(pow)(0, step->a);
        }
        *slope = step->a * MATH(pow)(z, step->a - 1);
        return MATH(pow)(z, step->a);
    case SOFTSIGN:
        part = 1 / (1 + MATH(fabs)(z));
        *slope = part * part;
        return z * part;
    case IDENTITY:
    default:
        *slope = 1;
        return z;
    }
}

static void forward(const operation *step, tape *work)
{
    const real *left = work->values + step->left;
    const real *right = work->values + (step->kind == DENSE ? 0 : step->right);
    real *target = work->values + step->target;
    for (int i = 0; i < step->size; i++) {
        real z;
        if (step->kind == DENSE) {
            const real *weights = WEIGHTS + step->right;
            z = weights[step->size * step->width + i] + dot(weights + i * step->width, left, step->width);
        } else if (step->kind == POINTWISE) {
            z = step->scale * left[i] + step->shift;
        } else if (step->kind == SUM) {
            z = left[i] + step->scale * right[i];
        } else if (step->kind == PRODUCT) {
            z = left[i] * right[i];
        } else {
            z = isnan(right[i]) ? right[i] : at_least(left[i], right[i]);
        }
        target[i] = activate(step, z, &work->slopes[step->target + i]);
    }
}

/* Adds to the adjoints of the step's sources. */
static void backward(const operation *step, tape *work)
{
    real *adjoints = work->adjoints;
    for (int i = 0; i < step->size; i++) {
        const real delta = adjoints[step->target + i] * work->slopes[step->target + i];
        const int left = step->left + i;
        const int right = step->right + i;
        if (delta == 0) {
            continue;
        }
        if (step->kind == DENSE) {
            add_scaled(adjoints + step->left, delta, WEIGHTS + step->right + i * step->width, step->width);
        } else if (step->kind == POINTWISE) {
            adjoints[left] += step->scale * delta;
        } else if (step->kind == SUM) {
            adjoints[left] += delta;
            adjoints[right] += step->scale * delta;
        } else if (step->kind == PRODUCT) {
            adjoints[left] += delta * work->values[right];
            adjoints[right] += delta * work->values[left];
        } else {
            adjoints[work->values[left] >= work->values[right] ? left : right] += delta;
        }
    }
}

/* Returns the network's result, which lies on the tape. */
static const real *evaluate(const network *map, const real *state, const real *input, tape *work)
{
    copy(work->values, state, MODEL_STATES);
    copy(work->values + MODEL_STATES, input, MODEL_INPUTS);
    for (int i = map->first; i < map->end; i++) {
        forward(&OPERATIONS[i], work);
    }
    return work->values + map->result;
}

/* Returns the slopes of one entry of the last result, by the state and then the inputs. They lie on the tape. */
static const real *differentiate(const network *map, int row, tape *work)
{
    fill(work->adjoints, MOST_VALUES, 0);
    work->adjoints[map->result + row] = 1;
    for (int i = map->end - 1; i >= map->first; i--) {
        backward(&OPERATIONS[i], work);
    }
    return work->adjoints;
}

static inline void add_slopes(const linearisation *result, int row, real factor, const real *slopes)
{
    if (result->by_state) {
        add_scaled(result->by_state + row * MODEL_STATES, factor, slopes, MODEL_STATES);
    }
    if (result->by_input) {
        add_scaled(result->by_input + row * MODEL_INPUTS, factor, slopes + MODEL_STATES, MODEL_INPUTS);
    }
}

/* Adds this share of the Jacobians of the network that was last evaluated. */
static void add_jacobians(const linearisation *result, real share, const network *map, tape *work)
{
    for (int row = 0; (result->by_state || result->by_input) && row < result->size; row++) {
        add_slopes(result, row, share, differentiate(map, row, work));
    }
}

/* With the shares p = softmax(gate): d value = sum of p[k] (d part[k] + (part[k] - value) d gate[k]). */
static void blend(int maps, const real *state, const real *input, const linearisation *result, real *shares, tape *work)
{
    real gate_slopes[MODEL_MODES][ARGUMENTS];
    real parts[MODEL_MODES][MOST_RESULTS] = {{0}};
    copy(shares, evaluate(&NETWORKS[GATE], state, input, work), MODEL_MODES);
    softmax(shares, MODEL_MODES);
    const int largest = arg_max(shares, MODEL_MODES);
    for (int k = 0; k < MODEL_MODES; k++) {
        copy(gate_slopes[k], differentiate(&NETWORKS[GATE], k, work), ARGUMENTS);
    }
    for (int k = 0; k < MODEL_MODES; k++) {
        if (!(shares[k] <= NEGLIGIBLE)) {
            copy(parts[k], evaluate(&NETWORKS[maps + k], state, input, work), result->size);
            add_jacobians(result, shares[k], &NETWORKS[maps + k], work);
        }
    }
    for (int row = 0; row < result->size; row++) {
        /* About the largest part, or shares that miss a sum of 1 by a rounding error would make an integrator drift. */
        real offset = 0;
        for (int k = 0; k < MODEL_MODES; k++) {
            offset += shares[k] <= NEGLIGIBLE ? 0 : shares[k] * (parts[k][row] - parts[largest][row]);
        }
        result->value[row] = parts[largest][row] + offset;
        for (int k = 0; k < MODEL_MODES; k++) {
            if (shares[k] > NEGLIGIBLE && shares[largest] < 1) {
                add_slopes(result, row, shares[k] * (parts[k][row] - result->value[row]), gate_slopes[k]);
            }
        }
    }
}

/* One mode's map, or with MODEL_BLEND that of all, whose shares are then written too. */
static void linearise(int maps, int mode, const real *state, const real *input, const linearisation *result,
                      real *shares)
{
    tape work;
    if (result->by_state) {
        fill(result->by_state, result->size * MODEL_STATES, 0);
    }
    if (result->by_input) {
        fill(result->by_input, result->size * MODEL_INPUTS, 0);
    }
    if (mode != MODEL_BLEND) {
        copy(result->value, evaluate(&NETWORKS[maps + mode], state, input, &work), result->size);
        add_jacobians(result, 1, &NETWORKS[maps + mode], &work);
    } else if (MODEL_BLENDED) {
        blend(maps, state, input, result, shares, &work);
    }
}

/* Says whether all are finite. */
static int scale_inputs(const real *inputs, real *scaled)
{
    for (int i = 0; i < MODEL_INPUTS; i++) {
        if (!isfinite(inputs[i])) {
            return 0;
        }
        scaled[i] = (inputs[i] - CENTRES[i]) / SPREADS[i];
    }
    return 1;
}

static model_status linearise_unscaled(int maps, int mode, const real *state, const real *inputs,
                                       const linearisation *result)
{
    real input[MODEL_INPUT_ROOM] = {0};
    real shares[MODEL_MODES];
    if (mode >= MODEL_MODES || mode < (MODEL_BLENDED ? MODEL_BLEND : 0)) {
        return MODEL_BAD_ARGUMENT;
    }
    if (!scale_inputs(inputs, input)) {
        return MODEL_BAD_ROW;
    }
    linearise(maps, mode, state, input, result, shares);
    model_status status = MODEL_OK;
    for (int row = 0; row < result->size; row++) {
        const real spread = maps == OUTPUT_MAPS ? SPREADS[MODEL_INPUTS + row] : 1;
        if (maps == OUTPUT_MAPS) {
            result->value[row] = CENTRES[MODEL_INPUTS + row] + spread * result->value[row];
        }
        for (int i = 0; result->by_state && i < MODEL_STATES; i++) {
            result->by_state[row * MODEL_STATES + i] *= spread;
        }
        for (int i = 0; result->by_input && i < MODEL_INPUTS; i++) {
            result->by_input[row * MODEL_INPUTS + i] *= spread / SPREADS[i];
        }
        status = isfinite(result->value[row]) ? status : MODEL_DIVERGED;
    }
    return status;
}

model_status model_state_map(int mode, const model_real *state, const model_real *inputs, model_real *next,
                             model_real *by_state, model_real *by_input)
{
    const linearisation result = {MODEL_STATES, next, by_state, by_input};
    return linearise_unscaled(STATE_MAPS, mode, state, inputs, &result);
}

model_status model_output_map(int mode, const model_real *state, const model_real *inputs, model_real *outputs,
                              model_real *by_state, model_real *by_input)
{
    const linearisation result = {MODEL_OUTPUTS, outputs, by_state, by_input};
    return linearise_unscaled(OUTPUT_MAPS, mode, state, inputs, &result);
}
