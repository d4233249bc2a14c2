/* ---- The slow tests: running means of five channels over three spans, and runs of stuck or missing values ---- */

enum { INNOVATION, SIZE, LEVEL, OWN_LEVEL, RELATION };
enum { STUCK, MISSING };

#define FIRST_ROWS 60
#define PLAIN 4
#define GROSS R(2.5)
#define ORDINARY 2
#define GAUSSIAN_DECADE (2 * LOG_TEN)

static const real LEVEL_RATES[MODEL_RATES] = {1, R(2.0 / 5), R(2.0 / 16), R(2.0 / 101), R(2.0 / 701)};
static const real SPAN_RATES[MODEL_SPANS] = {R(2.0 / 16), R(2.0 / 101), R(2.0 / 701)};

/* Each output less where it usually lies in this mode, given the running means of the inputs. */
static void find_levels(model_trends *trends, int mode, const real *input, const real *trusted, real *levels)
{
    trends->rows++;
    for (int k = 0; k < MODEL_RATES; k++) {
        for (int i = 0; i < MODEL_INPUTS; i++) {
            real *mean = &trends->inputs[k * MODEL_INPUTS + i];
            *mean += at_least(LEVEL_RATES[k], 1 / trends->rows) * (input[i] - *mean);
        }
    }
    for (int o = 0; o < MODEL_OUTPUTS; o++) {
        const real *weights = LEVEL_WEIGHTS[mode * MODEL_OUTPUTS + o];
        const real usual = dot(weights, trends->inputs, MODEL_RATES * MODEL_INPUTS) + weights[MODEL_RATES * MODEL_INPUTS];
        levels[o] = trends->rows <= SETTLING ? R(NAN) : trusted[o] - usual;
        if (trends->first_counts[o] < FIRST_ROWS && !isnan(levels[o])) {
            trends->first_means[o] += (levels[o] - trends->first_means[o]) / ++trends->first_counts[o];
        }
    }
}

/* No mean stays far beyond the rows, and while one speaks for itself the slower ones wait. */
static void average(model_trends *trends, int channel, int output, real value)
{
    for (int span = 0; isfinite(value) && span < MODEL_SPANS; span++) {
        real *mean = &trends->means[channel * MODEL_SPANS + span][output];
        *mean += SPAN_RATES[span] * (value - *mean);
        *mean = at_least(at_most(*mean, at_least(value + PLAIN, 0)), at_most(value - PLAIN, 0));
        if ((channel == SIZE ? *mean : MATH(fabs)(*mean)) > PLAIN * TREND_SPREADS[channel * MODEL_SPANS + span][output]) {
            break;
        }
    }
}

static void count_runs(model_trends *trends, int output, real read, real innovation)
{
    if (isnan(read)) {
        trends->runs[MISSING][output] += (real)trends->seen[output];
        return;
    }
    const int repeated = trends->seen[output] && read == trends->readings[output];
    const int ordinary = MATH(fabs)(innovation) < ORDINARY * CHANNEL_UNITS[INNOVATION][output];
    trends->runs[MISSING][output] = 0;
    trends->runs[STUCK][output] = repeated ? trends->runs[STUCK][output] + 1 : 0;
    trends->ordinary[output] = ordinary ? at_most(trends->ordinary[output] + 1, 2) : 0;
    trends->readings[output] = read;
    trends->seen[output] = 1;
}

/* Takes one output of a row. Returns 1 if it has just come back from a gross fault, which its shortest means then forget. */
static int follow_trend(model_trends *trends, int output, const real *levels, real innovation, real read)
{
    real values[MODEL_CHANNELS];
    values[INNOVATION] = innovation;
    values[SIZE] = isnan(innovation) ? innovation : at_most(MATH(fabs)(innovation), PLAIN);
    values[LEVEL] = levels[output];
    values[OWN_LEVEL] = levels[output] - trends->first_means[output];
    values[RELATION] = dot(RELATIONS[output], levels, MODEL_OUTPUTS);
    for (int channel = 0; channel < MODEL_CHANNELS; channel++) {
        values[channel] = (values[channel] - CHANNEL_CENTRES[channel][output]) / CHANNEL_UNITS[channel][output];
        average(trends, channel, output, values[channel]);
    }
    count_runs(trends, output, read, innovation);
    const int recovers =
        !isnan(innovation) && trends->ordinary[output] >= 2 && MATH(fabs)(trends->means[INNOVATION][output]) > GROSS;
    for (int channel = 0; recovers && channel < MODEL_CHANNELS; channel++) {
        if (MATH(fabs)(values[channel]) < PLAIN) {
            trends->means[channel * MODEL_SPANS][output] = 0;
        }
    }
    return recovers;
}

/* One output's novelty. The means go by Student's density, as their spreads are known only roughly. */
static real worst_trend(const model_trends *trends, int output)
{
    real worst = 0;
    for (int test = 0; test < MODEL_CHANNELS * MODEL_SPANS; test++) {
        const real freedom = TREND_FREEDOMS[test][output], mean = trends->means[test][output];
        if (freedom > 0 && (test / MODEL_SPANS != SIZE || mean >= 0)) {
            const real distance = at_most(MATH(fabs)(mean) / TREND_SPREADS[test][output], LARGEST);
            worst = at_least(worst, freedom * MATH(log1p)(distance * distance / freedom) / GAUSSIAN_DECADE - CHANCE);
        }
    }
    for (int run = STUCK; run <= MISSING; run++) {
        worst = at_least(worst, at_most(3 * trends->runs[run][output] / PATIENCE[run][output], 30));
    }
    return worst;
}
