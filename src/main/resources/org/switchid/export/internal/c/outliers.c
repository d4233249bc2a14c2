/* ---- Outliers: a surprise is passed over, but one that lasts is believed from its third row on ---- */

#define LONGEST_BURST 2
#define LOG_TEN R(2.302585092994046)

/* What one row's outputs say of a belief. */
typedef struct {
    real log_scale; /* the log-density, but for that of the standardised innovations */
    real squares;   /* of those, each up to the threshold */
    int measured, surprised;
    int passed_over[MODEL_OUTPUTS];
} evidence;

/*
 * Counts an innovation, and says whether it should change the state. Beyond the threshold the density falls as a steep
 * power, and from ten times the threshold as 1 / |innovation|, so that a wild output speaks for no mode.
 */
static int believes(model_belief *belief, evidence *seen, real innovation, real variance)
{
    const real square = innovation * innovation;
    seen->measured++;
    if (!(OUTLIER_THRESHOLD > 0 && square > OUTLIER_THRESHOLD * OUTLIER_THRESHOLD * variance)) {
        seen->log_scale -= MATH(log)(variance) / 2;
        seen->squares += square / variance;
        return 1;
    }
    int believed = square <= belief->proven * variance;
    if (!believed) {
        const real size = square / variance;
        belief->smallest = belief->burst == 0 && !seen->surprised ? size : at_most(size, belief->smallest);
        seen->surprised = 1;
        believed = belief->burst >= LONGEST_BURST && (MATH(fabs)(innovation) <= WILD || belief->burst >= WILD_BURST);
    }
    const real log_size = MATH(log)(MATH(fabs)(innovation)) - MATH(log)(OUTLIER_THRESHOLD);
    const real log_excess = log_size - MATH(log)(variance) / 2;
    seen->log_scale -= log_size + 6 * at_most(log_excess, LOG_TEN) + (believed ? 4 * log_excess : 0);
    seen->squares += OUTLIER_THRESHOLD * OUTLIER_THRESHOLD;
    return believed;
}

/* Ends a row in which an output was measured. */
static void end_row(model_belief *belief, const evidence *seen)
{
    if (!seen->surprised) {
        belief->burst = 0;
    } else if (belief->burst < (WILD_BURST > LONGEST_BURST ? WILD_BURST : LONGEST_BURST)) {
        belief->burst++;
    } else if (WILD_BURST == 0) {
        belief->proven = at_least(belief->proven, 4 * belief->smallest);
    }
}

/* Puts a scaled input's last value in the place of a wild one, unless that lasts. */
static void screen(model_filter *filter, real *input)
{
    for (int i = 0; WILD_BURST > 0 && i < RANGE_COUNT; i++) {
        const int wild = MATH(fabs)(input[i] - MIDDLES[i]) > (1 + WILD) * REACHES[i];
        filter->wild[i] = wild ? filter->wild[i] + (filter->wild[i] <= WILD_BURST) : 0;
        filter->held[i] = wild && filter->wild[i] <= WILD_BURST ? filter->held[i] : input[i];
        input[i] = filter->held[i];
    }
}

static real log_density(const evidence *seen)
{
    const real fall =
        HEAVY_TAILS ? (FREEDOM + (real)seen->measured) * MATH(log1p)(seen->squares / (FREEDOM - 2)) : seen->squares;
    const real sum = seen->log_scale + LOG_CONSTANTS[seen->measured] - fall / 2;
    return isnan(sum) ? NEVER : sum;
}
