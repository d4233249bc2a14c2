/*
 * ---- The filter ----
 * It keeps one Gaussian for each mode of the row before, runs an extended Kalman filter for every pair (that mode, this
 * row's mode), and merges the pairs that end in the same mode. Blended modes count as one.
 */

/* One row, scaled, and the log-weights of its pairs. */
typedef struct {
    real input[MODEL_INPUT_ROOM];
    real output[MODEL_OUTPUTS];
    real excess;
    int measured;
    real origins[MODEL_BELIEFS][MODEL_BELIEFS]; /* [mode][mode before] */
    real likeliest;
} scaled_row;

/* The squared distance of the inputs beyond their training ranges, in half ranges. */
static real excess(const real *input)
{
    real sum = 0;
    for (int i = 0; i < RANGE_COUNT; i++) {
        const real beyond = MATH(fabs)(input[i] - MIDDLES[i]) - REACHES[i];
        sum += beyond > 0 ? beyond * beyond / (REACHES[i] * REACHES[i]) : 0;
    }
    return sum;
}

/* Outside the training range the noise grows, and so does an error of the size of the map's own bend. */
static real grown(real noise, real bend, const scaled_row *row)
{
    return noise + row->excess * (NOISE_GROWTH * noise + bend);
}

/* Whether an output was measured, and does not just repeat another that the row has too. */
static int counts(const scaled_row *row, int output)
{
    return !isnan(row->output[output]) && (ORIGINALS[output] < 0 || isnan(row->output[ORIGINALS[output]]));
}

/* Writes c = P h', and returns h c. A delay line's slopes are mostly 0. */
static real project(const real *slope, const model_belief *belief, real *cross)
{
    fill(cross, MODEL_STATES, 0);
    for (int i = 0; i < MODEL_STATES; i++) {
        if (slope[i] != 0) {
            add_scaled(cross, slope[i], belief->covariance[i], MODEL_STATES);
        }
    }
    return at_least(dot(slope, cross, MODEL_STATES), 0);
}

/* With s = h c + r: x += c e / s and P -= c c' / s. */
static void correct(model_belief *belief, const real *cross, real innovation, real precision)
{
    for (int i = 0; i < MODEL_STATES; i++) {
        belief->mean[i] += cross[i] * precision * innovation;
        for (int j = 0; j < MODEL_STATES; j++) {
            belief->covariance[i][j] -= cross[i] * cross[j] * precision;
        }
    }
}

/* Merges a pair's prediction of one output into its mode's, in which the pair has this share. */
static void predict(model_filter *filter, int mode, int output, real share, real mean, real variance)
{
    real *merged = &filter->prediction.variances[output][mode];
    const real distance = mean - filter->prediction.means[output][mode];
    filter->prediction.means[output][mode] += share * distance;
    *merged = (1 - share) * (*merged + share * distance * distance) + share * OPTIMISM[output] * variance;
}

