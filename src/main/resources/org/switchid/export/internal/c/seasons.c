/* ---- Seasons: swings that the clock adds to the outputs, and that run straight from knot to knot ---- */

void model_at(model_filter *filter, double time)
{
    filter->time = time;
}

/* Works out the seasons of the row to come, and moves the clock on. */
static void follow_clock(model_filter *filter)
{
    const real *values = KNOTS;
    fill(filter->season, MODEL_OUTPUTS, 0);
    for (int s = 0; s < MODEL_SEASONS; s++) {
        const int knots = KNOT_COUNTS[s];
        const double cycles = (filter->time - SEASON_TIMES[s][1]) / SEASON_TIMES[s][0];
        const double place = (cycles - floor(cycles)) * knots;
        for (int o = 0; o < MODEL_OUTPUTS; o++, values += knots) {
            const real before = values[(int)place % knots];
            filter->season[o] += before + R(place - floor(place)) * (values[((int)place + 1) % knots] - before);
        }
    }
    if (MODEL_SEASONS > 0) {
        filter->time += STEP;
    }
}
