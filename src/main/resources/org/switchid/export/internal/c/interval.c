/* ---- Intervals: the quantiles of the modes' mixture ---- */

#define MOST_ITERATIONS 1000

static real off_zero(real value)
{
    return MATH(fabs)(value) < R(1e-30) ? R(1e-30) : value;
}

/* The continued fraction of the incomplete beta function, by Lentz's method. */
static real beta_fraction(real a, real b, real x)
{
    real c = 1, d = 1 / off_zero(1 - (a + b) * x / (a + 1)), fraction = d;
    for (int i = 2; i < MOST_ITERATIONS; i++) {
        const real m = (real)(i / 2), n = (real)i;
        const real term = (i % 2 == 0 ? m * (b - m) : -(a + m) * (a + b + m)) * x / ((a + n - 1) * (a + n));
        d = 1 / off_zero(1 + term * d);
        c = off_zero(1 + term / c);
        fraction *= c * d;
        if (i % 2 == 1 && MATH(fabs)(c * d - 1) < ROUNDING) {
            break;
        }
    }
    return fraction;
}

/* The probability that noise of this variance, Gaussian or Student's t, lies below this distance. */
static real noise_below(real distance, real variance)
{
    if (!HEAVY_TAILS) {
        return MATH(erfc)(-distance / MATH(sqrt)(2 * variance)) / 2;
    }
    const real a = FREEDOM / 2, b = R(0.5);
    const real ratio = at_most(distance * distance / variance / (FREEDOM - 2), LARGEST);
    const real x = 1 / (1 + ratio), rest = ratio / (1 + ratio);
    const real front = MATH(sqrt)(rest) * MATH(exp)(-a * MATH(log1p)(ratio) - LOG_BETA);
    const real tails =
        x < (a + 1) / (a + b + 2) ? front * beta_fraction(a, b, x) / a : 1 - front * beta_fraction(b, a, rest) / b;
    return distance < 0 ? tails / 2 : 1 - tails / 2;
}

typedef struct {
    const model_filter *filter;
    int output;
    real mean, std, level;
} quantile_search;

/* A point z standard deviations from the mean, and by how much the probability below it exceeds the level. */
typedef struct {
    real z, miss;
} probe;

static probe probe_at(const quantile_search *search, real z)
{
    const model_filter *filter = search->filter;
    real below = 0;
    for (int mode = 0; mode < MODEL_BELIEFS; mode++) {
        if (filter->prediction.weights[mode] > 0) {
            below += filter->prediction.weights[mode] *
                     noise_below(search->mean + search->std * z - filter->prediction.means[search->output][mode],
                                 filter->prediction.variances[search->output][mode]);
        }
    }
    const probe result = {z, below - search->level};
    return result;
}

/* The step from b by the secant or by inverse quadratic interpolation; NaN where bisection is safer. */
static real interpolate(probe a, probe b, probe c, real older_step, real tolerance)
{
    const real half = (c.z - b.z) / 2, s = b.miss / a.miss;
    real p = 2 * half * s, q = 1 - s;
    if (a.z != c.z) {
        const real t = a.miss / c.miss, r = b.miss / c.miss;
        p = s * (2 * half * t * (t - r) - (b.z - a.z) * (r - 1));
        q = (t - 1) * (r - 1) * (s - 1);
    }
    q = p > 0 ? -q : q;
    p = MATH(fabs)(p);
    return p < R(1.5) * half * q - MATH(fabs)(tolerance * q) && p < MATH(fabs)(older_step * q / 2) ? p / q : R(NAN);
}

/* Brent's method. The root stays between b, the best point, and c; a is the best point before. */
static real solve(const quantile_search *search, probe a, probe b)
{
    probe c = a;
    real step = b.z - a.z, older_step = step;
    for (int i = 0; i < MOST_ITERATIONS; i++) {
        if (MATH(fabs)(c.miss) < MATH(fabs)(b.miss)) {
            a = b;
            b = c;
            c = a;
        }
        const real tolerance = 20 * ROUNDING * MATH(fabs)(b.z) + QUANTILE_TOLERANCE, half = (c.z - b.z) / 2;
        if (MATH(fabs)(half) <= tolerance || b.miss == 0) {
            break;
        }
        const int gaining = MATH(fabs)(older_step) >= tolerance && MATH(fabs)(a.miss) > MATH(fabs)(b.miss);
        const real proposed = gaining ? interpolate(a, b, c, older_step, tolerance) : R(NAN);
        older_step = isnan(proposed) ? half : step;
        step = isnan(proposed) ? half : proposed;
        a = b;
        b = probe_at(search, b.z + (MATH(fabs)(step) > tolerance ? step : half > 0 ? tolerance : -tolerance));
        if ((b.miss > 0) == (c.miss > 0)) {
            c = a;
            step = older_step = b.z - a.z;
        }
    }
    return b.z;
}

static real quantile(const model_filter *filter, int output, real level, real tail)
{
    real mean, variance;
    moments(filter, output, &mean, &variance);
    const quantile_search search = {filter, output, mean, MATH(sqrt)(variance), level};
    /* Chebyshev's inequality brackets the quantile. */
    const real reach = 1 + 1 / MATH(sqrt)(tail);
    const probe middle = probe_at(&search, 0);
    const real z = middle.miss > 0 ? solve(&search, probe_at(&search, -reach), middle)
                                   : solve(&search, middle, probe_at(&search, reach));
    return CENTRES[MODEL_INPUTS + output] + filter->season[output] + SPREADS[MODEL_INPUTS + output] * (mean + search.std * z);
}

model_status model_interval(const model_filter *filter, int output, model_real probability, model_real *lower,
                            model_real *upper)
{
    if (!filter->started || output < 0 || output >= MODEL_OUTPUTS || !(probability > 0 && probability < 1)) {
        return MODEL_BAD_ARGUMENT;
    }
    const real tail = (1 - probability) / 2;
    *lower = quantile(filter, output, tail, tail);
    *upper = quantile(filter, output, 1 - tail, tail);
    return MODEL_OK;
}