/* The measurement update of one pair, whose prior weight has this logarithm. Outputs are taken one at a time. */
static void observe(model_filter *filter, scaled_row *row, int from, int to, real log_weight)
{
    const model_belief *prior = &filter->priors[from];
    model_belief *posterior = &filter->pairs[to][from];
    real value[MODEL_OUTPUTS], slopes[MODEL_OUTPUTS * MODEL_STATES], cross[MODEL_STATES];
    const linearisation map = {MODEL_OUTPUTS, value, slopes, 0};
    linearise(OUTPUT_MAPS, MODEL_BLENDED ? MODEL_BLEND : to, prior->mean, row->input, &map, filter->probability);
    const real weight = MATH(exp)(log_weight);
    filter->prediction.weights[to] += weight;
    evidence seen = {0, 0, 0, 0, {0}};
    *posterior = *prior;
    for (int o = 0; o < MODEL_OUTPUTS; o++) {
        const real *slope = slopes + o * MODEL_STATES;
        const real noise = grown(MEASUREMENT_NOISE[to][o], BENDS[MODEL_STATES + o], row);
        real variance = project(slope, prior, cross) + noise;
        if (weight > 0) {
            predict(filter, to, o, weight / filter->prediction.weights[to], value[o], variance);
        }
        if (counts(row, o)) {
            real innovation = row->output[o] - value[o];
            if (seen.measured > 0) {
                for (int i = 0; i < MODEL_STATES; i++) {
                    innovation -= slope[i] * (posterior->mean[i] - prior->mean[i]);
                }
                variance = project(slope, posterior, cross) + noise;
            }
            seen.passed_over[o] = !believes(posterior, &seen, innovation, variance);
            if (!seen.passed_over[o]) {
                correct(posterior, cross, innovation, 1 / variance);
            }
        }
    }
    if (row->measured) {
        end_row(posterior, &seen);
    }
    row->origins[to][from] = log_weight + log_density(&seen);
    if (row->origins[to][from] > row->likeliest) {
        row->likeliest = row->origins[to][from];
        for (int o = 0; o < MODEL_OUTPUTS; o++) {
            filter->outlier[o] = seen.passed_over[o];
        }
    }
}

/* Adds the gate's logits to the log-probabilities of the switches, and normalises them. */
static void drive(real *switches, const real *state, const real *input)
{
    tape work;
    real weights[MODEL_BELIEFS];
    add_scaled(switches, 1, evaluate(&NETWORKS[GATE], state, input, &work), MODEL_BELIEFS);
    copy(weights, switches, MODEL_BELIEFS);
    const real log_sum = softmax(weights, MODEL_BELIEFS);
    for (int to = 0; to < MODEL_BELIEFS; to++) {
        switches[to] -= log_sum;
    }
}

/* Updates every pair that begins in this mode. */
static void branch(model_filter *filter, scaled_row *row, int from)
{
    real switches[MODEL_BELIEFS];
    copy(switches, LOG_TRANSITIONS[filter->started ? from : MODEL_BELIEFS], MODEL_BELIEFS);
    if (MODEL_AGES > 0 && filter->started) {
        end_by_age(filter, from, switches);
    }
    if (DRIVEN) {
        drive(switches, filter->priors[from].mean, row->input);
    }
    const real log_weight = MATH(log)(filter->weights[from]);
    for (int to = 0; to < MODEL_BELIEFS; to++) {
        if (switches[to] > NEVER) {
            observe(filter, row, from, to, log_weight + switches[to]);
        }
    }
}

/* Turns the pairs' log-weights into probabilities, and returns the row's log-density. */
static real weigh(model_filter *filter, scaled_row *row)
{
    for (int mode = 0; mode < MODEL_BELIEFS; mode++) {
        real *origins = row->origins[mode];
        const int possible = origins[arg_max(origins, MODEL_BELIEFS)] > NEVER;
        filter->weights[mode] = possible ? softmax(origins, MODEL_BELIEFS) : NEVER;
    }
    return softmax(filter->weights, MODEL_BELIEFS);
}

/* The mean and the variance of the mixture that predicts an output. */
static void moments(const model_filter *filter, int output, real *mean, real *variance)
{
    *mean = dot(filter->prediction.weights, filter->prediction.means[output], MODEL_BELIEFS);
    *variance = 0;
    for (int mode = 0; mode < MODEL_BELIEFS; mode++) {
        const real distance = filter->prediction.means[output][mode] - *mean;
        *variance +=
            filter->prediction.weights[mode] * (filter->prediction.variances[output][mode] + distance * distance);
    }
}

/* Writes the prediction in the user's units, and says whether it has not diverged. */
static int report(model_filter *filter, const scaled_row *row)
{
    int finite = normalise(filter->prediction.weights, MODEL_BELIEFS) > 0;
    for (int o = 0; o < MODEL_OUTPUTS; o++) {
        real mean, variance;
        moments(filter, o, &mean, &variance);
        finite = finite && isfinite(mean) && (row->measured || MATH(fabs)(mean) <= OUTPUT_LIMIT);
        for (int mode = 0; mode < MODEL_BELIEFS; mode++) {
            finite = finite && isfinite(filter->prediction.variances[o][mode]);
        }
        filter->output[o] = CENTRES[MODEL_INPUTS + o] + SPREADS[MODEL_INPUTS + o] * mean + filter->season[o];
        filter->std[o] = SPREADS[MODEL_INPUTS + o] * MATH(sqrt)(variance);
    }
    return finite;
}

