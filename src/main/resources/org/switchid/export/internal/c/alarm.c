/* ---- The alarm: each output's innovations are tested for a jump, a lasting shift, and more or less scatter ---- */

enum { JUMP, SHIFT, SCATTER, TESTS };

#define SIGNAL_RATE R(2.0 / (MODEL_WINDOW + 1))
#define MOST_LEVERAGE R(0.25)

/* The Gaussian value whose density has fallen as far, so that heavy tails raise no more alarms than light ones. */
static real gaussian_equivalent(real innovation)
{
    real size = at_most(MATH(fabs)(innovation), LARGEST);
    if (HEAVY_TAILS) {
        size = MATH(sqrt)((FREEDOM + 1) * MATH(log1p)(size * size / (FREEDOM - 2)));
    }
    return innovation < 0 ? -size : size;
}

static void add_to_window(model_window *window, real innovation)
{
    window->values[window->next] = innovation;
    window->next = (window->next + 1) % MODEL_WINDOW;
    window->count += window->count < MODEL_WINDOW;
}

/* Keeps what the tests need of the scaled row that the filter has just taken, and of its outputs as they were read. */
static void remember(model_filter *filter, const real *input, const real *output, const real *read)
{
    real innovations[MODEL_OUTPUTS], trusted[MODEL_OUTPUTS];
    int mode = arg_max(filter->weights, MODEL_BELIEFS);
    if (!(filter->prediction.weights[mode] > 0)) {
        mode = arg_max(filter->prediction.weights, MODEL_BELIEFS);
    }
    for (int i = 0; i < MODEL_INPUTS; i++) {
        filter->signals[i] += SIGNAL_RATE * (input[i] - filter->signals[i]);
    }
    for (int o = 0; o < MODEL_OUTPUTS; o++) {
        model_window *window = &filter->windows[o];
        window->measured = !isnan(output[o]);
        innovations[o] = R(NAN);
        trusted[o] = filter->outlier[o] ? R(NAN) : output[o];
        if (window->measured) {
            const real std = MATH(sqrt)(filter->prediction.variances[o][mode]);
            innovations[o] = gaussian_equivalent((output[o] - filter->prediction.means[o][mode]) / std);
            add_to_window(window, innovations[o]);
        }
        if (!isnan(trusted[o])) {
            filter->signals[MODEL_INPUTS + o] += SIGNAL_RATE * (output[o] - filter->signals[MODEL_INPUTS + o]);
        }
    }
    if (MODEL_TRENDS) {
        real levels[MODEL_OUTPUTS];
        find_levels(&filter->trends, mode, input, trusted, levels);
        for (int o = 0; o < MODEL_OUTPUTS; o++) {
            if (follow_trend(&filter->trends, o, levels, innovations[o], read[o])) {
                filter->windows[o].count = filter->windows[o].next = 0;
                add_to_window(&filter->windows[o], innovations[o]);
            }
        }
    }
}

/* The variance of the model's own error, over that of its noise, where the signals have lately lain. */
static real leverage(const model_filter *filter)
{
    real sum = 0;
    for (int i = 0; i < DIRECTION_COUNT; i++) {
        const real distance = dot(DIRECTIONS[i], filter->signals, SIGNALS) + DIRECTIONS[i][SIGNALS];
        sum += distance * distance;
    }
    return sum < MOST_LEVERAGE ? sum : MOST_LEVERAGE;
}

/* Winsorised: the highest and the lowest value count as their neighbours. */
static void summarise(const model_window *window, real *mean, real *variance)
{
    real highest = R(-INFINITY), high = highest, lowest = R(INFINITY), low = lowest;
    for (int i = 0; i < window->count; i++) {
        const real value = window->values[i];
        high = at_least(high, at_most(value, highest));
        highest = at_least(highest, value);
        low = at_most(low, at_least(value, lowest));
        lowest = at_most(lowest, value);
    }
    real sum = 0, squares = 0;
    for (int i = 0; window->count > 2 && i < window->count; i++) {
        const real value = at_least(at_most(window->values[i], high), low);
        sum += value;
        squares += value * value;
    }
    *mean = sum / (real)window->count;
    *variance = at_least(squares / (real)window->count - *mean * *mean, 0);
}

/* The largest squared distance of one output's tests from what is usual. */
static real worst_test(const model_window *window, int output, real doubt)
{
    real mean, variance, values[TESTS];
    summarise(window, &mean, &variance);
    const real last = window->values[(window->next + MODEL_WINDOW - 1) % MODEL_WINDOW];
    values[JUMP] = window->measured ? MATH(fabs)(last - mean) : R(NAN);
    values[SHIFT] = mean / MATH(sqrt)(1 / (real)window->count + doubt);
    values[SCATTER] = window->count == MODEL_WINDOW ? MATH(cbrt)(variance) : R(NAN);
    real worst = 0;
    for (int test = 0; test < TESTS; test++) {
        const real distance = (values[test] - TEST_CENTRES[test][output]) / TEST_SPREADS[test][output];
        /* A model whose noise is only assumed may well be better than that. */
        if (distance * distance > worst && (DIRECTION_COUNT > 0 || test != SCATTER || values[test] > 1)) {
            worst = distance * distance;
        }
    }
    return worst;
}

model_real model_novelty(const model_filter *filter, int *blame)
{
    const real doubt = leverage(filter);
    real worst = 0;
    int blamed = 0;
    for (int o = 0; o < MODEL_OUTPUTS; o++) {
        const real square = filter->windows[o].count > 0 ? worst_test(&filter->windows[o], o, doubt) : 0;
        if (square > worst) {
            worst = square;
            blamed = o;
        }
    }
    real novelty = worst < NOVELTY_LEVEL ? worst / NOVELTY_LEVEL : 1 + (worst - NOVELTY_LEVEL) / NOVELTY_DECADE;
    for (int o = 0; MODEL_TRENDS && o < MODEL_OUTPUTS; o++) {
        const real slow = worst_trend(&filter->trends, o);
        if (slow > novelty) {
            novelty = slow;
            blamed = o;
        }
    }
    if (blame) {
        *blame = blamed;
    }
    return novelty;
}

int model_alarm(const model_filter *filter, model_real false_alarms)
{
    return model_novelty(filter, 0) > -MATH(log10)(false_alarms);
}
