/* ---- What the C library of AVR chips lacks. There a double has the precision of a float. ---- */

#ifdef __AVR__
#undef MATH
#define MATH(function) function
#define log1p avr_log1p
#define erfc avr_erfc

/* The quotient undoes the rounding of 1 + x. */
static real avr_log1p(real x)
{
    const real sum = 1 + x;
    return sum == 1 ? x : log(sum) * (x / (sum - 1));
}

/* By the power series near 0, and beyond by Laplace's continued fraction. */
static real avr_erfc(real x)
{
    const real size = fabs(x), front = exp(-x * x) / R(1.7724538509055160);
    real sum = size;
    if (size < R(1.5)) {
        for (int n = 24; n > 0; n--) {
            sum = size + 2 * x * x * sum / (real)(2 * n + 1);
        }
    } else {
        for (int n = 40; n > 0; n--) {
            sum = size + (real)n / 2 / sum;
        }
    }
    const real tail = size < R(1.5) ? 1 - 2 * front * sum : front / sum;
    return x < 0 ? 2 - tail : tail;
}
#endif