/* Takes the mean and covariance of a mixture. Parts of weight 0 are not read. */
static void collapse(model_belief *merged, const model_belief *parts, const real *weights)
{
    *merged = parts[arg_max(weights, MODEL_BELIEFS)];
    if (MODEL_BELIEFS == 1) {
        return;
    }
    fill(merged->mean, MODEL_STATES, 0);
    for (int k = 0; k < MODEL_BELIEFS; k++) {
        if (weights[k] > 0) {
            add_scaled(merged->mean, weights[k], parts[k].mean, MODEL_STATES);
        }
    }
    for (int i = 0; i < MODEL_STATES; i++) {
        fill(merged->covariance[i], MODEL_STATES, 0);
        for (int k = 0; k < MODEL_BELIEFS; k++) {
            for (int j = 0; weights[k] > 0 && j < MODEL_STATES; j++) {
                const real spread = (parts[k].mean[i] - merged->mean[i]) * (parts[k].mean[j] - merged->mean[j]);
                merged->covariance[i][j] += weights[k] * (parts[k].covariance[i][j] + spread);
            }
        }
    }
}

/* Along a bounded but chaotic free run the linearised covariance grows without end. This keeps it from overflowing. */
static void bound(model_belief *belief)
{
    real largest = 0;
    for (int i = 0; i < MODEL_STATES; i++) {
        largest = at_least(largest, belief->covariance[i][i]);
    }
    for (int i = 0; largest > LARGEST && i < MODEL_STATES; i++) {
        for (int j = 0; j < MODEL_STATES; j++) {
            belief->covariance[i][j] *= LARGEST / largest;
        }
    }
}

/* The time update of the posterior: x = f(x, u) and P = F P F' + Q. */
static void advance(model_filter *filter, const scaled_row *row, int mode)
{
    const model_belief *now = &filter->posterior;
    model_belief *next = &filter->priors[mode];
    real shares[MODEL_MODES];
    const linearisation map = {MODEL_STATES, next->mean, filter->slopes, 0};
    linearise(STATE_MAPS, MODEL_BLENDED ? MODEL_BLEND : mode, now->mean, row->input, &map, shares);
    for (int i = 0; i < MODEL_STATES; i++) {
        real cross[MODEL_STATES];
        project(filter->slopes + i * MODEL_STATES, now, cross);
        for (int j = 0; j < MODEL_STATES; j++) {
            filter->product.covariance[j][i] = cross[j];
        }
    }
    for (int j = 0; j < MODEL_STATES; j++) {
        project(filter->slopes + j * MODEL_STATES, &filter->product, next->covariance[j]);
        for (int i = 0; i < j; i++) {
            next->covariance[j][i] = next->covariance[i][j];
        }
        next->covariance[j][j] += grown((row->measured ? 1 : FREE_RUN_NOISE) * PROCESS_NOISE[mode][j], BENDS[j], row);
    }
    next->burst = now->burst;
    next->proven = now->proven;
    next->smallest = now->smallest;
    bound(next);
}

/* Says whether the row can be taken. */
static int begin_row(model_filter *filter, scaled_row *row, const real *inputs, const real *outputs)
{
    if (!scale_inputs(inputs, row->input)) {
        return 0;
    }
    for (int o = 0; o < MODEL_OUTPUTS; o++) {
        if (isinf(outputs[o])) {
            return 0;
        }
    }
    screen(filter, row->input);
    follow_clock(filter);
    for (int o = 0; o < MODEL_OUTPUTS; o++) {
        row->output[o] = (outputs[o] - CENTRES[MODEL_INPUTS + o] - filter->season[o]) / SPREADS[MODEL_INPUTS + o];
        row->measured |= !isnan(outputs[o]);
    }
    for (int mode = 0; mode < MODEL_BELIEFS; mode++) {
        fill(row->origins[mode], MODEL_BELIEFS, NEVER);
    }
    row->excess = excess(row->input);
    row->likeliest = NEVER;
    return 1;
}

