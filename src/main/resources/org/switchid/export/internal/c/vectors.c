/* ---- Vectors ---- */

static inline void fill(real *values, int count, real value)
{
    for (int i = 0; i < count; i++) {
        values[i] = value;
    }
}

static inline void copy(real *target, const real *source, int count)
{
    for (int i = 0; i < count; i++) {
        target[i] = source[i];
    }
}

static inline void add_scaled(real *target, real factor, const real *source, int count)
{
    for (int i = 0; i < count; i++) {
        target[i] += factor * source[i];
    }
}

static inline real dot(const real *left, const real *right, int count)
{
    real sum = 0;
    for (int i = 0; i < count; i++) {
        sum += left[i] * right[i];
    }
    return sum;
}

/* Unlike fmin and fmax, these two keep a NaN on the left, so that a divergence shows. */
static inline real at_most(real value, real most)
{
    return value > most ? most : value;
}

static inline real at_least(real value, real least)
{
    return value < least ? least : value;
}

static inline int arg_max(const real *values, int count)
{
    int best = 0;
    for (int i = 1; i < count; i++) {
        best = values[i] > values[best] ? i : best;
    }
    return best;
}

/* Makes the values sum to 1, and returns the sum that they had. */
static inline real normalise(real *values, int count)
{
    real sum = 0;
    for (int i = 0; i < count; i++) {
        sum += values[i];
    }
    for (int i = 0; i < count; i++) {
        values[i] /= sum;
    }
    return sum;
}

/* Turns logarithms of weights into probabilities, and returns the logarithm of the weights' sum. */
static inline real softmax(real *values, int count)
{
    const real largest = values[arg_max(values, count)];
    for (int i = 0; i < count; i++) {
        const real gap = values[i] - largest;
        values[i] = gap == 0 ? 1 : MATH(exp)(gap);
    }
    const real sum = normalise(values, count);
    return sum == 1 ? largest : largest + MATH(log)(sum);
}