static void clear_prediction(model_filter *filter)
{
    fill(filter->prediction.weights, MODEL_BELIEFS, 0);
    for (int o = 0; o < MODEL_OUTPUTS; o++) {
        fill(filter->prediction.means[o], MODEL_BELIEFS, 0);
        fill(filter->prediction.variances[o], MODEL_BELIEFS, 0);
    }
}

void model_init(model_filter *filter)
{
    unsigned char *bytes = (unsigned char *)filter;
    for (unsigned long i = 0; i < sizeof *filter; i++) {
        bytes[i] = 0;
    }
    filter->weights[0] = 1;
    filter->time = MODEL_SEASONS > 0 ? (double)NAN : 0;
    copy(filter->held, MIDDLES, RANGE_COUNT);
    copy(filter->state, INITIAL_MEAN, MODEL_STATES);
    copy(filter->priors[0].mean, INITIAL_MEAN, MODEL_STATES);
    for (int i = 0; i < MODEL_STATES; i++) {
        copy(filter->priors[0].covariance[i], INITIAL_COVARIANCE[i], MODEL_STATES);
    }
}

model_status model_update(model_filter *filter, const model_real *inputs, const model_real *outputs)
{
    scaled_row row = {{0}, {0}, 0, 0, {{0}}, 0};
    if (MODEL_SEASONS > 0 && !isfinite(filter->time)) {
        return MODEL_NO_TIME;
    }
    if (!begin_row(filter, &row, inputs, outputs)) {
        return MODEL_BAD_ROW;
    }
    clear_prediction(filter);
    for (int from = 0; from < MODEL_BELIEFS; from++) {
        if (filter->weights[from] > 0) {
            branch(filter, &row, from);
        }
    }
    const real density = weigh(filter, &row);
    if (!report(filter, &row) || !isfinite(density)) {
        return MODEL_DIVERGED;
    }
    fill(filter->state, MODEL_STATES, 0);
    for (int mode = 0; mode < MODEL_BELIEFS; mode++) {
        if (filter->weights[mode] > 0) {
            collapse(&filter->posterior, filter->pairs[mode], row.origins[mode]);
            add_scaled(filter->state, filter->weights[mode], filter->posterior.mean, MODEL_STATES);
            advance(filter, &row, mode);
            if (MODEL_AGES > 0) {
                grow_older(filter, mode, row.origins[mode]);
            }
        }
    }
    if (!MODEL_BLENDED) {
        copy(filter->probability, filter->weights, MODEL_BELIEFS);
    }
    filter->mode = arg_max(filter->probability, MODEL_MODES);
    filter->log_likelihood += density;
    for (int o = 0; o < MODEL_OUTPUTS; o++) {
        filter->log_likelihood -= counts(&row, o) ? MATH(log)(SPREADS[MODEL_INPUTS + o]) : 0;
    }
    remember(filter, row.input, row.output, outputs);
    filter->started = 1;
    return MODEL_OK;
}

model_status model_step(model_filter *filter, const model_real *inputs)
{
    real unmeasured[MODEL_OUTPUTS];
    fill(unmeasured, MODEL_OUTPUTS, R(NAN));
    return model_update(filter, inputs, unmeasured);
}

void model_next_state(const model_filter *filter, model_real *state)
{
    fill(state, MODEL_STATES, 0);
    for (int mode = 0; mode < MODEL_BELIEFS; mode++) {
        if (filter->weights[mode] > 0) {
            add_scaled(state, filter->weights[mode], filter->priors[mode].mean, MODEL_STATES);
        }
    }
}
